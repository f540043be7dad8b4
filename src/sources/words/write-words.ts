/** Words as a network would carry them: lines as SMPTE ST 2022-6, and single packets as ST 2110-40. */
import { BitWriter } from '../../coding/bits';
import { packWords, WORD_BITS } from '../../coding/ten-bit-words';
import type { FaultEvent, LineEvent, PacketEvent, WordEvent, WordPlace } from '../../frame/word-stream';
import { PCAP_HEADER, udpRecord } from './write-pcap';
import { headerOf, MEDIA_BYTES } from './st2022-6-header';

const PIECE_BYTES = 2 ** 18;
const RTP_HEADER_BYTES = 12;
/** Payload types are the senders' choice; these are the usual ones. */
const LINES = { payloadType: 98, clockHz: 27e6 };
const PACKETS = { payloadType: 100, clockHz: 90e3 };
const NO_LINE = 0x7ff;

class FlowWriter {
  private sequence = 0;
  /** What befalls the next datagrams. */
  private fault: FaultEvent | undefined;
  private overtaken: ((timeS: number) => void) | undefined;
  private lastLine: WordPlace | undefined;
  private header: number[] = [];
  private media = new Uint8Array(0);
  private mediaBits = 0;

  constructor(
    private readonly index: number,
    private readonly write: (record: Uint8Array) => void,
  ) {}

  push(event: WordEvent): void {
    if (event.kind === 'line') this.addLine(event);
    else if (event.kind === 'packet') this.sendPacket(event);
    else this.fault = { ...event };
  }

  /** A picture's last datagram is padded, and marked if the picture is whole. */
  endPicture(): void {
    const { lastLine: last } = this;
    if (last) this.send(LINES, last, last.line === last.flow.lines, this.header, this.media.subarray(0, MEDIA_BYTES));
    this.media.fill(0);
    this.mediaBits = 0;
    this.lastLine = undefined;
  }

  private addLine(line: LineEvent): void {
    if (line.picture !== this.lastLine?.picture) {
      this.endPicture();
      this.header = headerOf(line.flow, line.picture);
    }
    this.lastLine = line;
    const neededBytes = 2 * (MEDIA_BYTES + line.words.length);
    if (this.media.length < neededBytes) {
      const larger = new Uint8Array(neededBytes);
      larger.set(this.media);
      this.media = larger;
    }
    packWords(line.words, this.media, this.mediaBits);
    this.mediaBits += WORD_BITS * line.words.length;
    let sent = 0;
    for (; this.mediaBits > 8 * MEDIA_BYTES; this.mediaBits -= 8 * MEDIA_BYTES, sent += MEDIA_BYTES)
      this.send(LINES, line, false, this.header, this.media.subarray(sent, sent + MEDIA_BYTES));
    this.media.copyWithin(0, sent).fill(0, Math.ceil(this.mediaBits / 8));
  }

  /** RFC 8331. */
  private sendPacket(packet: PacketEvent): void {
    const { flow, line, stream, offset, words } = packet;
    const writer = new BitWriter().write(Number(stream === 'C'), 1).write(line || NO_LINE, 11);
    writer.write(offset, 12).write(0, 8);
    for (const word of words) writer.write(word, WORD_BITS);
    const { bytes } = writer.write(0, -writer.length & 31).finish();
    const field = flow.scan !== 'i' ? 0 : 2 * line > (flow.lines ?? Infinity) ? 3 : 2;
    const header = [this.sequence >> 24, this.sequence >> 16, bytes.length >> 8, bytes.length, 1, field << 6, 0, 0];
    this.send(PACKETS, packet, true, header, bytes);
  }

  private send(kind: typeof LINES, place: WordPlace, isLast: boolean, header: number[], body: Uint8Array): void {
    const { timeS = 0, utcMs } = place;
    const datagram = new Uint8Array(RTP_HEADER_BYTES + header.length + body.length);
    const view = new DataView(datagram.buffer);
    view.setUint16(0, 0x8000 | (isLast ? 0x80 : 0) | kind.payloadType);
    view.setUint16(2, this.sequence++);
    view.setUint32(4, Math.round(timeS * kind.clockHz));
    view.setUint32(8, this.index + 1);
    datagram.set(header, RTP_HEADER_BYTES);
    datagram.set(body, RTP_HEADER_BYTES + header.length);
    const writeAt = (atS: number): void => this.write(udpRecord(this.index, atS, datagram));
    const clockS = utcMs === undefined ? timeS : utcMs / 1000;

    const { fault, overtaken } = this;
    if (fault?.fault !== 'lost' || --fault.count <= 0) this.fault = undefined;
    this.overtaken = undefined;
    if (fault?.fault === 'reordered') this.overtaken = writeAt;
    else if (fault?.fault !== 'lost') writeAt(clockS);
    if (fault?.fault === 'duplicate') writeAt(clockS);
    overtaken?.(clockS);
  }
}

/** A pcap file, in pieces. A `lost`, `reordered` or `duplicate` fault befalls its flow's next datagram. */
export function* pcapOf(events: Iterable<WordEvent>): Iterable<Uint8Array<ArrayBuffer>> {
  let records: Uint8Array[] = [PCAP_HEADER];
  let byteCount = PCAP_HEADER.length;
  const write = (record: Uint8Array): void => {
    records.push(record);
    byteCount += record.length;
  };
  const takePiece = (): Uint8Array<ArrayBuffer> => {
    const piece = new Uint8Array(byteCount);
    for (const record of records.reverse()) piece.set(record, (byteCount -= record.length));
    records = [];
    return piece;
  };

  const writers = new Map<string, FlowWriter>();
  for (const event of events) {
    const writer = writers.get(event.flow.name) ?? new FlowWriter(writers.size, write);
    writers.set(event.flow.name, writer);
    writer.push(event);
    if (byteCount >= PIECE_BYTES) yield takePiece();
  }
  for (const writer of writers.values()) writer.endPicture();
  yield takePiece();
}
