import { traceAt, type Trace } from '../../frame/trace';
import { demodulate } from '../blind-demodulation';
import { smoothed } from '../blind-timing';
import { eyeOpening } from '../eye';

/** Jitter is held against a clock that follows this many crossings to either side. */
const CLOCK_CROSSINGS = 16;

export interface FskFigures {
  shiftHz: number;
  index: number;
  symbolRateHz: number;
  eyeOpening: number;
  /** Of the zero crossings, rms, in symbols. */
  jitter: number;
  symbolCount: number;
}

/** The mean level in the middle of runs of one value, where a Gaussian filter has settled: the longest that are there. */
function settledLevel(levels: Float64Array, sign: number): number {
  for (const reach of [2, 1, 0]) {
    const settled = levels.filter(
      (_, at) =>
        at >= reach &&
        at + reach < levels.length &&
        levels.subarray(at - reach, at + reach + 1).every((level) => level * sign > 0),
    );
    if (settled.length >= 3) return settled.reduce((sum, level) => sum + level) / settled.length;
  }
  return NaN;
}

function crossingBetween(trace: Trace, levelHz: number, fromS: number, toS: number): number {
  const sign = Math.sign(traceAt(trace, fromS) - levelHz);
  let [early, late] = [fromS, toS];
  for (let step = 0; step < 12; step++) {
    const middle = (early + late) / 2;
    if (Math.sign(traceAt(trace, middle) - levelHz) === sign) early = middle;
    else late = middle;
  }
  return early;
}

/** Two-level FSK and GMSK. Undefined if the samples hold no two levels. */
export function measureFsk(
  iq: Float32Array,
  sampleRateHz: number,
  givenRateHz?: number,
): { figures: FskFigures; trace: Trace } | undefined {
  const { trace } = demodulate(iq, sampleRateHz, 0, 'fm', givenRateHz);
  const timesS = trace.symbolTimesS.subarray(1, -1);
  const levels = timesS.map((timeS) => traceAt(trace, timeS));
  const [upperHz, lowerHz] = [settledLevel(levels, 1), settledLevel(levels, -1)];
  const shiftHz = upperHz - lowerHz;
  if (Number.isNaN(shiftHz)) return undefined;
  const changes = [...levels.keys()].filter((at) => levels[at] * levels[at + 1] < 0);
  if (changes.length < 2) return undefined;
  const timesOfChangeS = changes.map((at) =>
    crossingBetween(trace, (upperHz + lowerHz) / 2, timesS[at], timesS[at + 1]),
  );
  const symbolRateHz =
    (changes[changes.length - 1] - changes[0]) / (timesOfChangeS[changes.length - 1] - timesOfChangeS[0]);
  const crossings = timesOfChangeS.map(
    (timeS, index) => (timeS - timesOfChangeS[0]) * symbolRateHz - (changes[index] - changes[0]),
  );
  const clock = smoothed(Float32Array.from(crossings), 1, CLOCK_CROSSINGS);
  const jitter = Math.sqrt(crossings.reduce((sum, one, at) => sum + (one - clock[at]) ** 2, 0) / crossings.length);
  return {
    trace,
    figures: {
      shiftHz,
      index: shiftHz / symbolRateHz,
      symbolRateHz,
      eyeOpening: eyeOpening(trace) ?? 0,
      jitter,
      symbolCount: timesS.length,
    },
  };
}
