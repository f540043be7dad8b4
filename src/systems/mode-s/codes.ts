/** Altitudes, squawks and call signs as replies carry them. */
import { BitWriter, readUnsigned, type Bits } from '../../coding/bits';

/** The pulses of a Mode A or C reply, in the order of a 13-bit field. X is the M bit of an altitude, and D1 its Q bit. */
const PULSES = ['C1', 'A1', 'C2', 'A2', 'C4', 'A4', 'X', 'B1', 'D1', 'B2', 'D2', 'B4', 'D4'];
const shiftsOf = (names: string): number[] => names.split(' ').map((name) => PULSES.length - 1 - PULSES.indexOf(name));

const SQUAWK = shiftsOf('A4 A2 A1 B4 B2 B1 C4 C2 C1 D4 D2 D1');
const IN_25_FT = shiftsOf('C1 A1 C2 A2 C4 A4 B1 B2 D2 B4 D4');
const GRAY_500_FT = shiftsOf('D2 D4 A1 A2 A4 B1 B2 B4');
const GRAY_100_FT = shiftsOf('C1 C2 C4');
const [METRIC_BIT, QUARTER_BIT] = shiftsOf('X D1').map((shift) => 1 << shift);
/** The five codes of the hundreds, as they rise within an even step of 500 ft. */
const HUNDREDS = [0b001, 0b011, 0b010, 0b110, 0b100];
const LOWEST_FT = { in25: -1000, in100: -1200 };

const gathered = (code: number, shifts: number[]): number =>
  shifts.reduce((value, shift) => (value << 1) | ((code >> shift) & 1), 0);
const scattered = (value: number, shifts: number[]): number =>
  shifts.reduce((code, shift, index) => code | (((value >> (shifts.length - 1 - index)) & 1) << shift), 0);

export const squawkOf = (code: number): string => gathered(code, SQUAWK).toString(8).padStart(4, '0');
export const codeOfSquawk = (squawk: string): number => scattered(parseInt(squawk, 8), SQUAWK);

/** Feet. Null if there is none, if it is no Gillham code, or if it is metric, which the Annex leaves undefined. */
export function altitudeOf(code: number): number | null {
  if (code & METRIC_BIT) return null;
  if (code & QUARTER_BIT) return LOWEST_FT.in25 + 25 * gathered(code, IN_25_FT);
  const hundreds = HUNDREDS.indexOf(gathered(code, GRAY_100_FT));
  if (hundreds < 0) return null;
  let steps = 0;
  for (let gray = gathered(code, GRAY_500_FT); gray > 0; gray >>= 1) steps ^= gray;
  return LOWEST_FT.in100 + 500 * steps + 100 * (steps % 2 ? HUNDREDS.length - 1 - hundreds : hundreds);
}

export const codeOfAltitude = (feet: number): number =>
  QUARTER_BIT | scattered(Math.round((feet - LOWEST_FT.in25) / 25), IN_25_FT);

/** A squitter's altitude leaves out the M bit. */
export const withMetricBit = (code: number): number => ((code & -METRIC_BIT) << 1) | (code & (METRIC_BIT - 1));
export const withoutMetricBit = (code: number): number => ((code >> 1) & -METRIC_BIT) | (code & (METRIC_BIT - 1));

const CHARACTER_BITS = 6;
const CALLSIGN_LENGTH = 8;

/** The low six bits of IA-5. Null if blank, or if a character is none of the letters, digits and space. */
export function readCallsign(bits: Bits, start: number): string | null {
  let text = '';
  for (let index = 0; index < CALLSIGN_LENGTH; index++) {
    const code = readUnsigned(bits, start + CHARACTER_BITS * index, CHARACTER_BITS);
    text += String.fromCharCode(code < 0x20 ? 0x40 + code : code);
  }
  // Some transponders pad with zeros, which read as "@".
  text = text.replace(/[@ ]+$/, '').trim();
  return /^[A-Z0-9 ]+$/.test(text) ? text : null;
}

export function bitsOfCallsign(callsign: string): Bits {
  const writer = new BitWriter();
  for (const character of callsign.padEnd(CALLSIGN_LENGTH)) writer.write(character.charCodeAt(0), CHARACTER_BITS);
  return writer.finish();
}
