import { field, spanOf } from '../../../frame/field';
import { spare } from '../../../frame/layout';
import { twoDigits } from '../../common/time-text';
import { LOST } from '../group';
import { add, info, rangeOf, wordReader, type Content } from './reader';

export const DAY_MS = 86_400_000;
export const MINUTE_MS = 60_000;
/** The modified Julian day of 1 January 1970. */
export const UNIX_EPOCH_MJD = 40_587;
/** No place is further from UTC. */
const MOST_OFFSET_MINUTES = 14 * 60;

const CLAUSE = 'IEC 62106-2, group type 4A';
const SPARE = wordReader(CLAUSE, 'B', 4, [spare(3)]);
const CLOCK = info(CLAUSE, 'clockTime', 'Clock time', 'Local date and time at the start of the minute.');
const DAY = info(CLAUSE, 'mjd', 'Day', 'The date in UTC, as a modified Julian day.');
const HOUR = info(CLAUSE, 'utcHour', 'Hour', 'The hour in UTC.');
const MINUTE = info(CLAUSE, 'utcMinute', 'Minute', 'The minute in UTC.');
const OFFSET = info(CLAUSE, 'localOffset', 'Local offset', 'How far local time is ahead of UTC.', 'h');

export const clock: Content = ({ b, c, d }, fields) => {
  add(fields, SPARE(b));
  if (c === LOST || d === LOST) return 'Clock time, incomplete';
  const day = ((b & 3) << 15) | (c >> 1);
  const hour = ((c & 1) << 4) | (d >> 12);
  const minute = (d >> 6) & 0x3f;
  const distance = 30 * (d & 0x1f);
  const offset = d & 0x20 && distance > 0 ? -distance : distance;
  const children = [
    field(DAY, day, rangeOf('B', 1, 'C', 1)),
    field(HOUR, hour, rangeOf('C', 0, 'D', 12)),
    field(MINUTE, minute, rangeOf('D', 11, 'D', 6)),
    field(OFFSET, offset / 60, rangeOf('D', 5, 'D', 0)),
  ];
  const possible = hour < 24 && minute < 60 && distance <= MOST_OFFSET_MINUTES;
  const local = new Date((day - UNIX_EPOCH_MJD) * DAY_MS + (60 * hour + minute + offset) * MINUTE_MS);
  const zone = `${offset < 0 ? '-' : '+'}${twoDigits(distance / 60)}:${twoDigits(distance % 60)}`;
  // Day 0 says that the encoder has no time.
  const time = possible && day > 0 ? local.toISOString().slice(0, 19) + zone : null;
  fields.push(
    field(CLOCK, time, spanOf(children), { children, warning: possible ? undefined : 'No such time or offset.' }),
  );
  return `Clock time ${time ?? (possible ? 'not set' : 'impossible')}`;
};
