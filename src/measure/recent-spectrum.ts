import type { History } from '../dsp/history';
import { Periodogram } from './periodogram';

/** The mean power spectrum of the last few hops of a complex stream. Each hop is transformed once. */
export class RecentSpectrum {
  readonly powers: Float32Array;
  readonly binHz: number;
  private readonly periodogram: Periodogram;
  private readonly hops: Float32Array[];
  private readonly samples: Float32Array;
  private hopCount = 0;

  constructor(
    private readonly rateHz: number,
    size: number,
    hopS: number,
    keptHops: number,
  ) {
    this.binHz = rateHz / size;
    this.powers = new Float32Array(size);
    this.periodogram = new Periodogram(size, 2, 'hann');
    this.hops = Array.from({ length: keptHops }, () => new Float32Array(size));
    this.samples = new Float32Array(2 * Math.round(hopS * rateHz));
  }

  /** Takes in the hop that ends at `nowS`. */
  advance(history: History, nowS: number): void {
    const { periodogram, samples, hops, powers } = this;
    const count = samples.length / 2;
    history.read(Math.round(nowS * this.rateHz) - count, samples);
    for (let first = 0; first + periodogram.size <= count; first += periodogram.size / 2)
      periodogram.add(samples, first);
    periodogram.take(hops[this.hopCount++ % hops.length]);
    powers.fill(0);
    for (const hop of hops) for (let bin = 0; bin < powers.length; bin++) powers[bin] += hop[bin] / hops.length;
  }

  hertzOf(bin: number): number {
    return (bin - this.powers.length / 2) * this.binHz;
  }

  binOf(hertz: number): number {
    return Math.round(hertz / this.binHz + this.powers.length / 2);
  }
}
