/** One oscillator, keyed in level and pitch without a break in phase: the modulator of telegraphy and tone signals. */
import { joinFloats, type Lanes } from '../../dsp/stage';
import type { Burst, TransmitRequest } from '../system-code';

export interface ToneStep {
  durationS: number;
  /** Negative for the opposite phase. */
  amplitude: number;
  frequencyHz: number;
  /** The pitch glides to this in a straight line. */
  endHz?: number;
  /** The level comes from that of the step before over this time, along half a cosine. */
  rampS?: number;
  /** The raw form of the frame that this step completes. */
  sent?: string;
}

/** In pieces of a second, until the steps or the time run out. Real samples are the sine of the phase. */
export function* transmit(
  steps: Iterable<ToneStep>,
  { sampleRateHz, durationS }: Omit<TransmitRequest, 'seed'>,
  lanes: Lanes,
  carrierHz?: number,
): Generator<Burst> {
  const pieceSamples = Math.ceil(sampleRateHz);
  const pieceAt = (startSample: number): Burst => {
    return { startSample, samples: new Float32Array(pieceSamples * lanes), frequencyHz: carrierHz, sent: [] };
  };
  let piece = pieceAt(0);
  let [sample, startS, startTurns, before] = [0, 0, 0, 0];
  for (const step of steps) {
    const { amplitude, frequencyHz, endHz = frequencyHz, rampS = 0 } = step;
    const halfSlope = (endHz - frequencyHz) / step.durationS / 2;
    const endS = startS + step.durationS;
    for (; sample < Math.min(endS, durationS) * sampleRateHz; sample++) {
      if (sample === piece.startSample + pieceSamples) {
        yield piece;
        piece = pieceAt(sample);
      }
      const ageS = sample / sampleRateHz - startS;
      const left = ageS < rampS ? (1 + Math.cos((Math.PI * ageS) / rampS)) / 2 : 0;
      const level = amplitude + left * (before - amplitude);
      if (level === 0) continue;
      const phase = 2 * Math.PI * (startTurns + ageS * (frequencyHz + halfSlope * ageS));
      const at = lanes * (sample - piece.startSample);
      if (lanes === 2) piece.samples[at] = level * Math.cos(phase);
      piece.samples[at + lanes - 1] = level * Math.sin(phase);
    }
    if (endS > durationS) break;
    if (step.sent !== undefined) piece.sent.push(step.sent);
    startTurns = (startTurns + (step.durationS * (frequencyHz + endHz)) / 2) % 1;
    [startS, before] = [endS, amplitude];
  }
  yield { ...piece, samples: piece.samples.subarray(0, lanes * (sample - piece.startSample)) };
}

/** All of the steps at once. */
export function samplesOfSteps(steps: Iterable<ToneStep>, sampleRateHz: number, lanes: Lanes = 1): Float32Array {
  return joinFloats([...transmit(steps, { sampleRateHz, durationS: Infinity }, lanes)].map((piece) => piece.samples));
}

/** Puts audio, where 1 is full modulation, on a carrier. */
export function* amplitudeModulated(audio: Iterable<Burst>, amplitude: number): Generator<Burst> {
  for (const burst of audio) {
    const samples = new Float32Array(2 * burst.samples.length);
    burst.samples.forEach((value, n) => (samples[2 * n] = amplitude * (1 + value)));
    yield { ...burst, samples };
  }
}
