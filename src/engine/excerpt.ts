import { downconverter } from '../dsp/downconverter';
import type { Stage } from '../dsp/stage';
import { InputError } from '../sources/input-error';
import { encodeSamples } from '../sources/write-samples';
import { sigmfHead, sigmfTail, type SigmfFacts } from '../sources/write-sigmf';
import type { Mark } from './frame-views';
import { blocksBetween, firstSampleAt, type SampleAccess } from './samples';

/** A stretch of time and frequency. Frequencies are offsets from the centre. */
export interface Box {
  fromS: number;
  toS: number;
  lowHz: number;
  highHz: number;
}

export interface LabelledMark extends Mark {
  label: string;
  comment: string;
}

/** Room for the channel filter's skirts. */
const OVERSAMPLING = 1.25;
const MOST_EXCERPT_BYTES = 2 * 2 ** 30;

/** A box as a SigMF archive, with the frames in it as annotations. Audio keeps its whole band. */
export async function excerptOf(
  access: SampleAccess,
  box: Box,
  marks: readonly LabelledMark[],
  name: string,
  startUtcMs?: number,
): Promise<Blob> {
  const { kind, sampleRateHz } = access.band;
  const bandwidthHz = box.highHz - box.lowHz;
  const decimation = kind === 'iq' ? Math.max(1, Math.floor(sampleRateHz / (OVERSAMPLING * bandwidthHz))) : 1;
  const outputRateHz = sampleRateHz / decimation;
  const offsetHz = decimation > 1 ? Math.round((box.lowHz + box.highHz) / 2) : 0;
  const stage: Stage | undefined =
    decimation > 1 ? downconverter(2, sampleRateHz, offsetHz, { bandwidthHz, outputRateHz }) : undefined;
  const fromS = firstSampleAt(access, box.fromS) / sampleRateHz;

  const parts: Blob[] = [];
  let dataBytes = 0;
  for await (const streams of blocksBetween(access, fromS, box.toS, 2 ** 19)) {
    const sound =
      streams.length > 1 ? streams[0].map((_, n) => streams.reduce((sum, one) => sum + one[n], 0)) : streams[0];
    const bytes = encodeSamples(stage?.process(sound) ?? sound, 'f32');
    parts.push(new Blob([bytes]));
    dataBytes += bytes.length;
    if (dataBytes > MOST_EXCERPT_BYTES)
      throw new InputError('An excerpt is limited to 2 GiB: choose a shorter or narrower one.');
  }
  if (dataBytes === 0) throw new InputError('There are no samples in the chosen stretch.');

  const centerHz = access.centerAt(fromS);
  // SigMF gives edges as radio frequencies, or as offsets where there is no centre.
  const edgeOf = (hz: number): number => (kind === 'audio' ? hz : hz + (centerHz ?? -offsetHz));
  const inside = marks.filter(
    (mark) => mark.endS > fromS && mark.startS < box.toS && mark.highHz > box.lowHz && mark.lowHz < box.highHz,
  );
  const facts: SigmfFacts = {
    kind,
    type: 'f32',
    sampleRateHz: outputRateHz,
    captures: [
      { startSample: 0, centerHz: centerHz && centerHz + offsetHz, utcMs: startUtcMs && startUtcMs + 1000 * fromS },
    ],
    annotations: inside.map(({ startS, endS, lowHz, highHz, label, comment }) => ({
      startSample: Math.round(Math.max(0, startS - fromS) * outputRateHz),
      sampleCount: Math.round((Math.min(endS, box.toS) - Math.max(startS, fromS)) * outputRateHz),
      ...{ lowHz: edgeOf(lowHz), highHz: edgeOf(highHz), label, comment },
    })),
  };
  return new Blob([sigmfHead(name, facts, dataBytes), ...parts, sigmfTail(dataBytes)]);
}
