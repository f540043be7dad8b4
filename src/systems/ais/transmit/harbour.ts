/** Invented traffic in the approach to a North Sea port. */
import type { Bits } from '../../../coding/bits';
import type { Random } from '../../../dsp/random';
import type { LonLat } from '../../../frame/report';
import { SLOTS_PER_MINUTE } from '../air';
import { IDENTIFIER } from '../applications/application';
import { NOTICE, SUB_AREA_LAYOUTS } from '../applications/area-notice';
import { WEATHER_LAYOUT } from '../applications/weather';
import { METRES_PER_MILE, travel } from '../geodesy';
import { ITDMA_LAYOUT, SELECTOR, SOTDMA_LAYOUTS } from '../messages/communication';
import { AID, STATIC_A, STATIC_B, VOYAGE } from '../messages/identities';
import { BROADCAST } from '../messages/payloads';
import { BASE_STATION, CLASS_A, CLASS_B } from '../messages/positions';
import { compose, type Values } from './compose';

/** One kind of message that one station sends again and again. */
export interface Service {
  station: Transmitter;
  intervalS: number;
  /** `slot` counts from the start, which is the start of a minute. */
  message(slot: number): Bits;
}

export interface Transmitter {
  levelDb: number;
  offsetHz: number;
}

const ENTRANCE: LonLat = [4.05, 51.99];
const SEAWARD_DEG = 292;
const START_MS = Date.UTC(2025, 5, 21, 9, 30);
const [UNDER_WAY, AT_ANCHOR] = [0, 1];
const [GPS, SURVEYED] = [1, 7];

type Ship = readonly [
  name: string,
  mid: number,
  shipType: number,
  lengthM: number,
  speedKn: number,
  destination: string,
];
const SHIPS: readonly Ship[] = [
  ['EXAMPLE TRADER', 244, 70, 190, 13.2, 'NLRTM'],
  ['MORNING PHASOR', 636, 71, 334, 16.8, 'SGSIN'],
  ['GAUSSIAN STAR', 538, 80, 244, 11.4, 'NLRTM'],
  ['NYQUIST EXPRESS', 235, 60, 203, 19.5, 'GBHRW'],
  ['BALTIC SIDEBAND', 230, 79, 140, 14.6, 'NLRTM'],
  ['CAPE HETERODYNE', 477, 70, 292, 10.1, 'BRTUB'],
  ['PILOT PREAMBLE', 246, 50, 23, 26, 'PILOT STATION'],
  ['TUG TRELLIS', 245, 52, 32, 8.3, 'TOWAGE'],
  ['NORDIC CARRIER WAVE', 257, 84, 183, 12.5, 'NLRTM'],
  ['DEEP NOTCH', 205, 33, 122, 3.1, 'DREDGING'],
  ['FAST FOURIER', 219, 40, 38, 24.2, 'NLRTM'],
  ['SILVER SPECTRUM', 211, 70, 168, 15.3, 'DEHAM'],
  ['QUIET SQUELCH', 248, 80, 176, 0, 'FOR ORDERS'],
  ['IDLE PATTERN', 354, 70, 225, 0, 'NLRTM'],
];
const BOATS: readonly Ship[] = [
  ['SINE WAVE', 244, 36, 12, 5.8, ''],
  ['DECIBELLE', 232, 37, 15, 17, ''],
  ['GOOD CATCH', 245, 30, 21, 4.2, ''],
];
const AIDS: readonly (readonly [
  name: string,
  aidType: number,
  seawardM: number,
  asideM: number,
  isVirtual: boolean,
])[] = [
  ['DEMO FAIRWAY', 29, 9000, 0, false],
  ['DEMO 1', 25, 4000, -900, false],
  ['DEMO 2', 24, 4000, 900, false],
  ['DEMO WRECK', 28, 6500, 2400, true],
];

const secondsOf = (slot: number): number => (60 * slot) / SLOTS_PER_MINUTE;

function placeAt(seawardM: number, asideM: number): LonLat {
  return travel(travel(ENTRANCE, SEAWARD_DEG, seawardM), SEAWARD_DEG + 90, asideM);
}

function clockAt(slot: number): Values {
  const date = new Date(START_MS + 1000 * secondsOf(slot));
  const [hour, minute] = [date.getUTCHours(), date.getUTCMinutes()];
  const day = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
  return { ...day, hour, minute, second: date.getUTCSeconds(), utcHour: hour, utcMinute: minute };
}

export class Harbour {
  readonly services: Service[] = [];

  constructor(private readonly random: Random) {
    SHIPS.forEach((ship, index) => this.addShip(ship, index));
    BOATS.forEach((boat, index) => this.addBoat(boat, index));
    this.addShore();
  }

  private transmitter(levelDb: number = this.random.uniform(-24, -4)): Transmitter {
    return { levelDb, offsetHz: this.random.uniform(-400, 400) };
  }

  /** A ship bound for the port keeps to the south of the fairway, and one leaving to the north. */
  private voyage(
    [name, mid, shipType, lengthM, speed, destination]: Ship,
    index: number,
  ): { fixed: Values; at: (slot: number) => Values } {
    const { random } = this;
    const isInbound = destination === 'NLRTM';
    const asideM = speed === 0 ? random.uniform(2500, 4000) : random.uniform(150, lengthM < 40 ? 2000 : 700);
    const start = placeAt(random.uniform(1500, 9000), isInbound ? -asideM : asideM);
    const course = (SEAWARD_DEG + (isInbound ? 180 : 0) + random.uniform(-1, 1) * (lengthM < 40 ? 50 : 4)) % 360;
    const [toStern, halfBeam] = [Math.round(lengthM / 5), Math.ceil(lengthM / 14)];
    const hull = {
      toBow: lengthM - toStern,
      toStern,
      toPort: halfBeam,
      toStarboard: halfBeam,
      draught: 1.5 + lengthM / 25,
    };
    const mmsi = mid * 1e6 + 999_000 + 10 * index + Number(destination === '');
    return {
      fixed: { mmsi, name, shipType, destination, callsign: `DEMO${mmsi % 1000}`, fixType: GPS, ...hull },
      at: (slot) => {
        const [lon, lat] = travel(start, course, (speed * METRES_PER_MILE * secondsOf(slot)) / 3600);
        return { ...clockAt(slot), mmsi, lon, lat, speed, course, heading: Math.floor(course), accurate: true };
      },
    };
  }

  private withSotdma(values: Values, layout: typeof CLASS_A, slot: number): Bits {
    const slotTimeout = this.random.integer(0, SOTDMA_LAYOUTS.length);
    const state = {
      slotTimeout,
      slot: slot % SLOTS_PER_MINUTE,
      stationsHeard: SHIPS.length + BOATS.length,
      slotOffset: SLOTS_PER_MINUTE,
    };
    return compose({ ...values, ...state }, layout, SOTDMA_LAYOUTS[slotTimeout]);
  }

  private addShip(ship: Ship, index: number): void {
    const speedKn = ship[4];
    const station = this.transmitter();
    const { fixed, at } = this.voyage(ship, index);
    const status = speedKn === 0 ? AT_ANCHOR : UNDER_WAY;
    const eta = {
      etaMonth: 6,
      etaDay: ship[5] === 'NLRTM' ? 21 : 22 + (index % 7),
      etaHour: 11 + (index % 4),
      etaMinute: 0,
    };
    // The reporting intervals of a Class A ship on a steady course.
    const intervalS = speedKn === 0 ? 180 : speedKn <= 14 ? 10 : speedKn <= 23 ? 6 : 2;
    this.services.push(
      { station, intervalS, message: (slot) => this.withSotdma({ type: 1, status, ...at(slot) }, CLASS_A, slot) },
      { station, intervalS: 360, message: () => compose({ type: 5, version: 2, ...fixed, ...eta }, VOYAGE) },
    );
  }

  private addBoat(boat: Ship, index: number): void {
    const station = this.transmitter(this.random.uniform(-27, -18));
    const { fixed, at } = this.voyage(boat, index);
    // A carrier-sense unit keeps no slots, and always sends this state.
    const unit = { type: 18, heading: null, carrierSense: true, wholeBand: true, itdma: true, sync: 3, slotCount: 3 };
    this.services.push(
      { station, intervalS: 30, message: (slot) => compose({ ...at(slot), ...unit }, CLASS_B, SELECTOR, ITDMA_LAYOUT) },
      { station, intervalS: 360, message: () => compose({ type: 24, part: 0, ...fixed }, STATIC_A) },
      { station, intervalS: 360, message: () => compose({ type: 24, part: 1, vendor: 'DMO', ...fixed }, STATIC_B) },
    );
  }

  private addShore(): void {
    const station = this.transmitter(-3);
    const [lon, lat] = placeAt(-4500, 1200);
    const base = { mmsi: 2_449_999, lon, lat, accurate: true, fixType: SURVEYED };
    const unmeasured = Object.fromEntries(
      WEATHER_LAYOUT.specs.filter((spec) => spec.notAvailable !== undefined).map(({ key }) => [key, null]),
    );
    const wind = { windSpeed: 14, gustSpeed: 19, windDirection: 245, gustDirection: 250 };
    const weather = {
      ...unmeasured,
      ...base,
      type: 8,
      dac: 1,
      fi: 31,
      ...wind,
      airTemperature: 17.4,
      pressure: 1016,
      waterLevel: 0.82,
    };
    const [areaLon, areaLat] = placeAt(6500, 2400);
    const survey = {
      ...base,
      type: 8,
      dac: 1,
      fi: 22,
      linkage: 1,
      notice: 13,
      duration: 240,
      lon: areaLon,
      lat: areaLat,
      precision: 4,
      radius: 600,
    };
    this.services.push(
      {
        station,
        intervalS: 10,
        message: (slot) => this.withSotdma({ type: 4, ...base, ...clockAt(slot) }, BASE_STATION, slot),
      },
      {
        station,
        intervalS: 360,
        message: (slot) => compose({ ...weather, ...clockAt(slot) }, BROADCAST, IDENTIFIER, WEATHER_LAYOUT),
      },
      {
        station,
        intervalS: 360,
        message: () => compose({ ...survey, ...clockAt(0) }, BROADCAST, IDENTIFIER, NOTICE, SUB_AREA_LAYOUTS[0][0]),
      },
    );
    AIDS.forEach(([name, aidType, seawardM, asideM, virtual], index) => {
      const [lon, lat] = placeAt(seawardM, asideM);
      const aid = {
        type: 21,
        mmsi: (virtual ? 992_446_990 : 992_441_990) + index,
        name,
        aidType,
        lon,
        lat,
        virtual,
        fixType: virtual ? SURVEYED : GPS,
      };
      this.services.push({
        station: virtual ? station : this.transmitter(),
        intervalS: 180,
        message: (slot) => compose({ ...aid, ...clockAt(slot) }, AID),
      });
    });
  }
}
