import { Random } from '../../dsp/random';
import { amplitudeModulated, transmit, type ToneStep } from '../common/keyed-transmitter';
import type { Burst, TransmitRequest } from '../system-code';
import { SCENE_CARRIER_HZ } from './index';
import {
  bitsOfMinute,
  CODE_HZ,
  EMPHASIS,
  hasTick,
  HOUR_MARK_HZ,
  isMarker,
  MINUTE_MARK_S,
  PULSE_S,
  rawOf,
  SECOND_TICK_S,
  SECONDS,
  TICK_HZ,
  TICK_S,
} from './minute';

/** Shares of full modulation. */
const DEPTH = { tick: 0.9, steady: 0.4, code: 0.25 };
/** A steady tone fills the first 45 seconds, and leaves the ticks in quiet. */
const STEADY = { hertz: [500, 600], seconds: 45, fromS: 0.03, toS: 0.99 };
const LEAD_S = 2;
const SCENE_LEVEL = 0.4;

export interface Programme {
  station: keyof typeof TICK_HZ;
  firstUtcMs: number;
  dut1Tenths: number;
  /** Leaves a signal with nothing but the marks of TF.460. */
  withoutCode?: boolean;
}

function pulse(fromS: number, toS: number, amplitude: number, frequencyHz: number, untilS = 1): ToneStep[] {
  const quiet = (durationS: number): ToneStep[] => (durationS > 0 ? [{ durationS, amplitude: 0, frequencyHz }] : []);
  return [...quiet(fromS), { durationS: toS - fromS, amplitude, frequencyHz }, ...quiet(untilS - toS)];
}

type Voice = (second: number, bits: readonly number[], minute: number) => ToneStep[];

function voicesOf({ station, withoutCode }: Programme): Voice[] {
  const tickHz = TICK_HZ[station];
  const ticks: Voice = (second, bits, minute) => {
    if (second === 0) return pulse(0, MINUTE_MARK_S, DEPTH.tick, minute === 0 ? HOUR_MARK_HZ : tickHz);
    const isDoubled = bits[EMPHASIS.start + second - 1] === 1;
    return [
      ...pulse(0, TICK_S, hasTick(second) ? DEPTH.tick : 0, tickHz, SECOND_TICK_S),
      ...pulse(0, TICK_S, isDoubled ? DEPTH.tick : 0, tickHz, 1 - SECOND_TICK_S),
      ...(second === SECONDS - 1 ? [{ durationS: 1e-9, amplitude: 0, frequencyHz: 0, sent: rawOf(bits) }] : []),
    ];
  };
  const code: Voice = (second, bits) => {
    const endS = isMarker(second) ? PULSE_S.marker : bits[second] ? PULSE_S.one : PULSE_S.zero;
    return pulse(PULSE_S.start, endS, second > 0 ? DEPTH.code : 0, CODE_HZ);
  };
  const steady: Voice = (second, _, minute) =>
    pulse(STEADY.fromS, STEADY.toS, second > 0 && second < STEADY.seconds ? DEPTH.steady : 0, STEADY.hertz[minute % 2]);
  return withoutCode ? [ticks] : [ticks, code, steady];
}

function* stepsOf(voice: Voice, { firstUtcMs, dut1Tenths }: Programme): Generator<ToneStep> {
  yield { durationS: LEAD_S, amplitude: 0, frequencyHz: 0 };
  for (let utcMs = firstUtcMs; ; utcMs += 1000 * SECONDS) {
    const bits = bitsOfMinute(utcMs, dut1Tenths);
    for (let second = 0; second < SECONDS; second++) yield* voice(second, bits, new Date(utcMs).getUTCMinutes());
  }
}

/** Audio in which 1 is full modulation. The first minute begins after two seconds. */
export function* broadcast(
  programme: Programme,
  request: Omit<TransmitRequest, 'seed'>,
  carrierHz?: number,
): Generator<Burst> {
  const [ticks, ...others] = voicesOf(programme).map((voice) =>
    transmit(stepsOf(voice, programme), request, 1, carrierHz),
  );
  for (const piece of ticks) {
    for (const other of others) {
      const next = other.next();
      if (!next.done) next.value.samples.forEach((value, n) => (piece.samples[n] += value));
    }
    yield piece;
  }
}

function sceneOf(seed: number): Programme {
  const random = new Random(seed);
  const firstUtcMs = Date.UTC(2025, 0, random.integer(1, 60), random.integer(0, 24), 58);
  return { station: seed % 2 ? 'WWV' : 'WWVH', firstUtcMs, dut1Tenths: random.integer(-5, 6) };
}

export function* audioModulator(request: TransmitRequest): Generator<Burst> {
  for (const piece of broadcast(sceneOf(request.seed), request)) {
    yield { ...piece, samples: piece.samples.map((value) => SCENE_LEVEL * value) };
  }
}

export function iqModulator(request: TransmitRequest): Iterable<Burst> {
  return amplitudeModulated(broadcast(sceneOf(request.seed), request, SCENE_CARRIER_HZ), SCENE_LEVEL / 2);
}
