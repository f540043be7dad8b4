/** Reads the seconds that follow a minute mark: their ticks, and the pulses of the time code. */
import { meanOf, quantile } from '../../dsp/statistics';
import { EMPHASIS, hasTick, isMarker, PULSE_S, SECOND_TICK_S, SECONDS, TICK_S } from './minute';
import type { ToneLevels } from './tone-levels';

/** How far the ticks may be from where the minute mark puts them, and how far off a sample clock may be. */
const MOST_OFFSET_S = 0.03;
const MOST_CLOCK_ERROR = 0.003;
const OFFSET_STEP_S = 0.001;
/** Over a minute, it moves the last tick by a millisecond and a half. */
const CLOCK_STEP = 25e-6;
/** Quiet lies this far before and after a tick (NIST SP 432). */
const GUARD_S = { before: 0.01, after: 0.018 };
/** A tick is clear if it stands so far over the quiet on both sides, as one in ten does in noise. */
const LEAST_TICK_CONTRAST = 1.8;
const LEAST_CLEAR_SHARE = 0.5;
/** Over the quiet, for a tick's double to be told from noise; and the shares of the tick that say no and yes. */
const EMPHASIS_LEVELS = { leastContrast: 3.5, absent: 0.45, present: 0.6 };
/** A bit is believed from these log odds. */
const LEAST_LOG_ODDS = 7;
/** And only this far from half way between off and on, since fading is not in those odds. */
const LEAST_MARGIN = 0.12;
const DEVIATIONS_PER_MEDIAN = 1.48;
/** The level of a tone in noise varies so much more than that of the noise alone. */
const TONE_DEVIATION = 1.5;
/** Of the part of a second where the code is always on over that where it is always off. */
const LEAST_CODE_CONTRAST = 1.5;
/** The measuring window blurs the edges of a pulse by this much. */
const EDGE_S = 0.025;

export interface Ticks {
  startS: number;
  secondS: number;
  level: number;
  /** Beside the ticks. */
  quietLevel: number;
  clearShare: number;
}

/** The timing at which the first `count` seconds tick best, if they tick at all. */
export function findTicks(levels: ToneLevels, markS: number, count: number): Ticks | undefined {
  const seconds = Array.from({ length: count }, (_, second) => second).filter(hasTick);
  // Under a root, a burst of speech or static counts for less than a row of ticks.
  const roots = levels.values.map(Math.sqrt);
  const { rateHz } = levels;
  let best = { sum: 0, startS: markS, secondS: 1 };
  for (let secondS = 1 - MOST_CLOCK_ERROR; secondS <= 1 + MOST_CLOCK_ERROR; secondS += CLOCK_STEP) {
    for (let startS = markS - MOST_OFFSET_S; startS <= markS + MOST_OFFSET_S; startS += OFFSET_STEP_S) {
      const first = (startS + TICK_S / 2 - levels.startS) * rateHz + 0.5;
      let sum = 0;
      for (let at = 0; at < seconds.length; at++) sum += roots[Math.floor(first + seconds[at] * secondS * rateHz)];
      if (sum > best.sum) best = { sum, startS, secondS };
    }
  }
  const { startS, secondS } = best;
  const each = (afterS: number): number[] =>
    seconds.map((second) => levels.at(startS + second * secondS + TICK_S / 2 + afterS));
  const [ticks, before, after] = [0, -GUARD_S.before, GUARD_S.after].map(each);
  const clearShare = meanOf(
    ticks.map((tick, at) => Number(tick > LEAST_TICK_CONTRAST * Math.max(before[at], after[at]))),
  );
  const quietLevel = quantile([...before, ...after], 0.5);
  return clearShare >= LEAST_CLEAR_SHARE
    ? { startS, secondS, level: quantile(ticks, 0.5), quietLevel, clearShare }
    : undefined;
}

/** A second is emphasised if its tone is there again, or still there, 100 ms on. Levels between the two are lost. */
export function readEmphasis(levels: ToneLevels, ticks: Ticks, count: number): (number | undefined)[] {
  const { leastContrast, absent, present } = EMPHASIS_LEVELS;
  return Array.from({ length: EMPHASIS.width }, (_, at) => {
    const tickS = ticks.startS + (at + 1) * ticks.secondS + TICK_S / 2;
    const tick = levels.at(tickS);
    if (at + 1 >= count || Math.min(tick, ticks.level) < leastContrast * ticks.quietLevel) return undefined;
    const share = levels.at(tickS + SECOND_TICK_S) / tick;
    // Speech is as loud a little later, unlike a second tick.
    const isBrief = levels.at(tickS + SECOND_TICK_S + 2 * GUARD_S.after) < absent * tick;
    return share < absent ? 0 : share > present && isBrief ? 1 : undefined;
  });
}

export interface Code {
  bits: (number | undefined)[];
  level: number;
  noiseLevel: number;
}

/** Each second is judged against the levels near it, so fading does no harm. Undefined if there is no code. */
export function readCode(levels: ToneLevels, { startS, secondS }: Ticks, count: number): Code | undefined {
  const part = (fromS: number, toS: number): number[] =>
    Array.from({ length: count }, (_, second) => {
      const atS = startS + second * secondS;
      return levels.between(atS + fromS + EDGE_S, atS + toS - EDGE_S);
    });
  const on = part(PULSE_S.start, PULSE_S.zero);
  const data = part(PULSE_S.zero, PULSE_S.one);
  const marker = part(PULSE_S.one, PULSE_S.marker);
  const off = part(PULSE_S.marker, 1);
  const [level, noiseLevel] = [quantile(on.slice(1), 0.5), quantile(off.slice(1), 0.5)];
  if (!(level > LEAST_CODE_CONTRAST * noiseLevel)) return undefined;
  // The same length of noise as that of a bit, from the seconds that are not markers.
  const rests = marker.filter((_, second) => second > 0 && !isMarker(second));
  const middle = quantile(rests, 0.5);
  const deviation =
    DEVIATIONS_PER_MEDIAN *
    quantile(
      rests.map((rest) => Math.abs(rest - middle)),
      0.5,
    );
  const bits = Array.from({ length: SECONDS }, (_, second) => {
    if (second === 0) return 0;
    if (second >= count) return undefined;
    const high = meanOf(on, Math.max(1, second - 1), second + 2) / 2 + on[second] / 2;
    const low = meanOf(off, Math.max(1, second - 2), second + 3);
    const share = ((isMarker(second) ? marker : data)[second] - low) / (high - low);
    const logOdds = ((share - 0.5) * (high - low) ** 2) / (TONE_DEVIATION * deviation) ** 2;
    const isClear = high > low && Math.abs(logOdds) >= LEAST_LOG_ODDS && Math.abs(share - 0.5) > LEAST_MARGIN;
    // A crash of static lifts the rest of the second too.
    const isCrash = share > 0.5 && !isMarker(second) && marker[second] > (high + low) / 2;
    return isClear && !isCrash ? Number(share > 0.5) : undefined;
  });
  return { bits, level, noiseLevel };
}
