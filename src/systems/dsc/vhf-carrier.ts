import { BLOCK_SAMPLES, BurstCenterer } from '../../dsp/burst-centerer';
import { powerToDb } from '../../dsp/decibels';
import { lowPass } from '../../dsp/filter-design';
import { History } from '../../dsp/history';
import { Resampler } from '../../dsp/resampler';
import { Chain, type Stage } from '../../dsp/stage';
import { sumOf } from '../../dsp/statistics';
import { WeightedDiscriminator } from '../../dsp/weighted-discriminator';
import type { Reception } from '../system-code';
import { VHF_CAPTURE_HZ } from './index';
import { AUDIO_CENTER_HZ, MODEMS, MODULATION_INDEX } from './modems';
import { MEMORY_BITS } from './tone-receiver';

export const VHF_AUDIO_RATE_HZ = 19_200;
/** Holds the two strongest pairs of sidebands. The narrower it is, the lower the FM threshold. */
const PASS_HZ = 4400;
const STOP_HZ = 6800;
const NOISE_BANDWIDTH_HZ = PASS_HZ + STOP_HZ;
const MEMORY_S = (2 * MEMORY_BITS) / MODEMS.vhf.baud;

/** Turns a wide channel into the audio of the FM carrier in it, wherever that is, and remembers the carrier. */
export class VhfCarrier implements Stage {
  /** Pushing so many samples brings out all before them. */
  static readonly LATENCY_SAMPLES: number = BurstCenterer.LATENCY_SAMPLES + BLOCK_SAMPLES;

  private readonly toNarrow: Stage;
  private readonly discriminator = new WeightedDiscriminator(
    VHF_AUDIO_RATE_HZ,
    MODULATION_INDEX * AUDIO_CENTER_HZ,
    2 / MODEMS.vhf.baud,
  );
  private readonly narrow = new History(2, Math.ceil(MEMORY_S * VHF_AUDIO_RATE_HZ));
  /** By how much each block was moved. */
  private readonly offsetsHz: History;
  private readonly blockRateHz: number;

  constructor(sampleRateHz: number) {
    this.blockRateHz = sampleRateHz / BLOCK_SAMPLES;
    this.offsetsHz = new History(1, Math.ceil(MEMORY_S * this.blockRateHz));
    const latest = new Float32Array(1);
    const plan = { sampleRateHz, bandwidthHz: NOISE_BANDWIDTH_HZ, reachHz: VHF_CAPTURE_HZ };
    this.toNarrow = new Chain([
      new BurstCenterer(plan, (offsetHz) => this.offsetsHz.append(latest.fill(offsetHz))),
      new Resampler(2, sampleRateHz, VHF_AUDIO_RATE_HZ, lowPass(PASS_HZ, STOP_HZ)),
    ]);
  }

  /** Takes at most a second at a time, so that `measure` still finds the calls that end in it. */
  process(input: Float32Array): Float32Array {
    const samples = this.toNarrow.process(input);
    this.narrow.append(samples);
    return this.discriminator.process(samples);
  }

  /** The frequency, power and Es/N0 of a call's carrier. Its envelope is constant, so two moments part it from noise. */
  measure({ timeS, durationS }: Reception): Partial<Reception> {
    const during = (history: History, rateHz: number): Float32Array =>
      history.read(Math.round(timeS * rateHz), new Float32Array(history.lanes * Math.round(durationS * rateHz)));
    const samples = during(this.narrow, VHF_AUDIO_RATE_HZ);
    const offsetsHz = during(this.offsetsHz, this.blockRateHz);
    const count = samples.length / 2 - 1;
    let [second, fourth, turnRe, turnIm] = [0, 0, 0, 0];
    for (let at = 2; at < samples.length; at += 2) {
      const power = samples[at] ** 2 + samples[at + 1] ** 2;
      second += power / count;
      fourth += power ** 2 / count;
      turnRe += samples[at] * samples[at - 2] + samples[at + 1] * samples[at - 1];
      turnIm += samples[at + 1] * samples[at - 2] - samples[at] * samples[at - 1];
    }
    const signal = Math.sqrt(Math.max(0, 2 * second ** 2 - fourth));
    const noiseInBit = ((second - signal) * MODEMS.vhf.baud) / NOISE_BANDWIDTH_HZ;
    const restHz = (Math.atan2(turnIm, turnRe) * VHF_AUDIO_RATE_HZ) / (2 * Math.PI);
    return {
      frequencyErrorHz: sumOf(offsetsHz) / offsetsHz.length + restHz,
      levelDbfs: powerToDb(signal || second),
      // A fading carrier has no such moments; the figure from the tones then stands.
      ...(signal > 0 && noiseInBit > 0 && { snrDb: powerToDb(signal / noiseInBit) }),
    };
  }
}
