/** Soft bits from the tone filters of an FSK burst. A positive value is a one; the scale is that of the samples. */
import type { KnownBits } from './fsk';
import { magnitudeAt, type ToneOutputs } from './fsk-burst';
import { slidingSums } from './sliding-sums';

export interface FskDetector {
  /** `guess` holds a first decision on every bit, of which most are right. */
  detect(outputs: ToneOutputs, guess: KnownBits): Float32Array;
  /** Under 1 where errors come in runs, so that adding up the odds of neighbouring bits would count evidence twice. */
  independence: number;
}

/** Short enough to follow a fade of half a second at 100 Bd. */
const FADING_REACH_BITS = 12;
/** Long enough to hold some fifty of each pair of bits. */
const PHASE_REACH_BITS = 100;
/** Bits on either side that help to decide each one. */
const NEIGHBOURS = 2;

/** The stronger tone wins. */
export function compareTones([zero, one]: ToneOutputs): Float32Array {
  const soft = new Float32Array(zero.length / 2);
  for (let bit = 0; bit < soft.length; bit++) soft[bit] = magnitudeAt(one, bit) - magnitudeAt(zero, bit);
  return soft;
}

/** For selective fading: each tone is judged against its own recent levels on and off, and counts by their gap. */
function weighFadingTones(outputs: ToneOutputs, guess: KnownBits): Float32Array {
  const soft = new Float32Array(guess.length);
  const totalWeights = new Float32Array(guess.length);
  outputs.forEach((output, tone) => {
    const magnitudes = Float64Array.from(guess, (_, bit) => magnitudeAt(output, bit));
    const [off, on] = [false, true].map((sent) => {
      const counted = Float64Array.from(guess, (value) => Number((value === tone) === sent));
      const counts = slidingSums(counted, FADING_REACH_BITS);
      const levels = magnitudes.map((magnitude, bit) => magnitude * counted[bit]);
      return slidingSums(levels, FADING_REACH_BITS).map((sum, bit) => sum / Math.max(1, counts[bit]));
    });
    for (let bit = 0; bit < soft.length; bit++) {
      const weight = Math.max(0, on[bit] - off[bit]);
      soft[bit] += (tone ? 2 : -2) * weight * (magnitudes[bit] - (on[bit] + off[bit]) / 2);
      totalWeights[bit] += weight;
    }
  });
  return soft.map((value, bit) => (totalWeights[bit] > 0 ? value / totalWeights[bit] : 0));
}

/**
 * For each pair of bits (2 × first + second), the unit phasor by which the signal turns from the first to the
 * second, near each bit. Being measured, it holds for any shift, tuning error and audio filter.
 */
function measureTurns(outputs: ToneOutputs, guess: KnownBits): { re: Float64Array; im: Float64Array }[] {
  const turns = [0, 1, 2, 3].map(() => ({ re: new Float64Array(guess.length), im: new Float64Array(guess.length) }));
  for (let bit = 0; bit + 1 < guess.length; bit++) {
    const from = outputs[guess[bit]];
    const to = outputs[guess[bit + 1]];
    const re = to[2 * bit + 2] * from[2 * bit] + to[2 * bit + 3] * from[2 * bit + 1];
    const im = to[2 * bit + 3] * from[2 * bit] - to[2 * bit + 2] * from[2 * bit + 1];
    // Every pair has one vote, so that loud noise after the burst does not outweigh it.
    const size = Math.sqrt(re * re + im * im) || 1;
    const turn = turns[2 * guess[bit] + guess[bit + 1]];
    turn.re[bit] = re / size;
    turn.im[bit] = im / size;
  }
  return turns.map((turn) => {
    const re = slidingSums(turn.re, PHASE_REACH_BITS);
    const im = slidingSums(turn.im, PHASE_REACH_BITS);
    for (let bit = 0; bit < guess.length; bit++) {
      const size = Math.sqrt(re[bit] ** 2 + im[bit] ** 2) || 1;
      re[bit] /= size;
      im[bit] /= size;
    }
    return { re, im };
  });
}

/** For a transmitter that keeps its phase from bit to bit: adds up each possible run of five bits in phase. */
function followPhase(outputs: ToneOutputs, guess: KnownBits): Float32Array {
  const turns = measureTurns(outputs, guess);
  const runCount = 1 << NEIGHBOURS;
  const before = new Float64Array(2 * runCount);
  const after = new Float64Array(2 * runCount);

  /** Each run of neighbours on one side, summed from the far end inwards and turned to the phase of the bit. */
  const sumRuns = (bit: number, value: number, side: -1 | 1, sums: Float64Array): void => {
    for (let run = 0; run < runCount; run++) {
      const values = (run << 1) | value;
      let re = 0;
      let im = 0;
      for (let distance = NEIGHBOURS; distance > 0; distance--) {
        const at = bit + side * distance;
        if (at < 0 || at >= guess.length) continue;
        const outer = (values >> distance) & 1;
        const inner = (values >> (distance - 1)) & 1;
        const turn = turns[side < 0 ? 2 * outer + inner : 2 * inner + outer];
        const sumRe = re + outputs[outer][2 * at];
        const sumIm = im + outputs[outer][2 * at + 1];
        re = sumRe * turn.re[bit] + side * sumIm * turn.im[bit];
        im = sumIm * turn.re[bit] - side * sumRe * turn.im[bit];
      }
      sums[2 * run] = re;
      sums[2 * run + 1] = im;
    }
  };

  const bestRun = (bit: number, value: number): number => {
    sumRuns(bit, value, -1, before);
    sumRuns(bit, value, 1, after);
    let best = 0;
    for (let early = 0; early < before.length; early += 2) {
      const re = outputs[value][2 * bit] + before[early];
      const im = outputs[value][2 * bit + 1] + before[early + 1];
      for (let late = 0; late < after.length; late += 2) {
        best = Math.max(best, (re + after[late]) ** 2 + (im + after[late + 1]) ** 2);
      }
    }
    return Math.sqrt(best);
  };

  return new Float32Array(guess.length).map((_, bit) => bestRun(bit, 1) - bestRun(bit, 0));
}

export const PLAIN_DETECTOR: FskDetector = { detect: compareTones, independence: 1 };
export const FADING_DETECTOR: FskDetector = { detect: weighFadingTones, independence: 1 };
/**
 * Its commonest error swaps a one and a zero, after which the phase is right again. In white noise, the share of
 * wrong words matches their stated odds near this value.
 */
export const PHASE_DETECTOR: FskDetector = { detect: followPhase, independence: 0.65 };
