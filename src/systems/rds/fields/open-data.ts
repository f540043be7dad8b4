/** Open data applications: their announcement in group 3A, and the groups that carry them. */
import { field, group as fieldGroup, NO_BITS } from '../../../frame/field';
import { spare, type Row } from '../../../frame/layout';
import { TYPE_NAMES, typeOf } from '../follow/carried';
import { hexOfWord, isVersionB, LOST } from '../group';
import { AID, APPLICATION_NAMES, isTmc } from '../tables/applications';
import { dabChannelOf } from '../tables/frequencies';
import { RAW_WORDS } from './common';
import { add, cached, FLAG, HEX, info, rangeOf, wordReader, type Content, type WordReader } from './reader';
import { enhancedRadiotext, ERT_CLAUSE, radiotextPlus, RT_PLUS_CLAUSE } from './texts';
import { traffic, trafficSystem } from './traffic';

const CLAUSE = 'IEC 62106-2, group type 3A';
const NO_GROUP = 0;
const ENCODER_FAULT = 31;

export function nameOfApplication(aid: number): string {
  return APPLICATION_NAMES[aid] ?? `application ${hexOfWord(aid)}`;
}

export const APPLICATION: Row = [
  'aid',
  16,
  'Application',
  'The registered number of the application.',
  { as: 'hex', names: APPLICATION_NAMES },
];

const CARRIER = wordReader(CLAUSE, 'B', 4, [
  [
    'applicationGroup',
    5,
    'Carried in',
    'The group type that the application takes, if any.',
    {
      convert: (type) => (type === NO_GROUP || type === ENCODER_FAULT ? null : TYPE_NAMES[type]),
      names: { [ENCODER_FAULT]: 'Temporary fault' },
    },
  ],
]);
const ANNOUNCED = wordReader(CLAUSE, 'D', 15, [APPLICATION]);
const TAG_SETTINGS = wordReader(RT_PLUS_CLAUSE, 'C', 15, [
  spare(3),
  ['hasTemplate', 1, 'Template', 'A layout template exists for the programme.', FLAG],
  ['serverControl', 4, 'Server control bits', 'Tell apart programmes that share a PI code.'],
  ['template', 8, 'Template number', 'Which layout template to use.'],
]);
const SETTINGS: Readonly<Record<number, WordReader | undefined>> = {
  [AID.rtPlus]: TAG_SETTINGS,
  [AID.rtPlusForErt]: TAG_SETTINGS,
  [AID.ert]: wordReader(ERT_CLAUSE, 'C', 15, [
    spare(14),
    ['rightToLeft', 1, 'Right to left', 'The text is written from right to left.', FLAG],
    ['encoding', 1, 'Encoding', 'How characters become bytes.', { convert: (flag) => (flag ? 'UTF-8' : 'UCS-2') }],
  ]),
};

export const announcement: Content = ({ b, c, d }, fields) => {
  const [carrier] = CARRIER(b);
  fields.push(carrier);
  add(fields, (isTmc(d) ? trafficSystem : (SETTINGS[d] ?? RAW_WORDS[1]))(c));
  add(fields, ANNOUNCED(d));
  const where = carrier.value === null ? '' : ` in ${TYPE_NAMES[b & 0x1f]}`;
  return `Announces ${d === LOST ? 'an application' : nameOfApplication(d)}${where}`;
};

const DAB_CLAUSE = 'ETSI EN 301 700';
const DAB = info(DAB_CLAUSE, 'dab', 'DAB link', 'Where the programme is on digital radio.');
const DAB_FREQUENCY = info(DAB_CLAUSE, 'frequency', 'Frequency', 'The centre of the ensemble.', 'kHz');
const DAB_STEP_KHZ = 16;
const DAB_TABLE: Row = [
  '',
  1,
  'Table',
  'Whether the group describes an ensemble or a service.',
  { names: ['Ensemble', 'Service'] },
];
const ENSEMBLE: Row = ['ensembleId', 16, 'Ensemble', 'The identifier of the DAB ensemble.', HEX];
const DAB_MODES = [null, 'I', 'II or III', 'IV'];
const ENSEMBLE_HEAD = wordReader(DAB_CLAUSE, 'B', 4, [
  DAB_TABLE,
  ['mode', 2, 'Mode', 'The DAB transmission mode.', { convert: (mode) => DAB_MODES[mode] }],
]);
const ENSEMBLE_IN_D = wordReader(DAB_CLAUSE, 'D', 15, [ENSEMBLE]);
const SERVICE_HEAD = wordReader(DAB_CLAUSE, 'B', 4, [DAB_TABLE, ['variant', 4, 'Variant', 'What block C holds.']]);
const SERVICE_VARIANTS = [
  wordReader(DAB_CLAUSE, 'C', 15, [ENSEMBLE]),
  wordReader(DAB_CLAUSE, 'C', 15, [['linkage', 16, 'Linkage', 'The set of linked services.', HEX]]),
];
const SERVICE = wordReader(DAB_CLAUSE, 'D', 15, [
  ['serviceId', 16, 'Service', 'The identifier of the DAB service.', HEX],
]);

const dabLink: Content = ({ b, c, d }, fields) => {
  if (b & 0x10) {
    const inC = SERVICE_VARIANTS.at(b & 0x0f) ?? RAW_WORDS[1];
    fields.push(fieldGroup('record', DAB, [...SERVICE_HEAD(b), ...inC(c), ...SERVICE(d)]));
    return `DAB service ${hexOfWord(d)}`;
  }
  const khz = DAB_STEP_KHZ * (((b & 3) << 16) | c);
  const frequency = c === LOST ? [] : [field(DAB_FREQUENCY, khz, rangeOf('B', 1, 'C', 0), { text: dabChannelOf(khz) })];
  fields.push(fieldGroup('record', DAB, [...ENSEMBLE_HEAD(b), ...frequency, ...ENSEMBLE_IN_D(d)]));
  return `DAB ensemble ${hexOfWord(d)}`;
};

const CONTENTS: Readonly<Record<number, Content | undefined>> = {
  [AID.rtPlus]: radiotextPlus,
  [AID.rtPlusForErt]: radiotextPlus,
  [AID.ert]: enhancedRadiotext,
  [AID.dab]: dabLink,
};

/** What these types carry when group 3A has not given them away. */
const DEFAULT_USES: Readonly<Record<string, string | undefined>> = {
  '5A': 'Transparent data',
  '5B': 'Transparent data',
  '6A': 'In-house data',
  '6B': 'In-house data',
  '7A': 'Radio paging',
  '9A': 'Emergency warning data',
  '13A': 'Enhanced radio paging',
};

const OPEN_CLAUSE = 'IEC 62106-2, open data applications';
const OWNER = info(OPEN_CLAUSE, 'application', 'Application', 'The application that this group was announced for.');
const OPEN_BITS = wordReader(OPEN_CLAUSE, 'B', 4, [
  ['address', 5, 'Address', 'The application’s bits of block B; for transparent data, the channel.'],
]);

export const ownerField = cached((aid) => field(OWNER, hexOfWord(aid), NO_BITS, { text: APPLICATION_NAMES[aid] }));

export const openData: Content = (group, fields) => {
  const { b, c, d } = group;
  const { aid } = group.carried;
  if (aid !== undefined) fields.push(ownerField(aid));
  const content = aid === undefined || isVersionB(b) ? undefined : isTmc(aid) ? traffic : CONTENTS[aid];
  if (content) return content(group, fields);
  add(fields, OPEN_BITS(b));
  if (!isVersionB(b)) add(fields, RAW_WORDS[1](c));
  add(fields, RAW_WORDS[2](d));
  return aid === undefined
    ? (DEFAULT_USES[TYPE_NAMES[typeOf(b)]] ?? 'Open data, not announced')
    : `Data of ${nameOfApplication(aid)}`;
};
