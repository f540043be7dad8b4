/** Looks at a file's channels to tell IQ from stereo, and copies from channels of their own. */
import { joinFloats } from '../dsp/stage';
import type { Container } from './container';

const PROBES = 24;
const PROBE_SAMPLES = 4096;

export interface ChannelSurvey {
  distinctChannels: number[];
  /** I and Q have the same power and are not correlated; the two sides of a sound recording seldom are both. */
  isCircular: boolean;
}

async function probe(container: Container): Promise<Float32Array> {
  const { sampleCount, sampleCountIsEstimate } = container.facts;
  if (sampleCount === undefined) return container.read(0, PROBE_SAMPLES);
  if (sampleCountIsEstimate || sampleCount < PROBES * PROBE_SAMPLES)
    return container.read(0, 4 * PROBES * PROBE_SAMPLES);
  const starts = Array.from({ length: PROBES }, (_, index) => Math.floor((index * sampleCount) / PROBES));
  return joinFloats(await Promise.all(starts.map((start) => container.read(start, PROBE_SAMPLES))));
}

export async function surveyChannels(container: Container): Promise<ChannelSurvey> {
  const { channelCount } = container.facts;
  if (channelCount === 1) return { distinctChannels: [0], isCircular: false };
  const samples = await probe(container);
  const count = samples.length / channelCount;
  const covariance = (a: number, b: number): number => {
    let [sumA, sumB, sumProduct] = [0, 0, 0];
    for (let at = 0; at < samples.length; at += channelCount) {
      sumA += samples[at + a];
      sumB += samples[at + b];
      sumProduct += samples[at + a] * samples[at + b];
    }
    return sumProduct - (sumA * sumB) / count;
  };
  const powers = Array.from({ length: channelCount }, (_, channel) => covariance(channel, channel));
  const correlation = (a: number, b: number): number => Math.abs(covariance(a, b)) / Math.sqrt(powers[a] * powers[b]);
  const distinctChannels: number[] = [];
  for (let channel = 0; channel < channelCount; channel++) {
    if (!distinctChannels.some((earlier) => correlation(earlier, channel) > 0.999)) distinctChannels.push(channel);
  }
  const balance = powers[0] / powers[1];
  return { distinctChannels, isCircular: balance > 0.7 && balance < 1.4 && correlation(0, 1) < 0.25 };
}
