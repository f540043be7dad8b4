/** SigMF 1.2: a JSON metadata file beside bare samples. */
import * as v from 'valibot';
import { joinSegments, type ByteSource, type Segment } from '../byte-source';
import { pcmContainer, type Container } from '../container';
import { known } from '../description';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { bytesPerValue, type ValueType } from '../sample-types';
import { decodeText } from './text';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const number = v.nullish(v.number());
const text = v.nullish(v.string());

const Metadata = v.object({
  global: v.object({
    'core:datatype': v.string(),
    'core:sample_rate': number,
    'core:num_channels': v.nullish(count, 1),
    'core:offset': v.nullish(count, 0),
    'core:trailing_bytes': v.nullish(count, 0),
    'core:dataset': text,
  }),
  captures: v.nullish(
    v.array(
      v.object({
        'core:sample_start': v.nullish(count, 0),
        'core:header_bytes': v.nullish(count, 0),
        'core:frequency': number,
        'core:datetime': text,
      }),
    ),
    [],
  ),
  annotations: v.nullish(
    v.array(
      v.object({
        'core:sample_start': v.nullish(v.number(), 0),
        'core:sample_count': number,
        'core:freq_lower_edge': number,
        'core:freq_upper_edge': number,
        'core:label': text,
        'core:comment': text,
        'core:description': text,
      }),
    ),
    [],
  ),
});
export type SigmfMetadata = v.InferOutput<typeof Metadata>;

export async function readSigmfMetadata(source: ByteSource): Promise<SigmfMetadata> {
  if (source.size > LIMITS.headerBytes)
    throw new InputError(`The SigMF metadata is over the limit of ${LIMITS.headerBytes} bytes.`);
  let json: unknown;
  try {
    json = JSON.parse(decodeText(await source.read(0, source.size)));
  } catch (error) {
    throw new InputError(`The SigMF metadata is not valid JSON: ${(error as Error).message}.`);
  }
  const result = v.safeParse(Metadata, json);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new InputError(`The SigMF metadata is wrong at ${v.getDotPath(issue) ?? 'its top'}: ${issue.message}.`);
}

/** The samples, without the headers that captures may have and without trailing bytes. */
function sampleSegments({ global, captures }: SigmfMetadata, fileBytes: number, frameBytes: number): Segment[] {
  const end = fileBytes - global['core:trailing_bytes'];
  if (captures.every((capture) => capture['core:header_bytes'] === 0)) return [{ start: 0, length: end }];
  let headerBytes = 0;
  return captures.map((capture, index) => {
    headerBytes += capture['core:header_bytes'];
    const byteOf = (sample: number): number =>
      Math.min(end, headerBytes + Math.max(0, sample - global['core:offset']) * frameBytes);
    const start = byteOf(capture['core:sample_start']);
    return { start, length: byteOf(captures[index + 1]?.['core:sample_start'] ?? Infinity) - start };
  });
}

export function openSigmf(metadata: SigmfMetadata, data: ByteSource): Container {
  const { global, annotations } = metadata;
  const captures = metadata.captures.toSorted((a, b) => a['core:sample_start'] - b['core:sample_start']);
  const datatype = global['core:datatype'];
  const parts = /^([cr])(f32|f64|[iu](?:8|16|32))(?:_([lb])e)?$/.exec(datatype.trim().toLowerCase());
  if (!parts)
    throw new InputError(`"${datatype.slice(0, 40)}" is not a SigMF datatype (such as cf32_le, ci16_le or cu8).`);
  const isIq = parts[1] === 'c';
  const type = parts[2].replace('i', 's') as ValueType;
  const channelCount = global['core:num_channels'] * (isIq ? 2 : 1);
  const offset = global['core:offset'];
  const tunings = captures.flatMap(({ 'core:sample_start': start, 'core:frequency': centerHz }) =>
    centerHz ? [{ startSample: Math.max(0, start - offset), centerHz }] : [],
  );
  return pcmContainer(
    joinSegments(data, sampleSegments({ ...metadata, captures }, data.size, channelCount * bytesPerValue(type))),
    { type, bigEndian: parts[3] === 'b' },
    {
      format: `SigMF, ${parts[0]}`,
      channelCount,
      kind: known(isIq ? 'iq' : 'audio', 'metadata'),
      sampleRateHz: known(global['core:sample_rate'] ?? undefined, 'metadata'),
      centerHz: known(tunings.at(0)?.centerHz, 'metadata'),
      startUtcMs: known(Date.parse(captures.at(0)?.['core:datetime'] ?? '') || undefined, 'metadata'),
      tunings: tunings.filter((tuning, index) => index > 0 && tuning.centerHz !== tunings[index - 1].centerHz),
      annotations: annotations.map((one) => ({
        startSample: one['core:sample_start'] - offset,
        sampleCount: one['core:sample_count'] ?? undefined,
        lowHz: one['core:freq_lower_edge'] ?? undefined,
        highHz: one['core:freq_upper_edge'] ?? undefined,
        label: one['core:label'] ?? one['core:comment'] ?? one['core:description'] ?? 'Annotation',
      })),
    },
  );
}
