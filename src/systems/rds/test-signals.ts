/** Signals with random content and known strength, for the tests and benchmarks. */
import { dbToPower } from '../../dsp/decibels';
import { lowPass } from '../../dsp/filter-design';
import { noiseSigma } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Resampler } from '../../dsp/resampler';
import { joinFloats } from '../../dsp/stage';
import { BIT_RATE_HZ, FULL_DEVIATION_HZ, type Words } from './group';
import { atRate, AUDIO_RATE_HZ, FmTransmitter, multiplex, PULSE_PEAK } from './transmitter/multiplex';

export interface TestRequest {
  sampleRateHz: number;
  groupCount: number;
  seed?: number;
  pi?: number;
  /** The subcarrier's peak deviation; by default the recommended 2 kHz. */
  deviationHz?: number;
  /** Adds the pilot, and noise as a stereo programme that peaks at full deviation. */
  loud?: boolean;
}

export interface TestSignal {
  samples: Float32Array;
  sampleRateHz: number;
  sent: string[];
}

const RECOMMENDED_DEVIATION_HZ = 2000;
/** The band in which a carrier-to-noise ratio is stated. */
const CHANNEL_HZ = 200_000;
/** Of the sum and the difference, before the 15 kHz filter. */
const LOUD_SIGMAS = [0.36, 0.22];

function* randomGroups(pi: number, random: Random): Generator<Words, never> {
  const word = (): number => random.integer(0, 0x10000);
  for (;;) yield [pi, word() & 0xf7ff, word(), word()];
}

function* loudSound(random: Random): Generator<Float32Array, never> {
  const filter = new Resampler(2, AUDIO_RATE_HZ, AUDIO_RATE_HZ, lowPass(14_000, 15_500));
  for (;;)
    yield filter.process(random.addNoise(new Float32Array(8192), 1).map((value, at) => value * LOUD_SIGMAS[at & 1]));
}

export function testMultiplex(request: TestRequest): TestSignal {
  const { sampleRateHz, groupCount, seed = 1, pi = 0xd3c2, deviationHz = RECOMMENDED_DEVIATION_HZ, loud } = request;
  const sound = loud ? loudSound(new Random(-seed)) : undefined;
  const pieces = multiplex({ streams: [randomGroups(pi, new Random(seed))], deviationHz, sound });
  const resampler = atRate(sampleRateHz);
  const parts: Float32Array[] = [];
  const sent: string[] = [];
  for (let index = 0; index <= groupCount; index++) {
    const piece = pieces.next().value;
    // The last group ends a few bits into one more piece.
    parts.push(
      resampler
        .process(index < groupCount ? piece.samples : piece.samples.subarray(0, piece.samples.length / 8))
        .slice(),
    );
    if (index < groupCount) sent.push(...piece.sent);
  }
  return { samples: joinFloats(parts), sampleRateHz, sent };
}

/** Eb is the subcarrier's power over the bit rate, at the recommended deviation; N0 is one-sided. */
export function atEbN0(signal: TestSignal, ebN0Db: number, seed = 1): TestSignal {
  const power = (RECOMMENDED_DEVIATION_HZ / FULL_DEVIATION_HZ / PULSE_PEAK) ** 2 / 2;
  const sigma = noiseSigma(power, ebN0Db, BIT_RATE_HZ, signal.sampleRateHz);
  return { ...signal, samples: new Random(1000 + seed).addNoise(signal.samples.slice(), sigma) };
}

/** IQ of amplitude 1. */
export function testStation(request: TestRequest): TestSignal {
  const signal = testMultiplex(request);
  return { ...signal, samples: new FmTransmitter(request.sampleRateHz, 1).process(signal.samples) };
}

/** For a carrier of amplitude 1, with the noise measured in 200 kHz. */
export function atCarrierToNoise(signal: TestSignal, ratioDb: number, seed = 1): TestSignal {
  const sigma = Math.sqrt(signal.sampleRateHz / CHANNEL_HZ / dbToPower(ratioDb) / 2);
  return { ...signal, samples: new Random(1000 + seed).addNoise(signal.samples.slice(), sigma) };
}

/** The share of groups heard whole and right, and how many blocks were heard that were never sent in their place. */
export function scoreGroups(
  sent: readonly string[],
  heard: readonly string[],
): { percent: number; wrongBlocks: number } {
  const blocks = new Set(sent.flatMap((raw) => raw.split(' ').map((block, place) => place + block)));
  const isWrong = (block: string, place: number): boolean => block !== '----' && !blocks.has(place + block);
  const whole = new Set(heard);
  return {
    percent: (100 * sent.filter((raw) => whole.has(raw)).length) / sent.length,
    wrongBlocks: heard.reduce((count, raw) => count + raw.split(' ').filter(isWrong).length, 0),
  };
}
