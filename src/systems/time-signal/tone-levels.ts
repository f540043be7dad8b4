import { meanOf } from '../../dsp/statistics';
import { ToneBank } from '../../dsp/tone-bank';
import type { Baseband } from '../common/window-receiver';

/** The amplitude of one tone over a stretch of time. */
export class ToneLevels {
  constructor(
    readonly values: Float32Array,
    readonly startS: number,
    readonly rateHz: number,
  ) {}

  at(timeS: number): number {
    return this.values[Math.round((timeS - this.startS) * this.rateHz)] ?? 0;
  }

  between(fromS: number, toS: number): number {
    return meanOf(this.values, (fromS - this.startS) * this.rateHz, (toS - this.startS) * this.rateHz);
  }
}

export class ToneMeter {
  private readonly bank: ToneBank;

  constructor(
    private readonly band: Baseband,
    private readonly tonesHz: readonly number[],
    windowS: number,
    hopS: number,
  ) {
    const { rateHz, centerHz } = band;
    const cycles = tonesHz.map((toneHz) => (toneHz - centerHz) / rateHz);
    this.bank = new ToneBank(cycles, Math.round(windowS * rateHz), Math.round(hopS * rateHz));
  }

  measure(fromS: number, toS: number): ToneLevels[] {
    const { history, rateHz } = this.band;
    const { hopSamples, windowSamples, rowLength } = this.bank;
    const first = Math.round(fromS * rateHz - windowSamples / 2);
    const rowCount = Math.ceil(((toS - fromS) * rateHz) / hopSamples);
    const rows = new Float32Array(rowCount * rowLength);
    this.bank.measure(history.read(first, new Float32Array(2 * this.bank.samplesFor(rowCount))), rows);
    return this.tonesHz.map((_, tone) => {
      const values = new Float32Array(rowCount);
      for (let row = 0; row < rowCount; row++) values[row] = rows[row * rowLength + tone];
      return new ToneLevels(values, (first + (windowSamples - 1) / 2) / rateHz, rateHz / hopSamples);
    });
  }
}
