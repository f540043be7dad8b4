/** Only self-tests and test protocols are made, so that a generated file can raise no alarm if it gets on the air. */
import { BitWriter, packBits, unpackBits, type Bits } from '../../coding/bits';
import { Random } from '../../dsp/random';
import type { Burst, TransmitRequest } from '../system-code';
import { BCH_1, BCH_2 } from './bch';
import { BIT_RATE_HZ, NORMAL_SYNC, rawOf, SELF_TEST_SYNC, SYNC_BITS } from './message';

export const CARRIER_S = 0.16;
export const DEVIATION_RAD = 1.1;
/** C/S T.001 allows 50 to 250 µs from 10 to 90 %. */
const EDGE_S = 190e-6;
const AMPLITUDE = 0.2;
/** The peak of a phase step in discriminator audio. */
const PULSE_PEAK = 0.5;
/** A real beacon waits 50 s; a demo should not. */
const MEAN_SPACING_S = 1.3;
/** Channels B, C, F and G. */
const CARRIERS_HZ = [406_025_000, 406_028_000, 406_037_000, 406_040_000];

/** A whole burst from bits 25 to 85, and from bits 107 to 132 or the six that end a short message. */
export function burstBits(sync: number, first: Bits, second: Bits): Bits {
  const rest = unpackBits(second);
  const isLong = rest.length + BCH_2.code.checkBits === BCH_2.code.blockBits;
  return new BitWriter()
    .write(sync, SYNC_BITS)
    .append(packBits(BCH_1.code.encode(unpackBits(first), 0)))
    .append(isLong ? packBits(BCH_2.code.encode(rest, 0)) : second)
    .finish();
}

function bitsOf(...parts: (readonly [value: number, width: number])[]): Bits {
  return parts.reduce((writer, [value, width]) => writer.write(value, width), new BitWriter()).finish();
}

/** In the standard location protocol, somewhere in the western Channel. */
function locatedBurst(sync: number, country: number, protocol: number, identity: number, random: Random): Bits {
  const [northQuarters, westQuarters] = [random.integer(197, 200), random.integer(12, 24)];
  const offset = (): [number, number][] => [
    [random.integer(0, 2), 1],
    [random.integer(0, 7), 5],
    [random.integer(0, 15), 4],
  ];
  return burstBits(
    sync,
    bitsOf(
      [0b10, 2],
      [country, 10],
      [protocol, 4],
      [identity, 24],
      [0, 1],
      [northQuarters, 9],
      [1, 1],
      [westQuarters, 10],
    ),
    bitsOf([0b110111, 6], ...offset(), ...offset()),
  );
}

const MESSAGES: readonly ((random: Random) => Bits)[] = [
  // An EPIRB with its ship's MMSI, an exercise beacon, an ELT with its aircraft's address, and a PLB's short message.
  (random) => locatedBurst(SELF_TEST_SYNC, 232, 0b0010, 16 * random.integer(0, 1e6), random),
  (random) => locatedBurst(NORMAL_SYNC, 227, 0b1110, random.integer(0, 2 ** 24), random),
  (random) => locatedBurst(SELF_TEST_SYNC, 250, 0b0011, random.integer(0x4ca000, 0x4cb000), random),
  (random) =>
    burstBits(
      SELF_TEST_SYNC,
      bitsOf(
        [0b01, 2],
        [244, 10],
        [0b011_110_1, 7],
        [random.integer(0, 2 ** 20), 20],
        [0, 10],
        [random.integer(100, 400), 10],
        [1, 2],
      ),
      bitsOf([0, 6]),
    ),
];

/** The phase of the carrier, from the start of the burst. A 1 is ahead for half a bit and then behind. */
export function phasesOf(bits: Bits, sampleRateHz: number, bitRateHz = BIT_RATE_HZ): Float32Array {
  const values = unpackBits(bits);
  const levelOf = (half: number): number => (half < 0 ? 0 : (values[half >> 1] ^ (half & 1)) * 2 - 1);
  const edgeHalves = 2 * bitRateHz * Math.max(EDGE_S, 1 / sampleRateHz);
  const length = Math.floor((CARRIER_S + values.length / bitRateHz) * sampleRateHz);
  return Float32Array.from({ length }, (_, n) => {
    const halves = 2 * bitRateHz * (n / sampleRateHz - CARRIER_S);
    const edge = Math.min(2 * values.length - 1, Math.round(halves));
    const share = Math.max(0, Math.min(1, 0.5 + (halves - edge) / edgeHalves));
    return DEVIATION_RAD * (share * levelOf(edge) + (1 - share) * levelOf(edge - 1));
  });
}

export function iqOfPhases(phases: Float32Array, amplitude = AMPLITUDE): Float32Array {
  const iq = new Float32Array(2 * phases.length);
  phases.forEach((phase, n) => {
    iq[2 * n] = amplitude * Math.cos(phase);
    iq[2 * n + 1] = amplitude * Math.sin(phase);
  });
  return iq;
}

/** What an FM discriminator makes of them: a pulse at each step. */
export function audioOfPhases(phases: Float32Array, sampleRateHz: number): Float32Array {
  const gain = (PULSE_PEAK * Math.max(1, EDGE_S * sampleRateHz)) / (2 * DEVIATION_RAD);
  return phases.map((phase, n) => gain * (phase - phases[Math.max(0, n - 1)]));
}

function* bursts(
  { sampleRateHz, durationS, seed }: TransmitRequest,
  samplesOf: (phases: Float32Array) => Float32Array,
): Generator<Burst> {
  const random = new Random(seed);
  for (let index = 0, startS = 0.3; ; index++, startS += MEAN_SPACING_S * random.uniform(0.8, 1.2)) {
    const bits = MESSAGES[index % MESSAGES.length](random);
    const phases = phasesOf(bits, sampleRateHz, BIT_RATE_HZ * random.uniform(0.992, 1.008));
    if (startS + phases.length / sampleRateHz > durationS) return;
    const frequencyHz = CARRIERS_HZ[index % CARRIERS_HZ.length] + random.integer(-400, 400);
    yield {
      startSample: Math.round(startS * sampleRateHz),
      samples: samplesOf(phases),
      frequencyHz,
      sent: [rawOf({ bits })],
    };
  }
}

export const iqModulator = (request: TransmitRequest): Iterable<Burst> => bursts(request, iqOfPhases);

export const audioModulator = (request: TransmitRequest): Iterable<Burst> =>
  bursts(request, (phases) => audioOfPhases(phases, request.sampleRateHz));
