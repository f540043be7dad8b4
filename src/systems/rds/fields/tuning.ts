/** Groups 0, 1 and 15B: the station's name, its switching flags, other frequencies, and slow labels. */
import { hexOfNumber } from '../../../coding/bits';
import { field, group as fieldGroup, NO_BITS, type Field, type FieldValue } from '../../../frame/field';
import type { Coding, Row } from '../../../frame/layout';
import type { FrequencyList } from '../follow/carried';
import { isVersionB, LOST } from '../group';
import { countryOf, nameOfCountry } from '../tables/countries';
import { AF_COUNT, AF_FILLER, AF_LOW_BAND, fmKhzOf, isListHead, lowBandKhzOf, textOfKhz } from '../tables/frequencies';
import { languageOf, type Region } from '../tables/programme-types';
import { byRegion } from './common';
import { add, cached, characters, digestOfText, FLAG, HEX, info, rangeOf, wordReader } from './reader';
import type { Content, WordReader } from './reader';

const BASIC = 'IEC 62106-2, group type 0';
const DECODER_FLAGS: readonly Row[] = [
  ['dynamicPty', 1, 'Dynamic PTY', 'The programme type follows the programme, and is not fixed.', FLAG],
  ['compressed', 1, 'Compressed', 'The sound is companded.', FLAG],
  ['artificialHead', 1, 'Artificial head', 'The sound was recorded for headphones.', FLAG],
  ['stereo', 1, 'Stereo', 'The sound is in stereo.', FLAG],
];
const SWITCHES = DECODER_FLAGS.map((decoderFlag) =>
  wordReader(BASIC, 'B', 4, [
    ['ta', 1, 'Traffic announcement', 'One is on air; without TP, another network carries them.', FLAG],
    ['music', 1, 'Music', 'Music is on air, and not speech.', FLAG],
    decoderFlag,
    ['segment', 2, 'Segment', 'Which two characters of the name, and which decoder flag, the group holds.'],
  ]),
);
const NAME_PART = wordReader(BASIC, 'D', 15, [characters('Two characters of the station name.')]);
const PS = info(BASIC, 'ps', 'Station name', 'The eight characters of the programme service name, once all have come.');

function textOfCode(code: number): string {
  if (isListHead(code)) return code === AF_COUNT ? 'No other frequency' : `List of ${code - AF_COUNT}`;
  if (code === AF_LOW_BAND) return 'LF or MF follows';
  const khz = fmKhzOf(code);
  return khz === undefined ? (code === AF_FILLER ? 'Filler' : 'Not assigned') : textOfKhz(khz);
}

export function lowBandCoding(region: Region): Coding {
  return { unit: 'kHz', convert: (code) => lowBandKhzOf(code, region) ?? null };
}

/** Block C as two frequency codes. */
export function frequencyPair(clause: string, region: Region): WordReader {
  const code: Row = [
    '',
    8,
    'Frequency code',
    'An alternative frequency, or the length of their list.',
    { names: textOfCode },
  ];
  const lowBand: Row = ['', 8, 'Frequency', 'An alternative frequency on long or medium wave.', lowBandCoding(region)];
  const [plain, low] = [code, lowBand].map((second) => wordReader(clause, 'C', 15, [code, second]));
  return (word) => (word >> 8 === AF_LOW_BAND ? low : plain)(word);
}

const AF = 'IEC 62106-2, alternative frequency lists';
const FREQUENCY_PAIR = byRegion((region) => frequencyPair(AF, region));
const LIST = info(AF, 'alternativeFrequencies', 'Alternative frequencies', 'The list that this group completes.');
const METHOD = info(AF, 'method', 'Method', 'A: one list for all transmitters. B: a list for each.');
const TUNED = info(AF, 'tuned', 'Transmitter', 'The frequency whose alternatives these are.', 'kHz');
const SAME = info(AF, 'same', 'Same programme', 'Frequencies that always carry this programme.', 'kHz');
const REGIONAL = info(AF, 'regional', 'Regional variants', 'Frequencies that at times carry another programme.', 'kHz');

function listField({ tuned, same, regional }: FrequencyList): Field {
  return fieldGroup('record', LIST, [
    field(METHOD, tuned === undefined ? 'A' : 'B', NO_BITS),
    field(TUNED, tuned ?? null, NO_BITS),
    field(SAME, same, NO_BITS),
    field(REGIONAL, regional, NO_BITS),
  ]);
}

export const basicTuning: Content = ({ b, c, d, carried, region }, fields) => {
  add(fields, SWITCHES[b & 3](b));
  if (!isVersionB(b)) add(fields, FREQUENCY_PAIR[region](c));
  add(fields, NAME_PART(d));
  if (carried.text !== undefined) fields.push(field(PS, carried.text, NO_BITS));
  if (carried.frequencies) fields.push(listField(carried.frequencies));
  return digestOfText('Name', carried.text, b & 3, undefined, d);
};

const REPEATED_B = wordReader('IEC 62106-2, group type 15B', 'D', 15, [
  ['', 16, 'Block B again', 'A copy, for fast switching.', HEX],
]);

export const fastTuning: Content = ({ b, d }, fields) => {
  add(fields, SWITCHES[b & 3](b));
  add(fields, REPEATED_B(d));
  return `Fast switching, traffic announcement ${b & 0x10 ? 'on' : 'off'}`;
};

const SLOW = 'IEC 62106-2, group type 1A';
const WITHDRAWN = 'EN 50067, group type 1';

function itemNumberOf(word: number): FieldValue {
  return word >> 11 === 0 ? null : { day: word >> 11, hour: (word >> 6) & 0x1f, minute: word & 0x3f };
}

export const ITEM_NUMBER: Row = [
  'pin',
  16,
  'Programme item',
  'The day of the month and the time at which the programme was due to start.',
  { convert: itemNumberOf, clause: WITHDRAWN },
];

const PAGING = wordReader(WITHDRAWN, 'B', 4, [
  ['', 5, 'Paging codes', 'The network and timing of radio paging, if any.'],
]);
const ITEM = wordReader(WITHDRAWN, 'D', 15, [ITEM_NUMBER]);
const ECC_VARIANT = 0;
const LABELS: readonly (readonly Row[] | undefined)[] = [
  [
    ['', 4, 'Paging operator', 'The operator of radio paging, if any.'],
    ['ecc', 8, 'Extended country code', 'With the first digit of the PI code, it names the country.', HEX],
  ],
  [['tmcId', 12, 'TMC identification', 'An older way to announce a traffic message service.', HEX]],
  [['pagingId', 12, 'Paging identification', 'The paging service.', HEX]],
  [['language', 12, 'Language', 'The language spoken.', { names: (code) => languageOf(code & 0xff) }]],
  undefined,
  undefined,
  [['broadcasterData', 12, 'Broadcaster’s data', 'For the broadcaster’s own use.', HEX]],
  [['warningId', 12, 'Warning channel', 'Identifies an emergency warning service.', HEX]],
];
const SLOW_LABELS = LABELS.map((rows) =>
  wordReader(SLOW, 'C', 15, [
    ['linkageActuator', 1, 'Linkage actuator', 'The station is linked to others, and carries their programme.', FLAG],
    ['variant', 3, 'Variant', 'Which label the rest of the block holds.'],
    ...(rows ?? [['labelData', 12, 'Data', 'This variant has no meaning assigned.', HEX] as Row]),
  ]),
);
const COUNTRY = info(
  'IEC 62106-4, country codes',
  'country',
  'Country',
  'From the extended country code and the PI code.',
);
const ECC_BITS = rangeOf('C', 7, 'C', 0);

/** The key is the first digit of the PI code, then the extended country code. */
const countryField = cached((key) => {
  const code = countryOf(key & 0xff, (key >> 8) << 12);
  return field(COUNTRY, code ?? null, ECC_BITS, { text: code && nameOfCountry(code) });
});

export const slowLabels: Content = ({ b, c, d, carried }, fields) => {
  let digest = 'Programme item';
  add(fields, PAGING(b));
  if (!isVersionB(b) && c !== LOST) {
    const variant = (c >> 12) & 7;
    add(fields, SLOW_LABELS[variant](c));
    if (variant === ECC_VARIANT && carried.pi !== LOST)
      fields.push(countryField(((carried.pi >> 12) << 8) | (c & 0xff)));
    const last = fields[fields.length - 1];
    digest = `${last.info.label} ${last.text ?? hexOfNumber(c & 0xfff, 12)}`;
  }
  add(fields, ITEM(d));
  return digest;
};
