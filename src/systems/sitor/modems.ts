/** The three ways in which the 7-unit code is sent, each brought to the same soft bits. */
import { DpskBurst } from '../../dsp/dpsk-burst';
import { FskBurst } from '../../dsp/fsk-burst';
import { compareTones, FADING_DETECTOR, PHASE_DETECTOR } from '../../dsp/fsk-detectors';
import { slidingSums } from '../../dsp/sliding-sums';
import type { Trace } from '../../frame/trace';
import type { Baseband } from '../common/window-receiver';

/** ITU-R M.625 §1.2 and §1.3, and M.627. The width is how near another signal can be. */
export const MODEMS = {
  fsk: { label: 'FSK, 100 Bd', baud: 100, widthHz: 250 },
  psk100: { label: 'PSK, 100 Bd', baud: 100, widthHz: 180 },
  psk200: { label: 'PSK, 200 Bd', baud: 200, widthHz: 300 },
} as const;
export type ModemId = keyof typeof MODEMS;
export const SHIFT_HZ = 170;

/** Recordings have been found 0.7 % off. */
const MOST_CLOCK_ERROR = 0.012;
/** Signal and noise are measured over so many bits on either side: little enough to follow fades and static. */
const LEVEL_REACH_BITS = 10;
/** No bit is surer than this, since noise on the air is not Gaussian. */
const MOST_LOG_ODDS = 10;

export interface Place {
  modem: ModemId;
  /** In the baseband. */
  centerHz: number;
}

export interface SoftBits {
  /** The log odds that each bit is B, as the upper sideband has it. */
  logOdds: Float32Array;
  /** The same from slower detectors that may do better. */
  alternatives(): Float32Array[];
  amplitudes: Float32Array;
  noisePowers: Float64Array;
  timeOfBitS(bit: number): number;
  /** As measured. */
  centerHz: number;
  view: Pick<Trace, 'label' | 'waveform' | 'sampleRateHz' | 'startS' | 'constellationAxes'>;
  pointOf(bit: number): [x: number, y: number];
}

function localMeans(values: Float64Array): Float64Array {
  const sums = slidingSums(values, LEVEL_REACH_BITS);
  for (let at = 0; at < sums.length; at++) sums[at] = Math.max(0, sums[at]) / (2 * LEVEL_REACH_BITS + 1);
  return sums;
}

function toLogOdds(soft: Float32Array, gains: Float64Array, trust = 1): Float32Array {
  const logOdds = new Float32Array(soft.length);
  for (let bit = 0; bit < soft.length; bit++) {
    logOdds[bit] = Math.max(-MOST_LOG_ODDS, Math.min(MOST_LOG_ODDS, trust * soft[bit] * gains[bit] || 0));
  }
  return logOdds;
}

function demodulateFsk(band: Baseband, centerHz: number, startS: number, bitCount: number): SoftBits {
  const burst = new FskBurst(band.history, {
    baud: MODEMS.fsk.baud,
    shiftHz: SHIFT_HZ,
    oneHz: centerHz + SHIFT_HZ / 2,
    zeroHz: centerHz - SHIFT_HZ / 2,
    sampleRateHz: band.rateHz,
    startS,
    bitCount,
    timingBitCount: bitCount,
    preamble: new Int8Array(0),
    mostClockError: MOST_CLOCK_ERROR,
  });
  const { outputs } = burst;
  const powerAt = (tone: number, bit: number): number => outputs[tone][2 * bit] ** 2 + outputs[tone][2 * bit + 1] ** 2;
  const soft = compareTones(outputs);
  const guess = new Int8Array(bitCount);
  const amplitudes = new Float32Array(bitCount);
  const [stronger, weaker] = [new Float64Array(bitCount), new Float64Array(bitCount)];
  for (let bit = 0; bit < bitCount; bit++) {
    guess[bit] = Number(soft[bit] > 0);
    stronger[bit] = powerAt(guess[bit], bit);
    weaker[bit] = powerAt(1 - guess[bit], bit);
    amplitudes[bit] = Math.sqrt(stronger[bit]);
  }
  const noisePowers = localMeans(weaker);
  // In noise alone the stronger tone has three times the power of the weaker, so more than one share is taken off.
  const gains = localMeans(stronger).map(
    (power, bit) => (2 * Math.sqrt(Math.max(0, power - 2 * noisePowers[bit]))) / noisePowers[bit],
  );
  const { oneHz, zeroHz } = burst.measureTones(guess);
  return {
    logOdds: toLogOdds(soft, gains),
    alternatives: () =>
      [PHASE_DETECTOR, FADING_DETECTOR].map((one) => toLogOdds(one.detect(outputs, guess), gains, one.independence)),
    amplitudes,
    noisePowers,
    timeOfBitS: (bit) => burst.timeOfBitS(bit),
    centerHz: (oneHz + zeroHz) / 2,
    view: {
      label: 'Tone difference',
      waveform: burst.waveform,
      sampleRateHz: burst.rateHz,
      startS: burst.waveformStartS,
      constellationAxes: ['Lower tone', 'Upper tone'],
    },
    pointOf: (bit) => [Math.sqrt(powerAt(0, bit)), Math.sqrt(powerAt(1, bit))],
  };
}

function demodulatePsk(band: Baseband, { modem, centerHz }: Place, startS: number, bitCount: number): SoftBits {
  const burst = new DpskBurst(band.history, {
    sampleRateHz: band.rateHz,
    baud: MODEMS[modem].baud,
    carrierHz: centerHz,
    startS,
    bitCount,
    mostClockError: MOST_CLOCK_ERROR,
  });
  const { turns } = burst;
  const soft = new Float32Array(bitCount);
  const [sizes, errors] = [new Float64Array(bitCount), new Float64Array(bitCount)];
  for (let bit = 0; bit < bitCount; bit++) {
    soft[bit] = turns[2 * bit];
    sizes[bit] = Math.abs(turns[2 * bit]);
    errors[bit] = turns[2 * bit + 1] ** 2;
  }
  // The part in quadrature is noise alone, with a variance of the signal's power times the noise's.
  const powers = localMeans(sizes);
  const noisePowers = localMeans(errors).map((variance, bit) => variance / powers[bit] || 0);
  const gains = noisePowers.map((power) => 2 / power);
  return {
    logOdds: toLogOdds(soft, gains),
    alternatives: () => [],
    amplitudes: burst.amplitudes,
    noisePowers,
    timeOfBitS: (bit) => burst.timeOfBitS(bit),
    centerHz: burst.carrierHz,
    view: { label: 'Phase kept', waveform: burst.waveform, sampleRateHz: burst.rateHz, startS: burst.waveformStartS },
    pointOf: (bit) => [turns[2 * bit], turns[2 * bit + 1]],
  };
}

export function demodulate(band: Baseband, place: Place, startS: number, durationS: number): SoftBits {
  const bitCount = Math.round(durationS * MODEMS[place.modem].baud);
  return place.modem === 'fsk'
    ? demodulateFsk(band, place.centerHz, startS, bitCount)
    : demodulatePsk(band, place, startS, bitCount);
}
