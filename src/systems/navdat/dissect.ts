import { bitAt } from '../../coding/bits';
import { field, NO_BITS, type Dissection } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { defineField, readField } from '../../frame/layout';
import { carriersOf, headerCell, OCCUPANCIES } from './ofdm';

const HEADER_CLAUSE = 'ITU-R M.2010-1 Annex 4 §2';
const OFDM_CLAUSE = 'ITU-R M.2010-1 Annex 3 §1';
const HEADER = defineField(HEADER_CLAUSE, [
  'header',
  0,
  'Header',
  'The signs of the first symbol’s cells, from the lowest carrier up.',
  { as: 'data' },
]);
const ERRORS = defineField(HEADER_CLAUSE, [
  'headerErrors',
  0,
  'Header errors',
  'Cells whose sign is not the expected one.',
]);
const BANDWIDTH = defineField(OFDM_CLAUSE, [
  'bandwidth',
  0,
  'Bandwidth',
  'The occupancy, from the carriers that hold the header.',
  { unit: 'kHz' },
]);
const CARRIERS = defineField(OFDM_CLAUSE, ['carriers', 0, 'Carriers', 'With the empty one in the middle.']);

export function dissect({ bits }: Frame): Dissection {
  const header = readField(bits, 0, HEADER, bits.length);
  const occupancy = OCCUPANCIES.find(({ reach }) => 2 * reach === bits.length);
  if (!occupancy) return { sender: '', summary: 'Not a header of any occupancy', fields: [header] };
  const { kHz, reach } = occupancy;
  const errorCount = carriersOf(reach).filter(
    (carrier, bit) => headerCell(carrier) !== 1 - 2 * bitAt(bits, bit),
  ).length;
  return {
    sender: 'NAVDAT',
    summary: `Frame of ${kHz} kHz; its data is not read`,
    fields: [
      field(BANDWIDTH, kHz, NO_BITS),
      field(CARRIERS, 2 * reach + 1, NO_BITS),
      header,
      field(ERRORS, errorCount, header),
    ],
  };
}
