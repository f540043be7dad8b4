import type { Stage } from '../../dsp/stage';
import { acquire } from './acquisition';
import { channelFilter, lowestRateHz } from './baseband';
import { Demodulator } from './demodulator';
import { Measurement, type Lock } from './measurement';
import { CHANNEL_BANDWIDTHS_HZ, elementaryRateHz, FFT_SIZES, occupiedBandwidthHz } from './parameters';
import type { DvbtResult } from './result';

/** One search looks at this much: 27 of the longest symbols. */
const SEARCH_S = 0.05;
/** The meter gives up after this long without a signal whose TPS it can read. */
const PATIENCE_S = 1;
/** It needs no more than this: 25 to 160 million bits. */
export const LONGEST_MEASUREMENT_S = 5;
const SLICE_FLOATS = 65_536;
/** Beyond any real sample, and safe to square and sum. */
const LARGEST_SAMPLE = 1e12;

interface Chain {
  filter: Stage;
  demodulator: Demodulator;
}

const megahertz = (hz: number): string => `${Number((hz / 1e6).toFixed(2))} MHz`;

/** Measures the reception of one DVB-T channel from complex samples, as ITU-R BT.1735 asks. */
export class DvbtMeter {
  /** Why it cannot begin. */
  private readonly refusal: string | undefined;
  private readonly bandwidthsHz: readonly number[];
  private readonly searched: Float32Array;
  private searchedLength = 0;
  private readonly slice = new Float32Array(SLICE_FLOATS);
  private chain: Chain | undefined;
  private measurement: Measurement | undefined;
  private seenS = 0;
  private lastHeardS = 0;
  private badValues = 0;

  /**
   * @param offsetHz Where the channel's centre lies in the samples, to within 8 % of its bandwidth.
   * @param channelBandwidthHz 5, 6, 7 or 8 MHz; found if not given.
   */
  constructor(
    private readonly sampleRateHz: number,
    private readonly offsetHz: number,
    channelBandwidthHz?: number,
  ) {
    const wanted = channelBandwidthHz === undefined ? CHANNEL_BANDWIDTHS_HZ : [channelBandwidthHz];
    this.bandwidthsHz = wanted.filter((hz) => !this.misfitOf(hz));
    this.refusal = this.bandwidthsHz.length > 0 ? undefined : this.misfitOf(Math.min(...wanted));
    this.searched = new Float32Array(this.refusal ? 0 : 2 * Math.round(SEARCH_S * sampleRateHz));
  }

  /** It needs no more, or has given up. */
  get isDone(): boolean {
    return Boolean(this.refusal ?? this.measurement?.stop) || this.hasEnough || this.hasGivenUp;
  }

  private get hasEnough(): boolean {
    return (this.measurement?.measuredS ?? 0) >= LONGEST_MEASUREMENT_S;
  }

  private get hasGivenUp(): boolean {
    return this.seenS - this.lastHeardS >= PATIENCE_S;
  }

  /** Interleaved I and Q, in blocks of any length. */
  push(iq: Float32Array): void {
    for (let at = 0; at < iq.length && !this.isDone;) {
      const room = this.chain ? SLICE_FLOATS : Math.min(SLICE_FLOATS, this.searched.length - this.searchedLength);
      const samples = this.cleaned(iq.subarray(at, at + room));
      at += samples.length;
      this.seenS += samples.length / 2 / this.sampleRateHz;
      if (this.chain) {
        this.demodulate(samples);
        continue;
      }
      this.searched.set(samples, this.searchedLength);
      this.searchedLength += samples.length;
      if (this.searchedLength < this.searched.length) continue;
      this.search();
      this.searchedLength = 0;
    }
  }

  /** The figures so far. More samples may be pushed afterwards. */
  result(): DvbtResult {
    if (this.refusal) return { fault: this.refusal };
    if (!this.isDone) {
      if (!this.chain) this.search();
      this.advance((chain) => chain.demodulator.flush());
    }
    const notes = [
      this.hasEnough && `Only the first ${LONGEST_MEASUREMENT_S} s of the signal are measured.`,
      !this.chain && 'The signal was lost before the end of the samples, and not found again.',
      this.badValues > 0 && `${this.badValues} values in the samples were no usable numbers, and count as zero.`,
    ].filter((note) => typeof note === 'string');
    return this.measurement?.result(notes) ?? { fault: this.whyNotFound() };
  }

  private misfitOf(bandwidthHz: number): string | undefined {
    const { sampleRateHz, offsetHz } = this;
    if (!CHANNEL_BANDWIDTHS_HZ.includes(bandwidthHz))
      return `A DVB-T channel is 5, 6, 7 or 8 MHz wide, not ${megahertz(bandwidthHz)}.`;
    const channel = `A DVB-T channel of ${megahertz(bandwidthHz)}`;
    if (!(Number.isFinite(sampleRateHz) && sampleRateHz >= lowestRateHz(bandwidthHz))) {
      return `${channel} needs a sample rate of ${megahertz(lowestRateHz(bandwidthHz))} or more, and this one is ${megahertz(sampleRateHz)}.`;
    }
    if (2 * Math.abs(offsetHz) + occupiedBandwidthHz(bandwidthHz) <= sampleRateHz) return undefined;
    return `${channel} at ${megahertz(offsetHz)} from the centre reaches outside the recorded band.`;
  }

  private whyNotFound(): string {
    if (this.seenS < SEARCH_S)
      return `No DVB-T was found, but ${(1000 * this.seenS).toFixed(0)} ms is too short to be sure.`;
    const widths = `${this.bandwidthsHz.map((hz) => hz / 1e6).join(', ')} MHz`;
    return `No DVB-T pilots were found in ${this.seenS.toFixed(2)} s (2k and 8k; ${widths}). The signal may be too weak, off tune, or DVB-T2.`;
  }

  /** One value that is not a number would spread through every sum. */
  private cleaned(samples: Float32Array): Float32Array {
    const copy = this.slice.subarray(0, samples.length);
    copy.set(samples);
    for (let at = 0; at < copy.length; at++) {
      if (Math.abs(copy[at]) < LARGEST_SAMPLE) continue;
      copy[at] = 0;
      this.badValues++;
    }
    return copy;
  }

  private search(): void {
    const { sampleRateHz, offsetHz, measurement } = this;
    const samples = this.searched.subarray(0, this.searchedLength);
    for (const channelBandwidthHz of measurement?.hasTps ? [measurement.lock.channelBandwidthHz] : this.bandwidthsHz) {
      const acquisition = acquire(channelFilter(sampleRateHz, offsetHz, channelBandwidthHz).process(samples));
      if (!acquisition) continue;
      this.follow({ channelBandwidthHz, ...acquisition });
      this.searchedLength = 0;
      this.demodulate(samples);
      return;
    }
  }

  private follow(lock: Lock): void {
    if (this.measurement?.hasTps) this.measurement.resume(lock);
    else this.measurement = new Measurement(lock);
    const rateHz = elementaryRateHz(lock.channelBandwidthHz);
    const centreHz = this.offsetHz + (lock.offsetCarriers * rateHz) / FFT_SIZES[lock.mode];
    const clock = 1 + lock.clockError;
    this.chain = {
      filter: channelFilter(this.sampleRateHz * clock, centreHz * clock, lock.channelBandwidthHz),
      demodulator: new Demodulator(lock, SEARCH_S * rateHz, this.measurement),
    };
  }

  private demodulate(samples: Float32Array): void {
    this.advance(({ filter, demodulator }) => demodulator.push(filter.process(samples)));
  }

  private advance(step: (chain: Chain) => void): void {
    const { chain, measurement } = this;
    if (!chain || !measurement) return;
    const before = measurement.measuredS;
    step(chain);
    if (measurement.measuredS > before) this.lastHeardS = this.seenS;
    if (chain.demodulator.isLost) this.chain = undefined;
  }
}
