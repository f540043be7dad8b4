/** From the convolutional code's bits to the cells of a symbol (EN 300 744, 4.3.3 to 4.3.5). */
import type { ConvolutionalCode } from '../../coding/viterbi';
import { layoutOf } from './carriers';
import { bitsPerCellOf, FFT_SIZES, type CodeRate, type Coding, type Mode } from './parameters';

export const INNER_CODE: ConvolutionalCode = { constraintLength: 7, polynomials: [0o171, 0o133] };

/** Which of X1 Y1 X2 Y2 and so on are sent. */
const PUNCTURING: Record<CodeRate, string> = {
  '1/2': '11',
  '2/3': '1101',
  '3/4': '110110',
  '5/6': '1101100110',
  '7/8': '11010101100110',
};

/** For each stream, the bits of a cell that it fills in turn; by the bits in a cell. */
const LANES: Record<number, number[][]> = { 2: [[0, 1]], 4: [[0, 2, 1, 3]], 6: [[0, 2, 4, 1, 3, 5]] };
const HIGH_PRIORITY_LANES = [0, 1];
const LOW_PRIORITY_LANES: Record<number, number[]> = { 4: [2, 3], 6: [2, 4, 3, 5] };

const BIT_BLOCK_CELLS = 126;
const BIT_ROTATIONS = [0, 63, 105, 42, 21, 84];

/** The symbol interleaver's shift register, and where each of its bits goes in an address, from bit 0 up. */
const ADDRESS_GENERATORS: Record<Mode, { taps: number[]; wires: number[] }> = {
  '2k': { taps: [0, 3], wires: [4, 3, 9, 6, 2, 8, 1, 5, 7, 0] },
  '8k': { taps: [0, 1, 4, 6], wires: [7, 1, 4, 2, 9, 6, 8, 10, 0, 3, 11, 5] },
};

/** H(q). */
export function symbolPermutation(mode: Mode): number[] {
  const { taps, wires } = ADDRESS_GENERATORS[mode];
  const addresses: number[] = [];
  for (let index = 0, register = 0; index < FFT_SIZES[mode]; index++) {
    const feedback = taps.reduce((sum, tap) => sum ^ ((register >> tap) & 1), 0);
    register = index === 2 ? 1 : (register >> 1) | (feedback << (wires.length - 1));
    addresses.push(
      wires.reduce((sum, wire, bit) => sum | (((register >> bit) & 1) << wire), (index % 2) << wires.length),
    );
  }
  return addresses.filter((address) => address < layoutOf(mode).data[0].length);
}

export interface InnerMap {
  /** Where each stream lies among a symbol's coded bits, punctured ones included. That of high priority is first. */
  streams: { start: number; end: number }[];
  codedCount: number;
  /** For even and odd symbols: which coded bit each bit of each data cell is. */
  places: [Int32Array, Int32Array];
}

export function innerMapOf(mode: Mode, coding: Coding): InnerMap {
  const cellBits = bitsPerCellOf(coding);
  const permutation = symbolPermutation(mode);
  const cellCount = permutation.length;
  const places: InnerMap['places'] = [new Int32Array(cellCount * cellBits), new Int32Array(cellCount * cellBits)];
  const inverse = new Int32Array(cellCount);
  permutation.forEach((address, index) => (inverse[address] = index));
  const rates = [coding.codeRate, coding.lowPriorityCodeRate ?? coding.codeRate];
  const lanesOfStreams = coding.hierarchy ? [HIGH_PRIORITY_LANES, LOW_PRIORITY_LANES[cellBits]] : LANES[cellBits];

  let codedCount = 0;
  const streams = lanesOfStreams.map((lanes, stream) => {
    const pattern = PUNCTURING[rates[stream]];
    const kept = [...pattern].flatMap((flag, index) => (flag === '1' ? [index] : []));
    const start = codedCount;
    for (let sent = 0; sent < cellCount * lanes.length; sent++) {
      const place = start + Math.floor(sent / kept.length) * pattern.length + kept[sent % kept.length];
      const lane = lanes[sent % lanes.length];
      const before = Math.floor(sent / lanes.length);
      const inBlock = before % BIT_BLOCK_CELLS;
      const word = before - inBlock + ((inBlock + BIT_BLOCK_CELLS - BIT_ROTATIONS[lane]) % BIT_BLOCK_CELLS);
      places[0][permutation[word] * cellBits + lane] = place;
      places[1][inverse[word] * cellBits + lane] = place;
    }
    codedCount += ((cellCount * lanes.length) / kept.length) * pattern.length;
    return { start, end: codedCount };
  });
  return { streams, codedCount, places };
}

/** On each axis a constellation has `count` levels on either side: `inner`, then every 2 more, all times `unit`. */
export interface Levels {
  count: number;
  inner: number;
  unit: number;
}

export function levelsOf(coding: Coding): Levels {
  const count = 2 ** (bitsPerCellOf(coding) / 2 - 1);
  const inner = Math.max(1, coding.hierarchy);
  let power = 0;
  for (let index = 0; index < count; index++) power += (2 * (inner + 2 * index) ** 2) / count;
  return { count, inner, unit: 1 / Math.sqrt(power) };
}
