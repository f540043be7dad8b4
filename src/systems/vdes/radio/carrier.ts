/**
 * Finds the carrier over a whole burst, since the syncwords alone are too short to hold its phase. Raising symbols to
 * a power takes their data off; what is left is a tone, which Doppler may sweep.
 */
import { fft } from '../../../dsp/fft';
import { derotated, type Carrier } from '../../../dsp/sweep';
import { powerOfTwoFrom } from '../../../measure/periodogram';
import { layoutOf } from '../link/burst-layout';
import { HEADER_SYMBOLS, symbolRateOf, type Link } from '../link/links';
import { phaseOf, strongestTone, tonePower, vertexOf, wiped } from './correlation';
import type { Sync } from './stream';
import { MOST_DRIFT_HZ_PER_S } from './syncwords';

/** The search reaches this many deviations from the syncwords' estimate. */
const REACH_SIGMAS = 5;
/** At a high Es/N0 the estimate is no better than the transmitter is steady. */
const MOST_TRUSTED_SNR = 10;
/** Symbols are summed in blocks over which the tone turns this far at most, in cycles. */
const BLOCK_CYCLES = 0.2;
const OVERSAMPLING = 3;
const PEAKS_WEIGHED = 5;

/** The power that takes the data off; 1 where only the known symbols serve. */
function orderOf({ modulation, service }: Link): number {
  if (modulation === 'BPSK') return 2;
  // A downlink is too weak for a higher power, and has pilots.
  if (service === 'downlink' || modulation === 'unknown') return 1;
  return modulation === '8PSK' ? 8 : 4;
}

/** Symbols to the power `order`, turned so that clean ones come out positive. */
export function raised(symbols: Float32Array, order: number, isQam = false): Float32Array {
  const output = new Float32Array(symbols.length);
  for (let at = 0; at < symbols.length; at += 2) {
    let re = symbols[at];
    let im = symbols[at + 1];
    // The size is kept to a square, lest loud noise drown the rest; but of QAM, the corners tell the most.
    const power = re * re + im * im + 1e-30;
    for (let done = 1; done < order; done *= 2) {
      const scale = done === 1 || isQam ? 1 : 1 / power;
      const square = (re * re - im * im) * scale;
      im = 2 * re * im * scale;
      re = square;
    }
    output[at] = order === 4 ? -re : re;
    output[at + 1] = order === 4 ? -im : im;
  }
  return output;
}

function blockSums(values: Float32Array, size: number): Float32Array {
  const sums = new Float32Array(2 * Math.ceil(values.length / 2 / size));
  for (let at = 0; at < values.length; at++) sums[2 * Math.floor((at >> 1) / size) + (at & 1)] += values[at];
  return sums;
}

interface Line {
  cycles: number;
  sweep: number;
  /** The log of its odds against noise. */
  score: number;
}

/** The strongest tones in `values` within `reach` cycles a symbol, at the sweep that gives the strongest of all. */
function strongestLines(values: Float32Array, reach: number, mostSweep: number): Line[] {
  const count = values.length / 2;
  const size = Math.max(1, Math.min(count >> 3, Math.floor(BLOCK_CYCLES / (reach + (mostSweep * count) / 2))));
  const blocks = blockSums(values, size);
  const spectrum = new Float32Array(2 * powerOfTwoFrom((OVERSAMPLING * blocks.length) / 2));
  const bins = spectrum.length / 2;
  const lastBin = Math.min(bins / 2 - 2, Math.ceil(reach * size * bins));
  const powersAt = (sweep: number): Float32Array => {
    spectrum
      .fill(0)
      .set(derotated(blocks, { phase: 0, cycles: 0, sweep: sweep * size * size }, count / 2 / size - 0.5));
    fft(spectrum);
    const powers = new Float32Array(2 * lastBin + 3);
    for (let n = 0; n < powers.length; n++) {
      const at = 2 * ((n - lastBin - 1) & (bins - 1));
      powers[n] = spectrum[at] ** 2 + spectrum[at + 1] ** 2;
    }
    return powers;
  };
  // Half a step of sweep is an eighth of a cycle at the burst's ends.
  const sweepStep = 2 / count ** 2;
  const steps = Math.ceil(mostSweep / sweepStep);
  const tops = Array.from({ length: 2 * steps + 1 }, (_, n) =>
    powersAt((n - steps) * sweepStep).reduce((a, b) => Math.max(a, b)),
  );
  const top = Math.max(0, tops.indexOf(Math.max(...tops)));
  const sweep =
    (top - steps + (top > 0 && top < 2 * steps ? vertexOf(tops[top - 1], tops[top], tops[top + 1]) : 0)) * sweepStep;

  const powers = powersAt(sweep);
  const noise = values.reduce((sum, value) => sum + value * value, 1e-30);
  const lines: Line[] = [];
  for (let n = 1; n < powers.length - 1; n++) {
    if (powers[n] < powers[n - 1] || powers[n] <= powers[n + 1]) continue;
    const bin = n - lastBin - 1 + vertexOf(Math.sqrt(powers[n - 1]), Math.sqrt(powers[n]), Math.sqrt(powers[n + 1]));
    lines.push({ cycles: bin / bins / size, sweep, score: powers[n] / noise });
  }
  lines.sort((a, b) => b.score - a.score);
  return lines.length > 0 ? lines.slice(0, PEAKS_WEIGHED) : [{ cycles: 0, sweep, score: 0 }];
}

/** The likeliest carriers first, each with the log of its odds. */
export function findCarriers(symbols: Float32Array, { link, match, power }: Sync): (Carrier & { score: number })[] {
  const isDownlink = link.service === 'downlink';
  const scale = 1 / Math.sqrt(power);
  const scaled = symbols.map((value) => value * scale);
  const products = wiped(scaled, layoutOf(link).known);
  const wordLength = isDownlink ? link.syncword.length : HEADER_SYMBOLS;
  const words = Array.from({ length: link.syncwordCount }, (_, word) =>
    products.subarray(2 * word * link.syncwordDistance, 2 * (word * link.syncwordDistance + wordLength)),
  );
  const mostSweep = isDownlink ? MOST_DRIFT_HZ_PER_S / symbolRateOf(link) ** 2 : 0;
  const driftCycles = mostSweep * link.symbolCount;
  const coarse = strongestTone(words, 1 / wordLength + driftCycles).cycles;
  const snr = Math.min(MOST_TRUSTED_SNR, match / Math.max(1e-3, 1 - match));
  // The Cramér-Rao bound.
  const sigma = Math.sqrt(6 / (snr * words.length * wordLength ** 3)) / (2 * Math.PI);

  const order = orderOf(link);
  const tone = order === 1 ? products : raised(scaled, order, link.modulation === '16QAM');
  const centred = derotated(tone, { phase: 0, cycles: order * coarse, sweep: 0 });
  return strongestLines(centred, order * (REACH_SIGMAS * sigma + driftCycles / 2), order * mostSweep)
    .map((line) => {
      const shape = { phase: 0, cycles: coarse + line.cycles / order, sweep: line.sweep / order };
      const ambiguous = phaseOf(derotated(centred, { ...line, phase: 0 })) / order;
      const known = derotated(products, shape);
      const phase = ambiguous + Math.round(order * (phaseOf(known) - ambiguous)) / order;
      const knownOdds =
        (tonePower(known, 0) * link.symbolCount ** 2 * (1 + snr)) / (link.symbolCount - layoutOf(link).dataAt.length);
      return { ...shape, phase, score: line.score + knownOdds };
    })
    .sort((a, b) => b.score - a.score);
}
