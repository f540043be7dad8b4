import { bitAt, type Bits } from '../../coding/bits';
import { lowPass } from '../../dsp/filter-design';
import { meanOf } from '../../dsp/statistics';
import type { Keying } from '../common/demo-flights';
import { CHIP_RATE_HZ, chipCountOf, PREAMBLE_CHIPS, PREAMBLE_PULSES } from './air';

const TABLE_STEPS = 32;
/** A pulse is cut this many chips from its middle. */
const REACH_CHIPS = 4;
/** About what a transponder's own edges leave of its spectrum. */
const WIDEST_HZ = 4_000_000;

/** Makes replies as a tuner at the given rate passes them. */
export class Transmitter {
  private readonly pulse: Float32Array;

  constructor(private readonly sampleRateHz: number) {
    const edge = Math.min(WIDEST_HZ, sampleRateHz / 2) / CHIP_RATE_HZ;
    const filter = lowPass(0.7 * edge, 1.3 * edge, 30);
    this.pulse = Float32Array.from({ length: 2 * REACH_CHIPS * TABLE_STEPS + 1 }, (_, step) => {
      const time = step / TABLE_STEPS - REACH_CHIPS;
      return meanOf(Array.from({ length: TABLE_STEPS }, (_, n) => filter.at(time + (n + 0.5) / TABLE_STEPS - 0.5)));
    });
  }

  send(bits: Bits, { timeS, amplitude, offsetHz, phase }: Keying): { startSample: number; samples: Float32Array } {
    const { sampleRateHz, pulse } = this;
    const chipSamples = sampleRateHz / CHIP_RATE_HZ;
    const startSample = Math.floor(timeS * sampleRateHz - REACH_CHIPS * chipSamples);
    const samples = new Float32Array(2 * Math.ceil((chipCountOf(bits.length) + 2 * REACH_CHIPS) * chipSamples + 1));
    const data = Array.from({ length: bits.length }, (_, bit) => PREAMBLE_CHIPS + 2 * bit + 1 - bitAt(bits, bit));
    for (const chip of [...PREAMBLE_PULSES, ...data]) {
      const from = timeS * sampleRateHz - startSample + (chip + 0.5 - REACH_CHIPS) * chipSamples;
      for (let n = Math.ceil(from); n < from + 2 * REACH_CHIPS * chipSamples; n++)
        samples[2 * n] += amplitude * pulse[Math.round(((n - from) / chipSamples) * TABLE_STEPS)];
    }
    for (let n = 0; 2 * n < samples.length; n++) {
      const angle = phase + (2 * Math.PI * offsetHz * n) / sampleRateHz;
      samples[2 * n + 1] = samples[2 * n] * Math.sin(angle);
      samples[2 * n] *= Math.cos(angle);
    }
    return { startSample, samples };
  }
}
