import { INPUT, kernel, OUTPUT, SCRATCH } from './kernels/workspace';

const measureRange = kernel('measureRange');
const sumAbove = kernel('sumAbove');
const findEdges = kernel('findEdges');

/** Levels are taken anew from each slice, which is long enough to hold many pulses. */
const SLICE_S = 20e-6;
const LEAST_SLICE_SAMPLES = 2 ** 12;
const MOST_SLICE_SAMPLES = 2 ** 18;
/** A slow edge may cross the middle this share of a slice before it flips the trigger. */
const LOOK_BACK_SHARE = 1 / 16;
/** To either side of the middle, as a share of the distance from there to a level. */
const HYSTERESIS = 0.15;
/** Fewer of a slice's samples than this are a spike, not a level. */
const SPIKE_SHARE = 1 / 64;
/** A sample further inside a level than this share of the swing is on an edge. */
const EDGE_MARGIN = 0.05;
const KERNEL_STEP = 32;

/** One slice of a stream, lent for the call. Edges are in samples from the stream's start, and rise and fall in turn. */
export type SliceSink = (edges: Float64Array, samples: Float32Array) => void;

/** Finds the edges of a two-level signal between its samples, whatever its levels are. */
export class EdgeFinder {
  /** Halfway between the levels, and the distance from there to each. The distance is 0 until the signal has moved. */
  middle = 0;
  amplitude = 0;
  /** Every sample of the latest slice is on one of the levels, as a logic analyzer's are. */
  isTwoLevel = true;
  /** The samples that have been searched. */
  sampleCount = 0;

  private readonly lookBack: number;
  /** The end of the last slice, and then the one being filled. */
  private readonly held: Float32Array;
  private readonly edges: Float64Array;
  private filled: number;
  private isHigh = 0;
  private lastEdge = -Infinity;

  constructor(
    sampleRateHz: number,
    private readonly sink: SliceSink,
  ) {
    const wanted = 2 ** Math.ceil(Math.log2(SLICE_S * sampleRateHz));
    const sliceSamples = Math.min(MOST_SLICE_SAMPLES, Math.max(LEAST_SLICE_SAMPLES, wanted));
    this.filled = this.lookBack = sliceSamples * LOOK_BACK_SHARE;
    this.held = new Float32Array(this.lookBack + sliceSamples);
    this.edges = new Float64Array(sliceSamples);
  }

  push(samples: Float32Array): void {
    const { held, lookBack } = this;
    for (let at = 0; at < samples.length;) {
      if (this.sampleCount === 0 && this.filled === lookBack) held.fill(samples[at], 0, lookBack);
      const piece = samples.subarray(at, at + held.length - this.filled);
      held.set(piece, this.filled);
      at += piece.length;
      if ((this.filled += piece.length) === held.length) this.flush();
    }
  }

  /** Searches what is held. Other than by `push`, call it only at the end. */
  flush(): void {
    const { held, lookBack, filled, edges } = this;
    if (filled === lookBack) return;
    const end = KERNEL_STEP * Math.ceil(filled / KERNEL_STEP);
    INPUT.floats.set(held.fill(held[filled - 1], filled, end).subarray(0, end));
    this.measureLevels(end);
    const { middle, amplitude, isHigh } = this;
    const origin = this.sampleCount - lookBack;
    const count =
      amplitude > 0
        ? findEdges(INPUT.address, lookBack, end, middle, HYSTERESIS * amplitude, isHigh, origin, OUTPUT.address)
        : 0;
    edges.set(OUTPUT.doubles.subarray(0, count));
    if (count > 0) {
      // The middle has moved since the last slice, so its crossing might lie before an edge that is already told.
      edges[0] = Math.max(edges[0], this.lastEdge);
      this.lastEdge = edges[count - 1];
    }
    this.isHigh ^= count & 1;
    this.sampleCount += filled - lookBack;
    this.sink(edges.subarray(0, count), held.subarray(lookBack, filled));
    held.copyWithin(0, filled - lookBack, filled);
    this.filled = lookBack;
  }

  /** The levels are means of many samples, so that overshoot and noise do not count. */
  private measureLevels(end: number): void {
    // Before the first slice there are only copies of its first sample.
    const first = this.sampleCount === 0 ? this.lookBack : 0;
    const address = INPUT.address + 4 * first;
    const count = end - first;
    const result = SCRATCH.doubles;
    measureRange(address, count, SCRATCH.address);
    const least = result[0];
    const most = result[1];
    const sum = result[2];
    if (least === most) return;
    let highCount = sumAbove(address, count, (least + most) / 2, SCRATCH.address);
    if (Math.min(highCount, count - highCount) < SPIKE_SHARE * count)
      highCount = sumAbove(address, count, sum / count, SCRATCH.address);
    if (highCount === 0 || highCount === count) return;
    let high = result[0] / highCount;
    let low = (sum - result[0]) / (count - highCount);
    this.isTwoLevel = most - least < 1.001 * (high - low);
    if (!this.isTwoLevel) {
      // Samples on the edges pull harder at the level that the line spent less time on, so they are left out.
      const margin = EDGE_MARGIN * (high - low);
      highCount = sumAbove(address, count, high - margin, SCRATCH.address);
      if (highCount > 0) high = result[0] / highCount;
      const lowCount = count - sumAbove(address, count, low + margin, SCRATCH.address);
      if (lowCount > 0) low = (sum - result[0]) / lowCount;
    }
    this.middle = (high + low) / 2;
    if (this.amplitude === 0) this.isHigh = Number(this.held[this.lookBack - 1] > this.middle);
    this.amplitude = (high - low) / 2;
  }
}
