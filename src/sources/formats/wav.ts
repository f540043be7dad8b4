/** RIFF, RIFX, RF64 and BW64 (EBU Tech 3306), as recorders really write them. */
import { speakersOfMask } from '../../frame/speakers';
import { asciiOf, joinSegments, viewOf, type ByteSource, type Segment } from '../byte-source';
import { pcmContainer, type Container } from '../container';
import { known } from '../description';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import type { ValueType } from '../sample-types';
import { readAuxi } from './wav-auxi';
import { scanKiwiChunks } from './wav-kiwi';

const EXTENSIBLE = 0xfffe;
/** What ffmpeg and sox put for the size when they write to a pipe. */
const UNKNOWN_SIZES = [0xffffffff, 0x7ffff000];

const TYPES_BY_TAG: Record<number, Record<number, ValueType | undefined> | undefined> = {
  1: { 1: 'pcm8', 2: 's16', 3: 's24', 4: 's32' },
  3: { 4: 'f32', 8: 'f64' },
  6: { 1: 'a-law' },
  7: { 1: 'mu-law' },
};

export function isWav(head: Uint8Array): boolean {
  return /^(RIFF|RIFX|RF64|BW64)$/.test(asciiOf(head, 0, 4)) && (head.length < 12 || asciiOf(head, 8, 4) === 'WAVE');
}

interface Format {
  type: ValueType;
  channelCount: number;
  rateHz: number;
  speakerMask: number;
}

function readFormat(body: Uint8Array, little: boolean): Format {
  if (body.length < 16) throw new InputError('The WAV header is cut short inside its "fmt " chunk, before any data.');
  const view = viewOf(body);
  const stated = view.getUint16(0, little);
  const isExtensible = stated === EXTENSIBLE && body.length >= 28;
  const tag = isExtensible ? view.getUint32(24, little) & 0xffff : stated;
  const channelCount = view.getUint16(2, little);
  const bits = view.getUint16(14, little);
  const types = TYPES_BY_TAG[tag];
  const type = types?.[view.getUint16(12, little) / channelCount] ?? types?.[Math.ceil(bits / 8)];
  if (!types) throw new InputError(`This WAV file is compressed (format tag ${tag}).`, 'browser-decoder');
  if (!type) throw new InputError(`This WAV file claims samples of ${bits} bits, which its format cannot have.`);
  const speakerMask = isExtensible ? view.getUint32(20, little) : 0;
  return { type, channelCount, rateHz: view.getUint32(4, little), speakerMask };
}

interface Chunks {
  bodies: Map<string, Uint8Array>;
  data?: Segment;
  kiwiAt?: number;
  warnings: string[];
}

async function isChunkAt(source: ByteSource, at: number, little: boolean): Promise<boolean> {
  const head = await source.read(at, 8);
  return (
    head.length === 8 &&
    /^[\w ]{4}$/.test(asciiOf(head, 0, 4)) &&
    at + 8 + viewOf(head).getUint32(4, little) <= source.size
  );
}

async function dataLength(
  source: ByteSource,
  start: number,
  stated: number,
  little: boolean,
  chunks: Chunks,
): Promise<number> {
  const rest = source.size - start;
  const ds64 = chunks.bodies.get('ds64');
  const size = ds64 && ds64.length >= 16 && stated === 0xffffffff ? Number(viewOf(ds64).getBigUint64(8, true)) : stated;
  if (UNKNOWN_SIZES.includes(size)) return rest;
  if (size === 0 && rest > 0 && !(await isChunkAt(source, start, little))) {
    if (Number.isFinite(rest)) chunks.warnings.push('The recorder never closed this file, so it was read to its end.');
    return rest;
  }
  if (size > rest) {
    chunks.warnings.push(`The file is cut short: it holds ${rest} of the ${size} bytes of samples that it claims.`);
    return rest;
  }
  if (!Number.isFinite(rest) || size === rest) return size;
  // Past 4 GiB a 32-bit size has wrapped round.
  if (!ds64 && rest >= 2 ** 32) return rest;
  const end = start + size + (size % 2);
  const tail = await source.read(end, 256);
  const isPadding =
    tail.length < 256 || tail.every((byte) => byte === 0) || /^(ID3|TAG|id3 |LIST)/.test(asciiOf(tail, 0, 4));
  if (isPadding || (await isChunkAt(source, end, little)) || (await isChunkAt(source, start + size, little)))
    return size;
  chunks.warnings.push('The header claims fewer samples than the file holds, so it was read to its end.');
  return rest;
}

async function readChunks(source: ByteSource, little: boolean): Promise<Chunks> {
  const chunks: Chunks = { bodies: new Map(), warnings: [] };
  for (let at = 12, count = 0; at + 8 <= source.size; count++) {
    if (count === LIMITS.entries) throw new InputError(`The WAV header has more than ${LIMITS.entries} chunks.`);
    const head = await source.read(at, 8);
    const id = asciiOf(head, 0, 4);
    if (head.length < 8 || !/^[ -~]{4}$/.test(id)) break;
    let size = viewOf(head).getUint32(4, little);
    if (id === 'kiwi' && Number.isFinite(source.size)) return { ...chunks, kiwiAt: at };
    if (id === 'kiwi') throw new InputError('A KiwiSDR recording cannot be read from a pipe: name the file.');
    if (id === 'data' && !chunks.data) {
      size = await dataLength(source, at + 8, size, little, chunks);
      chunks.data = { start: at + 8, length: size };
      if (!Number.isFinite(source.size)) break;
    } else if (['fmt ', 'ds64', 'auxi'].includes(id)) {
      if (size > LIMITS.headerBytes)
        throw new InputError(`The "${id}" chunk claims ${size} bytes; the limit is ${LIMITS.headerBytes}.`);
      chunks.bodies.set(id, await source.read(at + 8, size));
    }
    at += 8 + size + (size % 2);
  }
  return chunks;
}

export async function openWav(source: ByteSource, head: Uint8Array): Promise<Container> {
  const magic = asciiOf(head, 0, 4);
  const little = magic !== 'RIFX';
  const { bodies, data, kiwiAt, warnings } = await readChunks(source, little);
  const formatBody = bodies.get('fmt ');
  if (!formatBody) throw new InputError('The WAV header is cut short or damaged: no "fmt " chunk describes its data.');
  const { type, channelCount, rateHz, speakerMask } = readFormat(formatBody, little);
  const kiwi = kiwiAt === undefined ? undefined : await scanKiwiChunks(source, kiwiAt, 2 * channelCount, rateHz);
  const segments = kiwi?.segments ?? (data ? [data] : []);
  if (segments.length === 0) throw new InputError('The WAV file ends before its "data" chunk: it holds no samples.');

  const auxi = readAuxi(bodies.get('auxi'));
  const isIq = channelCount === 2 && (kiwi !== undefined || auxi.centerHz !== undefined);
  return pcmContainer(
    joinSegments(source, segments),
    { type, bigEndian: !little },
    {
      format: `${kiwi ? 'KiwiSDR WAV' : magic === 'RIFF' ? 'WAV' : magic}, ${type === 'pcm8' ? 'u8' : type}`,
      channelCount,
      channelNames: speakersOfMask(speakerMask, channelCount),
      kind: known(isIq ? 'iq' : undefined, 'header'),
      sampleRateHz: known(kiwi?.trueRateHz ?? (rateHz || undefined), 'header'),
      centerHz: known(auxi.centerHz, 'header'),
      startUtcMs: known(auxi.startUtcMs, 'header'),
      warnings,
    },
  );
}
