/** Signals whose figures are known by construction. */
import { expect } from 'vitest';
import { fft } from '../../dsp/fft';
import { Random } from '../../dsp/random';
import { DEFAULT_SETTINGS, type Measurements, type MeasureSettings } from '../../measure/measurements';
import type { SampleAccess } from '../samples';
import { measure } from './measure';

export const CENTER_HZ = 156_800_000;

export function accessTo(iq: Float32Array, sampleRateHz: number): SampleAccess {
  return {
    band: { kind: 'iq', sampleRateHz, centerHz: CENTER_HZ, audioChannels: [0] },
    centerAt: () => CENTER_HZ,
    firstSample: 0,
    read: (start, count) => Promise.resolve([iq.subarray(2 * start, 2 * (start + count))]),
  };
}

export function measured(
  iq: Float32Array,
  sampleRateHz: number,
  settings: Partial<MeasureSettings>,
): Promise<Measurements> {
  return measure(accessTo(iq, sampleRateHz), {
    fromS: 0,
    toS: iq.length / 2 / sampleRateHz,
    settings: { ...DEFAULT_SETTINGS, ...settings },
  });
}

/** Noise-like, with exactly the given power per hertz. */
export function shapedNoise(count: number, sampleRateHz: number, densityAt: (hz: number) => number): Float32Array {
  const random = new Random(1);
  const iq = new Float32Array(2 * count);
  for (let bin = 0; bin < count; bin++) {
    const size = Math.sqrt((densityAt((bin / count - Math.round(bin / count)) * sampleRateHz) * sampleRateHz) / count);
    const angle = (2 * Math.PI * random.integer(0, 65_536)) / 65_536;
    iq.set([size * Math.cos(angle), size * Math.sin(angle)], 2 * bin);
  }
  fft(iq, 'inverse');
  return iq;
}

/** A carrier whose phase, in turns, is given for each time. */
export function carrier(
  count: number,
  sampleRateHz: number,
  amplitude: number,
  turnsAt: (timeS: number) => number,
): Float32Array {
  const iq = new Float32Array(2 * count);
  for (let n = 0; n < count; n++) {
    const angle = 2 * Math.PI * turnsAt(n / sampleRateHz);
    iq[2 * n] = amplitude * Math.cos(angle);
    iq[2 * n + 1] = amplitude * Math.sin(angle);
  }
  return iq;
}

export function frequencyModulated(
  count: number,
  sampleRateHz: number,
  hertzAt: (timeS: number) => number,
): Float32Array {
  const STEPS = 4;
  let turns = 0;
  return carrier(count, sampleRateHz, 0.5, (timeS) => {
    for (let step = 0; step < STEPS; step++)
      turns += hertzAt(timeS + (step + 0.5) / STEPS / sampleRateHz) / STEPS / sampleRateHz;
    return turns;
  });
}

export function sumOf(...parts: Float32Array[]): Float32Array {
  return parts.reduce((sum, part) => sum.map((value, at) => value + part[at]));
}

export function noise(count: number, sampleRateHz: number, powerPerHz: number): Float32Array {
  return new Random(2).addNoise(new Float32Array(2 * count), Math.sqrt((powerPerHz * sampleRateHz) / 2));
}

export function near(found: number, wanted: number, tolerance: number): void {
  expect(Math.abs(found - wanted), `${found} for ${wanted}`).toBeLessThanOrEqual(tolerance);
}
