/** Transmission parameter signalling (EN 300 744, 4.6): one bit a symbol, and one word of 67 bits a frame. */
import { BitWriter, packBits, readUnsigned, unpackBits, type Bits } from '../../coding/bits';
import { Crc } from '../../coding/crc';
import {
  CODE_RATES,
  FRAME_SYMBOLS,
  GUARD_INTERVALS,
  HIERARCHIES,
  MODES,
  MODULATIONS,
  type Coding,
  type SymbolShape,
} from './parameters';

/** A frame's first symbol is only the reference for the next. */
const WORD_BITS = FRAME_SYMBOLS - 1;
const CHECKED_BITS = 53;
/** BCH (67, 53): x^14 + x^9 + x^8 + x^6 + x^5 + x^4 + x^2 + x + 1. It only checks here, so that no word is made up. */
const BCH = new Crc({ width: 14, polynomial: 0x377, initial: 0, reflected: false, finalXor: 0 });
/** For even and odd frames, counted from 0. */
const SYNC_WORDS = [0x35ee, 0xca11];
const LENGTH_WITHOUT_CELL_ID = 23;
const LENGTH_WITH_CELL_ID = 31;

const WIDTHS = {
  sync: 16,
  length: 6,
  frame: 2,
  constellation: 2,
  inDepth: 1,
  hierarchy: 2,
  codeRate: 3,
  lowPriorityCodeRate: 3,
  guardInterval: 2,
  mode: 2,
  cellIdByte: 8,
  reserved: 6,
};
type Fields = Record<keyof typeof WIDTHS, number>;
const FIELD_KEYS = Object.keys(WIDTHS) as (keyof Fields)[];

/** For frame 0 to 3 of a superframe, one bit an element. */
export function tpsWord(signal: Coding & SymbolShape & { cellId?: number }, frame: number): Uint8Array {
  const fields: Fields = {
    sync: SYNC_WORDS[frame % 2],
    length: signal.cellId === undefined ? LENGTH_WITHOUT_CELL_ID : LENGTH_WITH_CELL_ID,
    frame,
    constellation: MODULATIONS.indexOf(signal.constellation),
    inDepth: 0,
    hierarchy: HIERARCHIES.indexOf(signal.hierarchy),
    codeRate: CODE_RATES.indexOf(signal.codeRate),
    lowPriorityCodeRate: CODE_RATES.indexOf(signal.lowPriorityCodeRate ?? CODE_RATES[0]),
    guardInterval: GUARD_INTERVALS.indexOf(signal.guardInterval),
    mode: MODES.indexOf(signal.mode),
    cellIdByte: ((signal.cellId ?? 0) >> (frame % 2 ? 0 : 8)) & 0xff,
    reserved: 0,
  };
  const writer = new BitWriter();
  for (const key of FIELD_KEYS) writer.write(fields[key], WIDTHS[key]);
  return unpackBits(writer.write(BCH.ofBits(writer.finish()), WORD_BITS - CHECKED_BITS).finish());
}

function fieldsOf(word: Bits): Fields {
  let end = 0;
  const entries = FIELD_KEYS.map((key) => [key, readUnsigned(word, (end += WIDTHS[key]) - WIDTHS[key], WIDTHS[key])]);
  return Object.fromEntries(entries) as Fields;
}

/** A coding, or why a sound word cannot be followed. */
function codingOf(fields: Fields): Coding | string {
  if (fields.inDepth) return 'The TPS announces the in-depth interleaver of DVB-H, which is not supported.';
  const constellation = MODULATIONS.at(fields.constellation);
  const hierarchy = HIERARCHIES[fields.hierarchy];
  const codeRate = CODE_RATES.at(fields.codeRate);
  const lowPriorityCodeRate = CODE_RATES.at(fields.lowPriorityCodeRate);
  if (constellation && codeRate) {
    if (hierarchy === 0) return { constellation, hierarchy, codeRate };
    if (lowPriorityCodeRate && constellation !== 'QPSK')
      return { constellation, hierarchy, codeRate, lowPriorityCodeRate };
  }
  return 'The TPS announces a constellation or a code rate that DVB-T does not have.';
}

export class TpsReader {
  private readonly bits = new Uint8Array(WORD_BITS);
  private readonly cellIdBytes: (number | undefined)[] = [undefined, undefined];
  private wasNegative = false;

  get cellId(): number | undefined {
    const [high, low] = this.cellIdBytes;
    return high === undefined || low === undefined ? undefined : (high << 8) | low;
  }

  /** Takes the sum of a symbol's TPS cells. At the end of a sound word, gives its coding or what is wrong with that. */
  push(sum: number): Coding | string | undefined {
    this.bits.copyWithin(0, 1);
    this.bits[WORD_BITS - 1] = Number(sum < 0 !== this.wasNegative);
    this.wasNegative = sum < 0;
    const word = packBits(this.bits);
    if (!SYNC_WORDS.includes(readUnsigned(word, 0, WIDTHS.sync)) || BCH.ofBits(word) !== 0) return undefined;
    const fields = fieldsOf(word);
    if (fields.length >= LENGTH_WITH_CELL_ID) this.cellIdBytes[fields.frame % 2] = fields.cellIdByte;
    return codingOf(fields);
  }
}
