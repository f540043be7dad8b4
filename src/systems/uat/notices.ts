/** The record layer of NOTAMs, AIRMETs and SIGMETs, and the joining of those that come in segments. */
import { BitWriter, readUnsigned, sliceBits, type Bits } from '../../coding/bits';
import type { Frame } from '../../frame/frame';
import { Recent } from '../common/bounded';
import { UPLINK_BYTES } from './air';
import { readDlac, type TextRecord } from './dlac';
import { hasRecords, informationFrames } from './uplink-layouts';

/** Format, version, record count, location and reference point. */
const HEADER_BITS = 48;
const TEXT_FORMAT = 2;
/** Length 16, report number 14, year 7, status 1 and two spare. */
const RECORD = { headerBits: 40, numberAt: 16, statusAt: 37 };

/** The texts; undefined for a graphic overlay, or for records that overrun. */
export function readNotices(bits: Bits, from: number, end: number): TextRecord[] | undefined {
  if (from + HEADER_BITS > end || readUnsigned(bits, from, 4) !== TEXT_FORMAT) return undefined;
  const records: TextRecord[] = [];
  let start = from + HEADER_BITS;
  for (let left = readUnsigned(bits, from + 8, 4); left > 0; left--) {
    const width = 8 * readUnsigned(bits, start, 16);
    if (width < RECORD.headerBits || start + width > end) return undefined;
    const texts = readDlac(bits, start + RECORD.headerBits, start + width).map(({ text }) => text);
    if (readUnsigned(bits, start + RECORD.statusAt, 1) === 0)
      texts.unshift(`Report ${readUnsigned(bits, start + RECORD.numberAt, 14)} is cancelled.`);
    // An active record without text only renews a report.
    if (texts.length > 0) records.push({ text: texts.join('\n'), start, width });
    start += width;
  }
  return records;
}

/** The texts that a frame completes, by the place of the information frame that does so. */
export type Completed = Readonly<Record<number, readonly string[] | undefined>> | undefined;

const MOST_FILES = 64;
/** Far more than any report has; with the above it bounds the memory. */
const MOST_SEGMENTS = 64;
const SITE_BITS = 47;

export class Segments {
  private readonly files = new Recent<string, Map<number, Bits>>(MOST_FILES);

  follow({ bits, check }: Frame): Completed {
    if (check === 'failed' || bits.length !== 8 * UPLINK_BYTES) return undefined;
    let completed: Record<number, string[] | undefined> | undefined;
    for (const { start, end, product } of informationFrames(bits)) {
      if (!product?.segment || !hasRecords(product.id) || product.dataAt + HEADER_BITS > end) continue;
      const { fileId, count, number } = product.segment;
      if (number < 1 || number > count || count > MOST_SEGMENTS) continue;
      const key = `${readUnsigned(bits, 0, SITE_BITS)} ${product.id} ${fileId} ${count}`;
      const parts = this.files.get(key) ?? new Map<number, Bits>();
      // Every segment repeats the header of the record layer.
      const from = product.dataAt + (number > 1 ? HEADER_BITS : 0);
      this.files.set(key, parts.set(number, sliceBits(bits, from, end - from)));
      if (parts.size < count) continue;
      this.files.delete(key);
      const writer = new BitWriter();
      for (const [, part] of [...parts].sort(([a], [b]) => a - b)) writer.append(part);
      (completed ??= {})[start] = readNotices(writer.finish(), 0, writer.length)?.map(({ text }) => text);
    }
    return completed;
  }
}
