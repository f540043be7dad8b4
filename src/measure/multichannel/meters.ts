/** Levels by channel and the correlation of every pair, in memory that does not grow with the length. */
import type { SoundBlock } from '../../frame/sound';
import { ChannelMeter, type ChannelLevels } from './channel-meter';

/** Short enough that all channels stay in the processor's cache while each is multiplied by the others. */
const SLICE_SAMPLES = 1024;
const MOST_CHANGES = 20;

export interface LayoutChange {
  timeS: number;
  sampleRateHz: number;
  channelCount: number;
}

export interface Readings {
  /** At the start. */
  sampleRateHz: number;
  sampleCount: number;
  durationS: number;
  channels: ChannelLevels[];
  /** Pearson's, over the whole length. Null where a channel never changes. */
  correlation: (number | null)[][];
  /** The first of them, where the rate or the count of channels changes midway. */
  changes: LayoutChange[];
  changeCount: number;
}

interface Lane {
  meter: ChannelMeter;
  slice: Float32Array;
  /** With each channel before it. */
  products: Float64Array;
}

const SILENT_SLICE = new Float32Array(SLICE_SAMPLES);

/** Four channels at a time, since the loads cost more than the sums. */
function addProducts({ slice, products }: Lane, others: readonly Lane[], count: number): void {
  const sliceOf = (index: number): Float32Array => others.at(index)?.slice ?? SILENT_SLICE;
  for (let first = 0; first < others.length; first += 4) {
    const [a, b, c, d] = [sliceOf(first), sliceOf(first + 1), sliceOf(first + 2), sliceOf(first + 3)];
    let [sumA, sumB, sumC, sumD] = [0, 0, 0, 0];
    for (let n = 0; n < count; n++) {
      const value = slice[n];
      sumA += value * a[n];
      sumB += value * b[n];
      sumC += value * c[n];
      sumD += value * d[n];
    }
    const sums = [sumA, sumB, sumC, sumD];
    // A lane's place is the count of those before it.
    others.slice(first, first + 4).forEach((other, index) => (products[other.products.length] += sums[index]));
  }
}

/** A channel that is absent for a while counts as silent there. */
export class Meters {
  private readonly lanes: Lane[] = [];
  private readonly layouts: LayoutChange[] = [];
  private layout: LayoutChange | undefined;
  private changeCount = -1;
  private filled = 0;
  private sampleCount = 0;
  private timeS = 0;

  push({ sampleRateHz, channelCount, samples }: SoundBlock): void {
    if (samples.length === 0) return;
    if (this.layout?.sampleRateHz !== sampleRateHz || this.layout.channelCount !== channelCount)
      this.change(sampleRateHz, channelCount);
    for (let at = 0; at < samples.length;) {
      const { filled } = this;
      const end = Math.min(SLICE_SAMPLES, filled + (samples.length - at) / channelCount);
      for (let channel = 0; channel < channelCount; channel++) {
        const { slice } = this.lanes[channel];
        for (let n = filled, from = at + channel; n < end; n++, from += channelCount) slice[n] = samples[from];
      }
      at += (end - filled) * channelCount;
      if ((this.filled = end) === SLICE_SAMPLES) this.measureSlice();
    }
  }

  /** Undefined if no sound came. */
  finish(): Readings | undefined {
    this.measureSlice();
    const { lanes, layouts, sampleCount, timeS, changeCount } = this;
    if (sampleCount === 0) return undefined;
    return {
      sampleRateHz: layouts[0].sampleRateHz,
      sampleCount,
      durationS: changeCount === 0 ? sampleCount / layouts[0].sampleRateHz : timeS,
      channels: lanes.map(({ meter }) => meter.levels(sampleCount, timeS)),
      correlation: lanes.map((_, a) => lanes.map((__, b) => this.correlationOf(Math.max(a, b), Math.min(a, b)))),
      changes: layouts.slice(1),
      changeCount,
    };
  }

  private correlationOf(later: number, earlier: number): number | null {
    const { sampleCount } = this;
    const [{ meter: a, products }, { meter: b }] = [this.lanes[later], this.lanes[earlier]];
    const scale = Math.sqrt(a.spread(sampleCount) * b.spread(sampleCount));
    if (!a.varies || !b.varies || !(scale > 0)) return null;
    const covariance = later === earlier ? scale : products[earlier] - (a.sum * b.sum) / sampleCount;
    return Math.max(-1, Math.min(1, covariance / scale));
  }

  private change(sampleRateHz: number, channelCount: number): void {
    this.measureSlice();
    this.layout = { timeS: this.timeS, sampleRateHz, channelCount };
    if (++this.changeCount <= MOST_CHANGES) this.layouts.push(this.layout);
    for (const { slice } of this.lanes) slice.fill(0);
    for (let channel = this.lanes.length; channel < channelCount; channel++) {
      const slice = new Float32Array(SLICE_SAMPLES);
      this.lanes.push({ meter: new ChannelMeter(), slice, products: new Float64Array(channel) });
    }
  }

  private measureSlice(): void {
    const { filled, layout } = this;
    if (filled === 0 || !layout) return;
    const sounding: Lane[] = [];
    for (const lane of this.lanes) {
      if (!lane.meter.push(lane.slice.subarray(0, filled), this.timeS, layout.sampleRateHz)) continue;
      addProducts(lane, sounding, filled);
      sounding.push(lane);
    }
    this.sampleCount += filled;
    this.timeS += filled / layout.sampleRateHz;
    this.filled = 0;
  }
}
