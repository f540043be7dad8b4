/** Tells from a coarse spectrum when a band may hold a burst, so that an idle channel is not searched. */
import type { SampleRing } from '../../../dsp/sample-ring';
import { Periodogram } from '../../../measure/periodogram';

/** The receiver works in quarters of a slot. */
export const TICKS_PER_SECOND = 150;
const LARGEST_FFT = 1024;
/** Neighbouring bins under a Hann window are alike: this many count as one. */
const BINS_PER_FREEDOM = 1.94;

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
const EDGE_SIGMAS = 4;

export class TickSpectrum {
  private readonly periodogram: Periodogram;
  private readonly block: Float32Array;
  private readonly powers: Float32Array;
  private readonly sums: Float64Array;
  private readonly binHz: number;

  constructor(sampleRateHz: number) {
    const size = Math.min(LARGEST_FFT, sampleRateHz / TICKS_PER_SECOND);
    this.periodogram = new Periodogram(size, 2, 'hann');
    this.block = new Float32Array(2 * size);
    this.powers = new Float32Array(size);
    this.sums = new Float64Array(size + 1);
    this.binHz = sampleRateHz / size;
  }

  update(ring: SampleRing): void {
    const { periodogram, powers, sums } = this;
    periodogram.add(ring.read(ring.end - powers.length, this.block), 0);
    periodogram.take(powers);
    for (let bin = 0; bin < powers.length; bin++) sums[bin + 1] = sums[bin] + powers[bin];
  }

  /** Power a hertz. */
  density(fromHz: number, toHz: number): number {
    const middle = this.powers.length / 2 + 0.5;
    const from = Math.round(middle + fromHz / this.binHz);
    const to = Math.round(middle + toHz / this.binHz);
    return (this.sums[to] - this.sums[from]) / ((to - from) * this.binHz * this.periodogram.noiseBandwidthBins);
  }

  /** The relative deviation of the power of noise, taken over a band and some ticks. */
  sigma(widthHz: number, tickCount: number): number {
    return Math.sqrt((BINS_PER_FREEDOM * this.binHz) / (widthHz * tickCount));
  }
}

export interface GateTiming {
  /** The power must have risen in `windowCount` windows in a row, each by `sigmas` deviations of noise. */
  windowTicks: number;
  windowCount: number;
  sigmas: number;
  /** A steady signal is judged once a window, by the median, which short bursts do not move. Bursts, at every tick. */
  isSteady: boolean;
}

/** The recent power in a part of a band. */
class Level {
  floor = 0;
  private readonly ticks: Float64Array;
  private readonly windows = new Float64Array(FLOOR_WINDOWS);
  private windowCount = 0;

  constructor(
    private readonly fromHz: number,
    private readonly toHz: number,
    private readonly timing: GateTiming,
    /** Of a window of noise. A level without it needs no floor. */
    private readonly sigma?: number,
  ) {
    this.ticks = new Float64Array(timing.windowTicks);
  }

  add(spectrum: TickSpectrum, tick: number): void {
    const { ticks, sigma } = this;
    ticks[tick % ticks.length] = spectrum.density(this.fromHz, this.toHz);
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
  /** The band is louder than its edge, as it also is under a signal that never pauses. */
  standsOut = false;
  /** The lower half, the upper half, and the two edges. */
  private readonly levels: Level[];
  private readonly rise: number;
  private readonly edgeRise: number;

  constructor(
    private readonly spectrum: TickSpectrum,
    centerHz: number,
    widthHz: number,
    private readonly timing: GateTiming,
  ) {
    const { windowTicks, windowCount, sigmas, isSteady } = timing;
    const sigmaOf = (share: number): number =>
      (isSteady ? MEDIAN_SIGMA : 1) * spectrum.sigma(share * widthHz, windowTicks);
    const part = (from: number, to: number, sigma?: number): Level =>
      new Level(centerHz + from * widthHz, centerHz + to * widthHz, timing, sigma);
    this.levels = [
      part(-0.5, 0, sigmaOf(0.5)),
      part(0, 0.5, sigmaOf(0.5)),
      part(-EDGE_TO, -EDGE_FROM),
      part(EDGE_FROM, EDGE_TO),
    ];
    this.delayTicks = windowTicks * (windowCount + Number(isSteady));
    this.rise = sigmas * sigmaOf(1);
    this.edgeRise = EDGE_SIGMAS * sigmaOf((EDGE_TO - EDGE_FROM) * windowCount);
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
    const edge = Math.min(levels[2].mean, levels[3].mean) + 1e-30;
    this.hasRisen = this.standsOut = true;
    for (let ago = 0; ago < windowCount; ago++) {
      this.hasRisen &&= isRaised(lower.at(ago) / lower.floor - 1, upper.at(ago) / upper.floor - 1, this.rise);
      this.standsOut &&= isRaised(lower.at(ago) / edge - 1, upper.at(ago) / edge - 1, this.edgeRise);
    }
  }
}

function isRaised(lower: number, upper: number, rise: number): boolean {
  const least = Math.max(HALF_SHARE * rise, LEAST_BALANCE * (lower + upper));
  return lower + upper > 2 * rise && lower > least && upper > least;
}
