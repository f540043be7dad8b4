/** Soft decoding of a run of symbols whose XOR is zero: a longitudinal parity check. */
import { indexOfLargest } from '../dsp/statistics';

export interface XorDecision {
  symbols: number[];
  /** The probability that any of them is wrong, given that the check holds. */
  doubt: number;
  /** The probability that the check holds, going by the symbols' own probabilities alone. */
  support: number;
}

/** Walsh-Hadamard, in place and unscaled. It turns the XOR of independent symbols into a product. */
function transform(values: Float64Array): Float64Array {
  for (let span = 1; span < values.length; span *= 2) {
    for (let start = 0; start < values.length; start += 2 * span) {
      for (let at = start; at < start + span; at++) {
        const first = values[at];
        values[at] += values[at + span];
        values[at + span] = first - values[at + span];
      }
    }
  }
  return values;
}

/** The element-wise product, as a new array. */
export function product(first: Float64Array, second: Float64Array): Float64Array {
  const result = first.slice();
  for (let at = 0; at < result.length; at++) result[at] *= second[at];
  return result;
}

/** Below this, the transform's rounding errors would pass for probabilities. */
const LEAST_SUPPORT = 1e-9;

/** Each symbol comes as the probabilities of all its values, which are a power of two in number and add up to 1. */
export function decideWithXorCheck(probabilities: readonly Float64Array[]): XorDecision {
  const size = probabilities[0].length;
  const spectra = probabilities.map((symbol) => transform(symbol.slice()));
  const earlier: Float64Array[] = [new Float64Array(size).fill(1)];
  for (const spectrum of spectra) earlier.push(product(earlier[earlier.length - 1], spectrum));
  const support = earlier[spectra.length].reduce((sum, value) => sum + value) / size;
  if (!(support >= LEAST_SUPPORT)) return { symbols: probabilities.map(indexOfLargest), doubt: 1, support: 0 };

  const symbols = new Array<number>(spectra.length);
  let later = earlier[0];
  let joint = 1;
  let parity = 0;
  for (let at = spectra.length - 1; at >= 0; at--) {
    const xorOfOthers = transform(product(earlier[at], later));
    symbols[at] = indexOfLargest(product(xorOfOthers, probabilities[at]));
    joint *= probabilities[at][symbols[at]];
    parity ^= symbols[at];
    later = product(later, spectra[at]);
  }
  return { symbols, doubt: parity === 0 ? Math.max(0, 1 - joint / support) : 1, support };
}
