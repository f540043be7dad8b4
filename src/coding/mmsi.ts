/** Maritime mobile service identities (ITU-R M.585). */
import { MID_TABLE } from './mid-table';

export interface Country {
  /** ISO 3166-1 alpha-2. */
  readonly code: string;
  readonly name: string;
}

export const STATION_KIND_NAMES = {
  ship: 'Ship',
  group: 'Group of ships',
  coast: 'Coast station',
  aircraft: 'Search and rescue aircraft',
  handheld: 'Handheld VHF radio',
  craft: 'Craft of a parent ship',
  aid: 'Aid to navigation',
  sart: 'Search and rescue transmitter',
  mob: 'Man-overboard device',
  epirb: 'EPIRB',
  autonomous: 'Autonomous device',
  unknown: 'Not a valid MMSI',
} as const;
export type StationKind = keyof typeof STATION_KIND_NAMES;

export interface Station {
  readonly kind: StationKind;
  /** The kind in words, as closely as the number tells it: "Virtual aid to navigation". */
  readonly kindName: string;
  /** Undefined for a kind that has no MID, and for a MID that is not allotted. */
  readonly country: Country | undefined;
  /** A SART, man-overboard device or EPIRB: it transmits only in an emergency or a test. */
  readonly emergencyDevice: boolean;
}

const COUNTRIES = new Map<number, Country>(
  MID_TABLE.flatMap(([code, name, ...mids]) => mids.map((mid) => [mid, { code, name }] as const)),
);

const DEVICE_KINDS: Readonly<Record<number, StationKind | undefined>> = {
  970: 'sart',
  972: 'mob',
  974: 'epirb',
  979: 'autonomous',
};

/** By the digit that follows the MID. */
const SUBTYPE_NAMES: Partial<Record<StationKind, Readonly<Record<number, string | undefined>>>> = {
  aircraft: { 1: 'Search and rescue aeroplane', 5: 'Search and rescue helicopter' },
  aid: { 1: 'Physical aid to navigation', 6: 'Virtual aid to navigation', 8: 'Mobile aid to navigation' },
};

export function countryOfMid(mid: number): Country | undefined {
  return COUNTRIES.get(mid);
}

function withoutCountry(kind: StationKind): Station {
  const emergencyDevice = kind === 'sart' || kind === 'mob' || kind === 'epirb';
  return { kind, kindName: STATION_KIND_NAMES[kind], country: undefined, emergencyDevice };
}

/** `midUnit` is the place value of the MID's last digit. */
function withCountry(kind: StationKind, mmsi: number, midUnit: number): Station {
  const mid = Math.floor(mmsi / midUnit) % 1000;
  // A MID begins with its region, 2 to 7.
  if (mid < 200 || mid >= 800) return withoutCountry('unknown');
  const kindName = SUBTYPE_NAMES[kind]?.[Math.floor((10 * mmsi) / midUnit) % 10] ?? STATION_KIND_NAMES[kind];
  return { kind, kindName, country: COUNTRIES.get(mid), emergencyDevice: false };
}

/** What the number alone tells of a station. */
export function stationOf(mmsi: number): Station {
  const prefix = Math.floor(mmsi / 1e6);
  if (prefix >= 200 && prefix < 800) return withCountry('ship', mmsi, 1e6);
  if (prefix < 10) return withCountry('coast', mmsi, 1e4);
  if (prefix < 100) return withCountry('group', mmsi, 1e5);
  if (prefix === 111) return withCountry('aircraft', mmsi, 1e3);
  if (prefix >= 800 && prefix < 900) return withCountry('handheld', mmsi, 1e5);
  if (prefix >= 980 && prefix < 1000) return withCountry(prefix < 990 ? 'craft' : 'aid', mmsi, 1e4);
  return withoutCountry(DEVICE_KINDS[prefix] ?? 'unknown');
}

/** "Coast station, United Kingdom". */
export function describeStation({ kindName, country }: Station): string {
  return country ? `${kindName}, ${country.name}` : kindName;
}

/** Nine digits: the leading zeros are part of the identity. */
export function formatMmsi(mmsi: number): string {
  return String(mmsi).padStart(9, '0');
}

/** The id under which every system puts the station on the map. */
export function placeIdOf(mmsi: number): string {
  return `mmsi:${formatMmsi(mmsi)}`;
}
