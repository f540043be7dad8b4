/** What the world does to a signal, for tests and benchmarks. Each returns new samples; complex ones are interleaved. */
import { dbToPower } from './decibels';
import { lowPass } from './filter-design';
import { Mixer } from './mixer';
import type { Random } from './random';
import { Resampler } from './resampler';
import type { Lanes } from './stage';

/** The deviation of each float of white noise that puts a signal of `power` at `ebN0Db`. */
export function noiseSigma(power: number, ebN0Db: number, bitRateHz: number, sampleRateHz: number): number {
  return Math.sqrt((power * sampleRateHz) / (2 * bitRateHz * dbToPower(ebN0Db)));
}

export function shifted(iq: Float32Array, sampleRateHz: number, shiftHz: number): Float32Array {
  return new Mixer(2, sampleRateHz, shiftHz).process(iq);
}

/** As recorded with a clock that runs `ppm` fast. */
export function withClockError(samples: Float32Array, lanes: Lanes, ppm: number): Float32Array {
  return new Resampler(lanes, 1, 1 + ppm / 1e6, lowPass(0.45, 0.55)).process(samples);
}

export function withNeighbour(samples: Float32Array, neighbour: Float32Array, gainDb: number): Float32Array {
  const gain = Math.sqrt(dbToPower(gainDb));
  return samples.map((value, index) => value + gain * neighbour[index % neighbour.length]);
}

export function withDcAndImbalance(iq: Float32Array, dc: number, gainDb: number, skewDeg: number): Float32Array {
  const gain = Math.sqrt(dbToPower(gainDb));
  const cos = gain * Math.cos((skewDeg * Math.PI) / 180);
  const sin = gain * Math.sin((skewDeg * Math.PI) / 180);
  return iq.map((value, index) => dc + (index % 2 ? cos * value + sin * iq[index - 1] : value));
}

export function clipped(samples: Float32Array, limit: number): Float32Array {
  return samples.map((value) => Math.max(-limit, Math.min(limit, value)));
}

export interface Path {
  delayS: number;
  gainDb: number;
  /** The largest Doppler shift of a path that fades (Rayleigh); 0 for a steady one. */
  dopplerHz: number;
}

/** Jakes's model: enough scatterers that the sum is nearly Gaussian. */
const SCATTERERS = 12;
/** A path's gain is held for this part of a Doppler cycle. */
const GAIN_HOLD_CYCLES = 0.002;

export function throughPaths(
  iq: Float32Array,
  sampleRateHz: number,
  paths: readonly Path[],
  random: Random,
): Float32Array {
  const output = new Float32Array(iq.length);
  for (const { delayS, gainDb, dopplerHz } of paths) {
    const rays = Array.from({ length: dopplerHz > 0 ? SCATTERERS : 1 }, () => ({
      radiansPerSample: (2 * Math.PI * dopplerHz * Math.cos(random.uniform(0, 2 * Math.PI))) / sampleRateHz,
      phase: random.uniform(0, 2 * Math.PI),
    }));
    const amplitude = Math.sqrt(dbToPower(gainDb) / rays.length);
    const delay = Math.round(delayS * sampleRateHz);
    const hold = Math.ceil(Math.min(iq.length, (GAIN_HOLD_CYCLES * sampleRateHz) / dopplerHz));
    for (let first = delay; first < iq.length / 2; first += hold) {
      const angles = rays.map((ray) => ray.phase + ray.radiansPerSample * first);
      const re = amplitude * angles.reduce((sum, angle) => sum + Math.cos(angle), 0);
      const im = amplitude * angles.reduce((sum, angle) => sum + Math.sin(angle), 0);
      for (let n = first; n < Math.min(first + hold, iq.length / 2); n++) {
        const from = 2 * (n - delay);
        output[2 * n] += re * iq[from] - im * iq[from + 1];
        output[2 * n + 1] += re * iq[from + 1] + im * iq[from];
      }
    }
  }
  return output;
}
