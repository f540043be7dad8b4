import { packBits, type BitRange } from '../../coding/bits';
import { powerToDb } from '../../dsp/decibels';
import { EnvelopeDetector } from '../../dsp/envelope-detector';
import { quantile } from '../../dsp/statistics';
import type { Check } from '../../frame/frame';
import type { Trace } from '../../frame/trace';
import { levelTrace } from '../common/level-trace';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import {
  bandTuning,
  tuningAfter,
  windowReceiver,
  type Baseband,
  type Watcher,
  type WatchPlan,
} from '../common/window-receiver';
import {
  CODE_HZ,
  codedDut1Tenths,
  EMPHASIS,
  HOUR_MARK_HZ,
  markedDut1Tenths,
  MINUTE_MARK_S,
  PULSE_S,
  SECOND_TICK_S,
  SECONDS,
  TICK_HZ,
  TICK_S,
  utcMsOf,
  wrongSeconds,
  type Heard,
} from './minute';
import { findTicks, readCode, readEmphasis } from './seconds';
import { ToneMeter } from './tone-levels';

/** From under the time code to over the hour's mark. */
const CENTER_HZ = 800;
const RATE_HZ = 2000;
const HOP_S = 2;
/** A minute is read when it is over, with a little to spare for a slow clock. */
const DELAY_S = SECONDS + 0.5;
/** Of the weakest quarter of a minute mark over what comes before and after it. */
const LEAST_MARK_CONTRAST = 2;
const MARK_SIDE_S = 0.15;
/** The DUT1 code is whole after so many seconds. */
const LEAST_SECONDS = EMPHASIS.width + 1;
/** With no time code to back them, nearly all ticks must be clear. */
const LEAST_BARE_CLEAR_SHARE = 0.85;
const MOST_WRONG_SECONDS = 1;
/** The noise bandwidth of a Hann window, times its length. */
const HANN_WIDTH = 1.5;
const CODE_WINDOW_S = 0.05;
const TICK_WINDOW_S = 0.008;
/** A minute can be held against another for as long as a sample clock keeps the count of minutes. */
const LONGEST_LINK_S = 3600;

class MinuteWatcher implements Watcher {
  private readonly marks: ToneMeter;
  private readonly ticks: ToneMeter;
  private readonly code: ToneMeter;
  private lastS = -Infinity;
  private dated: { timeS: number; utcMs: number } | undefined;

  constructor(
    private readonly band: Baseband,
    private readonly emit: (reception: Reception) => void,
  ) {
    this.marks = new ToneMeter(band, [...Object.values(TICK_HZ), HOUR_MARK_HZ], 0.02, 0.005);
    this.ticks = new ToneMeter(band, Object.values(TICK_HZ), TICK_WINDOW_S, 0.001);
    this.code = new ToneMeter(band, [CODE_HZ], CODE_WINDOW_S, 0.01);
  }

  look(nowS: number): void {
    const fromS = nowS - DELAY_S - HOP_S;
    if (fromS < -HOP_S) return;
    const markS = this.findMark(fromS);
    if (markS !== undefined && markS > this.lastS + SECONDS / 2) this.readMinute(markS);
  }

  traceOf({ timeS, durationS, bits, tags }: Reception): Trace {
    const count = Math.round(durationS);
    const secondS = durationS / count;
    const hasCode = tags?.station !== undefined;
    const meter = hasCode ? this.code : this.ticks;
    const levels = meter.measure(timeS, timeS + durationS)[!hasCode && tags?.tickHz === TICK_HZ.WWVH ? 1 : 0];
    // With no time code, each tick is a symbol, and so is the place of its double.
    const offsetsS = hasCode ? [(PULSE_S.zero + PULSE_S.one) / 2] : [TICK_S / 2, TICK_S / 2 + SECOND_TICK_S];
    const symbolTimesS = Array.from({ length: count }, (_, second) =>
      offsetsS.map((offsetS) => timeS + second * secondS + offsetS),
    );
    const symbolOf = (bit: number): number =>
      hasCode ? (bit < count ? bit : -1) : bit >= EMPHASIS.start ? 2 * (bit - EMPHASIS.start + 1) + 1 : -1;
    return levelTrace({
      label: hasCode ? '100 Hz level' : 'Tick level',
      waveform: levels.values,
      sampleRateHz: levels.rateHz,
      startS: levels.startS,
      symbolRateHz: 1 / secondS,
      symbolTimesS: Float64Array.from(symbolTimesS.flat()),
      symbolOfBit: Int32Array.from({ length: bits.length }, (_, bit) => symbolOf(bit)),
    });
  }

  /** The clearest long tone that starts in the hop from `fromS`. */
  private findMark(fromS: number): number | undefined {
    const quarterS = MINUTE_MARK_S / 4;
    let best: { timeS: number; step: number } | undefined;
    // A mark just outside the hop would otherwise show as a shifted one inside it.
    const [firstS, lastS] = [fromS - MARK_SIDE_S, fromS + HOP_S + MARK_SIDE_S];
    for (const levels of this.marks.measure(firstS - MARK_SIDE_S, lastS + MINUTE_MARK_S + MARK_SIDE_S)) {
      for (let timeS = firstS; timeS < lastS; timeS += 2 / levels.rateHz) {
        const before = levels.between(timeS - MARK_SIDE_S, timeS);
        const step = levels.between(timeS, timeS + MARK_SIDE_S) - before;
        if (step <= (best?.step ?? 0) || step < (LEAST_MARK_CONTRAST - 1) * before) continue;
        const after = levels.between(timeS + MINUTE_MARK_S, timeS + MINUTE_MARK_S + MARK_SIDE_S);
        const quarters = [0, 1, 2, 3].map((at) => levels.between(timeS + at * quarterS, timeS + (at + 1) * quarterS));
        if (Math.min(...quarters) > LEAST_MARK_CONTRAST * Math.max(before, after)) best = { timeS, step };
      }
    }
    return best && Math.abs(best.timeS - fromS - HOP_S / 2) <= HOP_S / 2 + 0.02 ? best.timeS : undefined;
  }

  private readMinute(markS: number): void {
    const { history, rateHz, gainDb } = this.band;
    const count = Math.min(SECONDS, Math.floor(history.end / rateHz - markS + 0.15));
    if (count < LEAST_SECONDS) return;
    const found = this.ticks.measure(markS - 0.1, markS + DELAY_S).flatMap((levels, station) => {
      const ticks = findTicks(levels, markS, count);
      return ticks ? [{ levels, ticks, station: Object.entries(TICK_HZ)[station] }] : [];
    });
    if (found.length === 0) return;
    const { levels, ticks, station } = found.reduce((best, one) => (one.ticks.level > best.ticks.level ? one : best));
    const code = readCode(this.code.measure(markS - 0.1, markS + DELAY_S)[0], ticks, count);
    if (!code && ticks.clearShare < LEAST_BARE_CLEAR_SHARE) return;
    const heard = [
      ...(code?.bits ?? new Array<undefined>(SECONDS).fill(undefined)),
      ...readEmphasis(levels, ticks, count),
    ];
    const lostBits: BitRange[] = [...heard.keys()]
      .filter((at) => heard[at] === undefined)
      .map((start) => ({ start, width: 1 }));
    const noiseLevel = code?.noiseLevel ?? ticks.quietLevel;
    const symbolShare = code ? (PULSE_S.one - PULSE_S.zero) / CODE_WINDOW_S : 1;
    this.lastS = markS;
    this.emit({
      bits: packBits(heard.map((bit) => bit ?? 0)),
      check: this.judge(heard, markS),
      timeS: ticks.startS,
      durationS: count * ticks.secondS,
      snrDb: powerToDb((code ?? ticks).level ** 2 * symbolShare * HANN_WIDTH) - powerToDb(noiseLevel ** 2),
      levelDbfs:
        powerToDb(
          quantile(
            [0.2, 0.4, 0.6].map((afterS) => levels.at(markS + afterS)),
            0.5,
          ) ** 2,
        ) + gainDb,
      lostBits: lostBits.length > 0 ? lostBits : undefined,
      tags: { tickHz: station[1], ...(code && { station: station[0] }) },
    });
  }

  /** The code has no parity. Its only check is that each minute follows from an earlier one. */
  private judge(heard: Heard, timeS: number): Check {
    const utcMs = utcMsOf(heard);
    const [coded, marked] = [codedDut1Tenths(heard), markedDut1Tenths(heard)];
    // The time code stops at 0.7 s, and the ticks at 0.8 s.
    const disagree = coded !== undefined && marked !== undefined && coded !== Math.max(-7, Math.min(7, marked));
    if (Number.isNaN(utcMs) || disagree || wrongSeconds(heard).length > MOST_WRONG_SECONDS) return 'failed';
    if (utcMs === undefined) return (coded ?? marked) === undefined ? 'failed' : 'none';
    const earlier = this.dated;
    this.dated = { timeS, utcMs };
    if (!earlier || timeS - earlier.timeS > LONGEST_LINK_S) return 'none';
    return utcMs - earlier.utcMs === 1000 * SECONDS * Math.round((timeS - earlier.timeS) / SECONDS) ? 'ok' : 'failed';
  }
}

const PLAN: WatchPlan = {
  hopS: HOP_S,
  memoryS: DELAY_S + 2 * HOP_S,
  flushS: DELAY_S + HOP_S - LEAST_SECONDS + 2,
  create: (band, emit) => new MinuteWatcher(band, emit),
};

export function audioReceiver(context: ReceiverContext): Receiver {
  return windowReceiver(context, bandTuning(context.sampleRateHz, CENTER_HZ, RATE_HZ), PLAN);
}

export function iqReceiver(context: ReceiverContext): Receiver {
  const tuning = bandTuning(context.sampleRateHz, CENTER_HZ, RATE_HZ);
  return windowReceiver(context, tuningAfter(new EnvelopeDetector(context.sampleRateHz), tuning), PLAN);
}
