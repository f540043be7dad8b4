/** Both copies of each character as they were received, and which of them gave the symbol. */
import { readUnsigned } from '../../coding/bits';
import { field, type Field, type FieldInfo } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import type { Placed } from './call-frame';
import { INFO } from './field-infos';
import { LOST, SYMBOL_OF_WORD, WORD_BITS } from './symbols';
import { dxSlot, rxSlot } from './weave';

const REPEAT_BITS = (rxSlot(0) - dxSlot(0)) * WORD_BITS;

function copyAt(frame: Frame, info: FieldInfo, start: number): Field {
  let word = readUnsigned(frame.bits, start, WORD_BITS);
  for (const bit of frame.correctedBits ?? []) {
    if (bit >= start && bit < start + WORD_BITS) word ^= 1 << (start + WORD_BITS - 1 - bit);
  }
  const symbol = SYMBOL_OF_WORD[word];
  const text = word.toString(2).padStart(WORD_BITS, '0');
  const warning = symbol === LOST ? 'fails its count of zeros' : undefined;
  return field(info, symbol === LOST ? null : symbol, { start, width: WORD_BITS }, { text, warning });
}

function sourceOf(symbol: number, dx: Field, rx: Field): string {
  if (symbol === LOST) return 'Lost';
  if (dx.value === symbol) return rx.value === symbol ? 'Both copies' : 'DX copy';
  return rx.value === symbol ? 'RX copy' : 'Neither copy alone: their soft bits together';
}

function charactersOf(frame: Frame, { symbols, startBit, strideBits }: Placed): Field[] {
  return symbols.map((symbol, at) => {
    const start = startBit + at * strideBits;
    const children = [copyAt(frame, INFO.dx, start), copyAt(frame, INFO.rx, start + REPEAT_BITS)];
    const text = sourceOf(symbol, children[0], children[1]);
    return field(INFO.character, symbol === LOST ? null : symbol, children[0], { text, children });
  });
}

/** These fields outnumber all others and export nothing, so they are made only when someone looks. */
export class CopiesField implements Field {
  readonly info: FieldInfo = INFO.characters;
  readonly shape = 'list';
  readonly value = null;
  readonly start: number;
  readonly width: number;
  readonly text: string;
  readonly warning = undefined;
  // Truly private, so that a copy of the field's properties leaves them out.
  readonly #frame: Frame;
  readonly #sequences: readonly Placed[];

  constructor(frame: Frame, sequences: readonly Placed[]) {
    this.start = sequences[0].startBit;
    this.width = Math.max(0, frame.bits.length - this.start);
    this.text = frame.correctedBits ? `Bits corrected: ${frame.correctedBits.length}` : 'No bit corrected';
    this.#frame = frame;
    this.#sequences = sequences;
  }

  get children(): Field[] {
    return this.#sequences.flatMap((placed) => charactersOf(this.#frame, placed));
  }
}
