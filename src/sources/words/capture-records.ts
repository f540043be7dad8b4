/** The records of pcap and pcapng files, in either byte order. */
import { viewOf } from '../byte-source';

export type CaptureFormat = 'pcap' | 'pcapng';

/** The time is in two parts, as one number would lose its nanoseconds. */
export type RecordSink = (linkType: number, bytes: Uint8Array, seconds: number, fractionS: number) => void;

export interface RecordReader {
  /** As `WordReader.read`. */
  read(bytes: Uint8Array): number;
  /** A length that cannot be right was met, so nothing after it can be found. */
  isDamaged: boolean;
}

/** The most that capturing programs keep of a packet. */
const MOST_RECORD_BYTES = 2 ** 18 + 2 ** 12;

const MICROSECOND_MAGIC = 0xa1b2c3d4;
const NANOSECOND_MAGIC = 0xa1b23c4d;
const FILE_HEAD_BYTES = 24;
const RECORD_HEAD_BYTES = 16;

const BLOCK = { section: 0x0a0d0d0a, interface: 1, oldPacket: 2, simplePacket: 3, packet: 6 };
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const LEAST_BLOCK_BYTES = 12;
const OPTION = { timeResolution: 9, timeOffset: 14 };
const MOST_INTERFACES = 4096;

const isPcapMagic = (magic: number): boolean => magic === MICROSECOND_MAGIC || magic === NANOSECOND_MAGIC;

export function captureFormatOf(head: Uint8Array): CaptureFormat | undefined {
  if (head.length < LEAST_BLOCK_BYTES) return undefined;
  const view = viewOf(head);
  for (const isLittle of [true, false]) {
    if (isPcapMagic(view.getUint32(0, isLittle))) return 'pcap';
    if (view.getUint32(0) === BLOCK.section && view.getUint32(8, isLittle) === BYTE_ORDER_MAGIC) return 'pcapng';
  }
  return undefined;
}

class PcapReader implements RecordReader {
  isDamaged = false;
  private file: { isLittle: boolean; tickS: number; linkType: number } | undefined;

  constructor(private readonly take: RecordSink) {}

  read(bytes: Uint8Array): number {
    const view = viewOf(bytes);
    let at = 0;
    if (!this.file) {
      if (bytes.length < FILE_HEAD_BYTES) return 0;
      const isLittle = isPcapMagic(view.getUint32(0, true));
      const tickS = view.getUint32(0, isLittle) === NANOSECOND_MAGIC ? 1e-9 : 1e-6;
      this.file = { isLittle, tickS, linkType: view.getUint32(20, isLittle) & 0xffff };
      at = FILE_HEAD_BYTES;
    }
    const { isLittle, tickS, linkType } = this.file;
    while (at + RECORD_HEAD_BYTES <= bytes.length) {
      const length = view.getUint32(at + 8, isLittle);
      const end = at + RECORD_HEAD_BYTES + length;
      this.isDamaged = length > MOST_RECORD_BYTES;
      if (this.isDamaged || end > bytes.length) break;
      const fractionS = tickS * view.getUint32(at + 4, isLittle);
      this.take(linkType, bytes.subarray(end - length, end), view.getUint32(at, isLittle), fractionS);
      at = end;
    }
    return at;
  }
}

interface Interface {
  linkType: number;
  ticksASecond: bigint;
  offsetS: number;
}

class PcapngReader implements RecordReader {
  isDamaged = false;
  private isLittle = true;
  private interfaces: Interface[] = [];

  constructor(private readonly take: RecordSink) {}

  read(bytes: Uint8Array): number {
    const view = viewOf(bytes);
    let at = 0;
    while (at + LEAST_BLOCK_BYTES <= bytes.length) {
      const type = view.getUint32(at, this.isLittle);
      if (type === BLOCK.section) {
        this.isLittle = view.getUint32(at + 8, true) === BYTE_ORDER_MAGIC;
        this.interfaces = [];
      }
      const length = view.getUint32(at + 4, this.isLittle);
      const isPacket = type === BLOCK.packet || type === BLOCK.oldPacket || type === BLOCK.simplePacket;
      const isNeeded = isPacket || type === BLOCK.interface;
      this.isDamaged = length < LEAST_BLOCK_BYTES || length % 4 !== 0 || (isNeeded && length > MOST_RECORD_BYTES);
      if (this.isDamaged || (isNeeded && at + length > bytes.length)) break;
      if (isPacket) this.readPacket(type, view, bytes, at + 8, at + length - 4);
      else if (isNeeded) this.readInterface(view, at + 8, at + length - 4);
      at += length;
    }
    return at;
  }

  private readInterface(view: DataView, start: number, end: number): void {
    const { isLittle } = this;
    const added = { linkType: view.getUint16(start, isLittle), ticksASecond: 1_000_000n, offsetS: 0 };
    for (let at = start + 8; at + 8 <= end; at += 4 + ((view.getUint16(at + 2, isLittle) + 3) & ~3)) {
      const [code, first] = [view.getUint16(at, isLittle), view.getUint8(at + 4)];
      if (code === OPTION.timeResolution) added.ticksASecond = (first & 0x80 ? 2n : 10n) ** BigInt(first & 0x7f);
      if (code === OPTION.timeOffset && at + 12 <= end) added.offsetS = Number(view.getBigInt64(at + 4, isLittle));
    }
    if (this.interfaces.length < MOST_INTERFACES) this.interfaces.push(added);
  }

  private readPacket(type: number, view: DataView, bytes: Uint8Array, start: number, end: number): void {
    const { isLittle, interfaces } = this;
    const isSimple = type === BLOCK.simplePacket;
    const data = start + (isSimple ? 4 : 20);
    if (data > end) return;
    const index = isSimple
      ? 0
      : type === BLOCK.packet
        ? view.getUint32(start, isLittle)
        : view.getUint16(start, isLittle);
    const { linkType = -1, ticksASecond = 1n, offsetS = 0 } = interfaces.at(index) ?? {};
    const packet = bytes.subarray(data, Math.min(end, data + view.getUint32(start + (isSimple ? 0 : 12), isLittle)));
    if (isSimple) return this.take(linkType, packet, 0, 0);
    const ticks = (BigInt(view.getUint32(start + 4, isLittle)) << 32n) | BigInt(view.getUint32(start + 8, isLittle));
    const fractionS = Number(ticks % ticksASecond) / Number(ticksASecond);
    this.take(linkType, packet, offsetS + Number(ticks / ticksASecond), fractionS);
  }
}

export function createRecordReader(format: CaptureFormat, take: RecordSink): RecordReader {
  return format === 'pcap' ? new PcapReader(take) : new PcapngReader(take);
}
