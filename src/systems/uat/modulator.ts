/** Light aircraft over San Francisco Bay, and a ground station with made-up weather. */
import { bitsOfBytes, BitWriter, hexOfBytes } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { writeLayout } from '../../frame/layout';
import { rawOfSignAndSteps } from '../common/adsb';
import { demoFlights, type Airspace, type Flight, type Keying } from '../common/demo-flights';
import type { Burst, TransmitRequest } from '../system-code';
import { bitsOfIdentity } from './adsb';
import * as layouts from './adsb-layouts';
import { UPLINK_BYTES } from './air';
import { bitsOfDlac } from './dlac';
import { UAT_HZ } from './index';
import { send } from './transmitter';
import { FRAME_HEADER, PRODUCT_HEADERS, TEXT_PRODUCT, UPLINK_HEADER } from './uplink-layouts';

const AIRSPACE: Airspace = {
  middle: [-121.9, 37.6],
  addressBlocks: [0xa10000, 0xa30000, 0xa50000, 0xa70000, 0xa90000, 0xab0000],
  altitudeFt: [1500, 9500],
  speedKn: [80, 220],
  categories: [1, 1, 7, 2],
  mostOffsetHz: 19_000,
};
const WEATHER = [
  [
    'METAR KSFO 011756Z 28014KT 10SM FEW012 17/11 A3002 RMK DEMO=',
    'METAR KOAK 011753Z 27010KT 10SM SCT015 18/11 A3001 RMK DEMO=',
  ],
  ['TAF KSJC 011720Z 0118/0218 32010KT P6SM SKC\n     FM020300 VRB04KT P6SM BKN015 RMK DEMO='],
  ['PIREP OSI 011742Z SQL UA /OV OSI/TM 1742/FL045/TP C172/TB LGT/RM DEMO'],
];
/** Each second begins with the ground's slots. ADS-B has the rest, but for a guard at its end. */
const SECOND = { groundS: 0.006, slotS: 0.0055, adsbS: 0.194, adsbSpanS: 0.8 };
const STATION_SLOTS = [4, 20];

function adsbPayload(flight: Flight, timeS: number, second: number): Uint8Array {
  // A long message with the call sign, then one with the squawk, then a basic one.
  const turn = second % 3;
  const [lon, lat] = flight.positionAt(timeS);
  const altitude = flight.altitudeFtAt(timeS);
  const writer = writeLayout(layouts.ICAO_HEADER, { payloadType: turn < 2 ? 1 : 0, address: flight.address });
  writeLayout(layouts.POSITIONS[0], { lat, lon, altitude, nic: 8 }, writer);
  const motion = {
    northVelocity: rawOfSignAndSteps(flight.northKn, 10, 1),
    eastVelocity: rawOfSignAndSteps(flight.eastKn, 10, 1),
    verticalRate: rawOfSignAndSteps(flight.verticalRateFpm, 9, 64),
  };
  writeLayout(layouts.MOTIONS[0], motion, writer);
  writeLayout(layouts.OWN_ENDING, { utcCoupled: true }, writer);
  if (turn === 2) return writer.write(0, 8).finish().bytes;
  writer.append(bitsOfIdentity(flight.category, turn === 0 ? flight.callsign : flight.squawk));
  writeLayout(layouts.MODE_STATUS, { version: 2, sil: 3, sda: 2, nacP: 10, nacV: 2, isCallsign: turn === 0 }, writer);
  return writeLayout(layouts.SECOND_ALTITUDES[0], { geometricAltitude: altitude + 100 }, writer).finish().bytes;
}

export function uplinkPayload(slot: number, texts: readonly string[]): Uint8Array {
  const [siteLon, siteLat] = AIRSPACE.middle;
  const header = { siteLat, siteLon, positionValid: true, utcCoupled: true, dataValid: true, slot, tisbSite: 7 };
  const writer = writeLayout(UPLINK_HEADER, header);
  for (const text of texts) {
    const product = writeLayout(PRODUCT_HEADERS[0], { product: TEXT_PRODUCT, hour: 18 }).finish().bytes;
    const body = new BitWriter().append(bitsOfBytes(product)).append(bitsOfDlac(text)).finish().bytes;
    writeLayout(FRAME_HEADER, { length: body.length }, writer).append(bitsOfBytes(body));
  }
  const payload = new Uint8Array(UPLINK_BYTES);
  payload.set(writer.finish().bytes);
  return payload;
}

export function* modulator({ sampleRateHz, durationS, seed }: TransmitRequest): Generator<Burst> {
  const random = new Random(seed);
  const flights = demoFlights(AIRSPACE, random);
  let uplinkCount = 0;
  for (let second = 0; second < durationS; second++) {
    const uplinks = STATION_SLOTS.map((slot): [Uint8Array, Keying] => [
      uplinkPayload(slot, WEATHER[uplinkCount++ % WEATHER.length]),
      { timeS: second + SECOND.groundS + slot * SECOND.slotS, amplitude: 0.2, offsetHz: 1000, phase: 0 },
    ]);
    const reports = flights.map((flight, index): [Uint8Array, Keying] => {
      const timeS = second + SECOND.adsbS + (SECOND.adsbSpanS * (index + random.uniform(0, 0.9))) / flights.length;
      return [adsbPayload(flight, timeS, second), flight.keyingAt(timeS)];
    });
    for (const [payload, keying] of [...uplinks, ...reports]) {
      const { startSample, samples } = send(payload, sampleRateHz, keying);
      if (startSample + samples.length / 2 > durationS * sampleRateHz) return;
      yield { startSample, samples, frequencyHz: UAT_HZ, sent: [hexOfBytes(payload)] };
    }
  }
}
