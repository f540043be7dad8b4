/** Decodes the data cells as far as Reed-Solomon, only to count the errors on the way. */
import { ConvolutionalEncoder, ViterbiDecoder } from '../../coding/viterbi';
import { layoutOf } from './carriers';
import type { EqualizedSymbol } from './equalizer';
import { INNER_CODE, innerMapOf, levelsOf, type InnerMap, type Levels } from './inner-code';
import { PACKET_BITS, PARITY_BYTES } from './outer-code';
import { PacketChecker, PacketTally } from './packet-checker';
import { bitsPerCellOf, type Coding, type Mode } from './parameters';
import type { BitErrorRatio, StreamErrors } from './result';

/** The soft value of a cell that lies on a point next to a boundary, at the channel's mean power. */
const SOFT_UNIT = 24;
const SOFT_LIMIT = 127;
/** Coded bits at a stream's start that are not counted, while the decoder and the encoder find their state. */
const SETTLING_BITS = 512;
/** With no error seen, the mean count is under this with 95 % confidence. */
const UNSEEN_ERRORS = 3;
/** Half of a wrong byte's bits are wrong, where nothing better is known. */
const BITS_PER_WRONG_BYTE = 4;

function ratioOf(errorCount: number, bitCount: number, isLowerBound: boolean): BitErrorRatio {
  if (errorCount === 0) return { bitCount, errorCount, ratio: Math.min(1, UNSEEN_ERRORS / bitCount), bound: 'upper' };
  const ratio = errorCount / bitCount;
  return isLowerBound ? { bitCount, errorCount, ratio, bound: 'lower' } : { bitCount, errorCount, ratio };
}

class StreamTally extends PacketTally {
  channelBits = 0;
  channelErrors = 0;

  errors(): StreamErrors {
    // A lost packet has more wrong bytes than the code corrects.
    const bitsPerByte = this.correctedBytes > 0 ? this.correctedBits / this.correctedBytes : BITS_PER_WRONG_BYTE;
    const lostBits = Math.round(this.uncorrectable * (PARITY_BYTES / 2 + 1) * bitsPerByte);
    return {
      // A decoder that mostly fails follows the channel's errors, and so hides them.
      berBeforeViterbi: ratioOf(this.channelErrors, this.channelBits, 2 * this.uncorrectable > this.packets),
      berAfterViterbi: ratioOf(this.correctedBits + lostBits, this.packets * PACKET_BITS, this.uncorrectable > 0),
      packetCount: this.packets,
      uncorrectablePackets: this.uncorrectable,
    };
  }
}

/** An unbroken run of one stream. The errors before Viterbi are where its output, encoded again, differs from its input. */
class StreamDecoder {
  private readonly viterbi = new ViterbiDecoder(INNER_CODE);
  private readonly encoder = new ConvolutionalEncoder(INNER_CODE);
  private readonly checker: PacketChecker;
  /** The soft values whose bits the decoder has yet to give. */
  private readonly waiting: Int8Array;
  private waitingCount = 0;
  private uncounted = SETTLING_BITS;

  constructor(
    private readonly soft: Int8Array,
    private readonly tally: StreamTally,
  ) {
    this.checker = new PacketChecker(tally);
    this.waiting = new Int8Array(2 * soft.length);
  }

  /** Takes what `soft` now holds. */
  decode(): void {
    const { waiting, soft } = this;
    waiting.set(soft, this.waitingCount);
    const bits = this.viterbi.decode(soft);
    const coded = this.encoder.encode(bits);
    let sent = 0;
    let wrong = 0;
    for (let at = this.uncounted; at < coded.length; at++) {
      const value = waiting[at];
      const isSent = (value | -value) >>> 31;
      sent += isSent;
      wrong += isSent & ((value >>> 31) ^ coded[at]);
    }
    this.tally.channelBits += sent;
    this.tally.channelErrors += wrong;
    this.uncounted = 0;
    waiting.copyWithin(0, coded.length, this.waitingCount + soft.length);
    this.waitingCount += soft.length - coded.length;
    this.checker.push(bits);
  }
}

/** Odd, and so never the zero of a punctured bit; the sign is always the hard decision. */
function softOf(value: number): number {
  return Math.floor(value > SOFT_LIMIT ? SOFT_LIMIT : value < -SOFT_LIMIT ? -SOFT_LIMIT : value) | 1;
}

export class ErrorCounter {
  private readonly map: InnerMap;
  private readonly levels: Levels;
  private readonly soft: Int8Array;
  private readonly tallies: StreamTally[];
  private decoders: StreamDecoder[] = [];

  constructor(
    private readonly mode: Mode,
    private readonly coding: Coding,
  ) {
    this.map = innerMapOf(mode, coding);
    this.levels = levelsOf(coding);
    this.soft = new Int8Array(this.map.codedCount);
    this.tallies = this.map.streams.map(() => new StreamTally());
    this.restart();
  }

  /** The next symbol does not follow the last. */
  restart(): void {
    this.decoders = this.map.streams.map(
      ({ start, end }, index) => new StreamDecoder(this.soft.subarray(start, end), this.tallies[index]),
    );
  }

  add(symbol: EqualizedSymbol): void {
    this.demap(symbol);
    for (const decoder of this.decoders) decoder.decode();
  }

  /** For each stream, that of high priority first. */
  errors(): StreamErrors[] {
    return this.tallies.map((tally) => tally.errors());
  }

  /** A bit's soft value is the distance to its nearest boundary, weighted by the channel's power. */
  private demap({ phase, cells, gains }: EqualizedSymbol): void {
    const { soft } = this;
    const { count, inner, unit } = this.levels;
    const cellBits = bitsPerCellOf(this.coding);
    const carriers = layoutOf(this.mode).data[phase];
    const places = this.map.places[phase % 2];
    const middle = (inner + count - 1) * unit;
    const scale = SOFT_UNIT / unit;
    for (let cell = 0; cell < carriers.length; cell++) {
      const carrier = carriers[cell];
      const weight = scale * gains[carrier];
      for (let axis = 0, at = cell * cellBits; axis < 2; axis++, at++) {
        const value = cells[2 * carrier + axis];
        soft[places[at]] = softOf(weight * value);
        if (cellBits === 2) continue;
        const fromMiddle = Math.abs(value) - middle;
        soft[places[at + 2]] = softOf(weight * fromMiddle);
        if (cellBits === 6) soft[places[at + 4]] = softOf(weight * (Math.abs(fromMiddle) - 2 * unit));
      }
    }
  }
}
