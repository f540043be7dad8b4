import { findBitClock, fitBitClock } from './bit-clock';
import { downconverter } from './downconverter';
import { UNKNOWN_BIT, type FskFormat, type FskTones, type KnownBits } from './fsk';
import type { History } from './history';
import { Mixer } from './mixer';

export const SAMPLES_PER_BIT = 8;
/** Room for the filters to settle, and for a clock that runs off. */
export const MARGIN_BITS = 12;

/** Complex values, one a bit, of the filter for the tone of a zero and of that for a one. */
export type ToneOutputs = readonly [zero: Float32Array, one: Float32Array];

export interface BurstRequest extends FskFormat, FskTones {
  /** That of the history. */
  sampleRateHz: number;
  /** The start of the first bit, to within a third of a bit. */
  startS: number;
  bitCount: number;
  /** How many of the bits are likely to hold signal, and so are fit to set the clock. With 0, `startS` alone sets it. */
  timingBitCount: number;
  /** The first bits. They must be known for the tones to be measured. */
  preamble: KnownBits;
  /** For a stretch out of a stream: any timing is sought, with a clock that is off by at most this share. */
  mostClockError?: number;
}

export function magnitudeAt(pairs: Float32Array, index: number): number {
  return Math.sqrt(pairs[2 * index] ** 2 + pairs[2 * index + 1] ** 2);
}

/** One stretch of FSK, looked at as a whole: filters matched to its tones, and the bit clock that fits it best. */
export class FskBurst {
  readonly rateHz: number;
  /** The time of the first value of `waveform`. */
  readonly waveformStartS: number;
  /** The amplitude of the tone of a one less that of a zero, over a sliding bit. */
  readonly waveform: Float32Array;
  outputs: ToneOutputs;
  private readonly samples: Float32Array;
  private readonly centerHz: number;
  /** From the centre, for a zero and a one. */
  private tonesHz: number[];
  private filtered: Float32Array[] = [];
  /** Where in the waveform the middle of the first bit lies, and how far the next is. */
  private firstPosition: number;
  private bitSamples: number = SAMPLES_PER_BIT;

  constructor(
    history: History,
    private readonly request: BurstRequest,
  ) {
    const { baud, shiftHz, sampleRateHz, startS, bitCount, oneHz, zeroHz, preamble } = request;
    this.rateHz = SAMPLES_PER_BIT * baud;
    this.centerHz = (oneHz + zeroHz) / 2;
    const first = Math.round((startS - MARGIN_BITS / baud) * sampleRateHz);
    const wide = history.read(first, new Float32Array((2 * (bitCount + 2 * MARGIN_BITS) * sampleRateHz) / baud));
    const shape = { bandwidthHz: shiftHz + 1.2 * baud, stopBandwidthHz: shiftHz + 3 * baud, outputRateHz: this.rateHz };
    this.samples = downconverter(2, sampleRateHz, this.centerHz, shape).process(wide);
    this.waveform = new Float32Array(this.samples.length / 2 - SAMPLES_PER_BIT);
    this.waveformStartS = first / sampleRateHz + (SAMPLES_PER_BIT - 1) / 2 / this.rateHz;
    this.firstPosition = (startS + 0.5 / baud - this.waveformStartS) * this.rateHz;
    this.tonesHz = [zeroHz - this.centerHz, oneHz - this.centerHz];

    this.filter(preamble.length + 2 * MARGIN_BITS);
    this.outputs = this.sample(preamble.length);
    const errorHz = this.toneErrorHz(preamble, [0, 1]);
    this.tonesHz = this.tonesHz.map((toneHz) => toneHz + errorHz);
    this.filter(Infinity);
    if (request.timingBitCount > 0) {
      const rough = { firstPosition: this.firstPosition, bitSamples: SAMPLES_PER_BIT };
      const { timingBitCount, mostClockError } = request;
      const clock = mostClockError
        ? findBitClock(this.waveform, rough, timingBitCount, mostClockError)
        : fitBitClock(this.waveform, rough, timingBitCount, preamble.length / 2);
      this.firstPosition = clock.firstPosition;
      this.bitSamples = clock.bitSamples;
    }
    this.outputs = this.sample(bitCount);
  }

  /** The middle of a bit. */
  timeOfBitS(bit: number): number {
    return this.waveformStartS + (this.firstPosition + bit * this.bitSamples) / this.rateHz;
  }

  /** The tones as they really were, given the bits that were sent. */
  measureTones(bits: KnownBits): FskTones {
    const [zeroHz, oneHz] = this.tonesHz.map((toneHz, tone) => this.centerHz + toneHz + this.toneErrorHz(bits, [tone]));
    return { zeroHz, oneHz };
  }

  private filter(bitCount: number): void {
    const count = Math.min(this.waveform.length, bitCount * SAMPLES_PER_BIT);
    const samples = this.samples.subarray(0, 2 * (count + SAMPLES_PER_BIT));
    this.filtered = this.tonesHz.map((toneHz) => {
      const mixed = new Mixer(2, this.rateHz, -toneHz).process(samples);
      // In place: each mean needs only samples that lie ahead of it.
      for (let lane = 0; lane < 2; lane++) {
        let sum = 0;
        for (let n = 0; n < SAMPLES_PER_BIT; n++) sum += mixed[2 * n + lane];
        for (let at = lane; at < 2 * count; at += 2) {
          const leaving = mixed[at];
          mixed[at] = sum / SAMPLES_PER_BIT;
          sum += mixed[at + 2 * SAMPLES_PER_BIT] - leaving;
        }
      }
      return mixed;
    });
    const [zero, one] = this.filtered;
    for (let n = 0; n < count; n++) this.waveform[n] = magnitudeAt(one, n) - magnitudeAt(zero, n);
  }

  /** Each output is turned so that its phase is the signal's own in the middle of the bit. */
  private sample(bitCount: number): ToneOutputs {
    const [zero, one] = this.filtered.map((filtered, tone) => {
      const output = new Float32Array(2 * bitCount);
      for (let bit = 0; bit < bitCount; bit++) {
        const position = this.firstPosition + bit * this.bitSamples;
        const at = 2 * Math.floor(position);
        if (at + 2 >= 2 * this.waveform.length) break;
        const between = position - at / 2;
        const re = filtered[at] + between * (filtered[at + 2] - filtered[at]);
        const im = filtered[at + 1] + between * (filtered[at + 3] - filtered[at + 1]);
        const angle = (2 * Math.PI * this.tonesHz[tone] * (position + (SAMPLES_PER_BIT - 1) / 2)) / this.rateHz;
        const cos = Math.cos(angle);
        const sin = Math.sin(angle);
        output[2 * bit] = re * cos - im * sin;
        output[2 * bit + 1] = re * sin + im * cos;
      }
      return output;
    });
    return [zero, one];
  }

  /** From how far the phase moves between two bits on the same tone. */
  private toneErrorHz(bits: KnownBits, tones: readonly number[]): number {
    let sumRe = 0;
    let sumIm = 0;
    for (let bit = 1; bit < bits.length; bit++) {
      const tone = bits[bit];
      if (tone === UNKNOWN_BIT || tone !== bits[bit - 1] || !tones.includes(tone)) continue;
      const output = this.outputs[tone];
      const re = output[2 * bit] * output[2 * bit - 2] + output[2 * bit + 1] * output[2 * bit - 1];
      const im = output[2 * bit + 1] * output[2 * bit - 2] - output[2 * bit] * output[2 * bit - 1];
      const expected = (2 * Math.PI * this.tonesHz[tone] * this.bitSamples) / this.rateHz;
      sumRe += re * Math.cos(expected) + im * Math.sin(expected);
      sumIm += im * Math.cos(expected) - re * Math.sin(expected);
    }
    return (Math.atan2(sumIm, sumRe) * this.request.baud) / (2 * Math.PI);
  }
}
