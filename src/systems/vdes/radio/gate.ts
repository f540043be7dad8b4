/** Tells from a coarse spectrum when a band may hold a burst, so that an idle channel is not searched. */
import type { BandPowers } from '../../../dsp/band-powers';

/** The receiver works in quarters of a slot. */
export const TICKS_PER_SECOND = 150;

/** The floor is a low quantile of this many windows, which lies so many deviations under the mean of noise. */
const FLOOR_WINDOWS = 128;
const FLOOR_QUANTILE = 0.1;
const FLOOR_SIGMAS = 1.28;
const FLOOR_RENEWAL_WINDOWS = 32;
/** Each half of the band must show this part of the rise, which a narrow signal in one half does not. */
const HALF_SHARE = 0.4;
/** Nor could a burst be decoded under a signal that leaves the other half with less than this part of its rise. */
const LEAST_BALANCE = 0.02;
/** A median is this much less sure than a mean. */
const MEDIAN_SIGMA = 1.25;
/** Where the band's edges are heard, in chip rates from its middle: just beyond the signal. */
const EDGE_FROM = 0.63;
const EDGE_TO = 0.73;
/** The middle of the band is this share of it. AIS or a voice there has nearly all its power in it; VDES has half. */
const MIDDLE_WIDTH = 0.4;
const MOST_MIDDLE_SHARE = 0.85;

export interface GateTiming {
  /** The power must have risen in `windowCount` windows in a row, each by `sigmas` deviations of noise. */
  windowTicks: number;
  windowCount: number;
  sigmas: number;
  /** A steady signal is judged once a window, by the median, which short bursts do not move. Bursts, at every tick. */
  isSteady: boolean;
  /** To stand out, the band must be this many deviations over its edge, this many times in a row. */
  edgeSigmas: number;
  edgeRun: number;
}

/** The recent power in a part of a band. */
class Level {
  floor = 0;
  private readonly ticks: Float64Array;
  private readonly windows = new Float64Array(FLOOR_WINDOWS);
  private windowCount = 0;

  constructor(
    private readonly firstBin: number,
    private readonly endBin: number,
    private readonly timing: GateTiming,
    /** Of a window of noise. A level without it needs no floor. */
    private readonly sigma?: number,
  ) {
    this.ticks = new Float64Array(timing.windowTicks);
  }

  add(spectrum: BandPowers, tick: number): void {
    const { ticks, sigma } = this;
    ticks[tick % ticks.length] = spectrum.density(this.firstBin, this.endBin);
    if (tick % ticks.length !== 0) return;
    const middle = ticks.length >> 1;
    this.windows[this.windowCount++ % FLOOR_WINDOWS] = this.timing.isSteady
      ? (ticks.sort()[middle] + ticks[middle - 1]) / 2
      : this.at(0);
    if (
      sigma === undefined ||
      (this.windowCount > FLOOR_RENEWAL_WINDOWS && this.windowCount % FLOOR_RENEWAL_WINDOWS !== 0)
    )
      return;
    const sorted = this.windows.slice(0, this.windowCount).sort();
    this.floor = sorted[Math.floor(FLOOR_QUANTILE * sorted.length)] / (1 - FLOOR_SIGMAS * sigma) + 1e-30;
  }

  at(windowsAgo: number): number {
    const { ticks } = this;
    if (this.timing.isSteady) return this.windows[(this.windowCount - 1 - windowsAgo) % FLOOR_WINDOWS];
    let sum = 0;
    for (let n = 0; n < ticks.length; n++) sum += ticks[n];
    return sum / ticks.length;
  }

  /** Over all the windows that are judged. */
  get mean(): number {
    let sum = 0;
    for (let ago = 0; ago < this.timing.windowCount; ago++) sum += this.at(ago);
    return sum / this.timing.windowCount;
  }
}

export class BandGate {
  /** How long after a signal begins the gate may take to tell. */
  readonly delayTicks: number;
  /** The band is louder than it usually is. */
  hasRisen = false;
  private overEdgeRun = 0;
  /** The lower half, the upper half, the middle, and the two edges. */
  private readonly levels: Level[];
  private readonly rise: number;
  private readonly edgeRise: number;

  constructor(
    private readonly spectrum: BandPowers,
    centerHz: number,
    widthHz: number,
    private readonly timing: GateTiming,
  ) {
    const { windowTicks, windowCount, sigmas, isSteady } = timing;
    const sigmaOf = (share: number): number =>
      (isSteady ? MEDIAN_SIGMA : 1) * spectrum.sigma(share * widthHz, windowTicks);
    const part = (from: number, to: number, sigma?: number): Level =>
      new Level(spectrum.binAt(centerHz + from * widthHz), spectrum.binAt(centerHz + to * widthHz), timing, sigma);
    this.levels = [
      part(-0.5, 0, sigmaOf(0.5)),
      part(0, 0.5, sigmaOf(0.5)),
      part(-MIDDLE_WIDTH / 2, MIDDLE_WIDTH / 2, sigmaOf(MIDDLE_WIDTH)),
      part(-EDGE_TO, -EDGE_FROM),
      part(EDGE_FROM, EDGE_TO),
    ];
    this.delayTicks = windowTicks * (windowCount + Number(isSteady));
    this.rise = sigmas * sigmaOf(1);
    this.edgeRise = timing.edgeSigmas * sigmaOf((EDGE_TO - EDGE_FROM) * windowCount);
  }

  /** The band is louder than its edge, as it also is under a signal that never pauses. */
  get standsOut(): boolean {
    return this.overEdgeRun >= this.timing.edgeRun;
  }

  /** Power a hertz when the band is quiet. */
  get noiseDensity(): number {
    return (this.levels[0].floor + this.levels[1].floor) / 2;
  }

  /** `now` counts the ticks from 1. */
  tick(now: number): void {
    const { windowTicks, windowCount, isSteady } = this.timing;
    const { levels } = this;
    for (let n = 0; n < levels.length; n++) levels[n].add(this.spectrum, now);
    if (now < windowTicks * windowCount || (isSteady && now % windowTicks !== 0)) return;

    const lower = levels[0];
    const upper = levels[1];
    const middle = levels[2];
    const edge = Math.min(levels[3].mean, levels[4].mean) + 1e-30;
    let isOverEdge = true;
    this.hasRisen = true;
    for (let ago = 0; ago < windowCount; ago++) {
      this.hasRisen &&= isRaised(
        lower.at(ago) / lower.floor,
        middle.at(ago) / middle.floor,
        upper.at(ago) / upper.floor,
        this.rise,
      );
      isOverEdge &&= isRaised(lower.at(ago) / edge, middle.at(ago) / edge, upper.at(ago) / edge, this.edgeRise);
    }
    this.overEdgeRun = isOverEdge ? this.overEdgeRun + 1 : 0;
  }
}

/** Whether the parts of a band, each as a multiple of some quiet level, show a signal that fills it. */
function isRaised(lower: number, middle: number, upper: number, leastRise: number): boolean {
  const rise = (lower + upper) / 2 - 1;
  const leastHalf = 1 + Math.max(HALF_SHARE * leastRise, LEAST_BALANCE * 2 * rise);
  return (
    rise > leastRise && Math.min(lower, upper) > leastHalf && MIDDLE_WIDTH * (middle - 1) < MOST_MIDDLE_SHARE * rise
  );
}
