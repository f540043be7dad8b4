import { countryOfMid, describeStation, stationOf } from '../../coding/mmsi';
import { field, type FieldInfo } from '../../frame/field';
import type { Cursor } from './cursor';
import { INFO } from './field-infos';

export const IDENTITY_SYMBOLS = 5;

/** Nine digits of MMSI and one more, which is nearly always 0. Returns the MMSI, if it can be read. */
export function takeIdentity(cursor: Cursor, info: FieldInfo, equipment: FieldInfo): string | undefined {
  if (!cursor.has(IDENTITY_SYMBOLS)) return undefined;
  const digits = cursor.digits(IDENTITY_SYMBOLS);
  if (digits === undefined) {
    // Only a casualty may be unknown.
    if (info === INFO.casualty || !cursor.isFiller(IDENTITY_SYMBOLS)) cursor.takeUnreadable(info, IDENTITY_SYMBOLS);
    else cursor.take(info, IDENTITY_SYMBOLS, null, undefined, 'not given');
    return undefined;
  }
  const mmsi = digits.slice(0, 9);
  const station = stationOf(Number(mmsi));
  const children = digits[9] === '0' ? undefined : [field(equipment, Number(digits[9]), cursor.range(1, 4))];
  const warning = station.kind === 'unknown' ? 'not a valid MMSI' : undefined;
  cursor.take(info, IDENTITY_SYMBOLS, mmsi, describeStation(station), warning, children);
  return mmsi;
}

/** The first letter of inland call signs, where a country has only one. */
const CALL_SIGN_LETTERS: Readonly<Record<string, string | undefined>> = {
  AT: 'O',
  BE: 'O',
  CH: 'H',
  DE: 'D',
  FR: 'F',
  HU: 'H',
  LU: 'L',
  NL: 'P',
};

/** Returns the call sign, or else the code. */
export function takeAtisCode(cursor: Cursor): string | undefined {
  if (!cursor.has(IDENTITY_SYMBOLS)) return undefined;
  const digits = cursor.digits(IDENTITY_SYMBOLS);
  if (digits === undefined) {
    cursor.takeUnreadable(INFO.atis, IDENTITY_SYMBOLS);
    return undefined;
  }
  const country = countryOfMid(Number(digits.slice(1, 4)));
  const first = country && CALL_SIGN_LETTERS[country.code];
  // A ship from elsewhere sends its MMSI after the 9, and has no letter there.
  const second = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.charAt(cursor.peek(2) - 1);
  const callsign = first && second ? first + second + digits.slice(6) : undefined;
  const children = [field(INFO.callsign, callsign ?? null, cursor.range(3, 2))];
  cursor.take(
    INFO.atis,
    IDENTITY_SYMBOLS,
    digits,
    country?.name,
    digits[0] === '9' ? undefined : 'does not begin with 9',
    children,
  );
  return callsign ?? digits;
}
