/** A Mode 2 burst: from frames to phase steps, and from symbols to frames. */
import { packBits } from '../../../coding/bits';
import { HDLC_FLAG } from '../../../coding/hdlc';
import { SYMBOL_RATE_HZ } from '../../common/vdl/air';
import { BITS_PER_SYMBOL, burstSteps, type SyncWord } from '../../common/vdl/d8psk';
import type { BurstFormat, BurstFrame, BurstHead } from '../../common/vdl/d8psk-receiver';
import { framesOfLine, lineOfFrames } from '../../common/vdl/hdlc-frames';
import { hardBits, softBits, symbolOfAirBit } from '../../common/vdl/soft-bits';
import type { Symbols } from '../../common/vdl/symbols';
import { LEAST_FRAME_OCTETS } from '../avlc';
import { Blocks, ROW_OCTETS } from './blocks';
import { HEAD_SYMBOLS, HEADER_BITS, headerBits, MOST_LENGTH_BITS, readLength } from './header';

export const UNIQUE_WORD: SyncWord = [0, 3, 2, 4, 0, 1, 6, 4, 1, 7, 2, 5, 6, 5, 7, 3];

/** The bits after the word, before scrambling. */
export function airBitsOf(frames: readonly Uint8Array[]): Uint8Array {
  const line = lineOfFrames(frames);
  const blocks = new Blocks(line.length);
  const air = new Uint8Array(blocks.airBitCount);
  air.set(headerBits(line.length));
  blocks.encode(line, air);
  return air;
}

export function stepsOfFrames(frames: readonly Uint8Array[]): number[] {
  return burstSteps(UNIQUE_WORD, airBitsOf(frames));
}

const symbolCountOf = (blocks: Blocks): number => Math.ceil(blocks.airBitCount / BITS_PER_SYMBOL);

function readFrames(blocks: Blocks, symbols: Symbols, isRetry: boolean): BurstFrame[] {
  const received = softBits(symbols);
  const { air, areSound } = blocks.correct(received);
  const frames: BurstFrame[] = [];
  for (const { bits, holds, lineIndexOfBit } of framesOfLine(blocks.lineOf(air), HDLC_FLAG.length)) {
    const isSound = lineIndexOfBit.every((index) => areSound[Math.floor(index / (8 * ROW_OCTETS))]);
    const isGood = holds && bits.length >= 8 * LEAST_FRAME_OCTETS && (isSound || !isRetry);
    // Errors make false flags, and the pieces are no frames of their own.
    if (!isGood && frames.at(-1)?.check === 'failed') continue;
    const airBits = lineIndexOfBit.map((index) => blocks.airBitOf(index));
    const correctedBits: number[] = [];
    for (let bit = 0; bit < airBits.length; bit++) {
      if (air[airBits[bit]] !== received.values[airBits[bit]]) correctedBits.push(bit);
    }
    const isCorrected = isGood && correctedBits.length > 0;
    frames.push({
      bits,
      check: isCorrected ? 'corrected' : isGood ? 'ok' : 'failed',
      correctedBits: isCorrected ? correctedBits : undefined,
      symbolOfBit: () => airBits.map(symbolOfAirBit),
    });
  }
  return frames;
}

const BROKEN_HEAD: BurstHead = {
  symbolCount: HEAD_SYMBOLS,
  read: ({ decided }) => [
    {
      bits: packBits(hardBits(decided).subarray(0, HEADER_BITS)),
      check: 'failed',
      tags: { part: 'header' },
      symbolOfBit: () => Int32Array.from({ length: HEADER_BITS }, (_, bit) => symbolOfAirBit(bit)),
    },
  ],
};

export const MODE_2_BURST: BurstFormat = {
  words: [UNIQUE_WORD],
  // All that phase steps can tell.
  captureHz: SYMBOL_RATE_HZ / 2,
  // More than the header needs, for the equaliser's sake; the shortest burst has 49.
  headSymbols: 48,
  mostSymbols: symbolCountOf(new Blocks(MOST_LENGTH_BITS)),
  headOf(symbols) {
    const lengthBits = readLength(symbols);
    if (lengthBits === undefined) return undefined;
    const blocks = new Blocks(lengthBits);
    return { symbolCount: symbolCountOf(blocks), read: (whole, isRetry) => readFrames(blocks, whole, isRetry) };
  },
  brokenHead: BROKEN_HEAD,
};
