import { Random } from '../../dsp/random';
import type { Lanes } from '../../dsp/stage';
import { transmit, type ToneStep } from '../common/keyed-transmitter';
import type { Burst, TransmitRequest } from '../system-code';
import { LENGTHS, lettersOf } from './alphabet';
import { CALLING_HZ } from './index';
import { DOT_S_AT_ONE_WPM } from './sender';

const RAMP_S = 0.005;
const SCENE_PITCH_HZ = 700;

/** How a sender keys. */
export interface Fist {
  pitchHz: number;
  amplitude: number;
  wpm: number;
  /** The speed at the end, if it changes. */
  endWpm?: number;
  /** Of the gaps between letters and words. */
  stretch?: number;
  /** Every length is off by up to this share. */
  jitter?: number;
}

export function stepsOf(text: string, fist: Fist, random: Random): ToneStep[] {
  const { pitchHz, amplitude, wpm, endWpm = wpm, stretch = 1, jitter = 0 } = fist;
  const letters = lettersOf(text);
  return letters.flatMap(({ code }, at) => {
    const dotS = DOT_S_AT_ONE_WPM / (wpm + ((endWpm - wpm) * at) / letters.length);
    const step = (dots: number, level: number): ToneStep => {
      const durationS = dots * dotS * (1 + jitter * random.uniform(-1, 1));
      return { durationS, amplitude: level, frequencyHz: pitchHz, rampS: RAMP_S };
    };
    const gap = stretch * (letters[at + 1]?.startsWord ? LENGTHS.wordGap : LENGTHS.letterGap);
    return [...code].flatMap((element, place) => [
      step(element === '-' ? LENGTHS.dash : 1, amplitude),
      step(place + 1 < code.length ? 1 : gap, 0),
    ]);
  });
}

/** A ship and a coast station work each other as M.1170 has it. The call signs are made up. */
function* sceneSteps(random: Random, pitchHz: number): Generator<ToneStep> {
  const coast = { pitchHz, amplitude: 0.3, wpm: 24 };
  const ship = { pitchHz, amplitude: 0.2, wpm: 21, jitter: 0.1 };
  for (;;) {
    const overs: [Fist, string][] = [
      [coast, 'CQ CQ DE XQZ QRU? K'],
      [ship, 'XQZ DE XQAB QTC 1 K'],
      [coast, `DE XQZ QSA ${random.integer(3, 6)} QSY 468`],
      [ship, `QTH 54N 00${random.integer(2, 8)}E`],
      [ship, `ETA 0${random.integer(5, 10)}30 PSE WX K`],
      [coast, `WX SW ${random.integer(3, 8)} RAIN +`],
      [ship, 'R QSL TU <VA>'],
    ];
    for (const [fist, sent] of overs) {
      yield { durationS: random.uniform(2, 3), amplitude: 0, frequencyHz: pitchHz };
      yield* stepsOf(sent, fist, random);
      yield { durationS: RAMP_S, amplitude: 0, frequencyHz: pitchHz, sent };
    }
  }
}

export function modulator(lanes: Lanes): (request: TransmitRequest) => Iterable<Burst> {
  return (request) => {
    const steps = sceneSteps(new Random(request.seed), lanes === 1 ? SCENE_PITCH_HZ : 0);
    return transmit(steps, request, lanes, lanes === 2 ? CALLING_HZ : undefined);
  };
}
