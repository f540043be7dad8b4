/** The bits of stream 0 after differential decoding, as the characters 0 and 1, in lines of any length. */
import type { Frame } from '../../../frame/frame';
import { bitsOfLine } from '../../common/bit-line';
import type { LineVerdict, LogFormat, LogReader } from '../../system-code';
import { BIT_RATE_HZ, GROUP_S } from '../group';
import type { BitSource } from '../receiver/block-judge';
import { Framer } from '../receiver/framer';

const KEPT_BITS = 4096;
/** Bare bits do not tell which are weak, so all get the error rate of a signal that is just usable. */
const SYMBOL_ODDS = 0.01;

class BitStringReader implements LogReader, BitSource {
  readonly loneBitOdds = 0.001;
  private readonly bits = new Uint8Array(KEPT_BITS);
  private count = 0;
  private readonly framer: Framer;

  constructor(emit: (frame: Omit<Frame, 'system'>) => void) {
    this.framer = new Framer(this, true, (start, group) =>
      emit({ timeS: Math.max(0, start) / BIT_RATE_HZ, durationS: GROUP_S, ...group }),
    );
  }

  read(line: string): LineVerdict {
    const bits = bitsOfLine(line);
    if (!bits) return 'foreign';
    for (const bit of bits) {
      this.bits[this.count++ % KEPT_BITS] = bit;
      this.framer.advance(this.count);
    }
    return 'taken';
  }

  end(): void {
    this.framer.end();
  }

  bitAt(index: number): number {
    return index < 0 ? 0 : this.bits[index % KEPT_BITS];
  }

  weigh(first: number, odds: Float32Array): void {
    odds.fill(SYMBOL_ODDS).fill(1, 0, Math.max(0, -1 - first));
  }
}

export const BIT_STRING_LOG: LogFormat = { label: 'RDS bit string', createReader: (emit) => new BitStringReader(emit) };
