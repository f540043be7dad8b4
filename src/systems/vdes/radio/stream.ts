/** A channel's stored samples, as the parts of the receiver read them. */
import { fft } from '../../../dsp/fft';
import { rootRaisedCosine } from '../../../dsp/filter-design';
import { SampleRing } from '../../../dsp/sample-ring';
import { SymbolSampler } from '../../../dsp/symbol-sampler';
import { spreadingOf, turn } from '../link/burst-layout';
import type { Link } from '../link/links';

/** Cutting the matched filter off here leaves an error vector under 1 %. */
const FILTER_HALF_SPAN_CHIPS = 6;

/** Where a burst is. */
export interface Sync {
  link: Link;
  goldCode: number;
  /** The middle of its first chip, and the length of a chip, in samples. */
  first: number;
  step: number;
  /** From the middle of the channel. */
  carrierHz: number;
  /** The share of the power in its syncwords that they explain: Es / (Es + N0). */
  match: number;
  /** That power, with the noise. */
  power: number;
}

export function endOf({ link, first, step }: Sync): number {
  return first + step * link.symbolCount * link.chipsPerSymbol;
}

/** Takes the code off every `stride`th of `chips` from `from` on, which begin at symbol `firstSymbol` of a burst. */
export function despread(
  sync: Pick<Sync, 'link' | 'goldCode'>,
  chips: Float32Array,
  from: number,
  stride: number,
  firstSymbol: number,
  count: number,
): Float32Array {
  const { link } = sync;
  const { chipsPerSymbol } = link;
  const code = spreadingOf(link, sync.goldCode);
  const symbols = new Float32Array(2 * count);
  for (let n = 0, at = 2 * from, chip = firstSymbol * chipsPerSymbol; n < count; n++) {
    let re = 0;
    let im = 0;
    for (const end = chip + chipsPerSymbol; chip < end; chip++, at += 2 * stride) {
      re += chips[at] * code[chip % code.length];
      im += chips[at + 1] * code[chip % code.length];
    }
    symbols[2 * n] = re / chipsPerSymbol;
    symbols[2 * n + 1] = im / chipsPerSymbol;
  }
  return turn(symbols, link, 'upright', firstSymbol);
}

export class Stream {
  readonly ring: SampleRing;
  private readonly samplers = new Map<number, SymbolSampler>();
  private readonly spectra = new Map<number, { first: number; bins: Float32Array }>();

  constructor(
    readonly sampleRateHz: number,
    keepS: number,
  ) {
    this.ring = new SampleRing(Math.ceil(keepS * sampleRateHz));
  }

  /** The FFT of a block, which the lanes share. */
  spectrum(first: number, size: number): Float32Array {
    const block = this.spectra.get(size) ?? { first: NaN, bins: new Float32Array(2 * size) };
    this.spectra.set(size, block);
    if (block.first !== first) fft(this.ring.read(first, block.bins));
    block.first = first;
    return block.bins;
  }

  /** The output of the link's matched filter. */
  matched({ chipRateHz, rollOff }: Link, carrierHz: number, first: number, step: number, count: number): Float32Array {
    const sampler =
      this.samplers.get(chipRateHz) ??
      new SymbolSampler(this.sampleRateHz, rootRaisedCosine(chipRateHz, rollOff, FILTER_HALF_SPAN_CHIPS));
    this.samplers.set(chipRateHz, sampler);
    return sampler.sample(this.ring, carrierHz, first, step, count);
  }

  /** A whole burst's upright symbols, taken `lateChips` after their time. */
  symbols(sync: Sync, lateChips = 0): Float32Array {
    const { link, carrierHz, first, step } = sync;
    const chips = this.matched(link, carrierHz, first + lateChips * step, step, link.symbolCount * link.chipsPerSymbol);
    return despread(sync, chips, 0, 1, 0, link.symbolCount);
  }
}
