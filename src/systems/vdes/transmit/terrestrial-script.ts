/** A control station's bulletin board, short messages, and two transfers of which one needs a retry. */
import type { Bits } from '../../../coding/bits';
import { writeLayout } from '../../../frame/layout';
import { RASTER_HZ, VDE_UPPER_HZ } from '../air';
import { linkOf } from '../link/links';
import { BOARD_HEAD, BOARD_TAIL, LOGICAL_CHANNEL, PHYSICAL_CHANNEL, TDMA_CHANNELS } from '../messages/board';
import { cutToFit, fragmentMessages, segment, terrestrialMessage as message, utf8 } from './compose';
import {
  APPROACH,
  BOARD_START_S,
  FERRY,
  readings,
  SHORE,
  TANKER,
  type Script,
  type Station,
  type Transmission,
} from './script';

/** Channel 2024. */
const BOARD_HZ = VDE_UPPER_HZ - 3 * RASTER_HZ;
/** A logical channel has every sixth slot. */
const HEXSLOT = TDMA_CHANNELS;
const [BULLETIN_BOARD, RANDOM_ACCESS, ANNOUNCEMENTS, DATA, DATA_SIGNALLING] = [0, 1, 2, 3, 4];
/** Takes a ship's burst from a good Es/N0 to just under what link 17 needs. */
const FADE_DB = 19.3;

function boardMessages(): Bits[] {
  const signalling = [
    [BULLETIN_BOARD, 3],
    [RANDOM_ACCESS, 6],
    [ANNOUNCEMENTS, 6],
  ];
  const data = [
    [DATA, 14],
    [DATA_SIGNALLING, 1],
  ];
  const tdma = Array.from({ length: TDMA_CHANNELS }, (_, n) => (n === 0 ? signalling : data));
  const counts = Object.fromEntries(tdma.map((list, n) => [`tdma${n}Count`, list.length]));
  const writer = writeLayout(BOARD_HEAD, { validFrom: BOARD_START_S, validFor: 1440, frameSize: 15, channelCount: 1 });
  writeLayout(
    PHYSICAL_CHANNEL,
    { channel: 2284, bandwidth: 2, shipsMaySend: true, messageLimit: 5, ...counts },
    writer,
  );
  for (const [use, repeat] of tdma.flat()) writeLayout(LOGICAL_CHANNEL, { function: use, repeat }, writer);
  const area = {
    northEastLon: APPROACH.northEastLon + 0.1,
    northEastLat: 52.15,
    southWestLon: 3.65,
    southWestLat: 51.85,
  };
  const pieces = cutToFit(writeLayout(BOARD_TAIL, area, writer).finish().bytes, linkOf(11), message(20, {}));
  return pieces.map((piece, fragment) => {
    const type = fragment === 0 ? 20 : fragment === pieces.length - 1 ? 22 : 21;
    return message(
      type,
      { source: SHORE.id, controlStation: 1, version: 3, fragmentCount: pieces.length, fragment },
      piece,
    );
  });
}

function transfer(
  start: number,
  link: number,
  from: Station,
  to: Station,
  file: Uint8Array,
  lost?: number,
): Transmission[] {
  const ship = from === SHORE ? to : from;
  const address = { source: from.id, destination: to.id };
  const pieces = cutToFit(file, linkOf(link), message(74, {}));
  const answer = (mask2: number): [Station, number, Bits] => [
    to,
    link,
    message(13, { source: to.id, destination: from.id, mask2, cqi: 112 }),
  ];
  const sending = (numbers?: number[]): [Station, number, Bits][] =>
    fragmentMessages(address, pieces, numbers).map((one) => [from, link, one]);
  const steps: [Station, number, Bits][] = [
    [from, 11, message(90, { ...address, nodeSource: from.id, nodeDestination: to.id, capabilities: 1 })],
    [
      SHORE,
      11,
      message(4, {
        source: SHORE.id,
        destination: ship.id,
        transmitChannel: 3,
        receiveChannel: 4,
        link,
        frameDelay: 1,
        cqi: 128,
      }),
    ],
    ...sending(),
    ...(lost === undefined ? [] : [answer(1 << lost), ...sending([lost])]),
    answer(0),
  ];
  return steps.map(([station, id, payload], n) => ({
    ...{ slot: start + HEXSLOT * n, link: id, frequencyHz: VDE_UPPER_HZ, station, payload },
    fadeDb: n - 2 === lost ? FADE_DB : undefined,
  }));
}

export const TERRESTRIAL_SCRIPT: Script = {
  slotCount: 180,
  write(random, round) {
    const send = (
      slot: number,
      link: number,
      station: Station,
      payload: Bits,
      frequencyHz = VDE_UPPER_HZ,
    ): Transmission => ({ slot, link, station, payload, frequencyHz });
    const toAll = (text: string): Bits => message(93, { source: SHORE.id }, utf8(text));
    const file = (id: number, title: string, size: number): Uint8Array =>
      segment((2 * round + id) % 2 ** 16, utf8(readings(title, random, size)));
    return [
      ...boardMessages().map((payload, n) => send(HEXSLOT * (n + 1), 11, SHORE, payload, BOARD_HZ)),
      send(30, 11, SHORE, message(0, { messageLimit: 5 })),
      ...transfer(13, 17, FERRY, SHORE, file(1, 'Readings of the ferry’s own sensors', 1000), 2),
      ...transfer(80, 19, SHORE, TANKER, file(2, 'Forecast for the approach', 5400)),
      send(
        84,
        14,
        TANKER,
        message(92, { source: TANKER.id, destination: FERRY.id }, utf8('We pass astern of you.')),
        VDE_UPPER_HZ - 2 * RASTER_HZ,
      ),
      send(96, 11, FERRY, message(13, { source: FERRY.id, destination: TANKER.id, cqi: 104 })),
      send(132, 13, SHORE, toAll('Dredger at work between buoys 4 and 6. Pass slowly.'), VDE_UPPER_HZ + RASTER_HZ),
      send(
        162,
        16,
        SHORE,
        toAll('Pilot boarding has moved one mile west until 18:00 UTC.'),
        VDE_UPPER_HZ + 2 * RASTER_HZ,
      ),
    ];
  },
};
