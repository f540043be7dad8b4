/** Small sums over interleaved complex symbols. */
import { energyOf } from '../../../dsp/statistics';

export function meanPower(symbols: Float32Array): number {
  return (2 * energyOf(symbols)) / symbols.length;
}

/** The phase of the values' sum, in cycles. */
export function phaseOf(values: Float32Array): number {
  let re = 0;
  let im = 0;
  for (let at = 0; at < values.length; at += 2) {
    re += values[at];
    im += values[at + 1];
  }
  return Math.atan2(im, re) / (2 * Math.PI);
}

/** Each symbol times the conjugate of what was sent, from symbol `first` of `known` on: a tone, if they agree. */
export function wiped(symbols: Float32Array, known: Float32Array, first = 0): Float32Array {
  const products = new Float32Array(symbols.length);
  for (let at = 0, from = 2 * first; at < symbols.length; at += 2, from += 2) {
    products[at] = symbols[at] * known[from] + symbols[at + 1] * known[from + 1];
    products[at + 1] = symbols[at + 1] * known[from] - symbols[at] * known[from + 1];
  }
  return products;
}

/** The power of the tone of `cycles` a symbol. */
export function tonePower(values: Float32Array, cycles: number): number {
  const cos = Math.cos(2 * Math.PI * cycles);
  const sin = Math.sin(2 * Math.PI * cycles);
  let re = 0;
  let im = 0;
  for (let at = 0; at < values.length; at += 2) {
    const turned = re * cos - im * sin;
    im = re * sin + im * cos + values[at + 1];
    re = turned + values[at];
  }
  return (4 * (re * re + im * im)) / values.length ** 2;
}

/** Where the parabola through three values at -1, 0 and 1 has its top, within that span. */
export function vertexOf(before: number, middle: number, after: number): number {
  const bend = 2 * middle - before - after;
  return bend > 0 ? Math.max(-1, Math.min(1, (after - before) / (2 * bend))) : 0;
}

/** The tone within `reach` cycles a symbol that is strongest in words whose phases have nothing in common. */
export function strongestTone(words: readonly Float32Array[], reach: number): { cycles: number; power: number } {
  // A quarter of the width of a word's peak.
  const step = 1 / (2 * words[0].length);
  const powerAt = (cycles: number): number =>
    words.reduce((sum, word) => sum + tonePower(word, cycles), 0) / words.length;
  const steps = Math.ceil(reach / step);
  const powers = Array.from({ length: 2 * steps + 1 }, (_, index) => powerAt((index - steps) * step));
  const best = Math.max(0, powers.indexOf(Math.max(...powers)));
  const isInside = best > 0 && best < 2 * steps;
  const cycles = (best - steps + (isInside ? vertexOf(powers[best - 1], powers[best], powers[best + 1]) : 0)) * step;
  return { cycles, power: powerAt(cycles) };
}
