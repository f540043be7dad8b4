import { powerToDb } from '../../dsp/decibels';
import { EnvelopeDetector } from '../../dsp/envelope-detector';
import { FmDiscriminator } from '../../dsp/fm-discriminator';
import { PitchMeter } from '../../dsp/pitch-meter';
import { Chain } from '../../dsp/stage';
import { meanOf } from '../../dsp/statistics';
import type { Check } from '../../frame/frame';
import type { Trace } from '../../frame/trace';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import {
  bandTuning,
  tuningAfter,
  windowReceiver,
  type Baseband,
  type Tuning,
  type Watcher,
} from '../common/window-receiver';
import { BeaconCarrier } from './beacon-carrier';
import { CallFinder } from './call-finder';
import { ALL_SHIPS_PATTERN, RowFinder, STEADY_PATTERNS, SWEEP_PATTERN } from './patterns';
import { bitsOfTones, CALL_TONES_HZ, callToneOf, meanLengthS, type Signal } from './signals';
import { measureSweep } from './sweep';
import { STEP_S, ToneCutter, type HeardTone } from './tone-cutter';
import { traceOf } from './trace';

const CENTER_HZ = 1450;
const RATE_HZ = 3000;
const BAND_HZ = [170, 2750];
/** 16 ms: no longer than a tone of the all-ships call. */
const WINDOW_SAMPLES = 48;
const HOP_S = 0.5;
/** A tone has at least this share of the power in the band. The strongest of noise seldom has over 0.3. */
const LEAST_SHARE = 0.3;
/** By then a tone that has ended has also waited out its slack. */
const SETTLED_S = 0.3;
const LONGEST_FRAME_S = 30;
/** A little over the longest pause in a signal, after which its last frame comes. */
const FLUSH_S = 9;
/** Tones of 100 ms and more; those of the all-ships call, taken as the nearest in its table; and sweeps. */
const STEADY = { reachHz: 32, glides: false, slack: 5, slackShare: 0.15, leastCount: 10 };
const QUICK = { reachHz: 0, glides: false, slack: 1, slackShare: 0, leastCount: 2 };
const QUICK_REACH_HZ = 28;
const GLIDES = { reachHz: 90, glides: true, slack: 3, slackShare: 0, leastCount: 25 };
export const FM_DEVIATION_HZ = 3000;

class ToneWatcher implements Watcher {
  private readonly meter: PitchMeter;
  private readonly steady: ToneCutter;
  private readonly quick: ToneCutter;
  private readonly glides: ToneCutter;
  private readonly finders: (RowFinder | CallFinder)[];

  constructor(
    private readonly band: Baseband,
    private readonly emit: (reception: Reception) => void,
  ) {
    const [lowHz, highHz] = BAND_HZ.map((hertz) => Math.min(band.highHz, hertz - band.centerHz));
    this.meter = new PitchMeter(band.rateHz, lowHz, highHz, WINDOW_SAMPLES, STEP_S * band.rateHz);
    const onRow = (signal: Signal, tones: HeardTone[]): void => {
      // Its fixed form, many times over, is a signal's check. A sweep outside the standard's form has none.
      const isFormed = signal !== 'sweep' || measureSweep(tones, undefined).every(({ isMet }) => isMet);
      this.deliver(signal, tones, isFormed ? 'ok' : 'none');
    };
    const calls = new CallFinder((tones, isRepeated) => this.deliver('call', tones, isRepeated ? 'ok' : 'none'));
    const ofSteady = [calls, ...STEADY_PATTERNS.map((pattern) => new RowFinder(pattern, onRow))];
    const [allShips, sweeps] = [ALL_SHIPS_PATTERN, SWEEP_PATTERN].map((pattern) => new RowFinder(pattern, onRow));
    this.finders = [...ofSteady, allShips, sweeps];
    this.steady = new ToneCutter(STEADY, (tone) => {
      for (const finder of ofSteady) finder.add(tone);
    });
    this.quick = new ToneCutter(QUICK, (tone) => allShips.add(tone));
    this.glides = new ToneCutter(GLIDES, (tone) => sweeps.add(tone));
  }

  look(nowS: number): void {
    const count = Math.round(HOP_S / STEP_S);
    // The last windows of a hop would reach past its end.
    const first = Math.round(nowS / STEP_S) - count - WINDOW_SAMPLES / this.meter.hopSamples;
    const { hertz, powers, restPowers } = this.meter.measure(this.band.history, first * STEP_S, count);
    for (let at = 0; at < count; at++) {
      const power = powers[at];
      const rest = restPowers[at];
      const pitchHz = power > LEAST_SHARE * (power + rest) ? this.band.centerHz + hertz[at] : NaN;
      const tableHz = CALL_TONES_HZ[callToneOf(pitchHz)];
      this.steady.add(first + at, pitchHz, power, rest);
      this.glides.add(first + at, pitchHz, power, rest);
      this.quick.add(first + at, Math.abs(pitchHz - tableHz) < QUICK_REACH_HZ ? tableHz : NaN, power, rest);
    }
    for (const finder of this.finders) finder.settle(nowS - SETTLED_S);
  }

  traceOf(reception: Reception): Trace {
    return traceOf(this.band, this.meter, reception);
  }

  private deliver(signal: Signal, tones: readonly HeardTone[], check: Check): void {
    const power = meanOf(tones.map((tone) => tone.power));
    const noiseDensity = meanOf(tones.map((tone) => tone.restPower)) / (BAND_HZ[1] - BAND_HZ[0]);
    const pitches = tones.flatMap(({ fromHz, toHz }) => [fromHz, toHz]);
    this.emit({
      bits: bitsOfTones(signal, tones),
      check,
      timeS: tones[0].startS,
      durationS: tones[tones.length - 1].endS - tones[0].startS,
      signalOffsetHz: (Math.min(...pitches) + Math.max(...pitches)) / 2,
      snrDb: powerToDb(power * meanLengthS(tones)) - powerToDb(noiseDensity),
      levelDbfs: powerToDb(power) + this.band.gainDb,
    });
  }
}

function toneReceiver(
  context: ReceiverContext,
  tuning: Tuning,
  amend: (reception: Reception) => Partial<Reception>,
): Receiver {
  return windowReceiver(context, tuning, {
    hopS: HOP_S,
    memoryS: LONGEST_FRAME_S + FLUSH_S,
    flushS: FLUSH_S,
    create: (band, emit) => new ToneWatcher(band, (reception) => emit({ ...reception, ...amend(reception) })),
  });
}

/** In IQ a frame lies on its channel, not at its pitch, and the level of demodulated audio says nothing. */
const ON_CHANNEL = { signalOffsetHz: undefined };
const DEMODULATED = { signalOffsetHz: undefined, levelDbfs: undefined };

export function audioReceiver(context: ReceiverContext): Receiver {
  return toneReceiver(context, bandTuning(context.sampleRateHz, CENTER_HZ, RATE_HZ), () => ({}));
}

export function hfReceiver(context: ReceiverContext): Receiver {
  return toneReceiver(context, bandTuning(context.sampleRateHz, CENTER_HZ, RATE_HZ, 2), () => ON_CHANNEL);
}

export function vhfReceiver(context: ReceiverContext): Receiver {
  const { sampleRateHz } = context;
  const tuning = tuningAfter(
    new FmDiscriminator(sampleRateHz, FM_DEVIATION_HZ),
    bandTuning(sampleRateHz, CENTER_HZ, RATE_HZ),
  );
  return toneReceiver(context, tuning, () => DEMODULATED);
}

export function beaconReceiver(context: ReceiverContext): Receiver {
  const { sampleRateHz, frequencyHz } = context;
  const carrier = new BeaconCarrier(sampleRateHz, frequencyHz);
  const tuning = tuningAfter(
    new Chain([carrier, new EnvelopeDetector(sampleRateHz)]),
    bandTuning(sampleRateHz, CENTER_HZ, RATE_HZ),
  );
  const receiver = toneReceiver(context, tuning, (reception) => ({ ...DEMODULATED, ...carrier.measure(reception) }));
  const secondFloats = 2 * sampleRateHz;
  return {
    push(samples) {
      for (let at = 0; at < samples.length; at += secondFloats) receiver.push(samples.subarray(at, at + secondFloats));
    },
    end: () => receiver.end(),
  };
}
