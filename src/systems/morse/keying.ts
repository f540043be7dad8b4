/** When the key was down. */
import { downconverter } from '../../dsp/downconverter';
import { slidingSums } from '../../dsp/sliding-sums';
import { quantile } from '../../dsp/statistics';
import type { Baseband } from '../common/window-receiver';

export const ENVELOPE_RATE_HZ = 200;
const SHAPE = { bandwidthHz: 70, stopBandwidthHz: 170, outputRateHz: ENVELOPE_RATE_HZ };
/** The filters that are tried, as sums of so many samples: 15 to 145 ms. The best is a little shorter than a dot. */
export const FILTER_WIDTHS = [3, 7, 11, 17, 29];

/** The median of a noise envelope, in deviations of its parts. */
const RAYLEIGH_MEDIAN = 1.177;
/** The key is always up for longer than this share of the time, and noise is then at about this level. */
const QUIET_QUANTILE = 0.12;
const QUIET_LEVEL = 0.65;
/** In those deviations: the lowest threshold, and the peak that a mark must reach. Noise seldom does. */
const LEAST_THRESHOLD = 2.6;
const LEAST_PEAK = 4.2;
/** A mark under this share of the strong ones is a click, or noise that the receiver's gain control brought up. */
const LEAST_SHARE = 0.3;
const STRONG_QUANTILE = 0.95;
/** The threshold is half the highest level in a block and its neighbours, so that it follows fading. */
const BLOCK_SAMPLES = 20;
const NEIGHBOUR_BLOCKS = 3;
/** That highest level has about so many deviations of noise on it. */
const TOP_NOISE = 1.6;
/** Of the threshold, so that noise on an edge makes no second edge. */
const HYSTERESIS = 0.22;

/** Dots are among this share of the shortest marks, and the gaps inside letters among that of the gaps. */
const SHORT_QUANTILE = 0.25;
const LEAST_WEIGHED_MARKS = 8;
/** The largest ratio of a dot to its gap. At 3 they would be a dash and a gap. */
const MOST_WEIGHT = 2.3;

export interface Mark {
  startS: number;
  endS: number;
  level: number;
}

export interface Keying {
  marks: Mark[];
  filterS: number;
  envelope: Float32Array;
  startS: number;
  noisePower: number;
}

/** The parts in phase and in quadrature of one tone. */
export interface Tone {
  parts: Float64Array[];
  startS: number;
}

export function toneOf({ history, rateHz }: Baseband, pitchHz: number, fromS: number, toS: number): Tone {
  const first = Math.max(history.start, Math.round(fromS * rateHz));
  const wide = history.read(first, new Float32Array(2 * Math.max(0, Math.round(toS * rateHz) - first)));
  const iq = downconverter(2, rateHz, pitchHz, SHAPE).process(wide);
  const parts = [0, 1].map((lane) => new Float64Array(iq.length / 2).map((_, n) => iq[2 * n + lane]));
  return { parts, startS: first / rateHz };
}

function thresholdsOf(envelope: Float32Array, least: number, deviation: number, width: number): Float32Array {
  const tops = new Float32Array(Math.ceil(envelope.length / BLOCK_SAMPLES));
  for (let n = 0; n < envelope.length; n++) {
    const block = Math.floor(n / BLOCK_SAMPLES);
    if (envelope[n] > tops[block]) tops[block] = envelope[n];
  }
  const reach = NEIGHBOUR_BLOCKS + Math.floor(width / 4);
  return tops.map((_, block) => {
    let top = 0;
    for (let at = Math.max(0, block - reach); at <= block + reach && at < tops.length; at++)
      top = Math.max(top, tops[at]);
    return Math.max(least, (top - TOP_NOISE * deviation) / 2);
  });
}

/** Heavy keying lengthens every mark by the same time, and light keying every gap. Dots and their gaps show how much. */
function unweighted(marks: Mark[]): Mark[] {
  const dotS = quantile(
    marks.map(({ startS, endS }) => endS - startS),
    SHORT_QUANTILE,
  );
  const gapS = quantile(
    marks.slice(1).map(({ startS }, at) => startS - marks[at].endS),
    SHORT_QUANTILE,
  );
  if (marks.length < LEAST_WEIGHED_MARKS || Math.max(dotS / gapS, gapS / dotS) > MOST_WEIGHT) return marks;
  const trimS = (dotS - gapS) / 4;
  // No mark or gap may be trimmed away.
  return marks.map(({ startS, endS, level }, at) => {
    const roomS = Math.min(startS - (marks[at - 1]?.endS ?? -Infinity), (marks[at + 1]?.startS ?? Infinity) - endS);
    const ownS = Math.max(-roomS / 3, Math.min((endS - startS) / 3, trimS));
    return { startS: startS + ownS, endS: endS - ownS, level };
  });
}

export function keyingOf({ parts, startS }: Tone, width: number): Keying {
  const [re, im] = parts.map((part) => slidingSums(part, width >> 1));
  const envelope = new Float32Array(re.length);
  for (let n = 0; n < re.length; n++) envelope[n] = Math.sqrt(re[n] ** 2 + im[n] ** 2) / width;
  const some: number[] = [];
  // Digital silence says nothing of the noise.
  for (let n = 0; n < envelope.length; n += Math.max(4, width >> 1)) if (envelope[n] > 1e-12) some.push(envelope[n]);
  const strong = quantile(some, STRONG_QUANTILE);
  const rough = quantile(some, QUIET_QUANTILE) / QUIET_LEVEL;
  const deviation =
    quantile(
      some.filter((level) => level < 3 * rough),
      0.5,
    ) / RAYLEIGH_MEDIAN;
  const leastPeak = Math.max(LEAST_PEAK * deviation, LEAST_SHARE * strong, Number.MIN_VALUE);
  const thresholds = thresholdsOf(
    envelope,
    Math.max(LEAST_THRESHOLD * deviation, 0.7 * LEAST_SHARE * strong),
    deviation,
    width,
  );

  const marks: Mark[] = [];
  let [isDown, crossed, first, peak, sum] = [false, 0, 0, 0, 0];
  for (let n = 1; n < envelope.length; n++) {
    const threshold = thresholds[Math.floor(n / BLOCK_SAMPLES)];
    const level = envelope[n];
    if (level > threshold !== envelope[n - 1] > threshold)
      crossed = n - (level - threshold) / (level - envelope[n - 1]);
    if (isDown) {
      peak = Math.max(peak, level);
      sum += level;
      if (level >= (1 - HYSTERESIS) * threshold) continue;
      isDown = false;
      const last = crossed > first ? crossed : n;
      const mark = {
        startS: startS + first / ENVELOPE_RATE_HZ,
        endS: startS + last / ENVELOPE_RATE_HZ,
        level: sum / (n - first),
      };
      if (peak >= leastPeak) marks.push(mark);
    } else if (level > (1 + HYSTERESIS) * threshold) {
      [isDown, first, peak, sum] = [true, n - crossed <= width ? crossed : n, level, level];
    }
  }
  return {
    marks: unweighted(marks),
    filterS: width / ENVELOPE_RATE_HZ,
    envelope,
    startS,
    noisePower: 2 * deviation ** 2,
  };
}
