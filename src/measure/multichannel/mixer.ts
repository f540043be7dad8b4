import { ReusedBuffer } from '../../dsp/stage';
import type { SoundBlock } from '../../frame/sound';
import type { ConversionOutput } from './conversion';

/** By loudspeaker. No two have a common measure, and all are too short to be heard as echoes. */
const DELAYS_MS = [
  [3.1, 7.3, 12.7],
  [4.3, 5.9, 14.9],
  [2.3, 8.9, 11.3],
  [3.7, 6.7, 13.9],
];
const FEEDBACK = 0.5;

/** A Schroeder section: it turns the phase, and leaves the level of every frequency as it was. */
class AllPass {
  private readonly line: Float32Array;
  private at = 0;

  constructor(delaySamples: number) {
    this.line = new Float32Array(Math.max(1, Math.round(delaySamples)));
  }

  filter(samples: Float32Array, first: number, stride: number): void {
    const { line } = this;
    let { at } = this;
    for (let n = first; n < samples.length; n += stride) {
      const delayed = line[at];
      line[at] = samples[n] + FEEDBACK * delayed;
      samples[n] = delayed - FEEDBACK * line[at];
      if (++at === line.length) at = 0;
    }
    this.at = at;
  }
}

/** Applies a conversion to a stream. A channel that a block lacks counts as silent. */
export class Mixer {
  /** The largest value so far. */
  peak = 0;
  private readonly buffer = new ReusedBuffer();
  private filters: AllPass[][] = [];
  private filterRateHz = 0;

  constructor(
    private readonly outputs: readonly ConversionOutput[],
    private readonly gain = 1,
  ) {}

  /** The result is valid until the next call. */
  process({ sampleRateHz, channelCount, samples }: SoundBlock): SoundBlock {
    if (sampleRateHz !== this.filterRateHz) this.makeFilters(sampleRateHz);
    const width = this.outputs.length;
    const mixed = this.buffer.take((samples.length / channelCount) * width).fill(0);
    this.outputs.forEach(({ gains }, output) => {
      for (let channel = 0; channel < Math.min(channelCount, gains.length); channel++) {
        const gain = gains[channel] * this.gain;
        if (gain === 0) continue;
        for (let from = channel, to = output; to < mixed.length; from += channelCount, to += width)
          mixed[to] += gain * samples[from];
      }
      for (const section of this.filters[output]) section.filter(mixed, output, width);
    });
    let { peak } = this;
    for (let n = 0; n < mixed.length; n++) if (Math.abs(mixed[n]) > peak) peak = Math.abs(mixed[n]);
    this.peak = peak;
    return { sampleRateHz, channelCount: width, samples: mixed };
  }

  private makeFilters(rateHz: number): void {
    let used = 0;
    this.filterRateHz = rateHz;
    this.filters = this.outputs.map(({ isDecorrelated }) =>
      isDecorrelated ? DELAYS_MS[used++].map((ms) => new AllPass((ms * rateHz) / 1000)) : [],
    );
  }
}
