/** The burst, symbol by symbol. Annex 10 gives the carrier, rate and pulse; the rest is defined by ARINC 635. */
import { bitsOfHex, unpackBits, type Bits } from '../../coding/bits';
import { ConvolutionalEncoder, type ConvolutionalCode } from '../../coding/viterbi';
import { rootRaisedCosine, type Pulse } from '../../dsp/filter-design';

export const SYMBOL_RATE_HZ = 1800;
export const ROLL_OFF = 0.31;
export const PULSE: Pulse = rootRaisedCosine(SYMBOL_RATE_HZ, ROLL_OFF, 8);
export const SLOT_S = 32 / 13;
export const CODE: ConvolutionalCode = { constraintLength: 7, polynomials: [0o133, 0o171] };

/** The first bits of some hex, as BPSK: +1 for a 0. */
function signsOf(hex: string, count: number): number[] {
  const bits = bitsOfHex(hex);
  return [...(bits ? unpackBits(bits) : [])].slice(0, count).map((bit) => 1 - 2 * bit);
}

const A = signsOf('5bbc745703d98939f208d536942c32fe', 127);
const M = signsOf('76f4597c40cd8e75c260ab494f2350fe', 127);
const SCRAMBLER = signsOf('131bc4250f8c15efcd6aec996e2368', 120);
export const PROBE: readonly number[] = signsOf('135e', 15);
/** The part of the preamble that all formats share. */
export const SYNC_WORD: readonly number[] = [...A, ...A];

/** Bare carrier before the preamble. Symbols are counted from its end. */
export const PREKEY_SYMBOLS = 448;
/** The end of the preamble. */
export const TRAINING: readonly number[] = Array.from({ length: 9 }, () => PROBE).flat();
export const FORMAT_WORD_SYMBOLS = M.length + PROBE.length;
export const PREAMBLE_SYMBOLS = SYNC_WORD.length + FORMAT_WORD_SYMBOLS + TRAINING.length;
/** A block is data and then a probe. */
export const DATA_SYMBOLS = 30;
export const BLOCK_SYMBOLS = DATA_SYMBOLS + PROBE.length;

const INTERLEAVER_ROWS = 40;
const INTERLEAVER_ROW_STEP = 9;

export interface Format {
  bitRate: number;
  slots: number;
  bitsPerSymbol: number;
  /** How often each coded bit is sent. */
  repeats: number;
  blockCount: number;
  /** Without the prekey. */
  symbolCount: number;
  /** Before coding, with the zeros that flush the encoder. */
  payloadBits: number;
  /** Follows the sync word, and tells the format. */
  word: readonly number[];
}

function format(bitRate: number, slots: number, wordShift: number): Format {
  const bitsPerSymbol = Math.max(1, bitRate / 600);
  const repeats = bitRate === 300 ? 2 : 1;
  const blockCount = slots === 1 ? 72 : 168;
  return {
    bitRate,
    slots,
    bitsPerSymbol,
    repeats,
    blockCount,
    symbolCount: PREAMBLE_SYMBOLS + blockCount * BLOCK_SYMBOLS,
    payloadBits: (blockCount * DATA_SYMBOLS * bitsPerSymbol) / (2 * repeats),
    word: Array.from({ length: FORMAT_WORD_SYMBOLS }, (_, index) => M[(index + wordShift) % M.length]),
  };
}

// prettier-ignore
export const FORMATS: readonly Format[] = [
  format(300, 1, 72), format(600, 1, 82), format(1200, 1, 113), format(1800, 1, 123),
  format(300, 2, 61), format(600, 2, 103), format(1200, 2, 93), format(1800, 2, 9),
];

export function formatOf(bitRate: unknown, slots: unknown): Format | undefined {
  return FORMATS.find((one) => one.bitRate === bitRate && one.slots === slots);
}

export function durationOf({ symbolCount }: Format): number {
  return (PREKEY_SYMBOLS + symbolCount) / SYMBOL_RATE_HZ;
}

/** The place in the burst of a data symbol. */
export function placeOfData(index: number): number {
  return PREAMBLE_SYMBOLS + index + PROBE.length * Math.floor(index / DATA_SYMBOLS);
}

export function scramblingOf(dataIndex: number): number {
  return SCRAMBLER[dataIndex % SCRAMBLER.length];
}

/** The complex point of each value of a symbol's bits, the first bit highest: a Gray code round the circle. */
export function pointsOf({ bitsPerSymbol }: Format): Float64Array {
  const count = 1 << bitsPerSymbol;
  const points = new Float64Array(2 * count);
  for (let step = 0; step < count; step++) {
    const angle = (2 * Math.PI * step) / count;
    points.set([Math.cos(angle), Math.sin(angle)], 2 * (step ^ (step >> 1)));
  }
  return points;
}

const interleavers = new Map<Format, Uint16Array>();

/** For each bit on the air, which coded bit it is. */
export function interleaverOf(format: Format): Uint16Array {
  let sources = interleavers.get(format);
  if (sources) return sources;
  const length = 2 * format.repeats * format.payloadBits;
  const columns = length / INTERLEAVER_ROWS;
  const columnStep = format.slots === 1 ? 17 : 23;
  sources = new Uint16Array(length);
  for (let sent = 0; sent < length; sent++) {
    const column = (Math.floor(sent / INTERLEAVER_ROWS) + (columns - columnStep) * sent) % columns;
    // The row step is its own inverse: 9 × 9 = 2 × 40 + 1.
    const inColumn = (INTERLEAVER_ROW_STEP * sent) % INTERLEAVER_ROWS;
    sources[sent] = Math.floor((INTERLEAVER_ROWS * column + inColumn) / format.repeats);
  }
  interleavers.set(format, sources);
  return sources;
}

/** The preamble and the probes as complex symbols, with zeros in the place of data. */
export function knownSymbols(format: Format): Float32Array {
  const symbols = new Float32Array(2 * format.symbolCount);
  const put = (signs: readonly number[], first: number): void =>
    signs.forEach((sign, index) => (symbols[2 * (first + index)] = sign));
  put([...SYNC_WORD, ...format.word, ...TRAINING], 0);
  for (let end = format.symbolCount; end > PREAMBLE_SYMBOLS; end -= BLOCK_SYMBOLS) put(PROBE, end - PROBE.length);
  return symbols;
}

/** The complex symbols of the burst that carries a packet, from the start of its prekey. */
export function burstSymbols(packet: Bits, format: Format): Float32Array {
  if (packet.length > format.payloadBits - (CODE.constraintLength - 1))
    throw new RangeError(`${packet.length} bits do not fit a burst at ${format.bitRate} bit/s.`);
  const payload = new Uint8Array(format.payloadBits);
  payload.set(unpackBits(packet));
  const coded = new ConvolutionalEncoder(CODE).encode(payload);
  const sources = interleaverOf(format);
  const points = pointsOf(format);
  const symbols = new Float32Array(2 * (PREKEY_SYMBOLS + format.symbolCount));
  for (let index = 0; index < PREKEY_SYMBOLS; index++) symbols[2 * index] = -1;
  symbols.set(knownSymbols(format), 2 * PREKEY_SYMBOLS);
  for (let index = 0, sent = 0; sent < sources.length; index++) {
    let value = 0;
    for (let bit = 0; bit < format.bitsPerSymbol; bit++) value = 2 * value + coded[sources[sent++]];
    const at = 2 * (PREKEY_SYMBOLS + placeOfData(index));
    symbols[at] = scramblingOf(index) * points[2 * value];
    symbols[at + 1] = scramblingOf(index) * points[2 * value + 1];
  }
  return symbols;
}
