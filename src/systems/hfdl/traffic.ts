/** Invented flights that work Shannon, for the demo and for tests. */
import type { Random } from '../../dsp/random';
import {
  downlink,
  envelopedAcars,
  frequencyData,
  lpdu,
  performanceData,
  squitter,
  tableParts,
  uplink,
} from './compose';
import { LPDU_TYPE } from './layouts';
import { BUILT_IN_TABLE } from './stations';
import { SLOT_S } from './waveform';

export interface Transmission {
  octets: number[];
  bitRate: number;
  slots: number;
  isFromAircraft: boolean;
}

const [REYKJAVIK, RIVERHEAD, SHANNON] = [3, 4, 7];
/** The aircraft ID of one that has none yet, and of all aircraft. */
const NO_ID = 255;
const NOON_S = 43_200;
const FRAME_S = 13 * SLOT_S;
/** About 480 kn, at these latitudes. */
const EASTWARD_DEG_PER_S = 0.0037;

const FLIGHTS = [
  { address: 0x4cafe1, flight: 'ZZ0107', registration: 'EI-ZZA', aircraftId: 41, lat: 54.2, lon: -24.6, heading: -1 },
  { address: 0xadf001, flight: 'ZZ0952', registration: 'N999ZZ', aircraftId: 42, lat: 50.9, lon: -33.1, heading: 1 },
];
type Flight = (typeof FLIGHTS)[number];

const WEATHER = 'METAR EINN 121200Z 24014KT 9999 FEW018 BKN032 11/07 Q1008 NOSIG';

function fixOf({ lat, lon, heading }: Flight, timeS: number): Record<string, number> {
  return {
    lat,
    lon: lon + heading * EASTWARD_DEG_PER_S * (timeS % 3600),
    utc: Math.floor((NOON_S + timeS) / 2) % NOON_S,
  };
}

function logOn(one: Flight, timeS: number): number[] {
  const heard = [
    { station: SHANNON, heardIds: 0b100, triedIds: 0b10100 },
    { station: REYKJAVIK, heardIds: 0b1000, triedIds: 0b1100 },
  ];
  const request = lpdu(LPDU_TYPE.logOn, { address: one.address }, frequencyData(one.flight, fixOf(one, timeS), heard));
  return downlink(SHANNON, NO_ID, [request]);
}

function confirmation({ address, aircraftId }: Flight): number[] {
  return lpdu(LPDU_TYPE.confirm, { address, assignedId: aircraftId });
}

function performance(one: Flight, timeS: number, random: Random): number[] {
  const sent = random.integer(3, 20);
  const counts = { received300: sent + 2, squitters: 10 * sent, sent300: sent, delivered300: sent - 1 };
  const values = { version: 2, flightLeg: 17, station: SHANNON, frequencyId: 2, searches: 1, changeCause: 7 };
  return lpdu(LPDU_TYPE.data, {}, performanceData(one.flight, { ...fixOf(one, timeS), ...values, ...counts }));
}

function acars(
  one: Flight,
  blockId: string,
  label: string,
  text: string,
  messageNumber?: string,
  more = false,
): number[] {
  const { registration, flight } = one;
  const content = { mode: '2', registration, ack: null, label, blockId, messageNumber, flight, text, more };
  return lpdu(LPDU_TYPE.data, {}, envelopedAcars(content));
}

/** The 13 slots of one frame of 32 s, which use every rate and both lengths. */
export function frameOfTraffic(frameIndex: number, random: Random): Transmission[] {
  const [west, east] = FLIGHTS;
  const atSlot = (slot: number): number => frameIndex * FRAME_S + slot * SLOT_S;
  const up = (bitRate: number, octets: number[], slots = 1): Transmission => ({
    octets,
    bitRate,
    slots,
    isFromAircraft: false,
  });
  const down = (bitRate: number, octets: number[]): Transmission => ({
    octets,
    bitRate,
    slots: 1,
    isFromAircraft: true,
  });
  const from = (one: Flight, ...lpdus: number[][]): number[] => downlink(SHANNON, one.aircraftId, lpdus);
  const status = { utcSync: true, tableVersion: BUILT_IN_TABLE.version, frameIndex: (1350 + frameIndex) % 2700 };
  const neighbours = [
    { station: REYKJAVIK, utcSync: true, activeIds: 0b1100 },
    { station: RIVERHEAD, utcSync: true, activeIds: 0b10100 },
  ] as const;
  const table = tableParts(BUILT_IN_TABLE, 4).map((part) => lpdu(LPDU_TYPE.data, {}, part));
  const fuel = `FUEL ${random.integer(180, 420) / 10} T`;
  return [
    up(300, squitter({ station: SHANNON, activeIds: 0b10100, ...status }, neighbours)),
    down(300, logOn(west, atSlot(1))),
    up(600, uplink(SHANNON, [[NO_ID, [confirmation(west)]]])),
    down(1200, from(west, performance(west, atSlot(3), random), acars(west, '1', '5U', 'WX REQ EINN', 'M01A'))),
    down(300, logOn(east, atSlot(4))),
    up(
      1200,
      uplink(SHANNON, [
        [NO_ID, [confirmation(east)]],
        [west.aircraftId, [acars(west, 'A', 'RA', WEATHER)]],
      ]),
    ),
    down(1800, from(east, acars(east, '2', '5Z', `FL370 M083 ${fuel}\r\nRIDE SMOOTH, `, 'M02A', true))),
    down(600, from(east, acars(east, '3', '5Z', 'ETA EINN 1405', 'M02B'), performance(east, atSlot(7), random))),
    up(1800, uplink(SHANNON, [[NO_ID, table]]), 2),
    down(300, from(west, performance(west, atSlot(10), random))),
    down(600, from(east, performance(east, atSlot(11), random))),
    up(300, uplink(SHANNON, [[west.aircraftId, [lpdu(LPDU_TYPE.logOff, { address: west.address, reason: 6 })]]])),
  ];
}
