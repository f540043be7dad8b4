/** Cuts the course of the strongest pitch into tones. */
import type { Tone } from './signals';

export const STEP_S = 0.004;
/** A fifth of a second, in instants. */
const MOST_SLACK = 50;
/** So many instants at either end of a glide are blurred by what lies beyond it. */
const EDGE_COUNT = 2;

export interface HeardTone extends Tone {
  power: number;
  restPower: number;
  /** How far the pitch strayed from its straight line, as a root mean square. */
  strayHz: number;
}

export interface CutterPlan {
  /** A tone goes on while the pitch is this near its mean, or for a glide, its latest value. */
  reachHz: number;
  glides: boolean;
  /** A tone outlasts so many instants of anything else, and this share of its own length besides. */
  slack: number;
  slackShare: number;
  leastCount: number;
}

/** The sums for a straight line through a tone's pitches, with time counted in instants from its first. */
class Stretch {
  count = 0;
  last: number;
  latestHz = 0;
  /** A glide may be curved, so its ends are taken from the pitches near them. The late ones are a ring. */
  private earlyHz = 0;
  private readonly lateHz: number[] = [];
  private time = 0;
  private timeSquared = 0;
  private hertz = 0;
  private hertzSquared = 0;
  private product = 0;
  private power = 0;
  private restPower = 0;

  constructor(readonly first: number) {
    this.last = first;
  }

  get meanHz(): number {
    return this.hertz / this.count;
  }

  add(instant: number, hertz: number, power: number, restPower: number): void {
    const time = instant - this.first;
    this.last = instant;
    this.latestHz = hertz;
    if (this.count === EDGE_COUNT) this.earlyHz = hertz;
    this.lateHz[this.count++ % (EDGE_COUNT + 1)] = hertz;
    this.time += time;
    this.timeSquared += time * time;
    this.hertz += hertz;
    this.hertzSquared += hertz * hertz;
    this.product += time * hertz;
    this.power += power;
    this.restPower += restPower;
  }

  toTone(glides: boolean): HeardTone {
    const { count, meanHz, first, last } = this;
    const meanTime = this.time / count;
    const covariance = this.product / count - meanTime * meanHz;
    const slope = glides ? covariance / (this.timeSquared / count - meanTime ** 2) : 0;
    return {
      startS: (first - 0.5) * STEP_S,
      endS: (last + 0.5) * STEP_S,
      fromHz: glides ? this.earlyHz - slope * (EDGE_COUNT + 0.5) : meanHz,
      toHz: glides ? this.lateHz[count % (EDGE_COUNT + 1)] + slope * (EDGE_COUNT + 0.5) : meanHz,
      power: this.power / count,
      restPower: this.restPower / count,
      strayHz: Math.sqrt(Math.max(0, this.hertzSquared / count - meanHz ** 2 - slope * covariance)),
    };
  }
}

/** Tones come out in the order in which they end. */
export class ToneCutter {
  /** Oldest first. Younger ones grow while an older one waits out a gap. */
  private readonly open: Stretch[] = [];

  constructor(
    private readonly plan: CutterPlan,
    private readonly onTone: (tone: HeardTone) => void,
  ) {}

  /** `hertz` is NaN where no tone stands out. */
  add(instant: number, hertz: number, power: number, restPower: number): void {
    const { open, plan } = this;
    const isTone = !Number.isNaN(hertz);
    for (let at = 0; at < open.length; at++) {
      const stretch = open[at];
      if (isTone && Math.abs(hertz - (plan.glides ? stretch.latestHz : stretch.meanHz)) <= plan.reachHz) {
        stretch.add(instant, hertz, power, restPower);
        // Whatever came in its gap was noise.
        open.length = at + 1;
        return;
      }
      if (instant - stretch.last <= plan.slack + Math.min(MOST_SLACK, plan.slackShare * stretch.count)) continue;
      open.splice(at--, 1);
      if (stretch.count >= plan.leastCount) this.onTone(stretch.toTone(plan.glides));
    }
    if (isTone) open[open.push(new Stretch(instant)) - 1].add(instant, hertz, power, restPower);
  }
}
