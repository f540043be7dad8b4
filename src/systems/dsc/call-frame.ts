/**
 * How a call is kept in a frame. This is a released format.
 *
 * A call from the air keeps every slot from the first phasing character on, ten bits each, in the order sent. The
 * bits are the decided ones, and `correctedBits` turns them back into those received. A call from a log (tag `log`)
 * keeps one word a symbol. Tag `callLength` counts the call's symbols when an expansion follows them.
 */
import { BitWriter, packBits, readUnsigned, type BitRange } from '../../coding/bits';
import type { Frame } from '../../frame/frame';
import { FORMATS, LOST, SYMBOL_OF_WORD, WORD_BITS, WORDS, xorOf } from './symbols';
import {
  bitsOfSlots,
  CALL_PAIR,
  dxSlot,
  PAIR_BITS,
  pairAfter,
  PHASING,
  rxSlot,
  TRAILING_PAIRS,
  weave,
  type Sequences,
} from './weave';

export type StoredCall = Pick<Frame, 'bits' | 'correctedBits' | 'lostBits' | 'tags'>;
export type LogKind = 'nmea' | 'symbols';

function lostRanges(slots: readonly number[]): BitRange[] | undefined {
  const ranges: { start: number; width: number }[] = [];
  slots.forEach((symbol, slot) => {
    if (symbol !== LOST) return;
    if (slots[slot - 1] === LOST) ranges[ranges.length - 1].width += WORD_BITS;
    else ranges.push({ start: slot * WORD_BITS, width: WORD_BITS });
  });
  return ranges.length > 0 ? ranges : undefined;
}

/** Slots that repeat nothing of the call, such as the phasing, are kept as they were received. */
export function storeReceived(sequences: Sequences, soft: Float32Array): StoredCall {
  const { call, expansion } = sequences;
  const slots = weave(sequences);
  const values = bitsOfSlots(slots);
  const correctedBits: number[] = [];
  const decided = new Set<number>();
  const firstPairs = [CALL_PAIR, pairAfter(CALL_PAIR, call.length)];
  [call, expansion ?? []].forEach((sequence, part) => {
    sequence.forEach((symbol, at) => {
      if (symbol !== LOST) decided.add(dxSlot(firstPairs[part] + at)).add(rxSlot(firstPairs[part] + at));
    });
  });
  for (let bit = 0; bit < values.length; bit++) {
    const received = Number(soft[bit] > 0);
    if (!decided.has(Math.floor(bit / WORD_BITS))) values[bit] = received;
    else if (values[bit] !== received) correctedBits.push(bit);
  }
  return {
    bits: packBits(values),
    correctedBits: correctedBits.length > 0 ? correctedBits : undefined,
    lostBits: lostRanges(slots),
    tags: expansion && { callLength: call.length },
  };
}

export function storeLogged({ call, expansion }: Sequences, log: LogKind): StoredCall {
  const symbols = [...call, ...(expansion ?? [])];
  const writer = new BitWriter();
  for (const symbol of symbols) writer.write(symbol === LOST ? 0 : WORDS[symbol], WORD_BITS);
  const tags: Frame['tags'] = expansion ? { log, callLength: call.length } : { log };
  return { bits: writer.finish(), lostBits: lostRanges(symbols), tags };
}

/** A sequence, and where it lies in its frame's bits. */
export interface Placed {
  symbols: number[];
  /** The first copy of the first symbol. */
  startBit: number;
  /** From one symbol to the next. */
  strideBits: number;
}

function place(frame: StoredCall, startBit: number, strideBits: number, length: number): Placed {
  const symbols: number[] = [];
  for (let bit = startBit; symbols.length < length; bit += strideBits) {
    symbols.push(SYMBOL_OF_WORD[readUnsigned(frame.bits, bit, WORD_BITS)]);
  }
  for (const { start, width } of frame.lostBits ?? []) {
    const end = Math.min(length, (start + width - startBit) / strideBits);
    for (let at = Math.max(0, Math.ceil((start - startBit) / strideBits)); at < end; at++) symbols[at] = LOST;
  }
  return { symbols, startBit, strideBits };
}

export function readStored(frame: StoredCall): { call: Placed; expansion?: Placed } {
  const logged = frame.tags?.log !== undefined;
  const [stride, lead, trail] = logged ? [WORD_BITS, 0, 0] : [PAIR_BITS, CALL_PAIR, TRAILING_PAIRS];
  const room = Math.floor(frame.bits.length / stride) - lead - trail;
  const stated = frame.tags?.callLength;
  const length = typeof stated === 'number' && stated >= 0 ? Math.min(Math.floor(stated), room) : room;
  const call = place(frame, lead * stride, stride, length);
  const rest = room - length - trail;
  return rest > 0 ? { call, expansion: place(frame, (lead + length + trail) * stride, stride, rest) } : { call };
}

export const PHASING_RANGE: BitRange = { start: 0, width: PHASING.length * WORD_BITS };

/** Whether the call may be shown as one. Bare bits that nobody checked, such as pasted hex, must pass their ECC. */
export function isSound(frame: Frame): boolean {
  if (frame.check !== 'none' || frame.tags?.log === 'nmea') return frame.check !== 'failed';
  const { symbols } = readStored(frame).call;
  return FORMATS.includes(symbols[0]) && xorOf(symbols.slice(1)) === 0;
}
