import { ReusedBuffer } from '../dsp/stage';
import { surveyChannels } from './channel-survey';
import type { Container } from './container';
import { known, type Description, type Known, type Overrides, type SampleKind } from './description';
import { factsOfName } from './file-name';
import { InputError } from './input-error';
import { LIMITS } from './limits';
import { chooseProbe, holdsLine, LEAST_LINE_RATE_HZ } from './line/choose-probe';
import { probesOf } from './line/probes';

/** Sound cards stop here, so two channels at a higher rate are IQ. */
export const HIGHEST_AUDIO_RATE_HZ = 192_000;
const LATEST_UTC_MS = Date.UTC(2200, 0);

/** Samples as the engine takes them: one interleaved stream for IQ, or a stream for each distinct audio channel. */
export interface Recording {
  description: Description & { kind: Known<SampleKind> };
  /** Fewer samples come only at the end. With `into`, the result lasts only until that buffer is used again. */
  read(start: number, count: number, into?: ReusedBuffer): Promise<Float32Array[]>;
  /** Every channel of the file. */
  readInterleaved: Container['read'];
  /** For IQ that is stored as an RTL-SDR gives it. */
  readBytes?: Container['readBytes'];
}

function pickChannels(samples: Float32Array, channelCount: number, picked: readonly number[]): Float32Array {
  if (picked.length === channelCount && picked[0] === 0) return samples;
  const output = new Float32Array((samples.length / channelCount) * picked.length);
  picked.forEach((channel, lane) => {
    for (let from = channel, to = lane; from < samples.length; from += channelCount, to += picked.length)
      output[to] = samples[from];
  });
  return output;
}

function checkLimits({ sampleRateHz, centerHz, sampleCount, kind, channelCount }: Description): void {
  const { leastSampleRateHz, mostCenterHz } = LIMITS;
  const mostSampleRateHz = kind.value === 'logic' ? LIMITS.mostLineRateHz : LIMITS.mostSampleRateHz;
  if (sampleCount === 0) throw new InputError('The file is empty of samples: its data ends before the first one.');
  if (kind.value === 'iq' && channelCount < 2) throw new InputError('IQ needs two channels, and this file has one.');
  if (sampleRateHz && !(sampleRateHz.value >= leastSampleRateHz && sampleRateHz.value <= mostSampleRateHz)) {
    const range = `${leastSampleRateHz} S/s to ${mostSampleRateHz / 1e6} MS/s`;
    throw new InputError(`A sample rate of ${sampleRateHz.value} S/s is outside the limits, ${range}.`, 'sample-rate');
  }
  if (centerHz && !(Math.abs(centerHz.value) <= mostCenterHz)) {
    throw new InputError(`A centre frequency of ${centerHz.value} Hz is over the limit of ${mostCenterHz / 1e9} GHz.`);
  }
}

/** Whether samples that no one calls a wire's are too fast to be anything else. Several channels may well be IQ. */
async function seemsLine(container: Container, sampleRateHz = 0): Promise<boolean> {
  const { kind, channelCount } = container.facts;
  if (sampleRateHz < LEAST_LINE_RATE_HZ || (kind && kind.value !== 'audio')) return false;
  return (
    channelCount === 1 ||
    sampleRateHz > LIMITS.mostSampleRateHz ||
    holdsLine(probesOf(container), container.facts.sampleCount, sampleRateHz)
  );
}

async function withProbe(
  description: Recording['description'],
  container: Container,
  overrides: Overrides,
): Promise<Recording> {
  const probes = probesOf(container);
  const { sampleCount, sampleRateHz, warnings } = description;
  const index = await chooseProbe(probes, {
    wish: overrides.probe,
    sampleCount,
    sampleRateHz: sampleRateHz?.value,
    warnings,
  });
  const { read, unit = overrides.unit } = probes[index];
  const channelNames = probes.map(({ name }) => name);
  return {
    description: { ...description, distinctChannels: [index], channelNames, unit },
    readInterleaved: (...wanted) => container.read(...wanted),
    read: async (...wanted) => [await read(...wanted)],
  };
}

/** Each value is the user's, or else the header's, or else the file name's, or else a guess. */
export async function recordingOf(name: string, container: Container, overrides: Overrides): Promise<Recording> {
  const { facts } = container;
  const { channelCount } = facts;
  const named = factsOfName(name, facts.rawType !== undefined);
  const sampleRateHz =
    known(overrides.sampleRateHz, 'user') ?? facts.sampleRateHz ?? known(named.sampleRateHz, 'file name');
  // In "test-44100Hz.wav" the figure is the rate.
  const namedCenterHz = [facts.sampleRateHz?.value, overrides.sampleRateHz].includes(named.centerHz)
    ? undefined
    : named.centerHz;
  const statedKind =
    known(overrides.kind ?? (overrides.probe === undefined ? undefined : 'logic'), 'user') ??
    ((await seemsLine(container, sampleRateHz?.value)) ? known<SampleKind>('logic', 'guess') : undefined) ??
    (facts.kind as Known<SampleKind> | undefined) ??
    (channelCount === 2 ? known(named.kind, 'file name') : known<SampleKind>('audio', 'header'));
  const survey = (statedKind?.value ?? 'audio') === 'audio' ? await surveyChannels(container) : undefined;
  const isFast = (sampleRateHz?.value ?? 0) > HIGHEST_AUDIO_RATE_HZ && survey?.distinctChannels.length === 2;
  const kind = statedKind ?? { value: isFast || survey?.isCircular ? 'iq' : 'audio', origin: 'guess' };
  const start = [facts.startUtcMs, known(named.startUtcMs, 'file name')];

  const description: Recording['description'] = {
    annotations: [],
    ...facts,
    name,
    kind,
    sampleRateHz,
    centerHz:
      kind.value === 'logic'
        ? undefined
        : (known(overrides.centerHz, 'user') ?? facts.centerHz ?? known(namedCenterHz, 'file name')),
    startUtcMs: start.find((time) => time && Math.abs(time.value) < LATEST_UTC_MS),
    distinctChannels: kind.value === 'audio' && survey ? survey.distinctChannels : [0],
    tunings: overrides.centerHz === undefined ? (facts.tunings ?? []) : [],
    warnings: [...(facts.warnings ?? [])],
  };
  if (kind.value === 'iq' && channelCount > 2)
    description.warnings.push('Only the first pair of channels is read as IQ.');
  checkLimits(description);
  if (kind.value === 'logic') return withProbe(description, container, overrides);

  const streams =
    kind.value === 'iq' ? [overrides.swapIq ? [1, 0] : [0, 1]] : description.distinctChannels.map((one) => [one]);
  return {
    description,
    readInterleaved: (...wanted) => container.read(...wanted),
    readBytes: kind.value === 'iq' && channelCount === 2 && !overrides.swapIq ? container.readBytes : undefined,
    async read(first, count, into = new ReusedBuffer()) {
      const samples = await container.read(first, count, into);
      return streams.map((picked) => pickChannels(samples, channelCount, picked));
    },
  };
}
