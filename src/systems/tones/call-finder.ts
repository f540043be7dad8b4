import { meanOf } from '../../dsp/statistics';
import {
  CALL_FIGURES,
  CALL_S,
  callToneErrorHz,
  callToneOf,
  EXTRA_FIGURES,
  figuresOf,
  groupsOf,
  meanPeriodS,
  REPEAT_TONE,
} from './signals';
import type { HeardTone } from './tone-cutter';

/** M.257's own tolerances, and what measuring adds. */
const LENGTH_SLACK_S = 0.025;
const PERIOD_SLACK_S = 0.014;
const MOST_GAP_S = 0.03;
const EXTRA_SLACK_S = 0.06;
const LONGEST_REPEAT_GAP_S = 1.05;
/** All tones may be off together, as in a sideband receiver, but each only by its own 4 Hz and the noise. */
const MOST_COMMON_ERROR_HZ = 30;
const MOST_OWN_ERROR_HZ = 8;
/** A lone sending has no repeat to check it, so it must be nearer: a quick tune comes within 30 Hz. */
const MOST_LONE_ERROR_HZ = 12;
/** §1.1.5 allows 1 dB, and de-emphasis adds 5.5. */
const MOST_POWER_RATIO = 8;
/** A number stands clear of other tones by this much (§5). */
const CLEAR_S = 0.2;

function commonErrorHz(tones: readonly HeardTone[]): number {
  return meanOf(tones.map(callToneErrorHz));
}

function isNumber(tones: readonly HeardTone[]): boolean {
  const errorHz = commonErrorHz(tones);
  const powers = tones.map(({ power }) => power);
  return (
    (tones.length === CALL_FIGURES || tones.length === EXTRA_FIGURES) &&
    callToneOf(tones[0].fromHz) !== REPEAT_TONE &&
    Math.abs(errorHz) <= MOST_COMMON_ERROR_HZ &&
    Math.abs(meanPeriodS(tones) - CALL_S.tone - CALL_S.gap) <= PERIOD_SLACK_S &&
    Math.max(...powers) <= MOST_POWER_RATIO * Math.min(...powers) &&
    tones.every(
      (tone, at) =>
        Math.abs(tone.endS - tone.startS - CALL_S.tone) <= LENGTH_SLACK_S &&
        Math.abs(callToneErrorHz(tone) - errorHz) <= MOST_OWN_ERROR_HZ &&
        (at === 0 ||
          (tone.startS - tones[at - 1].endS <= MOST_GAP_S &&
            callToneOf(tone.fromHz) !== callToneOf(tones[at - 1].fromHz))),
    )
  );
}

/** Gathers a call: a number, perhaps four more figures, and the same again. */
export class CallFinder {
  /** Tones with no clear pause between them. */
  private group: HeardTone[] = [];
  private call: HeardTone[] = [];
  private sendingCount = 0;

  constructor(private readonly onCall: (tones: HeardTone[], isRepeated: boolean) => void) {}

  add(tone: HeardTone): void {
    if (tone.startS - (this.group.at(-1)?.endS ?? Infinity) > CLEAR_S) this.endGroup();
    // One more than a number has is enough to know that it is none.
    this.group[Math.min(this.group.length, CALL_FIGURES)] = tone;
  }

  /** All tones that ended before `nowS` have come. */
  settle(nowS: number): void {
    const quietFor = (tones: readonly HeardTone[]): number => nowS - (tones.at(-1)?.endS ?? nowS);
    if (quietFor(this.group) > CLEAR_S + CALL_S.tone + LENGTH_SLACK_S) this.endGroup();
    if (quietFor(this.call) > LONGEST_REPEAT_GAP_S + 2 * CALL_FIGURES * CALL_S.tone) this.endCall();
  }

  private endGroup(): void {
    const group = this.group.splice(0);
    if (!isNumber(group)) return;
    const gapS = group[0].startS - (this.call.at(-1)?.endS ?? -Infinity);
    const groups = groupsOf(this.call);
    if (group.length === EXTRA_FIGURES) {
      if (groups.at(-1)?.length === CALL_FIGURES && Math.abs(gapS - CALL_S.beforeExtra) <= EXTRA_SLACK_S)
        this.call.push(...group);
      return;
    }
    if (this.sendingCount !== 1 || gapS > LONGEST_REPEAT_GAP_S || figuresOf(group) !== figuresOf(groups[0]))
      this.endCall();
    this.call.push(...group);
    this.sendingCount++;
  }

  private endCall(): void {
    const [call, isRepeated] = [this.call.splice(0), this.sendingCount > 1];
    this.sendingCount = 0;
    if (isRepeated || (call.length > 0 && Math.abs(commonErrorHz(call)) <= MOST_LONE_ERROR_HZ))
      this.onCall(call, isRepeated);
  }
}
