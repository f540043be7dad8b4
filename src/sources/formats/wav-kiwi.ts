/** In a KiwiSDR recording, `kiwi` chunks with a GPS time alternate with short `data` chunks to the end. */
import { asciiOf, viewOf, type ByteSource, type Segment } from '../byte-source';

const WINDOW_BYTES = 2 ** 22;
const KIWI_CHUNK_BYTES = 18;

export interface KiwiChunks {
  segments: Segment[];
  /** The header's rate is rounded; the time stamps give the true one. */
  trueRateHz?: number;
}

export async function scanKiwiChunks(
  source: ByteSource,
  start: number,
  frameBytes: number,
  rateHz: number,
): Promise<KiwiChunks> {
  const segments: Segment[] = [];
  let first: { sample: number; timeS: number } | undefined;
  let trueRateHz: number | undefined;
  let sample = 0;
  let window: Uint8Array = new Uint8Array();
  let windowStart = start;
  for (let at = start; at + 8 <= source.size;) {
    if (at + KIWI_CHUNK_BYTES > windowStart + window.length)
      window = await source.read((windowStart = at), WINDOW_BYTES);
    const chunk = window.subarray(at - windowStart);
    const id = asciiOf(chunk, 0, 4);
    const view = viewOf(chunk);
    const length = Math.min(view.getUint32(4, true), source.size - at - 8);
    if (id === 'data') {
      segments.push({ start: at + 8, length });
      sample += length / frameBytes;
    } else if (id !== 'kiwi' || chunk.length < KIWI_CHUNK_BYTES) {
      break;
    } else if (sample > 0 && view.getUint32(10, true) > 0) {
      // The stamp before the first samples is zero or stale.
      const timeS = view.getUint32(10, true) + view.getUint32(14, true) / 1e9;
      first ??= { sample, timeS };
      const measuredHz = (sample - first.sample) / (timeS - first.timeS);
      if (Math.abs(measuredHz - rateHz) < 1) trueRateHz = Math.round(measuredHz * 1000) / 1000;
    }
    at += 8 + length + (length % 2);
  }
  return { segments, trueRateHz };
}
