import { powerToDb } from '../../../dsp/decibels';
import { FmDiscriminator } from '../../../dsp/fm-discriminator';
import { ModulusEqualizer } from '../../../dsp/modulus-equalizer';
import type { Receiver, ReceiverContext } from '../../system-code';
import { FULL_DEVIATION_HZ, GROUP_S } from '../group';
import { createMultiplexReceiver } from './multiplex';

/** Level and frequency are kept for slices of this many samples, for as long as a group can be held back. */
const SLICE_SAMPLES = 8192;
const KEPT_SLICES = 256;
/** The envelope of FM is flat, so few samples measure it. */
const LEVEL_STRIDE = 16;
/** The programme's bass averages out over this time to either side. */
const CARRIER_REACH_S = 0.4;

/** Demodulates one station, and adds its level and its carrier's error to each group. */
export class FmReceiver implements Receiver {
  private readonly equalizer = new ModulusEqualizer();
  private readonly discriminator: FmDiscriminator;
  private readonly multiplex: Receiver;
  private readonly sampleRateHz: number;
  private readonly energies = new Float64Array(KEPT_SLICES);
  private readonly turns = new Float64Array(KEPT_SLICES);
  private sampleCount = 0;

  constructor(context: ReceiverContext) {
    this.sampleRateHz = context.sampleRateHz;
    this.discriminator = new FmDiscriminator(context.sampleRateHz, FULL_DEVIATION_HZ);
    this.multiplex = createMultiplexReceiver({
      ...context,
      emit: (reception, trace) => {
        const middleS = reception.timeS + GROUP_S / 2;
        const levelDbfs =
          Math.round(10 * powerToDb(LEVEL_STRIDE * this.mean(this.energies, middleS, GROUP_S / 2))) / 10;
        const frequencyErrorHz = Math.round(FULL_DEVIATION_HZ * this.mean(this.turns, middleS, CARRIER_REACH_S));
        context.emit(Object.assign(reception, { levelDbfs, frequencyErrorHz }), trace);
      },
    });
  }

  push(channel: Float32Array): void {
    const samples = this.equalizer.process(channel);
    for (let at = 0; at < samples.length;) {
      const filled = this.sampleCount % SLICE_SAMPLES;
      const piece = samples.subarray(at, at + 2 * (SLICE_SAMPLES - filled));
      const multiplex = this.discriminator.process(piece);
      this.measure(piece, multiplex, filled);
      at += piece.length;
      this.sampleCount += piece.length / 2;
      this.multiplex.push(multiplex);
    }
  }

  end(): void {
    this.multiplex.end();
  }

  private measure(samples: Float32Array, multiplex: Float32Array, filled: number): void {
    const slot = Math.floor(this.sampleCount / SLICE_SAMPLES) % KEPT_SLICES;
    let energy = filled === 0 ? 0 : this.energies[slot];
    let turn = filled === 0 ? 0 : this.turns[slot];
    for (let at = 2 * (-filled & (LEVEL_STRIDE - 1)); at < samples.length; at += 2 * LEVEL_STRIDE) {
      energy += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
    }
    for (let at = 0; at < multiplex.length; at++) turn += multiplex[at];
    this.energies[slot] = energy;
    this.turns[slot] = turn;
  }

  /** The mean a sample, over the whole slices near a time. */
  private mean(sums: Float64Array, timeS: number, reachS: number): number {
    const sliceAt = (atS: number): number => Math.floor((atS * this.sampleRateHz) / SLICE_SAMPLES);
    const last = Math.max(0, Math.min(Math.floor(this.sampleCount / SLICE_SAMPLES) - 1, sliceAt(timeS + reachS)));
    const first = Math.min(last, Math.max(0, sliceAt(timeS - reachS)));
    let sum = 0;
    for (let slice = first; slice <= last; slice++) sum += sums[slice % KEPT_SLICES];
    return sum / ((last - first + 1) * SLICE_SAMPLES);
  }
}
