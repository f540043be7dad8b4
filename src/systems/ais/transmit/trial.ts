/** Random position reports in white noise, for tests and benchmarks. */
import type { Bits } from '../../../coding/bits';
import { dbToPower } from '../../../dsp/decibels';
import { noiseSigma } from '../../../dsp/impairments';
import { Random } from '../../../dsp/random';
import { SLOT_SYMBOLS, SYMBOL_RATE_HZ } from '../air';
import { payloadOf } from '../armour';
import { SOTDMA_LAYOUTS } from '../messages/communication';
import { CLASS_A } from '../messages/positions';
import { burstLevels, iqOfBurst } from './burst';
import { compose } from './compose';

export interface Trial {
  count: number;
  ebN0Db: number;
  sampleRateHz: number;
  /** The channels, taken in turn. */
  offsetsHz?: readonly number[];
  seed?: number;
  /** Slots from one burst on a channel to the next. */
  spacing?: number;
  modulationIndex?: number;
  /** Every other burst on a channel is this much stronger. */
  alternateDb?: number;
  message?: (random: Random) => Bits;
  /** What happens to the signal before the noise is added. */
  path?: (samples: Float32Array, random: Random) => Float32Array;
}

/** The carrier tolerance of a transmitter. */
const CARRIER_ERROR_HZ = 500;
/** The part of a slot's buffer that allows for distance. */
const DISTANCE_SYMBOLS = 12;

export function randomReport(random: Random): Bits {
  const motion = { speed: random.uniform(0, 40), course: random.uniform(0, 359), heading: random.integer(0, 360) };
  const place = { lon: random.uniform(-180, 180), lat: random.uniform(-85, 85), second: random.integer(0, 60) };
  const sender = {
    type: 1,
    mmsi: random.integer(201e6, 776e6),
    status: random.integer(0, 9),
    turn: random.integer(-126, 127),
  };
  return compose(
    { ...sender, ...motion, ...place, slotTimeout: 2, slot: random.integer(0, 2250) },
    CLASS_A,
    SOTDMA_LAYOUTS[2],
  );
}

export function trialSignal(trial: Trial): { samples: Float32Array; sent: string[] } {
  const { count, ebN0Db, sampleRateHz, offsetsHz = [0], spacing = 2, modulationIndex, alternateDb = 0 } = trial;
  const random = new Random(trial.seed ?? 1);
  const perSymbol = sampleRateHz / SYMBOL_RATE_HZ;
  const noisePerAmplitude = noiseSigma(1, ebN0Db, SYMBOL_RATE_HZ, sampleRateHz);
  const strongGain = Math.sqrt(dbToPower(alternateDb));
  // Every channel's strongest burst and four deviations of noise stay within full scale.
  const amplitude = 1 / (offsetsHz.length * strongGain + 4 * noisePerAmplitude);
  const slotCount = (Math.ceil(count / offsetsHz.length) + 1) * spacing + 2;
  const clean = new Float32Array(2 * Math.ceil(slotCount * SLOT_SYMBOLS * perSymbol));
  const sent: string[] = [];
  for (let index = 0; index < count; index++) {
    const turn = Math.floor(index / offsetsHz.length);
    const message = (trial.message ?? randomReport)(random);
    const start = ((turn * spacing + 2) * SLOT_SYMBOLS + random.uniform(0, DISTANCE_SYMBOLS)) * perSymbol;
    const burst = iqOfBurst(burstLevels(message, 2 * random.integer(0, 2) - 1, random.integer(0, 2)), {
      sampleRateHz,
      modulationIndex,
      amplitude: turn % 2 ? amplitude * strongGain : amplitude,
      offsetHz: offsetsHz[index % offsetsHz.length] + random.uniform(-CARRIER_ERROR_HZ, CARRIER_ERROR_HZ),
      delay: start % 1,
    });
    for (let at = 0, first = 2 * Math.floor(start); at < burst.length; at++) clean[first + at] += burst[at];
    sent.push(payloadOf(message));
  }
  return { samples: random.addNoise(trial.path?.(clean, random) ?? clean, amplitude * noisePerAmplitude), sent };
}
