/** The signals that go on for a long time, each as a rule for the next tone of a row. */
import { ALARM, CALL_S, CALL_TONES_HZ, callToneOf, type Signal } from './signals';
import type { HeardTone } from './tone-cutter';

export interface Pattern {
  signal: Signal;
  /** Whether the tone may come after those of the row, which may be none. */
  continues(row: readonly HeardTone[], tone: HeardTone): boolean;
  /** A row is believed from so many tones, and makes a frame of each `frameCount`. */
  leastCount: number;
  frameCount: number;
  /** The longest from the end of one tone to that of the next. */
  periodS: number;
}

/** The alarm's 1.5 %, and as much again for a sideband receiver that is not quite in tune. */
const ALARM_REACH_HZ = 65;
/** Its tones are 250 ± 50 ms, and are measured to 10 ms. */
const ALARM_SLACK_S = 0.06;
/** As an automatic alarm receiver takes the dashes: 3.5 to 6 s, and up to 1.5 s apart. */
const DASH = { leastS: 3.5, mostS: 6, leastGapS: 0.5, mostGapS: 1.5 };
const SAME_PITCH_HZ = 25;
const ALL_SHIPS = { mostGapS: 0.018, cycleSlackS: 0.026 };
/** Wider than M.690 allows, so that a beacon outside it is still shown and measured. */
const SWEEP = {
  leastPeriodS: 0.215,
  mostPeriodS: 0.7,
  leastRangeHz: 400,
  mostStrayShare: 0.1,
  leastDuty: 0.7,
  likeness: 0.2,
};

const lengthOf = ({ startS, endS }: HeardTone): number => endS - startS;
const isNear = (value: number, wanted: number, reach: number): boolean => Math.abs(value - wanted) <= reach;
const isAlarmTone = (tone: HeardTone, hertz: number): boolean =>
  isNear(tone.fromHz, hertz, ALARM_REACH_HZ) && isNear(lengthOf(tone), ALARM.toneS, ALARM_SLACK_S);

const radiotelephoneAlarm: Pattern = {
  signal: 'radiotelephone-alarm',
  continues(row, tone) {
    const last = row.at(-1);
    if (!last) return isAlarmTone(tone, ALARM.highHz) || isAlarmTone(tone, ALARM.lowHz);
    const wantedHz = isAlarmTone(last, ALARM.highHz) ? ALARM.lowHz : ALARM.highHz;
    return isAlarmTone(tone, wantedHz) && tone.startS - last.endS <= ALARM_SLACK_S;
  },
  leastCount: 16,
  frameCount: 20,
  periodS: 0.4,
};

const navigationalWarning: Pattern = {
  signal: 'navigational-warning',
  continues(row, tone) {
    const last = row.at(-1);
    return isAlarmTone(tone, ALARM.highHz) && (!last || isNear(tone.startS - last.endS, ALARM.toneS, ALARM_SLACK_S));
  },
  leastCount: 10,
  frameCount: 10,
  periodS: 0.7,
};

const radiotelegraphAlarm: Pattern = {
  signal: 'radiotelegraph-alarm',
  continues(row, tone) {
    const last = row.at(-1);
    if (lengthOf(tone) < DASH.leastS || lengthOf(tone) > DASH.mostS) return false;
    if (!last) return true;
    const gapS = tone.startS - last.endS;
    return isNear(tone.fromHz, last.fromHz, SAME_PITCH_HZ) && gapS >= DASH.leastGapS && gapS <= DASH.mostGapS;
  },
  leastCount: 4,
  frameCount: 4,
  periodS: DASH.mostS + DASH.mostGapS,
};

export const STEADY_PATTERNS = [radiotelephoneAlarm, navigationalWarning, radiotelegraphAlarm];

/** M.257 Annex 1 §3: the eleven tones over and over, in whatever order. */
export const ALL_SHIPS_PATTERN: Pattern = {
  signal: 'all-ships',
  continues(row, tone) {
    const last = row.at(-1);
    const earlier = row.at(-CALL_TONES_HZ.length);
    const isSame = (other: HeardTone): boolean => callToneOf(other.fromHz) === callToneOf(tone.fromHz);
    if (last && tone.startS - last.endS > ALL_SHIPS.mostGapS) return false;
    if (!earlier) return !row.some(isSame);
    const cycleS = CALL_TONES_HZ.length * CALL_S.allShipsTone;
    return isSame(earlier) && isNear(tone.startS - earlier.startS, cycleS, ALL_SHIPS.cycleSlackS);
  },
  leastCount: 5 * CALL_TONES_HZ.length,
  frameCount: 14 * CALL_TONES_HZ.length,
  periodS: 0.05,
};

/** A siren goes up and down; a beacon goes one way and jumps back. */
export const SWEEP_PATTERN: Pattern = {
  signal: 'sweep',
  continues(row, tone) {
    const last = row.at(-1);
    const rangeHz = Math.abs(tone.toHz - tone.fromHz);
    if (rangeHz < SWEEP.leastRangeHz || tone.strayHz > SWEEP.mostStrayShare * rangeHz) return false;
    if (!last) return true;
    const periodS = tone.startS - last.startS;
    return (
      periodS >= SWEEP.leastPeriodS &&
      periodS <= SWEEP.mostPeriodS &&
      lengthOf(last) >= SWEEP.leastDuty * periodS &&
      isNear(lengthOf(tone), lengthOf(last), SWEEP.likeness * periodS) &&
      isNear(tone.fromHz, last.fromHz, SWEEP.likeness * rangeHz) &&
      isNear(tone.toHz, last.toHz, SWEEP.likeness * rangeHz)
    );
  },
  leastCount: 8,
  frameCount: 12,
  periodS: SWEEP.mostPeriodS,
};

/** Any tone that breaks the rule breaks the row, unless it is a mere blip beside the row's own. */
const BLIP_SHARE = 0.25;

export class RowFinder {
  /** The tones since the last frame, after a frame's worth of earlier ones at most. */
  private row: HeardTone[] = [];
  private givenCount = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly onRow: (signal: Signal, tones: HeardTone[]) => void,
  ) {}

  add(tone: HeardTone): void {
    const { pattern } = this;
    if (!pattern.continues(this.row, tone)) {
      if (this.row.length > 0 && lengthOf(tone) < BLIP_SHARE * Math.min(1, lengthOf(this.row[0]))) return;
      this.close();
      if (!pattern.continues(this.row, tone)) return;
    }
    if (this.row.push(tone) - this.givenCount < pattern.frameCount) return;
    this.row = this.row.slice(this.givenCount);
    this.givenCount = this.row.length;
    this.onRow(pattern.signal, [...this.row]);
  }

  /** All tones that ended before `nowS` have come. */
  settle(nowS: number): void {
    if (nowS - (this.row.at(-1)?.endS ?? nowS) > this.pattern.periodS) this.close();
  }

  private close(): void {
    if (this.row.length === 0) return;
    const { leastCount, signal } = this.pattern;
    const rest = this.row.slice(this.givenCount);
    // The tail of a row is believed already, but a scrap of it could not be measured.
    if (rest.length >= (this.givenCount > 0 ? leastCount / 2 : leastCount)) this.onRow(signal, rest);
    this.row = [];
    this.givenCount = 0;
  }
}
