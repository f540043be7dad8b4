/** Group 14: enhanced information on other networks (EON). */
import { field, group as fieldGroup, NO_BITS, type Field } from '../../../frame/field';
import { spare, type Coding, type Row } from '../../../frame/layout';
import { hexOfWord, isVersionB, LOST } from '../group';
import { AF_LOW_BAND, fmKhzOf, lowBandKhzOf } from '../tables/frequencies';
import type { Region } from '../tables/programme-types';
import { byRegion, programmeType } from './common';
import { add, characters, FLAG, HEX, info, rangeOf, wordReader, type Content } from './reader';
import { frequencyPair, ITEM_NUMBER, lowBandCoding } from './tuning';

const CLAUSE = 'IEC 62106-2, group type 14';
const NETWORK = info(CLAUSE, 'otherNetwork', 'Other network', 'What this station tells of another.');
const NAME = info(CLAUSE, 'ps', 'Name', 'The other network’s name, once all of it has come.');
const FREQUENCIES = info(CLAUSE, 'frequencies', 'Frequencies', 'Frequencies of the other network.', 'kHz');
const TP: Row = ['tp', 1, 'Traffic programme', 'The other network carries traffic announcements.', FLAG];
const TA: Row = ['ta', 1, 'Traffic announcement', 'One is on air on the other network.', FLAG];
const HEAD_A = wordReader(CLAUSE, 'B', 4, [TP, ['variant', 4, 'Variant', 'What block C holds.']]);
const HEAD_B = wordReader(CLAUSE, 'B', 4, [TP, TA, spare(3)]);
export const OTHER_PI: Row = ['pi', 16, 'Programme identification', 'The PI code of the other network.', HEX];
const PI = wordReader(CLAUSE, 'D', 15, [OTHER_PI]);

export const FM_FREQUENCY: Coding = { unit: 'kHz', convert: (code) => fmKhzOf(code) ?? null };
const LIST_VARIANT = 4;

export function mappedPair(coding: Coding): Row[] {
  return [
    ['tuned', 8, 'Tuned frequency', 'A frequency of this station.', FM_FREQUENCY],
    ['mapped', 8, 'Mapped frequency', 'The other network’s frequency in the same area.', coding],
  ];
}

function rowsOf(variant: number, region: Region): readonly Row[] {
  if (variant < LIST_VARIANT) return [characters('Two characters of the other network’s name.')];
  if (variant <= 8) return mappedPair(FM_FREQUENCY);
  if (variant === 9) return mappedPair(lowBandCoding(region));
  if (variant === 12) {
    return [
      ['linkageActuator', 1, 'Linkage actuator', 'The linked stations now carry one programme.', FLAG],
      ['extendedGeneric', 1, 'Extended generic', 'The stations are related, though their programmes differ.', FLAG],
      ['international', 1, 'International', 'The set of linked stations spans countries.', FLAG],
      spare(1),
      ['linkageSet', 12, 'Linkage set', 'The number that the linked stations share.'],
    ];
  }
  if (variant === 13) return [programmeType(region), spare(10), TA];
  if (variant === 14) return [ITEM_NUMBER];
  return [['data', 16, 'Data', 'For the broadcaster’s own use, or with no meaning assigned.', HEX]];
}

const VARIANTS = byRegion((region) =>
  Array.from({ length: 16 }, (_, variant) =>
    variant === LIST_VARIANT ? frequencyPair(CLAUSE, region) : wordReader(CLAUSE, 'C', 15, rowsOf(variant, region)),
  ),
);
const BLOCK_C = rangeOf('C', 15, 'C', 0);

export const otherNetwork: Content = ({ b, c, d, carried: { text }, region }, fields) => {
  const parts: Field[] = [];
  add(parts, (isVersionB(b) ? HEAD_B : HEAD_A)(b));
  if (!isVersionB(b)) add(parts, VARIANTS[region][b & 0x0f](c));
  if (!isVersionB(b) && (b & 0x0f) === LIST_VARIANT && c !== LOST) {
    const pair = c >> 8 === AF_LOW_BAND ? [lowBandKhzOf(c & 0xff, region)] : [fmKhzOf(c >> 8), fmKhzOf(c & 0xff)];
    parts.push(
      field(
        FREQUENCIES,
        pair.filter((khz) => khz !== undefined),
        BLOCK_C,
      ),
    );
  }
  add(parts, PI(d));
  if (text !== undefined) parts.push(field(NAME, text, NO_BITS));
  fields.push(fieldGroup('record', NETWORK, parts));
  const news = isVersionB(b) ? `: traffic announcement ${b & 0x08 ? 'begins' : 'ends'}` : text ? ` “${text}”` : '';
  return `Other network ${hexOfWord(d)}${news}`;
};
