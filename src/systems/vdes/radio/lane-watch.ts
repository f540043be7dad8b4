/** Decides when a lane is searched for its syncword, and searches it. */
import type { BandPowers } from '../../../dsp/band-powers';
import { WordSearch, type WordPeak } from '../../../dsp/word-search';
import { chipsOf, layoutOf } from '../link/burst-layout';
import { hasGoldCode, type Link } from '../link/links';
import type { Claims } from './claims';
import { BandGate, TICKS_PER_SECOND, type GateTiming } from './gate';
import type { Lane } from './lanes';
import type { Stream } from './stream';

interface Habits {
  gate: GateTiming;
  /** A block has room for words that begin in `advanceTicks`. */
  blockTicks: number;
  advanceTicks: number;
  /** The lane is searched whatever the gate says: at first, until it knows the floor, and after a burst. */
  startS: number;
  holdS: number;
  /** Traffic that never pauses becomes the floor, so a band that stands out is glanced at now and then. */
  glanceS: number;
  glanceEveryS: number;
}

const BURSTS: Habits = {
  gate: { windowTicks: 3, windowCount: 1, sigmas: 4.5, isSteady: false, edgeSigmas: 2.5, edgeRun: 15 },
  ...{ blockTicks: 4, advanceTicks: 3, startS: 0.12, holdS: 0.1, glanceS: 0.1, glanceEveryS: 4 },
};
/** A downlink lasts 0.39 s or more, and may be far under the noise. */
const DOWNLINKS: Habits = {
  gate: { windowTicks: 16, windowCount: 3, sigmas: 2.2, isSteady: true, edgeSigmas: 6, edgeRun: 1 },
  ...{ blockTicks: 4, advanceTicks: 3, startS: 0, holdS: 5, glanceS: 0.55, glanceEveryS: 10 },
};
/** Only the first word of a burst can be found under a Gold code, and it takes the most work. */
const GOLD_DOWNLINKS: Habits = { ...DOWNLINKS, blockTicks: 8, advanceTicks: 6, glanceS: 2.6, glanceEveryS: 30 };

/** For one time and carrier. What passes goes to a test that costs about as much as 10,000 of these. */
const FALSE_RATE = 1e-5;

const NOTHING: readonly WordPeak[] = [];
const searches = new Map<string, WordSearch>();

export class LaneWatch {
  readonly gate: BandGate;
  /** All the lane's links begin like this one. */
  readonly model: Link;
  private readonly habits: Habits;
  private readonly tickSamples: number;
  private openUntilTick: number;
  private glancedTick = -Infinity;
  private nextBlockTick = 0;

  constructor(
    readonly lane: Lane,
    private readonly stream: Stream,
    spectrum: BandPowers,
    isAlwaysOpen: boolean,
  ) {
    const [model] = lane.links;
    this.model = model;
    this.habits = model.service !== 'downlink' ? BURSTS : hasGoldCode(model) ? GOLD_DOWNLINKS : DOWNLINKS;
    this.gate = new BandGate(spectrum, lane.offsetHz, model.chipRateHz, this.habits.gate);
    this.tickSamples = stream.sampleRateHz / TICKS_PER_SECOND;
    this.openUntilTick = isAlwaysOpen ? Infinity : this.habits.startS * TICKS_PER_SECOND;
  }

  /** `now` counts the ticks that have arrived. */
  listen(now: number): void {
    const { gate, habits } = this;
    gate.tick(now);
    if (gate.hasRisen) {
      this.openUntil(now);
    } else if (gate.standsOut && now - this.glancedTick > habits.glanceEveryS * TICKS_PER_SECOND) {
      this.glancedTick = now;
      this.openUntil(now - gate.delayTicks + habits.glanceS * TICKS_PER_SECOND);
    }
  }

  holdAfter(sample: number): void {
    this.openUntil(sample / this.tickSamples + this.habits.holdS * TICKS_PER_SECOND);
  }

  /** Searches the next block, once the gate has had time to judge it. */
  search(now: number, claims: Claims): readonly WordPeak[] {
    const { habits, tickSamples, lane } = this;
    const startTick = this.nextBlockTick;
    if (now < startTick + habits.advanceTicks + this.gate.delayTicks) return NOTHING;
    this.nextBlockTick += habits.advanceTicks;
    const first = startTick * tickSamples;
    const startCount = habits.advanceTicks * tickSamples;
    if (startTick >= this.openUntilTick || claims.covers(this, first, first + startCount)) return NOTHING;
    const spectrum = this.stream.spectrum(first, habits.blockTicks * tickSamples);
    return this.wordSearch()
      .find(spectrum, startCount, lane.offsetHz, lane.captureHz, FALSE_RATE)
      .map(({ position, carrierHz }) => ({ position: first + position, carrierHz }));
  }

  private openUntil(tick: number): void {
    this.openUntilTick = Math.max(this.openUntilTick, tick);
  }

  /** It keeps nothing between blocks, so every lane of a kind shares one. */
  private wordSearch(): WordSearch {
    const { model, lane, stream } = this;
    const key = `${stream.sampleRateHz} ${model.id} ${lane.goldCode}`;
    let search = searches.get(key);
    if (!search) {
      const chips = chipsOf(model, layoutOf(model).known.subarray(0, 2 * model.syncword.length), lane.goldCode);
      search = new WordSearch(stream.sampleRateHz, this.habits.blockTicks * this.tickSamples, { ...model, chips });
      searches.set(key, search);
    }
    return search;
  }
}
