/** Time stamps as loggers write them beside a record. One without a zone is taken as UTC. */

const CLOCK = String.raw`(\d\d?):(\d\d):(\d\d)([.,]\d{1,9}(?!\d))?(?: ?([AP])M)?(?: ?([+-])(\d\d):?(\d\d)(?!\d))?`;
const YEAR_FIRST = new RegExp(String.raw`(\d{4})[-/.](\d\d?)[-/.](\d\d?)[T_,;\s]+${CLOCK}`, 'i');
const YEAR_LAST = new RegExp(String.raw`(\d\d?)([-/.])(\d\d?)\2(\d{4})[T_,;\s]+${CLOCK}`, 'i');
const COMPACT = /(?<![\w.])((?:19|20)\d\d)(\d\d)(\d\d)[T_ -]?(\d\d)(\d\d)(\d\d)(\.\d+)?(?!\d)/i;
/** Not glued to a letter, which would make it a receiver's tagged field. */
const UNIX = /(?<![\w.])(\d{13}|\d{9,10}(?:\.\d+)?)(?![\w.])/;

/** From 1995 to 2100: other numbers are counters or identities. */
const EARLIEST_UNIX_S = 788_918_400;
const LATEST_UNIX_S = 4_102_444_800;

/** Unix time in seconds or milliseconds, told apart by size. */
export function utcMsOfUnix(value: number): number | undefined {
  const seconds = value > LATEST_UNIX_S ? value / 1000 : value;
  return seconds >= EARLIEST_UNIX_S && seconds <= LATEST_UNIX_S ? Math.round(1000 * seconds) : undefined;
}

/** `clock` holds the groups of CLOCK. */
function utcMsOf(year: string, month: string, day: string, clock: readonly (string | undefined)[]): number | undefined {
  const [hours, minutes, seconds, fraction, half, zoneSign, zoneHours, zoneMinutes] = clock;
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (half.toUpperCase() === 'P' ? 12 : 0);
  if (+month < 1 || +month > 12 || +day < 1 || +day > 31) return undefined;
  if (hour > 23 || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
  const ms = fraction === undefined ? 0 : Math.round(1000 * Number(`0.${fraction.slice(1)}`));
  const aheadMinutes = zoneSign ? (zoneSign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes)) : 0;
  return Date.UTC(+year, +month - 1, +day, hour, Number(minutes) - aheadMinutes, Number(seconds), ms);
}

/** The first date and time in the text. A date such as 03/04/2025, which has two readings, gives none. */
export function findLogTime(text: string): number | undefined {
  let match = YEAR_FIRST.exec(text);
  if (match) return utcMsOf(match[1], match[2], match[3], match.slice(4));
  match = YEAR_LAST.exec(text);
  if (match) {
    const [, first, separator, second, year] = match;
    if (+second > 12) return utcMsOf(year, first, second, match.slice(5));
    const dayFirst = separator !== '/' || +first > 12 || +first === +second;
    return dayFirst ? utcMsOf(year, second, first, match.slice(5)) : undefined;
  }
  match = COMPACT.exec(text);
  if (match) return utcMsOf(match[1], match[2], match[3], match.slice(4));
  match = UNIX.exec(text);
  return match ? utcMsOfUnix(Number(match[1])) : undefined;
}
