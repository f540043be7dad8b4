import { ReusedBuffer } from '../../dsp/stage';
import { bytesPerValue, decodeValues } from '../../sources/sample-types';
import type { Band } from '../channel-plan';
import type { SampleAccess } from '../samples';

export const RING_S = 30;

export interface Capture {
  startSample: number;
  centerHz?: number;
  utcMs: number;
}

/** The last half minute of a live source, as the source sent it. Samples are counted on the session's clock. */
export class Ring implements SampleAccess {
  endSample: number;
  /** A new one starts with each retune, and after each break. */
  readonly captures: Capture[] = [];
  readonly frameBytes: number;
  private readonly bytes: Uint8Array;
  private readonly capacity: number;

  constructor(
    public band: Band,
    readonly type: 'u8' | 'f32',
    private readonly startSample: number,
  ) {
    this.endSample = startSample;
    this.frameBytes = bytesPerValue(type) * (band.kind === 'iq' ? 2 : 1);
    this.capacity = Math.ceil(RING_S * band.sampleRateHz);
    this.bytes = new Uint8Array(this.capacity * this.frameBytes);
  }

  get firstSample(): number {
    return Math.max(this.startSample, this.endSample - this.capacity);
  }

  beginCapture(band: Band, utcMs: number): void {
    this.band = band;
    if (this.captures.at(-1)?.startSample === this.endSample) this.captures.pop();
    this.captures.push({ startSample: this.endSample, centerHz: band.centerHz, utcMs });
    while (this.captures[1]?.startSample <= this.firstSample) this.captures.shift();
  }

  captureAt(sample: number): Capture {
    return this.captures.findLast(({ startSample }) => startSample <= sample) ?? this.captures[0];
  }

  centerAt(timeS: number): number | undefined {
    return this.captureAt(timeS * this.band.sampleRateHz).centerHz;
  }

  utcAt(timeS: number): number {
    const { utcMs, startSample } = this.captureAt(timeS * this.band.sampleRateHz);
    return Math.round(utcMs + 1000 * (timeS - startSample / this.band.sampleRateHz));
  }

  append(block: Uint8Array): void {
    const at = (this.endSample % this.capacity) * this.frameBytes;
    const fitting = Math.min(block.length, this.bytes.length - at);
    this.bytes.set(block.subarray(0, fitting), at);
    this.bytes.set(block.subarray(fitting));
    this.endSample += block.length / this.frameBytes;
  }

  /** The bytes of up to `count` samples, in two pieces since they may wrap. None, once `start` is overwritten. */
  slices(start: number, count: number): Uint8Array[] {
    const length =
      start < this.firstSample ? 0 : Math.max(0, Math.min(count, this.endSample - start)) * this.frameBytes;
    const at = (start % this.capacity) * this.frameBytes;
    const first = this.bytes.subarray(at, at + length);
    return [first, this.bytes.subarray(0, length - first.length)];
  }

  samples(start: number, count: number, into: ReusedBuffer): Float32Array {
    const { type } = this;
    const [first, second] = this.slices(start, count);
    const firstLength = first.length / bytesPerValue(type);
    const samples = into.take(firstLength + second.length / bytesPerValue(type));
    decodeValues(first, { type }, samples.subarray(0, firstLength));
    decodeValues(second, { type }, samples.subarray(firstLength));
    return samples;
  }

  read(start: number, count: number, into = new ReusedBuffer()): Promise<Float32Array[]> {
    return Promise.resolve([this.samples(start, count, into)]);
  }
}
