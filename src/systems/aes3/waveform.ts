/** The last few milliseconds of the line, for its eye and its traces. Times are in the source's samples. */
import { SUBFRAME_UI } from '../../coding/aes3-subframe';
import type { Trace } from '../../frame/trace';
import type { Subframe } from './clock';

/** A block at the slowest rate, and the receiver's delay. */
const KEPT_S = 0.013;
const KEPT_SUBFRAMES = 512;
/** A faster source is averaged down to this or less, which leaves 6 samples or more in a unit interval at 192 kHz. */
const FASTEST_KEPT_RATE_HZ = 320e6;
const LEAST_TRACE_SAMPLES_PER_UI = 4;
const MOST_TRACE_SAMPLES_PER_UI = 16;
const TRACE_MARGIN_UI = 2;

/** The minimum eye of BS.647-3, Part 5: §3.3 of Appendix B, and §3.4 of Appendix C. */
export const EYE_WIDTH_UI = 0.5;
export const BALANCED_EYE_V = 0.2;
export const COAXIAL_EYE_V = 0.32;
const EYE_POINTS = 5;
const EYE_MASK = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
].map(([x, y]) => [(x * EYE_WIDTH_UI) / 2, (y * BALANCED_EYE_V) / 2] as const);

export class Waveform {
  private readonly decimation: number;
  private readonly ring: Float32Array;
  private keptCount = 0;
  private sum = 0;
  private summed = 0;
  /** For each of the latest subframes: its start, its unit interval, and the level between high and low. */
  private readonly starts = new Float64Array(KEPT_SUBFRAMES);
  private readonly intervals = new Float64Array(KEPT_SUBFRAMES);
  private readonly middles = new Float64Array(KEPT_SUBFRAMES);
  private subframeCount = 0;

  constructor(
    private readonly sampleRateHz: number,
    private readonly isVolts: boolean,
  ) {
    this.decimation = Math.ceil(sampleRateHz / FASTEST_KEPT_RATE_HZ);
    this.ring = new Float32Array(2 ** Math.ceil(Math.log2((KEPT_S * sampleRateHz) / this.decimation)));
  }

  append(samples: Float32Array): void {
    const { ring, decimation } = this;
    if (decimation === 1) {
      const at = this.keptCount % ring.length;
      ring.set(samples.subarray(0, ring.length - at), at);
      if (samples.length > ring.length - at) ring.set(samples.subarray(ring.length - at));
      this.keptCount += samples.length;
      return;
    }
    let { sum, summed } = this;
    for (let at = 0; at < samples.length; at++) {
      sum += samples[at];
      if (++summed < decimation) continue;
      ring[this.keptCount++ & (ring.length - 1)] = sum / decimation;
      sum = summed = 0;
    }
    this.sum = sum;
    this.summed = summed;
  }

  note({ start, unitInterval }: Subframe, middle: number): void {
    const at = this.subframeCount++ % KEPT_SUBFRAMES;
    this.starts[at] = start;
    this.intervals[at] = unitInterval;
    this.middles[at] = middle;
  }

  /** Of the subframe that was noted `count` ago, the latest being 1. */
  startOf(count: number): number {
    return this.starts[(this.subframeCount - count) % KEPT_SUBFRAMES];
  }

  /** The height of the tallest box as wide as the minimum eye, centred in every cell, that the signal stays out of. */
  eyeHeight({ start, unitInterval }: Subframe, middle: number): number {
    const { ring, decimation } = this;
    const mask = ring.length - 1;
    const cellStep = unitInterval / decimation;
    const pointStep = (EYE_WIDTH_UI * cellStep) / (EYE_POINTS - 1);
    const first = this.placeOf(start + ((1 - EYE_WIDTH_UI) / 2) * unitInterval);
    if (first < 0 || first + SUBFRAME_UI * cellStep >= this.keptCount) return Infinity;
    let nearest = Infinity;
    for (let cell = 0, origin = first % ring.length; cell < SUBFRAME_UI; cell++, origin += cellStep) {
      const sign = Math.sign(ring[(origin + (EYE_POINTS >> 1) * pointStep + 0.5) & mask] - middle);
      for (let point = 0, place = origin; point < EYE_POINTS; point++, place += pointStep) {
        const whole = place | 0;
        const before = ring[whole & mask];
        const distance = sign * (before + (place - whole) * (ring[(whole + 1) & mask] - before) - middle);
        if (distance < nearest) nearest = distance;
      }
    }
    return Math.max(0, 2 * nearest);
  }

  /** Of the latest `count` subframes. A symbol is a unit interval. */
  trace(count: number, symbolOfBit: Int32Array): Trace {
    const { sampleRateHz } = this;
    const times = new Float64Array(count * SUBFRAME_UI);
    let middle = 0;
    for (let n = 0; n < count; n++) {
      const at = (this.subframeCount - count + n) % KEPT_SUBFRAMES;
      middle += this.middles[at] / count;
      for (let cell = 0; cell < SUBFRAME_UI; cell++)
        times[n * SUBFRAME_UI + cell] = this.starts[at] + (cell + 0.5) * this.intervals[at];
    }
    const interval = (times[times.length - 1] - times[0]) / (times.length - 1);
    const keptPerUi = interval / this.decimation;
    const keptStep =
      keptPerUi < LEAST_TRACE_SAMPLES_PER_UI
        ? 1 / Math.ceil(LEAST_TRACE_SAMPLES_PER_UI / keptPerUi)
        : Math.ceil(keptPerUi / MOST_TRACE_SAMPLES_PER_UI);
    const step = keptStep * this.decimation;
    const start = Math.max(0, Math.floor(times[0] - TRACE_MARGIN_UI * interval));
    const length = Math.ceil(((times.length + 2 * TRACE_MARGIN_UI) * interval) / step);
    const values = times.map((time) => this.valueAt(time) - middle);
    const level = values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length || 1;
    return {
      label: 'Line',
      unit: this.isVolts ? 'V' : '',
      waveform: Float32Array.from({ length }, (_, n) => this.valueAt(start + n * step) - middle),
      sampleRateHz: sampleRateHz / step,
      startS: start / sampleRateHz,
      symbolRateHz: sampleRateHz / interval,
      symbolTimesS: times.map((time) => time / sampleRateHz),
      levelCount: 2,
      constellation: Float32Array.from(
        { length: 2 * values.length },
        (_, n) => (Math.SQRT1_2 * values[Math.max(0, (n >> 1) - (n & 1))]) / level,
      ),
      constellationAxes: ['This UI', 'UI before'],
      eyeMask: this.isVolts ? EYE_MASK : undefined,
      symbolOfBit,
    };
  }

  private placeOf(time: number): number {
    return (time - (this.decimation - 1) / 2) / this.decimation;
  }

  /** Outside what is kept, the nearest that is. */
  private valueAt(time: number): number {
    const { ring, keptCount } = this;
    const place = Math.max(0, keptCount - ring.length, Math.min(keptCount - 1, this.placeOf(time)));
    const whole = Math.floor(place);
    const before = ring[whole % ring.length];
    return before + (place - whole) * (ring[(whole + 1) % ring.length] - before);
  }
}
