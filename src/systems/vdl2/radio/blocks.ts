/** The Reed-Solomon blocks of a burst, and their interleaving. */
import { ReedSolomon } from '../../../coding/reed-solomon';
import { sumOf } from '../../../dsp/statistics';
import { DOUBTFUL, SURE, type SoftBits } from '../../common/vdl/soft-bits';
import { HEADER_BITS } from './header';

export const ROW_OCTETS = 249;
const PARITY_OCTETS = 6;
const CODE = new ReedSolomon({
  fieldPolynomial: 0x187,
  firstRoot: 120,
  length: ROW_OCTETS + PARITY_OCTETS,
  parityCount: PARITY_OCTETS,
});
const NOT_SENT = -1;

/** A short block sends only its first check octets. */
function parityCountOf(dataCount: number): number {
  return dataCount <= 2 ? 0 : dataCount <= 30 ? 2 : dataCount <= 67 ? 4 : PARITY_OCTETS;
}

/** The interleaver's table for one transmission length. */
export class Blocks {
  /** For each column of each row, the bit after the word at which its octet starts. */
  private readonly rows: Int32Array[];
  /** After the word, with the header. */
  readonly airBitCount: number;

  constructor(readonly lengthBits: number) {
    const octetCount = Math.ceil(lengthBits / 8);
    const rowCount = Math.ceil(octetCount / ROW_OCTETS);
    this.rows = Array.from({ length: rowCount }, () => new Int32Array(CODE.length).fill(NOT_SENT));
    let next = HEADER_BITS;
    for (let column = 0; column < CODE.length; column++) {
      for (let row = 0; row < rowCount; row++) {
        const dataCount = Math.min(ROW_OCTETS, octetCount - row * ROW_OCTETS);
        if (column < ROW_OCTETS ? column >= dataCount : column - ROW_OCTETS >= parityCountOf(dataCount)) continue;
        this.rows[row][column] = next;
        next += 8;
      }
    }
    this.airBitCount = next;
  }

  /** Where a bit of the HDLC stream is sent. Octets go least significant bit first. */
  airBitOf(lineBit: number): number {
    const octet = lineBit >> 3;
    return this.rows[Math.floor(octet / ROW_OCTETS)][octet % ROW_OCTETS] + (lineBit & 7);
  }

  /** Puts the HDLC stream and its check octets into `air`, after the header. */
  encode(line: readonly number[], air: Uint8Array): void {
    line.forEach((bit, index) => (air[this.airBitOf(index)] = bit));
    for (const row of this.rows) writeRow(CODE.encode(readRow(air, row).subarray(0, ROW_OCTETS)), row, air);
  }

  /** The air bits after correction, and for each row whether it is now a word of the code. */
  correct(received: SoftBits): { air: Uint8Array; areSound: boolean[] } {
    const air = received.values.slice();
    const areSound = this.rows.map((row) => {
      const word = correctRow(received, row);
      if (word) writeRow(word, row, air);
      return word !== undefined;
    });
    return { air, areSound };
  }

  lineOf(air: Uint8Array): Uint8Array {
    const line = new Uint8Array(this.lengthBits);
    for (let index = 0; index < line.length; index++) line[index] = air[this.airBitOf(index)];
    return line;
  }
}

function readRow(air: Uint8Array, row: Int32Array): Uint8Array {
  const word = new Uint8Array(row.length);
  for (let column = 0; column < row.length; column++) {
    if (row[column] !== NOT_SENT) for (let bit = 0; bit < 8; bit++) word[column] |= air[row[column] + bit] << bit;
  }
  return word;
}

function writeRow(word: Uint8Array, row: Int32Array, air: Uint8Array): void {
  for (let column = 0; column < row.length; column++) {
    if (row[column] !== NOT_SENT) for (let bit = 0; bit < 8; bit++) air[row[column] + bit] = (word[column] >> bit) & 1;
  }
}

/** The margins of the bits that a correction changes. Undefined if it changes the fill, which is known to be zero. */
function changesOf(
  word: Uint8Array,
  received: Uint8Array,
  row: Int32Array,
  margins: Float32Array,
): number[] | undefined {
  const changes: number[] = [];
  for (let column = 0; column < row.length; column++) {
    const changed = word[column] ^ received[column];
    if (changed === 0) continue;
    if (row[column] === NOT_SENT) {
      if (column < ROW_OCTETS) return undefined;
    } else {
      for (let bit = 0; bit < 8; bit++) if ((changed >> bit) & 1) changes.push(margins[row[column] + bit]);
    }
  }
  return changes;
}

/**
 * Tries with none of the most doubtful octets erased, then with two, four and six, which may mend twice as many. As
 * erasures use up the code's power to refuse, such a word counts only if every bit that it changes was in doubt.
 */
function correctRow({ values, margins }: SoftBits, row: Int32Array): Uint8Array | undefined {
  const received = readRow(values, row);
  const unsent: number[] = [];
  for (let column = ROW_OCTETS; column < row.length; column++) if (row[column] === NOT_SENT) unsent.push(column);
  let doubtful: number[] = [];
  let best: { word: Uint8Array; cost: number } | undefined;
  for (let erasedCount = 0; unsent.length + erasedCount <= PARITY_OCTETS; erasedCount += 2) {
    if (erasedCount === 2) doubtful = columnsByDoubt(row, margins);
    const word = received.slice();
    if (CODE.decode(word, [...unsent, ...doubtful.slice(0, erasedCount)]) === undefined) continue;
    const changes = changesOf(word, received, row, margins);
    if (!changes) continue;
    if (changes.length === 0) return word;
    if (erasedCount > 0 && changes.some((margin) => margin > DOUBTFUL)) continue;
    const cost = sumOf(changes);
    if (cost < (best?.cost ?? Infinity)) best = { word, cost };
  }
  return best?.word;
}

function columnsByDoubt(row: Int32Array, margins: Float32Array): number[] {
  const least = new Float32Array(row.length).fill(SURE);
  const columns: number[] = [];
  for (let column = 0; column < row.length; column++) {
    if (row[column] === NOT_SENT) continue;
    for (let bit = 0; bit < 8; bit++) least[column] = Math.min(least[column], margins[row[column] + bit]);
    if (least[column] < DOUBTFUL) columns.push(column);
  }
  return columns.sort((a, b) => least[a] - least[b]);
}
