import type { History } from './history';
import { peakOffset } from './statistics';
import { ToneBank } from './tone-bank';

/** The noise bandwidth of the bank's Hann window, in bins. */
const HANN_WIDTH = 1.5;

/** One element for each instant. */
export interface Pitches {
  hertz: Float32Array;
  /** Of the strongest tone, and of all else in the band. */
  powers: Float32Array;
  restPowers: Float32Array;
}

/** Follows the strongest tone in complex samples, and says how much of their power it has. */
export class PitchMeter {
  readonly binCount: number;
  private readonly bank: ToneBank;
  private readonly binHz: number;

  constructor(
    private readonly rateHz: number,
    private readonly lowHz: number,
    highHz: number,
    windowSamples: number,
    readonly hopSamples: number,
  ) {
    this.binHz = rateHz / windowSamples;
    this.binCount = Math.floor((highHz - lowHz) / this.binHz) + 1;
    const tones = Array.from({ length: this.binCount }, (_, bin) => (lowHz + bin * this.binHz) / rateHz);
    this.bank = new ToneBank(tones, windowSamples, hopSamples);
  }

  /** At `count` instants a hop apart, from `fromS` on. */
  measure(history: History, fromS: number, count: number): Pitches {
    const { bank, binCount } = this;
    const first = Math.round(fromS * this.rateHz - bank.windowSamples / 2);
    const rows = new Float32Array(count * bank.rowLength);
    bank.measure(history.read(first, new Float32Array(2 * bank.samplesFor(count))), rows);
    const [hertz, powers, restPowers] = [0, 1, 2].map(() => new Float32Array(count));
    for (let row = 0, start = 0; row < count; row++, start += bank.rowLength) {
      let top = start + 1;
      let sum = rows[start] ** 2 + rows[start + binCount - 1] ** 2;
      for (let at = top; at < start + binCount - 1; at++) {
        sum += rows[at] * rows[at];
        if (rows[at] > rows[top]) top = at;
      }
      const own = rows[top - 1] ** 2 + rows[top] ** 2 + rows[top + 1] ** 2;
      hertz[row] = this.lowHz + (top - start + peakOffset(rows[top - 1], rows[top], rows[top + 1])) * this.binHz;
      powers[row] = own / HANN_WIDTH;
      restPowers[row] = Math.max(0, sum - own) / HANN_WIDTH;
    }
    return { hertz, powers, restPowers };
  }
}
