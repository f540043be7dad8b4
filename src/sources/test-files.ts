/** Builds small files byte by byte, for the readers' tests. */
import { browserHost } from './browser-host';
import { blobSource } from './byte-source';
import type { Overrides } from './description';
import { inputsOf, type Opened } from './open';

type Part = string | Uint8Array | readonly number[];

export function bytesOf(...parts: readonly Part[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    parts.flatMap((part) => [...(typeof part === 'string' ? new TextEncoder().encode(part) : part)]),
  );
}

export function integer(value: number, byteCount: number, isBigEndian = false): number[] {
  const bytes = Array.from({ length: byteCount }, (_, index) => Number((BigInt(value) >> BigInt(8 * index)) & 255n));
  return isBigEndian ? bytes.reverse() : bytes;
}

export function chunk(id: string, body: Part, size: number = bytesOf(body).length, isBigEndian = false): Uint8Array {
  return bytesOf(id, integer(size, 4, isBigEndian), body, bytesOf(body).length % 2 ? [0] : []);
}

export function formatChunk(
  tag: number,
  channels: number,
  rateHz: number,
  bits: number,
  isBigEndian = false,
): Uint8Array {
  const fields = [
    [tag, 2],
    [channels, 2],
    [rateHz, 4],
    [0, 4],
    [(channels * bits) / 8, 2],
    [bits, 2],
  ];
  return chunk(
    'fmt ',
    fields.flatMap(([value, byteCount]) => integer(value, byteCount, isBigEndian)),
    16,
    isBigEndian,
  );
}

export function riff(magic: string, ...chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  return bytesOf(magic, integer(0, 4), 'WAVE', ...chunks);
}

export async function openBytes(files: Record<string, Part>, overrides: Overrides = {}): Promise<Opened> {
  const sources = Object.entries(files).map(([name, content]) =>
    blobSource(name, new Blob([content instanceof Uint8Array ? content.slice() : bytesOf(content)])),
  );
  return (await inputsOf(sources, browserHost))[0].open(overrides);
}
