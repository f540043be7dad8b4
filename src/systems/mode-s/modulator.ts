/** Airliners over the Strait of Dover, with their squitters and their replies to a radar. */
import { bitsOfBytes, BitWriter, hexOfBits, type Bits } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { writeLayout, type Layout } from '../../frame/layout';
import { rawOfSignAndSteps } from '../common/adsb';
import { demoFlights, type Airspace, type Flight } from '../common/demo-flights';
import type { Burst, TransmitRequest } from '../system-code';
import { bitsOfCallsign, codeOfAltitude, codeOfSquawk, withoutMetricBit } from './codes';
import { encodeCpr } from './cpr';
import { REPLY_HZ } from './index';
import { ALL_CALL_REPLY, PARITY_BITS, setParity, SQUITTER } from './parity';
import { HEADS } from './reply-layouts';
import { AIRBORNE_POSITION, VELOCITIES } from './squitter-layouts';
import { Transmitter } from './transmitter';

const AIRSPACE: Airspace = {
  middle: [1.5, 51],
  addressBlocks: [0x400000, 0x3c0000, 0x380000, 0x480000, 0x4ca000, 0xa00000, 0x448000, 0x340000],
  altitudeFt: [9000, 38_000],
  speedKn: [280, 480],
  categories: [3, 3, 5, 2],
  mostOffsetHz: 100_000,
};
/** Each aircraft sends its position and its velocity this often. */
const ROUND_S = 0.5;
const AIRBORNE_CAPABILITY = 5;
const TYPES = { identification: 4, position: 11, velocity: 19 };
const FORMATS = { altitude: 4, identity: 5 };

function reply(format: number, { address }: Flight, values: Record<string, number>, message?: Bits): Bits {
  const writer = writeLayout(HEADS[format] as Layout, { format, capability: AIRBORNE_CAPABILITY, address, ...values });
  if (message) writer.append(message);
  const isOverlaid = format !== SQUITTER && format !== ALL_CALL_REPLY;
  return bitsOfBytes(setParity(writer.write(0, PARITY_BITS).finish().bytes, isOverlaid ? address : 0));
}

const message = (type: number): BitWriter => new BitWriter().write(type, 5);
const squitter = (flight: Flight, writer: BitWriter): Bits => reply(SQUITTER, flight, {}, writer.finish());

function position(flight: Flight, timeS: number, isOdd: boolean): Bits {
  const { lat, lon } = encodeCpr(flight.positionAt(timeS), { isOdd, isSurface: false });
  const altitude = withoutMetricBit(codeOfAltitude(flight.altitudeFtAt(timeS)));
  const values = { altitude, cprFormat: isOdd, cprLat: lat, cprLon: lon };
  return squitter(flight, writeLayout(AIRBORNE_POSITION, values, message(TYPES.position)));
}

function velocity(flight: Flight): Bits {
  const values = {
    subtype: 1,
    nacV: 2,
    eastVelocity: rawOfSignAndSteps(flight.eastKn, 10, 1),
    northVelocity: rawOfSignAndSteps(flight.northKn, 10, 1),
    verticalRate: rawOfSignAndSteps(flight.verticalRateFpm, 9, 64),
  };
  return squitter(flight, writeLayout(VELOCITIES[1] as Layout, values, message(TYPES.velocity)));
}

/** The rarer messages take turns. */
function extra(flight: Flight, timeS: number, round: number): Bits {
  const { category, callsign, squawk } = flight;
  const turns = [
    () => squitter(flight, message(TYPES.identification).write(category, 3).append(bitsOfCallsign(callsign))),
    () => reply(FORMATS.identity, flight, { squawk: codeOfSquawk(squawk) }),
    () => reply(ALL_CALL_REPLY, flight, {}),
    () => reply(FORMATS.altitude, flight, { altitude: codeOfAltitude(flight.altitudeFtAt(timeS)) }),
  ];
  return turns[round % turns.length]();
}

export function* modulator({ sampleRateHz, durationS, seed }: TransmitRequest): Generator<Burst> {
  const random = new Random(seed);
  const flights = demoFlights(AIRSPACE, random);
  const transmitter = new Transmitter(sampleRateHz);
  const slotCount = 3 * flights.length;
  const slotS = ROUND_S / slotCount;
  for (let slot = 0; (slot + 1) * slotS <= durationS; slot++) {
    const timeS = (slot + random.uniform(0.1, 0.9)) * slotS;
    const flight = flights[slot % flights.length];
    const round = Math.floor(slot / slotCount);
    const turn = Math.floor((slot % slotCount) / flights.length);
    const bits =
      turn === 0
        ? position(flight, timeS, round % 2 === 1)
        : turn === 1
          ? velocity(flight)
          : extra(flight, timeS, round);
    yield { frequencyHz: REPLY_HZ, sent: [hexOfBits(bits)], ...transmitter.send(bits, flight.keyingAt(timeS)) };
  }
}
