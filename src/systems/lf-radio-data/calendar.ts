/** The time block names a week and a weekday, and tells the year only by its kind (BBC Report 1982/2 §6.2.1). */

const DAY_MS = 86_400_000;

export const WEEKDAYS = [undefined, 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export interface WeekDate {
  /** As sent on the air: 0 this year is a leap year, 1 the last was, 2 neither is the next, 3 the next is. */
  leapCode: number;
  /** The weekday of 1 January; 1 is Monday. */
  yearStart: number;
  week: number;
  weekday: number;
}

function weekdayOf(utcMs: number): number {
  return new Date(utcMs).getUTCDay() || 7;
}

/** Weeks are counted as in ISO 8601: each belongs to the year that holds its Thursday. */
export function weekDateOf(utcMs: number): WeekDate {
  const year = new Date(utcMs).getUTCFullYear();
  const weekday = weekdayOf(utcMs);
  const thursdayMs = utcMs + (4 - weekday) * DAY_MS;
  const week = 1 + Math.floor((thursdayMs - Date.UTC(new Date(thursdayMs).getUTCFullYear(), 0)) / (7 * DAY_MS));
  return { leapCode: year % 4, yearStart: weekdayOf(Date.UTC(year, 0)), week, weekday };
}

/** The calendar repeats after 28 years. These are the ones assumed. */
const FIRST_YEAR = 2010;
const CYCLE_YEARS = 28;

/** The start of the day, if exactly one in the cycle fits. */
export function dayOf({ leapCode, yearStart, week, weekday }: WeekDate): number | undefined {
  for (let year = FIRST_YEAR; year < FIRST_YEAR + CYCLE_YEARS; year++) {
    const startMs = Date.UTC(year, 0);
    if (year % 4 !== leapCode || weekdayOf(startMs) !== yearStart) continue;
    const days: number[] = [];
    for (let ms = startMs + ((weekday - yearStart + 7) % 7) * DAY_MS; ms < Date.UTC(year + 1, 0); ms += 7 * DAY_MS) {
      if (weekDateOf(ms).week === week && weekdayOf(ms) === weekday) days.push(ms);
    }
    return days.length === 1 ? days[0] : undefined;
  }
  return undefined;
}
