/** Emission designators such as 16K0F3EJN (Radio Regulations Appendix 1). */
import { SYMBOLS } from './symbols';

export interface Designator {
  bandwidthHz?: number;
  emissionClass: string;
  /** One for each symbol given, such as "Modulation F: frequency modulation". */
  meanings: string[];
}

export class DesignatorError extends Error {
  override readonly name = 'DesignatorError';
}

/** Each stands where the decimal point would, and is a thousand times the one before. */
const UNIT_LETTERS = 'HKMG';
const BANDWIDTH = /^(?:H\d{3}|[1-9][HKMG]\d\d|[1-9]\d[HKMG]\d|[1-9]\d\d[HKMG])$/;
const BASIC_SYMBOLS = 3;

const tidy = (text: string): string => text.toUpperCase().replace(/\s/g, '').replace(/[–—−]/g, '-');
const shown = (text: string): string => `"${text.slice(0, 20).replace(/\p{C}/gu, '?')}"`;

function parseClass(symbols: string): Omit<Designator, 'bandwidthHz'> {
  if (symbols.length < BASIC_SYMBOLS || symbols.length > SYMBOLS.length)
    throw new DesignatorError(
      `A class of emission has three to five symbols, such as F3E or F3EJN, not ${shown(symbols)}.`,
    );
  const meanings = [...symbols].flatMap((symbol, place) => {
    const { name, meanings } = SYMBOLS[place];
    if (symbol === '-' && place >= BASIC_SYMBOLS) return [];
    if (symbol in meanings) return [`${name} ${symbol}: ${meanings[symbol]}`];
    const allowed = Object.keys(meanings).join(', ');
    throw new DesignatorError(
      `Symbol ${place + 1} of ${shown(symbols)} (${name.toLowerCase()}) must be one of ${allowed}, not ${shown(symbol)}.`,
    );
  });
  return { emissionClass: symbols.replace(/-+$/, ''), meanings };
}

/** Reads a designator, with or without its bandwidth. Throws a DesignatorError that names the fault. */
export function parseDesignator(text: string): Designator {
  const whole = tidy(text);
  // H also begins a class, as in H3E, but there no second digit follows.
  if (!/^(\d|[HKMG]\d\d)/.test(whole)) return parseClass(whole);
  const code = whole.slice(0, 4);
  if (!BANDWIDTH.test(code) || code === 'H000')
    throw new DesignatorError(
      `${shown(code)} is no bandwidth: write three digits, the first not 0, with H, K, M or G as the decimal point, such as 400H, 2K70 or 16K0.`,
    );
  const letter = code.replace(/\d/g, '');
  const bandwidthHz = Number(`${code.replace(letter, '.')}e${3 * UNIT_LETTERS.indexOf(letter)}`);
  return { bandwidthHz, ...parseClass(whole.slice(4)) };
}

function bandwidthCode(bandwidthHz: number): string {
  // Halves round up, so 2885 Hz is 2K89. Going by decimal digits keeps binary fractions from deciding that.
  const [mantissa, power] = bandwidthHz.toExponential(11).split('e');
  const decade = Math.max(-1, Number(power));
  const digits = Math.round(Number(`${mantissa}e${Number(power) - decade + 2}`));
  if (digits === 1000) return bandwidthCode(10 ** (decade + 1));
  const letter = UNIT_LETTERS[Math.max(0, Math.floor(decade / 3))];
  if (!(digits > 0) || !letter)
    throw new DesignatorError(`A designator holds a bandwidth from 0.001 Hz to 999 GHz, not ${bandwidthHz} Hz.`);
  const text = String(digits).padStart(3, '0');
  const point = decade < 0 ? 0 : (decade % 3) + 1;
  return text.slice(0, point) + letter + text.slice(point);
}

/** Throws a DesignatorError for a bandwidth or a class that no designator holds. */
export function writeDesignator(bandwidthHz: number, emissionClass: string): string {
  return bandwidthCode(bandwidthHz) + parseClass(tidy(emissionClass)).emissionClass;
}
