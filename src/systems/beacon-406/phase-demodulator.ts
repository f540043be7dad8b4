/** Reads the burst, if any, that follows the onset of a carrier. */
import { powerToDb } from '../../dsp/decibels';
import { fft } from '../../dsp/fft';
import { lowPass } from '../../dsp/filter-design';
import type { History } from '../../dsp/history';
import { Resampler } from '../../dsp/resampler';
import { rotate } from '../../dsp/rotate';
import { slidingSums } from '../../dsp/sliding-sums';
import type { Reception } from '../system-code';
import { BLOCK_RATE_HZ } from './index';
import { SHORT_BITS, SYNC_BITS } from './message';
import { receptionOf } from './reception';
import { BURST_SAMPLES, LEAD_SAMPLES, sliceBurst, type Slicing } from './slicer';
import { findSync, measureBits, SAMPLES_A_BIT, SEARCH_STEP, WAVE_RATE_HZ } from './sync-search';

/** It keeps out the next channel, 3 kHz away. */
const CHANNEL_FILTER = lowPass(1300, 2200, 60);
const DECIMATION = BLOCK_RATE_HZ / WAVE_RATE_HZ;
/** A carrier is noticed at its first moment, or only once it has filled the watch: the sync starts within this. */
const SYNC_SAMPLES = 0.4 * WAVE_RATE_HZ;
export const TAKEN_SAMPLES = DECIMATION * (LEAD_SAMPLES + SYNC_SAMPLES + BURST_SAMPLES + 2 * SAMPLES_A_BIT);

/** The carrier is sought in the sums over each bit's time, this far from where it was noticed. */
const TUNING_REACH_HZ = 60;
const TUNING_FFT_SIZE = 1024;
/**
 * Biphase leaves the carrier standing, so a mean over some bits is the reference phase. A long one suits weak signals,
 * and a short one carriers that wander or jump. These are the bits on either side.
 */
const REFERENCE_BITS = [24, 6, 1];
/** A carrier at the very middle of a recording is taken out with the tuner's spike; the data then gives the phase. */
const DATA_REFERENCE_BITS = 12;
/** Modulation leaves a fifth of the carrier's power. */
const LEAST_BARE_GAIN = 1.5;
const BARE_SAMPLES = 0.08 * WAVE_RATE_HZ;
const BARE_REACH_BITS = 4;
/** Of the block's power, for a burst whose bare carrier came before the input's start. */
const LEAST_SHARE_IF_CUT = 0.25;

export interface Onset {
  /** The first sample to take. */
  first: number;
  carrierHz: number;
}

export interface Demodulated {
  reception: Reception;
  slicing: Slicing;
}

type Complex = readonly [re: Float64Array, im: Float64Array];

function apart(iq: Float32Array): Complex {
  const [re, im] = [new Float64Array(iq.length / 2), new Float64Array(iq.length / 2)];
  for (let n = 0; n < re.length; n++) {
    re[n] = iq[2 * n];
    im[n] = iq[2 * n + 1];
  }
  return [re, im];
}

function meanPower([re, im]: Complex, from: number, count: number): number {
  let sum = 0;
  for (let n = Math.max(0, from); n < from + count; n++) sum += re[n] * re[n] + im[n] * im[n];
  return sum / count;
}

function carrierErrorHz(iq: Float32Array): number {
  const bins = new Float32Array(2 * TUNING_FFT_SIZE);
  for (let at = 0; at < iq.length; at++) bins[2 * Math.floor(at / (2 * SAMPLES_A_BIT)) + (at & 1)] += iq[at];
  fft(bins);
  const binHz = WAVE_RATE_HZ / SAMPLES_A_BIT / TUNING_FFT_SIZE;
  const powerOf = (bin: number): number => (bins.at(2 * bin) ?? 0) ** 2 + (bins.at(2 * bin + 1) ?? 0) ** 2;
  let best = 0;
  for (let bin = -Math.round(TUNING_REACH_HZ / binHz); bin * binHz < TUNING_REACH_HZ; bin++)
    if (powerOf(bin) > powerOf(best)) best = bin;
  return best * binHz;
}

function smoothed([re, im]: Complex, reach: number): Complex {
  return [slidingSums(re, reach), slidingSums(im, reach)];
}

/** The carrier's phase, or its opposite, from the square of the data, which is at right angles to it. */
function carrierOfData([re, im]: Complex, [meanRe, meanIm]: Complex): Complex {
  const squares: Complex = [new Float64Array(re.length), new Float64Array(re.length)];
  for (let n = 0; n < re.length; n++) {
    const dataRe = re[n] - meanRe[n] / (SAMPLES_A_BIT + 1);
    const dataIm = im[n] - meanIm[n] / (SAMPLES_A_BIT + 1);
    squares[0][n] = dataIm * dataIm - dataRe * dataRe;
    squares[1][n] = -2 * dataRe * dataIm;
  }
  const [rootRe, rootIm] = smoothed(squares, DATA_REFERENCE_BITS * SAMPLES_A_BIT);
  for (let n = 0, lastRe = 1, lastIm = 0; n < re.length; n++) {
    const size = Math.sqrt(rootRe[n] * rootRe[n] + rootIm[n] * rootIm[n]);
    const halfRe = Math.sqrt(Math.max(0, size + rootRe[n]));
    const halfIm = Math.sqrt(Math.max(0, size - rootRe[n])) * (rootIm[n] < 0 ? -1 : 1);
    const sign = halfRe * lastRe + halfIm * lastIm < 0 ? -1 : 1;
    rootRe[n] = lastRe = sign * halfRe;
    rootIm[n] = lastIm = sign * halfIm;
  }
  return [rootRe, rootIm];
}

/** The part of the signal at right angles to its carrier. */
function quadratureOf([re, im]: Complex, [carrierRe, carrierIm]: Complex): Float32Array {
  const wave = new Float32Array(re.length);
  for (let n = 0; n < wave.length; n++) {
    const size = Math.sqrt(carrierRe[n] * carrierRe[n] + carrierIm[n] * carrierIm[n]);
    if (size > 0) wave[n] = (im[n] * carrierRe[n] - re[n] * carrierIm[n]) / size;
  }
  return wave;
}

function syncStartIn(wave: Float32Array): number | undefined {
  const searched = wave.subarray(LEAD_SAMPLES, LEAD_SAMPLES + SYNC_SAMPLES + (SYNC_BITS + 1) * SAMPLES_A_BIT);
  const phasors = new Float32Array((2 * searched.length) / SEARCH_STEP);
  const start = findSync(measureBits(searched, SEARCH_STEP, phasors), SYNC_SAMPLES);
  return start === undefined ? undefined : start + LEAD_SAMPLES;
}

/** The reference is chosen by the eye, not by the check, so that BCH-1 gets one try. */
export function demodulate(history: History, { first, carrierHz }: Onset): Demodulated | undefined {
  const taken = history.read(first, new Float32Array(2 * TAKEN_SAMPLES));
  rotate(taken, 0, (-2 * Math.PI * carrierHz) / BLOCK_RATE_HZ);
  const iq = new Resampler(2, BLOCK_RATE_HZ, WAVE_RATE_HZ, CHANNEL_FILTER).process(taken);
  const errorHz = carrierErrorHz(iq);
  rotate(iq, 0, (-2 * Math.PI * errorHz) / WAVE_RATE_HZ);
  const signal = apart(iq);
  const bitMeans = smoothed(signal, SAMPLES_A_BIT / 2);

  // The harmonics of a strong burst look like weak bursts with the same bits, but they have no bare carrier.
  const isBurst = (start: number): boolean => {
    const count = SHORT_BITS * SAMPLES_A_BIT;
    if (first / DECIMATION + start < BARE_SAMPLES)
      return (
        meanPower(signal, start, count) >
        LEAST_SHARE_IF_CUT * meanPower(apart(taken), DECIMATION * start, DECIMATION * count)
      );
    const carrier = smoothed(bitMeans, BARE_REACH_BITS * SAMPLES_A_BIT);
    return meanPower(carrier, start - BARE_SAMPLES, BARE_SAMPLES) > LEAST_BARE_GAIN * meanPower(carrier, start, count);
  };

  const readWith = (carrier: Complex): { start: number; slicing: Slicing }[] => {
    const wave = quadratureOf(signal, carrier);
    const start = syncStartIn(wave);
    if (start === undefined || !isBurst(start)) return [];
    return [{ start, slicing: sliceBurst(wave.subarray(start - LEAD_SAMPLES, start + BURST_SAMPLES)) }];
  };
  const readings = REFERENCE_BITS.flatMap((bits) => readWith(smoothed(bitMeans, bits * SAMPLES_A_BIT)));
  if (readings.length > 0) readings.push(...readWith(carrierOfData(signal, bitMeans)));
  const best = readings.sort((one, other) => other.slicing.snr - one.slicing.snr).at(0);
  const reception =
    best && receptionOf(best.slicing, first / BLOCK_RATE_HZ + (best.start - LEAD_SAMPLES) / WAVE_RATE_HZ);
  if (!reception) return undefined;
  reception.levelDbfs = powerToDb(meanPower(signal, best.start, SHORT_BITS * SAMPLES_A_BIT));
  reception.signalOffsetHz = Math.round(carrierHz + errorHz);
  return { reception, slicing: best.slicing };
}
