import { findBitClock } from './bit-clock';
import { downconverter } from './downconverter';
import type { Pulse } from './filter-design';
import { MARGIN_BITS } from './fsk-burst';
import type { History } from './history';

const SAMPLES_PER_BIT = 8;
/** A Hann window of this length suits both square and fully rounded reversals. */
const FILTER_BITS = 1.5;

export interface DpskRequest {
  /** That of the history. */
  sampleRateHz: number;
  baud: number;
  /** To within a quarter of the baud rate. */
  carrierHz: number;
  startS: number;
  bitCount: number;
  mostClockError: number;
}

function hann(lengthS: number): Pulse {
  const at = (timeS: number): number =>
    Math.abs(timeS) < lengthS / 2 ? (2 * Math.cos((Math.PI * timeS) / lengthS) ** 2) / lengthS : 0;
  return { halfSpanS: lengthS / 2, at };
}

/** One stretch of differential binary PSK, looked at as a whole. */
export class DpskBurst {
  readonly rateHz: number;
  readonly waveformStartS: number;
  /** The signal times itself a bit earlier: positive where the phase was kept. */
  readonly waveform: Float32Array;
  /** That product as a complex value, once a bit. */
  readonly turns: Float32Array;
  readonly amplitudes: Float32Array;
  readonly carrierHz: number;
  private readonly firstPosition: number;
  private readonly bitSamples: number;

  constructor(history: History, { sampleRateHz, baud, carrierHz, startS, bitCount, mostClockError }: DpskRequest) {
    this.rateHz = SAMPLES_PER_BIT * baud;
    const margin = MARGIN_BITS + Math.ceil((mostClockError * bitCount) / 2);
    const first = Math.round((startS - margin / baud) * sampleRateHz);
    const wide = history.read(first, new Float32Array((2 * (bitCount + 2 * margin) * sampleRateHz) / baud));
    const shape = { bandwidthHz: 2 * baud, outputRateHz: this.rateHz, pulse: hann(FILTER_BITS / baud) };
    const iq = downconverter(2, sampleRateHz, carrierHz, shape).process(wide);
    const envelope = new Float32Array(iq.length / 2);
    for (let n = 0; n < envelope.length; n++) envelope[n] = Math.sqrt(iq[2 * n] ** 2 + iq[2 * n + 1] ** 2);
    this.waveformStartS = first / sampleRateHz;
    const rough = { firstPosition: (margin + 0.5) * SAMPLES_PER_BIT, bitSamples: SAMPLES_PER_BIT };
    const clock = findBitClock(envelope, rough, bitCount, mostClockError);
    this.firstPosition = clock.firstPosition;
    this.bitSamples = clock.bitSamples;

    const lag = 2 * SAMPLES_PER_BIT;
    const turnRe = (at: number): number => iq[at] * iq[at - lag] + iq[at + 1] * iq[at + 1 - lag];
    const turnIm = (at: number): number => iq[at + 1] * iq[at - lag] - iq[at] * iq[at + 1 - lag];
    const placeOf = (bit: number): number => 2 * Math.round(clock.firstPosition + bit * clock.bitSamples);
    // Squared, the products lose their data, and keep twice the angle that a tuning error turns them by.
    let squareRe = 0;
    let squareIm = 0;
    for (let bit = 0; bit < bitCount; bit++) {
      const re = turnRe(placeOf(bit));
      const im = turnIm(placeOf(bit));
      const size = Math.sqrt(re * re + im * im) || 1;
      squareRe += (re * re - im * im) / size;
      squareIm += (2 * re * im) / size;
    }
    const angle = Math.atan2(squareIm, squareRe) / 2;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.carrierHz = carrierHz + (angle * baud) / (2 * Math.PI);
    this.waveform = new Float32Array(envelope.length);
    for (let at = lag; at < iq.length; at += 2) this.waveform[at / 2] = turnRe(at) * cos + turnIm(at) * sin;
    this.turns = new Float32Array(2 * bitCount);
    this.amplitudes = new Float32Array(bitCount);
    for (let bit = 0; bit < bitCount; bit++) {
      const at = placeOf(bit);
      this.turns[2 * bit] = this.waveform[at / 2];
      this.turns[2 * bit + 1] = turnIm(at) * cos - turnRe(at) * sin;
      this.amplitudes[bit] = envelope[at / 2];
    }
  }

  /** The instant at which a bit is decided. */
  timeOfBitS(bit: number): number {
    return this.waveformStartS + (this.firstPosition + bit * this.bitSamples) / this.rateHz;
  }
}
