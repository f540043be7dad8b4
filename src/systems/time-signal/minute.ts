/**
 * A frame is one minute. Bits 0 to 59 are the time code of each second, with a marker as 1, and bits 60 to 75 say
 * whether seconds 1 to 16 were emphasised.
 */
import { bitAt, type BitRange } from '../../coding/bits';
import type { Frame } from '../../frame/frame';

export const SECONDS = 60;
/** ITU-R TF.460 Annex 2: the first eight count up, and the second eight down. */
export const EMPHASIS: BitRange = { start: SECONDS, width: 16 };
export const TICK_HZ = { WWV: 1000, WWVH: 1200 } as const;
export const HOUR_MARK_HZ = 1500;
export const CODE_HZ = 100;
export const MINUTE_MARK_S = 0.8;
export const TICK_S = 0.005;
export const SECOND_TICK_S = 0.1;
/** From the start of the second: where a pulse of the code begins, and where it ends for each symbol. */
export const PULSE_S = { start: 0.03, zero: 0.2, one: 0.5, marker: 0.8 };

/** The decimal digits of each number, units first, as first second and width. The lowest bit comes first. */
export const NUMBERS = {
  year: [
    [4, 4],
    [51, 4],
  ],
  minute: [
    [10, 4],
    [15, 3],
  ],
  hour: [
    [20, 4],
    [25, 2],
  ],
  day: [
    [30, 4],
    [35, 4],
    [40, 2],
  ],
  dut1Tenths: [[56, 3]],
  summerAtStart: [[2, 1]],
  leapWarning: [[3, 1]],
  dut1IsPositive: [[50, 1]],
  summerAtEnd: [[55, 1]],
} as const;
export type Numbers = Record<keyof typeof NUMBERS, number>;

const DATA_SECONDS = new Set(
  Object.values(NUMBERS).flatMap((digits) =>
    digits.flatMap(([start, width]) => Array.from({ length: width }, (_, at) => start + at)),
  ),
);
const CENTURY = 2000;
const DAY_MS = 86_400_000;

export function isMarker(second: number): boolean {
  return second % 10 === 9;
}

export function hasTick(second: number): boolean {
  return second % 30 !== 29 && second !== 0;
}

/** One element a bit; undefined where it was lost. */
export type Heard = readonly (number | undefined)[];

export function heardOf({ bits, lostBits = [] }: Pick<Frame, 'bits' | 'lostBits'>): Heard {
  return Array.from({ length: bits.length }, (_, at) =>
    lostBits.some(({ start, width }) => at >= start && at < start + width) ? undefined : bitAt(bits, at),
  );
}

/** Undefined if a bit is lost, and NaN if a digit is over 9. */
export function numberIn(heard: Heard, name: keyof Numbers): number | undefined {
  let value = 0;
  for (const [start, width] of NUMBERS[name].toReversed()) {
    let digit = 0;
    for (let at = start + width - 1; at >= start; at--) {
      const bit = heard[at];
      if (bit === undefined) return undefined;
      digit = 2 * digit + bit;
    }
    value = 10 * value + (digit > 9 ? NaN : digit);
  }
  return value;
}

/** The start of the minute. Undefined if a bit is lost, and NaN if there is no such time. */
export function utcMsOf(heard: Heard): number | undefined {
  const [year, day, hour, minute] = (['year', 'day', 'hour', 'minute'] as const).map((name) => numberIn(heard, name));
  if (year === undefined || day === undefined || hour === undefined || minute === undefined) return undefined;
  const utcMs = Date.UTC(CENTURY + year, 0, day, hour, minute);
  return hour < 24 && minute < 60 && new Date(utcMs).getUTCFullYear() === CENTURY + year ? utcMs : NaN;
}

export function codedDut1Tenths(heard: Heard): number | undefined {
  const [tenths, isPositive] = [numberIn(heard, 'dut1Tenths'), numberIn(heard, 'dut1IsPositive')];
  return tenths === undefined || isPositive === undefined ? undefined : isPositive ? tenths : 0 - tenths;
}

export function emphasisOf(tenths: number): number[] {
  const first = tenths < 0 ? EMPHASIS.width / 2 : 0;
  return Array.from({ length: EMPHASIS.width }, (_, at) => Number(at >= first && at < first + Math.abs(tenths)));
}

/** Undefined unless exactly one value fits the seconds that were heard. */
export function markedDut1Tenths(heard: Heard): number | undefined {
  const fitting = Array.from({ length: EMPHASIS.width + 1 }, (_, at) => at - EMPHASIS.width / 2).filter((tenths) =>
    emphasisOf(tenths).every((bit, at) => (heard[EMPHASIS.start + at] ?? bit) === bit),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The seconds that are always a marker or always zero, and were heard otherwise. */
export function wrongSeconds(heard: Heard): number[] {
  return [...heard.keys()].filter(
    (at) => at < SECONDS && !DATA_SECONDS.has(at) && heard[at] !== undefined && heard[at] !== Number(isMarker(at)),
  );
}

export function bitsOfMinute(utcMs: number, dut1Tenths: number): number[] {
  const date = new Date(utcMs);
  const numbers: Partial<Numbers> = {
    year: date.getUTCFullYear() - CENTURY,
    day: 1 + Math.floor((utcMs - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY_MS),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    dut1Tenths: Math.abs(dut1Tenths),
    dut1IsPositive: Number(dut1Tenths >= 0),
  };
  const bits = Array.from({ length: SECONDS }, (_, second) => Number(isMarker(second)));
  for (const [name, value] of Object.entries(numbers)) {
    NUMBERS[name as keyof Numbers].forEach(([start, width], place) => {
      for (let at = 0; at < width; at++) bits[start + at] = ((Math.floor(value / 10 ** place) % 10) >> at) & 1;
    });
  }
  return [...bits, ...emphasisOf(dut1Tenths)];
}

/** One character a second: P is a marker, and ? a second that was lost. */
export function rawOf(heard: Heard): string {
  const symbolAt = (bit: number | undefined, second: number): string =>
    second === 0 ? '-' : bit === undefined ? '?' : bit && isMarker(second) ? 'P' : String(bit);
  return heard.slice(0, SECONDS).map(symbolAt).join('');
}
