/** The codes for alternative frequencies (ITU-R BS.706-2 Annex 4 §4.3). */
import { readUnsigned, type Bits } from '../../coding/bits';
import { field, group, type Field } from '../../frame/field';
import { defineField } from '../../frame/layout';

const CLAUSE = 'ITU-R BS.706-2 Annex 4 §4.3';
const FREQUENCY = defineField(CLAUSE, [
  'frequency',
  8,
  'Frequency',
  'Another frequency of the programme.',
  { unit: 'kHz' },
]);
const COUNT = defineField(CLAUSE, ['frequencyCount', 8, 'List length', 'A list of so many frequencies begins.']);
const UNUSED = defineField(CLAUSE, ['', 8, 'Code', 'A filler, or a code that names no frequency.']);
const LIST = defineField(CLAUSE, [
  'alternativeFrequencies',
  0,
  'Alternative frequencies',
  'Those in this group, in kHz.',
]);

export const FILLER_CODE = 136;
export const FIRST_COUNT_CODE = 224;
/** The pair of codes, as one number, for 0 kHz on the 5 kHz raster, and for 26 100 kHz. */
const RASTER_CODES = { first: 35_674, last: 40_894 };
/** The same for 87.5 and 107.9 MHz. */
const VHF_CODES = { first: 40_960, last: 41_164 };

function beginsPair(code: number): boolean {
  return code >= RASTER_CODES.first >> 8 && code <= VHF_CODES.first >> 8;
}

/** The second code counts only where the first calls for one. */
export function kilohertzOf(code: number, second: number): number | null {
  if (code >= 1 && code <= 15) return 153 + 9 * (code - 1);
  if (code >= 16 && code < FILLER_CODE) return 531 + 9 * (code - 16);
  const pair = 256 * code + second;
  if (pair >= RASTER_CODES.first && pair <= RASTER_CODES.last) return 5 * (pair - RASTER_CODES.first);
  return pair >= VHF_CODES.first && pair <= VHF_CODES.last ? 87_500 + 100 * (pair - VHF_CODES.first) : null;
}

/** @param spans The stretch of codes in each block. A pair never crosses from one to the next. */
export function readFrequencies(bits: Bits, spans: readonly { start: number; end: number }[]): Field[] {
  const frequencies: Field[] = [];
  const others: Field[] = [];
  for (const { start: first, end } of spans) {
    for (let start = first, width; start < end; start += width) {
      const code = readUnsigned(bits, start, 8);
      const isCut = beginsPair(code) && start + 16 > end;
      width = beginsPair(code) && !isCut ? 16 : 8;
      const kHz = isCut ? null : kilohertzOf(code, readUnsigned(bits, start + 8, 8));
      const range = { start, width };
      if (kHz !== null) frequencies.push(field(FREQUENCY, kHz, range));
      else if (code >= FIRST_COUNT_CODE) others.push(field(COUNT, code - FIRST_COUNT_CODE, range));
      else
        others.push(
          field(UNUSED, code, range, code === FILLER_CODE ? { text: 'Filler' } : { warning: 'No such frequency.' }),
        );
    }
  }
  return [
    group('list', LIST, frequencies, { text: frequencies.map(({ value }) => value as number).join(', ') }),
    ...others,
  ];
}
