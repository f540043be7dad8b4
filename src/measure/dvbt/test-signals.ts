/** Recordings of our own transmitter with known faults, for the tests and the benchmark. */
import { dbToPower } from '../../dsp/decibels';
import { lowPass } from '../../dsp/filter-design';
import { shifted, throughPaths, type Path } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Resampler } from '../../dsp/resampler';
import { DvbtMeter } from './meter';
import { elementaryRateHz, occupiedBandwidthHz } from './parameters';
import type { DvbtReception } from './result';
import { transmit, type DvbtSignal } from './transmitter';

export interface Scene {
  signal: DvbtSignal;
  symbolCount: number;
  /** A data cell's power over the noise in its carrier, on a path of 0 dB. */
  snrDb: number;
  paths?: readonly Path[];
  channelBandwidthHz?: number;
  /** The elementary rate unless given. */
  sampleRateHz?: number;
  offsetHz?: number;
  clockErrorPpm?: number;
  seed?: number;
}

export interface Recording {
  iq: Float32Array;
  sampleRateHz: number;
}

export function record(scene: Scene): Recording {
  const { channelBandwidthHz = 8e6, offsetHz = 0, clockErrorPpm = 0 } = scene;
  const random = new Random(scene.seed ?? 1);
  const rateHz = elementaryRateHz(channelBandwidthHz);
  const { sampleRateHz = rateHz } = scene;
  let iq = transmit(scene.signal, scene.symbolCount, random);
  if (scene.paths) iq = throughPaths(iq, rateHz, scene.paths, random);
  if (sampleRateHz !== rateHz || clockErrorPpm !== 0) {
    const passHz = occupiedBandwidthHz(channelBandwidthHz) / 2;
    const pulse = lowPass(passHz, Math.min(rateHz, sampleRateHz) - passHz);
    iq = new Resampler(2, rateHz, sampleRateHz * (1 + clockErrorPpm / 1e6), pulse).process(iq);
  }
  if (offsetHz !== 0) iq = shifted(iq, sampleRateHz, offsetHz);
  random.addNoise(iq, Math.sqrt(sampleRateHz / rateHz / dbToPower(scene.snrDb) / 2));
  return { iq, sampleRateHz };
}

export function receptionOf({ iq, sampleRateHz }: Recording, offsetHz = 0): DvbtReception {
  const meter = new DvbtMeter(sampleRateHz, offsetHz);
  meter.push(iq);
  const result = meter.result();
  if ('fault' in result) throw new Error(result.fault);
  return result;
}
