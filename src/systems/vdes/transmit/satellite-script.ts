/** A satellite's board, an uplink and a downlink transfer, and broadcasts: every satellite link that is decoded. */
import { bitsOfHex, type Bits } from '../../../coding/bits';
import { sumOf } from '../../../dsp/statistics';
import { RASTER_HZ, SAT_UPPER_HZ, VDE_UPPER_HZ } from '../air';
import { linkOf } from '../link/links';
import { cutToFit, joinBits, satelliteMessage as message, utf8, type Values } from './compose';
import { BOARD_START_S, readings, SHORE, TANKER, type Script, type Station, type Transmission } from './script';

export const SATELLITE: Station = { id: 17, levelDb: -21, offsetHz: 0 };
const SHIP: Station = { ...TANKER, levelDb: -9 };
const DOWNLINK_HZ: Readonly<Record<number, number | undefined>> = {
  28: VDE_UPPER_HZ,
  29: VDE_UPPER_HZ + 2 * RASTER_HZ,
};
/** The defaults of Table 64. */
const SLOT_MAP = { slotCounts: bitsOfHex('662666622c00'), functions: bitsOfHex('014444442355') };
const PAIR = { downlinkBandwidth: 1, uplinkBandwidth: 1, ...SLOT_MAP };

export const SATELLITE_SCRIPT: Script = {
  slotCount: 600,
  write(random, round) {
    const satellite = SATELLITE.id;
    const ship = SHIP.id;
    const listing = (type: number, ...entries: Values[]): Bits => message(type, { satellite }, undefined, entries);
    /** A file over the given links in turn, which ends a little short of filling the last. */
    const fragments = (values: Values, title: string, links: number[]): [number, Bits][] => {
      const header = message(30, {});
      const rooms = links.map((link) => cutToFit(new Uint8Array(2 ** 13), linkOf(link), header)[0].length);
      const file = utf8(readings(title, random, sumOf(rooms) - 1));
      let at = 0;
      return links.map((link, fragment) => {
        const type = fragment === 0 ? 30 : fragment === links.length - 1 ? 32 : 31;
        return [link, message(type, { ...values, satellite, fragment }, file.subarray(at, (at += rooms[fragment])))];
      });
    };
    const [up, down, all] = [1, 2, 3].map((n) => 1 + ((3 * round + n) % 255));
    const network = { satellite, network: 4, version: 12 };
    const bursts: [link: number, payload: Bits][] = [
      [
        32,
        message(1, {
          ...network,
          validFrom: BOARD_START_S,
          validFor: 1440,
          editions: 1,
          backupChannel: 1226,
          mostUplink: 10,
          boardSize: 191,
        }),
      ],
      [32, listing(2, { ...PAIR, downlink: 2226, uplink: 1226 }, { ...PAIR, downlink: 1226, uplink: 2226 })],
      [
        32,
        joinBits(
          message(10, { ...network, selectionInterval: 12, messageLimit: 3, retries: 3 }),
          message(16, { satellite, source: SHORE.id }, utf8('Gale NW 8')),
        ),
      ],
      // A ship asks on link 20, which cannot be made here.
      [21, message(20, { ship, satellite, size: 2, editions: 1, cqi: 60 })],
      [32, listing(12, { ship, logicalChannel: 14, link: 22, session: up, cqi: 88 })],
      ...fragments({ source: ship, destination: SHORE.id, session: up }, 'The tanker’s log', [22, 22, 24]),
      [32, message(13, { satellite, ship, session: up, cqi: 92 })],
      [32, listing(18, { ship, session: up })],
      [32, listing(12, { ship, logicalChannel: 3, link: 26, session: down })],
      ...fragments({ source: SHORE.id, destination: ship, session: down }, 'Forecast for the North Sea', [26, 34, 33]),
      [21, message(29, { satellite, ship, cqi: 64 })],
      ...fragments({ source: SHORE.id, session: all }, 'Tides for all ships', [25, 28, 29]),
    ];
    let slot = 1;
    return bursts.map(([link, payload]): Transmission => {
      const { service, slotCount } = linkOf(link);
      const frequencyHz = DOWNLINK_HZ[link] ?? SAT_UPPER_HZ;
      slot += slotCount;
      return { slot: slot - slotCount, link, frequencyHz, payload, station: service === 'uplink' ? SHIP : SATELLITE };
    });
  },
};
