/** Every ASM message, on every ASM link. */
import { bitsOfBytes, sliceBits, type Bits } from '../../../coding/bits';
import { writeLayout } from '../../../frame/layout';
import { IDENTIFIER } from '../../ais/applications/application';
import { NOTICE, SUB_AREA_LAYOUTS } from '../../ais/applications/area-notice';
import { WEATHER_LAYOUT } from '../../ais/applications/weather';
import { AID } from '../../ais/messages/identities';
import { HEADER } from '../../ais/messages/message';
import { BROADCAST } from '../../ais/messages/payloads';
import { textBits } from '../../ais/messages/text';
import { compose } from '../../ais/transmit/compose';
import { ASM_1_HZ, ASM_2_HZ } from '../air';
import { linkOf } from '../link/links';
import { asmMessage, joinBits, utf8, type Values } from './compose';
import { APPROACH, FERRY, SHORE, TANKER, type Script, type Station, type Transmission } from './script';

const identifier = (dac: number, fi: number): Bits => writeLayout(IDENTIFIER, { dac, fi }).finish();
/** Area code 0 is for tests. */
const note = (text: string): Bits => joinBits(identifier(0, 1), bitsOfBytes(utf8(text)));
const CLOCK = { month: 1, day: 1, hour: 12, minute: 0 };

function weather(windSpeed: number): Bits {
  const unmeasured = WEATHER_LAYOUT.specs
    .filter((spec) => spec.notAvailable !== undefined)
    .map(({ key }) => [key, null] as const);
  const measured = {
    lon: 3.74,
    lat: 52.0,
    windSpeed,
    gustSpeed: windSpeed + 6,
    windDirection: 240,
    airTemperature: 8.5,
    pressure: 1012,
  };
  // The application is the AIS message without its header.
  const message = compose(
    { ...Object.fromEntries(unmeasured), ...CLOCK, ...measured, dac: 1, fi: 31 },
    IDENTIFIER,
    WEATHER_LAYOUT,
  );
  return sliceBits(message, HEADER.width, IDENTIFIER.width + WEATHER_LAYOUT.width);
}

const WRECK = { lon: 3.93, lat: 52.04 };
const WRECK_NOTICE = joinBits(
  identifier(1, 22),
  writeLayout(NOTICE, { ...CLOCK, linkage: 7, notice: 18, duration: 720 }).finish(),
  writeLayout(SUB_AREA_LAYOUTS[0][0], { ...WRECK, precision: 4, radius: 900 }).finish(),
);
const WRECK_MARK = compose(
  { type: 21, mmsi: 992_446_901, name: 'WRECK NORTH', aidType: 4, ...WRECK, virtual: true, fixType: 7 },
  AID,
);
const WARNING = joinBits(compose({ type: 14, mmsi: SHORE.id }, BROADCAST), textBits('KEEP CLEAR OF WRECK'));

export const ASM_SCRIPT: Script = {
  slotCount: 90,
  write(random, round) {
    const session = round % 64;
    const send = (
      slot: number,
      frequencyHz: number,
      link: number,
      station: Station,
      values: Values & { type: number },
      data?: Bits,
    ): Transmission => ({
      ...{ slot, frequencyHz, link, station },
      payload: asmMessage(linkOf(link), { source: station.id, session, ...values }, data),
    });
    const toShore = { type: 3, destination: SHORE.id };
    return [
      send(2, ASM_1_HZ, 6, SHORE, { type: 0 }, WRECK_MARK),
      send(8, ASM_2_HZ, 6, SHORE, { type: 1, slotIncrement1: 90, slotCount1: 2 }, weather(random.integer(12, 20))),
      send(15, ASM_1_HZ, 5, SHORE, { type: 0 }, WARNING),
      send(21, ASM_2_HZ, 5, FERRY, { type: 4, destination: SHORE.id }, note('ETA berth 2 12:40')),
      send(27, ASM_2_HZ, 5, SHORE, { type: 5, destination: FERRY.id, cqi: 132 }),
      send(33, ASM_1_HZ, 7, SHORE, { type: 6, ...APPROACH }, WRECK_NOTICE),
      send(
        40,
        ASM_2_HZ,
        2,
        TANKER,
        { ...toShore, blocksLeft: 2, block: 0, slotIncrement1: 20, slotCount1: 3 },
        note('Pilot ladder rigged on the port side, 1.5 m above the water.'),
      ),
      send(48, ASM_1_HZ, 1, FERRY, { type: 2 }, note('Leaving the fairway to the north')),
      send(
        60,
        ASM_2_HZ,
        3,
        TANKER,
        { ...toShore, blocksLeft: 1, block: 1 },
        note('Draught 11.2 m, 23 persons on board, no defects.'),
      ),
      send(68, ASM_2_HZ, 5, SHORE, { type: 5, destination: TANKER.id, cqi: 116 }),
      send(76, ASM_1_HZ, 4, TANKER, { type: 2 }, note('Noon report by satellite: all well')),
    ];
  },
};
