/** The fields that every group has: who sends it, its type, and its check words. */
import { hexOfNumber, readUnsigned } from '../../../coding/bits';
import { field, group, NO_BITS, type Field } from '../../../frame/field';
import type { Frame } from '../../../frame/frame';
import type { Row } from '../../../frame/layout';
import { TYPE_NAMES } from '../follow/carried';
import { BLOCK_BITS, BLOCK_CODE, BLOCK_NAMES, CHECK_BITS, DATA_BITS, hexOfWord, LOST, OFFSET_C_PRIME } from '../group';
import { SUBCARRIERS_HZ, type Words } from '../group';
import { callSignOf, isCallSignDoubtful } from '../tables/call-signs';
import { COVERAGE_AREAS, PROGRAMME_TYPES, type Region } from '../tables/programme-types';
import { cached, FLAG, HEX, info, rangeOf, wordReader, type BlockName, type WordReader } from './reader';

export function byRegion<Value>(make: (region: Region) => Value): Readonly<Record<Region, Value>> {
  return { rds: make('rds'), rbds: make('rbds') };
}

const PI_CLAUSE = 'IEC 62106-2, programme identification';
const PI = info(
  PI_CLAUSE,
  'pi',
  'Programme identification',
  'The code by which receivers know the station on any frequency.',
);
const CALL_SIGN = info(
  'NRSC-4, call letter conversion',
  'callsign',
  'Call sign',
  'The call letters that the PI code stands for.',
);
export const DOUBTFUL_CALL_SIGN = 'Stations with TMC often replace the first digit by 1, which gives other letters.';

function piReader(block: BlockName, region: Region): WordReader {
  const range = rangeOf(block, 15, block, 0);
  const parts = wordReader(PI_CLAUSE, block, 15, [
    ['', 4, 'Country digit', 'Shared by several countries; the extended country code tells which.', HEX],
    ['', 4, 'Coverage', 'The area in which the programme is sent.', { names: COVERAGE_AREAS }],
    ['', 8, 'Reference', 'The number of the programme in its country.'],
  ]);
  return cached((pi) => {
    if (pi === LOST) return [];
    if (region === 'rds') return [field(PI, hexOfWord(pi), range, { children: parts(pi) })];
    const warning = isCallSignDoubtful(pi) ? DOUBTFUL_CALL_SIGN : undefined;
    return [field(PI, hexOfWord(pi), range), field(CALL_SIGN, callSignOf(pi) ?? null, range, { warning })];
  });
}

export const PI_IN_A = byRegion((region) => piReader('A', region));
export const PI_IN_C = byRegion((region) => piReader('C', region));
export const REPEATED_PI = wordReader(PI_CLAUSE, 'C', 15, [
  ['', 16, 'PI again', 'Groups of version B repeat the PI code.', HEX],
]);

export function programmeType(region: Region): Row {
  return ['pty', 5, 'Programme type', 'The kind of programme on air.', { names: PROGRAMME_TYPES[region] }];
}

export const HEADER = byRegion((region) =>
  wordReader('IEC 62106-2, block B of every group', 'B', 15, [
    ['group', 5, 'Group type', 'What the group holds, and its version.', { convert: (type) => TYPE_NAMES[type] }],
    ['tp', 1, 'Traffic programme', 'The station carries traffic announcements.', FLAG],
    programmeType(region),
  ]),
);

const STREAM = info('IEC 62106-1 §4.3', 'stream', 'Stream', 'The RDS2 subcarrier that carried the group.');
export const STREAMS: readonly Field[] = SUBCARRIERS_HZ.map((hz, stream) =>
  field(STREAM, stream, NO_BITS, { text: `${hz / 1000} kHz` }),
);

/** Words that cannot be read, because block B was lost or their layout is not public. */
export const RAW_WORDS = (['B', 'C', 'D'] as const).map((block) =>
  wordReader('IEC 62106-1 §5.1', block, 15, [
    [`block${block}`, 16, `Block ${block}`, 'Data that is shown as it came.', HEX],
  ]),
);

const CHECK_CLAUSE = 'IEC 62106-1 §5.2';
const CHECKS = info(CHECK_CLAUSE, '', 'Check words', 'Each guards its block, and marks its place in the group.');
const CHECK_WORDS = Array.from(BLOCK_NAMES, (name) =>
  info(CHECK_CLAUSE, '', `Block ${name}`, 'The remainder of the data by the generator, plus the offset word.'),
);

/** The key holds the check word, then one bit each for C' and for a log, then how many bits were corrected. */
const CHECK_FIELDS = CHECK_WORDS.map((checkInfo, place) =>
  cached((key) => {
    const corrected = key >> (CHECK_BITS + 2);
    const origin =
      key & (2 << CHECK_BITS) ? ', computed: the log has none' : corrected > 0 ? `, ${corrected} corrected` : '';
    const text = `offset ${BLOCK_NAMES[place]}${key & (1 << CHECK_BITS) ? '′' : ''}${origin}`;
    const range = { start: place * BLOCK_BITS + DATA_BITS, width: CHECK_BITS };
    return field(checkInfo, hexOfNumber(key & ((1 << CHECK_BITS) - 1), CHECK_BITS), range, { text });
  }),
);
const LOST_FIELDS = CHECK_WORDS.map((checkInfo, place) =>
  field(checkInfo, null, { start: place * BLOCK_BITS, width: BLOCK_BITS }, { warning: 'The block was not received.' }),
);

export function checkWordsOf({ bits, check, correctedBits = [] }: Frame, words: Words): Field {
  const children: Field[] = [];
  for (let place = 0, start = 0; place < words.length; place++, start += BLOCK_BITS) {
    const checkWord = readUnsigned(bits, start + DATA_BITS, CHECK_BITS);
    const primed = place === 2 && BLOCK_CODE.syndromeOf((words[place] << CHECK_BITS) | checkWord) === OFFSET_C_PRIME;
    let corrected = 0;
    for (const bit of correctedBits) if (bit >= start && bit < start + BLOCK_BITS) corrected++;
    const marks = (corrected << 2) | (check === 'none' ? 2 : 0) | (primed ? 1 : 0);
    children.push(words[place] === LOST ? LOST_FIELDS[place] : CHECK_FIELDS[place]((marks << CHECK_BITS) | checkWord));
  }
  return group('section', CHECKS, children);
}
