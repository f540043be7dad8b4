/** RDS2 file transfer: one of the sixteen pipes of group type C. */
import { Crc } from '../../../coding/crc';
import type { Addition, ReceivedFile } from './carried';

export const FILE_CRC = new Crc({ width: 16, polynomial: 0x1021, initial: 0xffff, reflected: false, finalXor: 0xffff });
export const SEGMENT_BYTES = 5;

const BY_SIZE = 7;

/** How many bytes each CRC covers. */
function chunkBytesOf(mode: number, size: number): number {
  if (mode === 0) return size;
  const fixedMode = mode !== BY_SIZE ? mode : size <= 40_960 ? 1 : size <= 81_920 ? 2 : 3;
  return SEGMENT_BYTES * (8 << fixedMode);
}

export function fileSizeOf(c: number, d: number): number {
  return ((c & 3) << 16) | d;
}

export class FilePipe {
  private description: { c: number; size: number } | undefined;
  /**
   * Segments by address, for each value of the toggle bit. The streams are out of step, so both values come
   * together for a moment; and some encoders flip the bit on every repeat of one file.
   */
  private readonly segments = [new Map<number, number>(), new Map<number, number>()];
  private readonly crcs = new Map<number, number>();
  private crcMode = 0;
  private last: ReceivedFile | undefined;

  /** Blocks C and D of an assignment group. */
  describe(c: number, d: number, aid: number | undefined): Addition {
    if (c >> 12 === 0) {
      const { description } = this;
      if (description && (description.c !== c || description.size !== fileSizeOf(c, d))) {
        for (const held of [...this.segments, this.crcs]) held.clear();
      }
      this.description = { c, size: fileSizeOf(c, d) };
    } else if (c >> 12 === 1) {
      this.crcMode = (c >> 9) & 7;
      this.crcs.set(c & 0x1ff, d);
    }
    return this.finish(0, aid) ?? this.finish(1, aid) ?? {};
  }

  put(a: number, b: number, c: number, d: number, aid: number | undefined): Addition {
    const toggle = (a >> 7) & 1;
    const segments = this.segments[toggle];
    const address = ((a & 0x7f) << 8) | (b >> 8);
    if (this.description && address * SEGMENT_BYTES >= this.description.size) return {};
    const data = ((b & 0xff) * 0x10000 + c) * 0x10000 + d;
    // Without CRCs, other bytes at the same address are the only sign of another file.
    if ((segments.get(address) ?? data) !== data && !this.hasCrc()) segments.clear();
    segments.set(address, data);
    return this.finish(toggle, aid) ?? {};
  }

  private hasCrc(): boolean {
    return ((this.description?.c ?? 0) & 0x0800) !== 0;
  }

  private finish(toggle: number, aid: number | undefined): Addition | undefined {
    const { description } = this;
    if (!description || description.size === 0) return undefined;
    const { c, size } = description;
    const chunkBytes = chunkBytesOf(this.crcMode, size);
    const chunkCount = this.hasCrc() ? Math.ceil(size / chunkBytes) : 0;
    if (this.crcs.size < chunkCount) return undefined;
    const segments = this.segments[toggle];
    const bytes = this.bytesOf(segments, size);
    if (!bytes) return undefined;

    let fileDamaged = false;
    for (let chunk = 0; chunk < chunkCount; chunk++) {
      const end = Math.min(size, (chunk + 1) * chunkBytes);
      if (this.crcs.get(chunk) === FILE_CRC.ofBytes(bytes, chunk * chunkBytes, end)) continue;
      fileDamaged ||= this.crcs.has(chunk);
      if (!this.crcs.delete(chunk)) return undefined;
      for (let at = chunk * chunkBytes; at < end; at += SEGMENT_BYTES) segments.delete(at / SEGMENT_BYTES);
    }
    if (fileDamaged) return { fileDamaged };
    segments.clear();
    // Repeats share their bytes, since every frame keeps what it is given.
    const same = this.last?.bytes.length === size && this.last.bytes.every((byte, at) => byte === bytes[at]);
    const kept = same && this.last ? this.last.bytes : bytes;
    this.last = { aid, id: (c >> 2) & 0x3f, version: (c >> 8) & 7, bytes: kept, checked: chunkCount > 0 };
    return { file: this.last };
  }

  private bytesOf(segments: Map<number, number>, size: number): Uint8Array | undefined {
    const count = Math.ceil(size / SEGMENT_BYTES);
    if (segments.size < count) return undefined;
    for (const address of segments.keys()) if (address >= count) segments.delete(address);
    if (segments.size < count) return undefined;
    return Uint8Array.from({ length: size }, (_, at) => {
      const data = segments.get(Math.floor(at / SEGMENT_BYTES)) ?? 0;
      return Math.floor(data / 256 ** (SEGMENT_BYTES - 1 - (at % SEGMENT_BYTES))) % 256;
    });
  }
}
