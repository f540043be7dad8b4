/** Words packed end to end, most significant bit first, as ST 2022-6 and some raw files hold them. */
import { bitsOfBytes, readUnsigned } from '../../coding/bits';
import { WORD_BITS } from '../../coding/ten-bit-words';
import { MOST_PUSHED_WORDS, type LineFramer } from './line-framer';

/** 3FF 000 000. Video and packets may hold neither value, so nothing else looks like it at any shift. */
const TIMING_PATTERN = 0x3ff00000;
/** While the words' boundaries are sought, less than a line is taken at a time, so that no line is lost. */
const SEEKING_BYTES = 2048;

/** The bit at which the zeros of the first timing reference begin, or -1. */
export function findTimingZeros(bytes: Uint8Array): number {
  const bits = bitsOfBytes(bytes);
  for (let at = 2; at + 2 < bytes.length; at++) {
    const before = bytes[at - 1];
    if (bytes[at] !== 0 || before === 0) continue;
    const zerosAt = 8 * at - Math.log2(before & -before);
    if (zerosAt >= WORD_BITS && readUnsigned(bits, zerosAt - WORD_BITS, 30) === TIMING_PATTERN) return zerosAt;
  }
  return -1;
}

export class PackedWords {
  private held = 0;
  private heldBits = 0;

  constructor(private readonly framer: LineFramer) {}

  /** The next byte begins a word. */
  restart(): void {
    this.heldBits = 0;
  }

  push(bytes: Uint8Array, areLost = false): void {
    for (let at = 0; at < bytes.length;) {
      const end = Math.min(bytes.length, at + (this.framer.isLocked ? MOST_PUSHED_WORDS : SEEKING_BYTES));
      const zerosAt = this.framer.isLocked ? -1 : findTimingZeros(bytes.subarray(at, end));
      if (zerosAt >= 0) this.heldBits = (WORD_BITS - (zerosAt % WORD_BITS)) % WORD_BITS;
      this.unpack(bytes, at, end, areLost);
      at = end;
    }
  }

  private unpack(bytes: Uint8Array, start: number, end: number, areLost: boolean): void {
    const { words } = this.framer;
    const first = this.framer.reserve(end - start);
    let { held, heldBits } = this;
    let to = first;
    for (let at = start; at < end;) {
      // Five bytes are four words.
      if (heldBits === 0) {
        for (; at + 5 < end; at += 5, to += 4) {
          const b = bytes[at + 1];
          const c = bytes[at + 2];
          const d = bytes[at + 3];
          words[to] = (bytes[at] << 2) | (b >> 6);
          words[to + 1] = ((b & 0x3f) << 4) | (c >> 4);
          words[to + 2] = ((c & 0xf) << 6) | (d >> 2);
          words[to + 3] = ((d & 3) << 8) | bytes[at + 4];
        }
      }
      held = (held << 8) | bytes[at++];
      heldBits += 8;
      if (heldBits >= WORD_BITS) words[to++] = (held >> (heldBits -= WORD_BITS)) & 0x3ff;
    }
    this.held = held & 0x3ff;
    this.heldBits = heldBits;
    this.framer.commit(to - first, areLost);
  }
}
