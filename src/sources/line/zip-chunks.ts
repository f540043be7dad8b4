/** Members of a zip as one run of bytes, each inflated only when it is read. */
import { lastAtOrBefore, viewOf, type ByteSource } from '../byte-source';
import type { Host } from '../container';
import { unzipEntry, type ZipEntry } from '../formats/archives';
import { InputError } from '../input-error';

/** sigrok writes members of up to 4 MiB. Old files have one for everything, which is unpacked outside the heap. */
const MOST_INFLATED_BYTES = 2 ** 24;
/** Enough for every probe to look at the same stretch, or for a plot and a decoder to read in two places. */
const KEPT_BYTES = 2 ** 24;

const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

async function gunzipByStream(gzip: Uint8Array<ArrayBuffer>, size: number): Promise<Uint8Array> {
  const reader = new Blob([gzip]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const bytes = new Uint8Array(size);
  // More than the stated size makes `set` throw.
  for (let at = 0, piece = await reader.read(); !piece.done; at += piece.value.length, piece = await reader.read())
    bytes.set(piece.value, at);
  return bytes;
}

/** Dressed as gzip, a member is inflated by the platform's zlib, which checks its CRC and its length too. */
async function inflate(entry: ZipEntry, host: Host): Promise<Uint8Array> {
  const source = await entry.open();
  const packed = await source.read(0, source.size);
  const damage = (): InputError => new InputError(`"${entry.name}" in the archive is damaged.`);
  if (!entry.isDeflated) {
    if (packed.length !== entry.size) throw damage();
    return packed;
  }
  const gzip = new Uint8Array(GZIP_HEADER.length + packed.length + 8);
  gzip.set(GZIP_HEADER);
  gzip.set(packed, GZIP_HEADER.length);
  viewOf(gzip).setUint32(gzip.length - 8, entry.crc, true);
  viewOf(gzip).setUint32(gzip.length - 4, entry.size, true);
  try {
    return await (host.gunzip ?? gunzipByStream)(gzip, entry.size);
  } catch {
    throw damage();
  }
}

export function joinEntries(entries: readonly ZipEntry[], host: Host): ByteSource {
  let size = 0;
  const offsets = entries.map((entry) => (size += entry.size) - entry.size);
  const spooled = new Map<ZipEntry, Promise<ByteSource>>();
  const kept = new Map<ZipEntry, Promise<Uint8Array>>();
  let keptBytes = 0;

  const readEntry = async (entry: ZipEntry, offset: number, length: number): Promise<Uint8Array> => {
    if (entry.size > MOST_INFLATED_BYTES) {
      const whole = spooled.get(entry) ?? unzipEntry(entry, host);
      spooled.set(entry, whole);
      const bytes = await (await whole).read(offset, length);
      if (bytes.length < length) throw new InputError(`"${entry.name}" in the archive is cut short.`);
      return bytes;
    }
    const bytes = kept.get(entry) ?? inflate(entry, host);
    if (!kept.delete(entry)) keptBytes += entry.size;
    for (const oldest of kept.keys()) {
      if (keptBytes <= KEPT_BYTES) break;
      kept.delete(oldest);
      keptBytes -= oldest.size;
    }
    kept.set(entry, bytes);
    return (await bytes).subarray(offset, offset + length);
  };

  return {
    name: entries[0].name,
    size,
    async read(offset, length, room) {
      const count = Math.max(0, Math.min(length, size - offset));
      const joined = room?.subarray(0, count) ?? new Uint8Array(count);
      for (let filled = 0, index = lastAtOrBefore(offsets, offset); filled < count; index++) {
        const within = offset + filled - offsets[index];
        const part = Math.min(count - filled, entries[index].size - within);
        if (part > 0) joined.set(await readEntry(entries[index], within, part), filled);
        filled += part;
      }
      return joined;
    },
  };
}
