/** When tones were on, and the trace of a call. */
import { rotate } from '../../dsp/rotate';
import { meanOf } from '../../dsp/statistics';
import type { Trace } from '../../frame/trace';
import type { Reception } from '../system-code';
import type { Baseband } from '../common/window-receiver';
import { RATE_HZ, type Line } from './lines';
import { GAP_S, PULSE_S, TONE_BITS, TONES_HZ, tonesOfBits } from './tones';

const STEP_SAMPLES = 32;
const STEP_S = STEP_SAMPLES / RATE_HZ;
/** A level is taken over this many steps on either side: short enough to show the shortest gap. */
const REACH_STEPS = 4;
/** A level holds this much more noise than a line, as its window is shorter. */
export const LEVEL_NOISE_GAIN = 2;
const WEIGHTS = Array.from(
  { length: 2 * REACH_STEPS - 1 },
  (_, index) => Math.sin((Math.PI * (index + 1)) / (2 * REACH_STEPS)) ** 2 / REACH_STEPS / STEP_SAMPLES,
);

/** A pulse is on while it has this share of its power, or stands this far over the noise if that is more. */
const ON_SHARE = 0.08;
const ON_OVER_NOISE = 1.8;
/** What is on for longer than this is no pulse, so there is no need to look further. */
const REACH_S = 1.5;

/** A tone's power, a step at a time. */
function powersOf({ history, centerHz }: Baseband, frequencyHz: number, fromS: number, count: number): Float32Array {
  const first = Math.round(fromS * RATE_HZ - (REACH_STEPS - 0.5) * STEP_SAMPLES);
  const samples = history.read(first, new Float32Array(2 * (count + WEIGHTS.length) * STEP_SAMPLES));
  rotate(samples, 0, (-2 * Math.PI * (frequencyHz - centerHz)) / RATE_HZ);
  const sums = new Float32Array(samples.length / STEP_SAMPLES);
  for (let at = 0; at < samples.length; at++) sums[2 * Math.floor(at / 2 / STEP_SAMPLES) + (at & 1)] += samples[at];
  const smoothed = (at: number): number =>
    WEIGHTS.reduce((sum, weight, index) => sum + weight * sums[at + 2 * index], 0);
  return Float32Array.from({ length: count }, (_, step) => smoothed(2 * step) ** 2 + smoothed(2 * step + 1) ** 2);
}

export interface Pulse {
  startS: number;
  endS: number;
  /** How much of the time each tone was on, for the one that was on least. */
  fill: number;
}

/** The span with the most evidence of being on, which bridges fades. */
function bestSpan(evidence: Float32Array): [first: number, end: number] {
  let best: [number, number] = [0, 0];
  for (let step = 0, first = 0, sum = 0, most = 0; step < evidence.length; step++) {
    if (sum <= 0) [first, sum] = [step, 0];
    sum += evidence[step];
    if (sum > most) [best, most] = [[first, step + 1], sum];
  }
  return best;
}

/** The pulse of two lines that were seen around `middleS`. */
export function pulseOf(band: Baseband, lines: readonly Line[], middleS: number): Pulse {
  const fromS = middleS - REACH_S;
  const overs = lines.map(({ frequencyHz, power, noise }) => {
    const threshold = Math.max(ON_SHARE * power, ON_OVER_NOISE * LEVEL_NOISE_GAIN * noise);
    return powersOf(band, frequencyHz, fromS, (2 * REACH_S) / STEP_S).map((one) => one / threshold);
  });
  // Both tones must speak for it: speech or a tone of the other pulse may lie on one of them.
  const evidenceOf = (over: number): number => Math.max(-1, Math.min(1, Math.log(over)));
  const [first, end] = bestSpan(overs[0].map((over, step) => evidenceOf(over) + evidenceOf(overs[1][step]) - 0.1));
  const fills = overs.map((over) =>
    meanOf(
      over.map((one) => (one > 1 ? 1 : 0)),
      first,
      end,
    ),
  );
  return { startS: fromS + first * STEP_S, endS: fromS + end * STEP_S, fill: Math.min(...fills) };
}

export function powerDuring(band: Baseband, { frequencyHz }: Line, { startS, endS }: Pulse): number {
  return meanOf(powersOf(band, frequencyHz, startS, Math.round((endS - startS) / STEP_S)));
}

/** The first pulse's tones against the second's. */
export function traceOf(band: Baseband, { bits, timeS, durationS, frequencyErrorHz = 0 }: Reception): Trace {
  const startS = timeS - 2 * GAP_S;
  const count = Math.ceil((durationS + 4 * GAP_S) / STEP_S);
  const powers = (tonesOfBits(bits) ?? []).map((tone) =>
    powersOf(band, TONES_HZ[tone] + frequencyErrorHz, startS, count),
  );
  const halfPulseS = (durationS * PULSE_S) / (2 * PULSE_S + GAP_S) / 2;
  const symbolTimesS = Float64Array.of(timeS + halfPulseS, timeS + durationS - halfPulseS);
  const stepOf = (atS: number): number => Math.round((atS - startS) / STEP_S);
  const [first, second] = [0, 1].map((pulse) => {
    const levels = powers[2 * pulse].map((power, step) => Math.sqrt(power + powers[2 * pulse + 1][step]));
    const level = meanOf(levels, stepOf(symbolTimesS[pulse] - halfPulseS), stepOf(symbolTimesS[pulse] + halfPulseS));
    return levels.map((one) => one / (level || 1));
  });
  return {
    label: 'Pair 1 − pair 2',
    unit: '',
    waveform: first.map((level, step) => level - second[step]),
    sampleRateHz: 1 / STEP_S,
    startS,
    symbolRateHz: 1 / (symbolTimesS[1] - symbolTimesS[0]),
    symbolTimesS,
    levelCount: 2,
    constellation: Float32Array.from([...symbolTimesS].flatMap((atS) => [first[stepOf(atS)], second[stepOf(atS)]])),
    constellationAxes: ['Pair 1', 'Pair 2'],
    symbolOfBit: Int32Array.from({ length: bits.length }, (_, bit) => Math.floor(bit / (2 * TONE_BITS))),
  };
}
