/** Sums a stretch of the line up as the tags of a measurement. */
import { FRAME_UI, SUBFRAME_UI } from '../../coding/aes3-subframe';
import type { LineClock, Subframe } from './clock';
import { noCounts, type Counts } from './frames';
import { TimingMeter, type Timing } from './timing';

/** Eight blocks: 32 ms at 48 kHz. */
export const MEASURED_SUBFRAMES = 3072;

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

export class LineMeter {
  counts: Counts = noCounts();
  /** In samples. */
  start = 0;
  end = 0;
  private readonly run: TimingMeter;
  /** Of the longest run, where the lock was lost in between. */
  private timing: Timing | undefined;
  private timedCount = 0;
  private eyeHeight = Infinity;
  private swingSum = 0;
  private swingCount = 0;

  constructor(private readonly sampleRateHz: number) {
    this.run = new TimingMeter(sampleRateHz, MEASURED_SUBFRAMES);
  }

  /** Subframes since the lock was gained or the last measurement was taken. */
  get runCount(): number {
    return this.run.subframeCount;
  }

  add(subframe: Subframe, clock: LineClock): void {
    if (this.counts.subframes++ === 0) this.start = subframe.start;
    this.end = subframe.start + SUBFRAME_UI * subframe.unitInterval;
    this.run.add(subframe, clock);
  }

  addLevels(swing: number, eyeHeight: number): void {
    this.swingSum += swing;
    this.swingCount++;
    this.eyeHeight = Math.min(this.eyeHeight, eyeHeight);
  }

  endRun(): void {
    const { runCount } = this;
    const timing = this.run.take();
    if (timing && runCount > this.timedCount) [this.timing, this.timedCount] = [timing, runCount];
  }

  /** Starts the next stretch too. */
  take(): Record<string, number | string> {
    this.endRun();
    const tags: Record<string, number | string> = { kind: 'measurement' };
    for (const [key, count] of Object.entries(this.counts)) if (count > 0) tags[key] = count;
    const { timing } = this;
    if (timing) {
      tags.frameRate = rounded(timing.frameRateHz, 2);
      tags.rateError = Number(timing.rateErrorHz.toPrecision(2));
      tags.jitterPeak = rounded(timing.jitterPeakUi, 4);
      tags.jitterRms = rounded(timing.jitterRmsUi, 4);
      tags.resolution = rounded((FRAME_UI * timing.frameRateHz) / this.sampleRateHz, 4);
      tags.eyeWidth = rounded(timing.eyeWidthUi, 3);
    }
    if (this.eyeHeight < Infinity) {
      tags.swing = Number((this.swingSum / this.swingCount).toPrecision(3));
      tags.eyeHeight = Number(this.eyeHeight.toPrecision(3));
    }
    this.counts = noCounts();
    this.timing = undefined;
    this.eyeHeight = Infinity;
    this.timedCount = this.swingSum = this.swingCount = 0;
    return tags;
  }
}
