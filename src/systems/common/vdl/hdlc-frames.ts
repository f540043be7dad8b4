/** The HDLC frames in one burst of Mode 2 or 4. A frame's bits are its octets with their check sequence. */
import { bitsOfBytes, type Bits } from '../../../coding/bits';
import { CRC_16_X25 } from '../../../coding/crc';
import { FCS_BITS, HDLC_FLAG, hdlcBody, HdlcReader } from '../../../coding/hdlc';

export const FCS_OCTETS: number = FCS_BITS / 8;

export function withFcs(octets: ArrayLike<number>): Uint8Array {
  const frame = new Uint8Array(octets.length + FCS_OCTETS);
  frame.set(octets);
  const fcs = CRC_16_X25.ofBytes(frame, 0, octets.length);
  frame.set([fcs & 0xff, fcs >> 8], octets.length);
  return frame;
}

export function fcsHolds({ bytes, length }: Bits): boolean {
  const end = bytes.length - FCS_OCTETS;
  return length % 8 === 0 && end > 0 && CRC_16_X25.ofBytes(bytes, 0, end) === (bytes[end] | (bytes[end + 1] << 8));
}

/** The line bits of frames that have their check sequences, with one flag between them. */
export function lineOfFrames(frames: readonly Uint8Array[]): number[] {
  return [...HDLC_FLAG, ...frames.flatMap((frame) => [...hdlcBody(frame.subarray(0, -FCS_OCTETS)), ...HDLC_FLAG])];
}

export interface LineFrame {
  bits: Bits;
  holds: boolean;
  /** For each of its bits, where on the line it stood. */
  lineIndexOfBit: Int32Array;
}

/** What stands between the flags, from just after the first. Stretches of less than an octet are left out. */
export function* framesOfLine(line: Uint8Array, from: number): Generator<LineFrame> {
  const reader = new HdlcReader(line.length >> 3);
  for (let at = from; at < line.length; at = reader.end) {
    const holds = reader.read(line, at, line.length);
    const bits = bitsOfBytes(reader.octets.slice(0, reader.bitCount >> 3));
    if (bits.length === 0) continue;
    const lineIndexOfBit = new Int32Array(bits.length);
    // An octet is sent from its other end.
    for (let bit = 0; bit < bits.length; bit++) lineIndexOfBit[bit] = reader.lineIndexOfBit[bit ^ 7];
    yield { bits, holds, lineIndexOfBit };
  }
}
