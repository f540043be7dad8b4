/**
 * Link 20 is spread by tables that we do not have, so it cannot be despread. A lone burst is still told by what
 * nothing else in these channels has together: a length of 125 ms, a constant envelope and a wide spectrum.
 */
import { packBits } from '../../../coding/bits';
import { powerToDb } from '../../../dsp/decibels';
import { lowPass } from '../../../dsp/filter-design';
import { SymbolSampler } from '../../../dsp/symbol-sampler';
import type { Trace } from '../../../frame/trace';
import type { Reception } from '../../system-code';
import { durationOf, linkOf, RAMP_S, symbolRateOf } from '../link/links';
import { meanPower, phaseOf, tonePower, wiped } from './correlation';
import type { Stream } from './stream';

export const SPREAD_UPLINK = linkOf(20);
const POINTS_PER_CHIP = 4;
const RATE_HZ = POINTS_PER_CHIP * SPREAD_UPLINK.chipRateHz;
const [PASS_HZ, STOP_HZ] = [22_000, 30_000];
const LENGTH_TOLERANCE_S = 0.0015;
/** Over the noise in the whole channel; below it the envelope cannot be judged. */
const LEAST_SNR = 3;
/** Filtered QPSK has 0.2 more kurtosis than a constant envelope. */
const MOST_EXTRA_KURTOSIS = 0.08;
/** How alike the signal is to itself half a chip later: 0.7 for MSK at the chip rate, over 0.94 for AIS and voice. */
const MOST_LIKENESS = 0.9;

const samplers = new Map<number, SymbolSampler>();

/** The stretch that is most above half the given power. */
function loudStretch(samples: Float32Array, power: number): [first: number, end: number] {
  let best = { sum: 0, first: 0, end: 0 };
  for (let n = 0, first = 0, sum = 0; n < samples.length / 2; n++) {
    sum += samples[2 * n] ** 2 + samples[2 * n + 1] ** 2 - power / 2;
    if (sum <= 0) [sum, first] = [0, n + 1];
    else if (sum > best.sum) best = { sum, first, end: n + 1 };
  }
  return [best.first, best.end];
}

function kurtosisOf(samples: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < samples.length; at += 2) sum += (samples[at] ** 2 + samples[at + 1] ** 2) ** 2;
  return (2 * sum) / samples.length / meanPower(samples) ** 2;
}

/** The frequency, and one point a chip at no particular timing: they lie on a circle. */
function traceOf(burst: Float32Array, startS: number): Trace {
  const turns = wiped(burst.subarray(2), burst);
  const chipCount = Math.floor(turns.length / 2 / POINTS_PER_CHIP);
  const scale = 1 / Math.sqrt(meanPower(burst));
  return {
    label: 'Frequency',
    unit: 'Hz',
    waveform: Float32Array.from(
      { length: turns.length / 2 },
      (_, n) => (Math.atan2(turns[2 * n + 1], turns[2 * n]) * RATE_HZ) / (2 * Math.PI),
    ),
    sampleRateHz: RATE_HZ,
    startS,
    symbolRateHz: SPREAD_UPLINK.chipRateHz,
    symbolTimesS: Float64Array.from({ length: chipCount }, (_, chip) => startS + chip / SPREAD_UPLINK.chipRateHz),
    levelCount: 2,
    constellation: Float32Array.from(
      { length: 2 * chipCount },
      (_, at) => scale * burst[POINTS_PER_CHIP * (at & ~1) + (at & 1)],
    ),
    symbolOfBit: new Int32Array(0),
  };
}

/** Looks for one burst that fills most of the time from `fromS` to `toS`. */
export function findSpreadUplink(
  stream: Stream,
  laneHz: number,
  fromS: number,
  toS: number,
  noiseDensity: number,
): [Reception, () => Trace] | undefined {
  const { sampleRateHz, ring } = stream;
  const sampler = samplers.get(sampleRateHz) ?? new SymbolSampler(sampleRateHz, lowPass(PASS_HZ, STOP_HZ));
  samplers.set(sampleRateHz, sampler);
  const count = Math.round((toS - fromS) * RATE_HZ);
  const samples = sampler.sample(ring, laneHz, fromS * sampleRateHz, sampleRateHz / RATE_HZ, count);
  const [first, end] = loudStretch(samples, meanPower(samples.subarray(2 * (count >> 2), 6 * (count >> 2))));
  const durationS = durationOf(SPREAD_UPLINK);
  if (Math.abs((end - first) / RATE_HZ - durationS - RAMP_S) > LENGTH_TOLERANCE_S) return undefined;

  const burst = samples.subarray(2 * first, 2 * end);
  const noise = noiseDensity * (PASS_HZ + STOP_HZ);
  const signal = meanPower(burst) - noise;
  const share = signal / (signal + noise);
  const products = wiped(burst.subarray(POINTS_PER_CHIP), burst);
  const likeness = Math.sqrt(tonePower(products, 0)) / (signal + noise);
  const isConstant = kurtosisOf(burst) < 2 - share ** 2 + MOST_EXTRA_KURTOSIS * share ** 2;
  if (signal < LEAST_SNR * noise || !isConstant || likeness > MOST_LIKENESS * share) return undefined;

  const startS = fromS + first / RATE_HZ;
  const reception: Reception = {
    bits: packBits([]),
    check: 'none',
    timeS: startS,
    durationS,
    signalOffsetHz: laneHz || undefined,
    snrDb: powerToDb(signal / noiseDensity / symbolRateOf(SPREAD_UPLINK)),
    levelDbfs: powerToDb(signal),
    frequencyErrorHz: phaseOf(products) * 2 * SPREAD_UPLINK.chipRateHz,
    tags: { link: SPREAD_UPLINK.id },
  };
  return [reception, () => traceOf(burst, startS)];
}
