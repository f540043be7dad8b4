const WINDOW_S = 2;
/** More than clocks drift apart in a window, or a read is late. */
const LEAST_LOSS_S = 0.03;

/**
 * A stick does not say when it loses samples. A block may come late, but the earliest in each window of time stays the
 * same distance behind the clock, unless samples are missing.
 */
export class LossMeter {
  private receivedS = 0;
  private windowEndS = NaN;
  private leastLagS = Infinity;
  private lastLagS = NaN;

  /** How many seconds of samples have newly gone missing. */
  count(blockS: number, clockS: number): number {
    this.receivedS += blockS;
    this.leastLagS = Math.min(this.leastLagS, clockS - this.receivedS);
    if (Number.isNaN(this.windowEndS)) this.windowEndS = clockS + WINDOW_S;
    if (clockS < this.windowEndS) return 0;
    const lostS = this.leastLagS - this.lastLagS;
    [this.lastLagS, this.leastLagS, this.windowEndS] = [this.leastLagS, Infinity, clockS + WINDOW_S];
    return lostS > LEAST_LOSS_S ? lostS : 0;
  }
}
