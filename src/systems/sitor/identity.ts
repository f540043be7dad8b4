/** Station numbers from their identification signals (ITU-R M.625 Table 3, M.491). */
import { formatMmsi } from '../../coding/mmsi';

/** By value. */
const SIGNALS = 'VXQKMPCYFSTBUEOIRZDA';
/** For each first digit of a five-digit number: which of the four signals come from the second ten. */
const SECOND_TEN = ['1000', '0100', '0010', '0001', '1100', '1010', '1001', '0110', '0101', '0011'];
const LARGEST_MMSI = 999_999_999;

export function isIdentity(letters: string): boolean {
  return (letters.length === 4 || letters.length === 7) && [...letters].every((letter) => SIGNALS.includes(letter));
}

/** Nine digits from seven signals, and four or five from four. Undefined if they stand for no number. */
export function numberOfIdentity(letters: string): string | undefined {
  if (!isIdentity(letters)) return undefined;
  const values = [...letters].map((letter) => SIGNALS.indexOf(letter));
  if (values.length === 7) {
    const mmsi = values.reduce((sum, value) => sum * SIGNALS.length + value);
    return mmsi <= LARGEST_MMSI ? formatMmsi(mmsi) : undefined;
  }
  const digits = values.map((value) => value % 10).join('');
  const tens = values.map((value) => Math.floor(value / 10)).join('');
  if (tens === '0000') return digits;
  return SECOND_TEN.includes(tens) ? `${SECOND_TEN.indexOf(tens)}${digits}` : undefined;
}
