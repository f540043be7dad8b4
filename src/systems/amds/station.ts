import type { FieldValues } from '../../frame/field';

export interface Texts {
  ps?: string;
  radiotext?: string;
  ptyName?: string;
}

/** Characters by place. A piece that differs from what is held begins a new text, so that two are never mixed. */
class Pieces {
  private characters: (string | undefined)[] = [];

  put(first: number, piece: string): void {
    const isNew = Array.from(piece).some((character, at) => (this.characters[first + at] ?? character) !== character);
    if (isNew) this.characters = [];
    for (let at = 0; at < piece.length; at++) this.characters[first + at] = piece[at];
  }

  whole(length: number): string | undefined {
    const text = this.characters.slice(0, length).join('');
    return text.length === length ? text : undefined;
  }
}

const SEGMENT_CHARACTERS = 5;
const PIECE_KEY = /^(ps|ptyn)(\d)to\d$/;

/** Puts one station's names and texts together. */
export class Station {
  private readonly names = { ps: new Pieces(), ptyn: new Pieces() };
  /** Group 0 says when it is six; on short wave the name may come in group 8 alone. */
  private psLength = 8;
  private readonly texts: ({ flag: unknown; pieces: Pieces; length?: number } | undefined)[] = [];

  constructor(readonly pi: string) {}

  /** The texts that are whole, of those that this group adds to. */
  take(values: FieldValues): Texts {
    const texts: Texts = { radiotext: this.takeRadiotext(values) };
    if (typeof values.hasLongPs === 'boolean') this.psLength = values.hasLongPs ? 8 : 6;
    for (const [key, piece] of Object.entries(values)) {
      const found = PIECE_KEY.exec(key);
      if (!found) continue;
      const pieces = this.names[found[1] as 'ps' | 'ptyn'];
      pieces.put(Number(found[2]) - 1, piece as string);
      if (found[1] === 'ps') texts.ps = pieces.whole(this.psLength);
      else texts.ptyName = pieces.whole(8);
    }
    return texts;
  }

  private takeRadiotext({
    textNumber,
    textFlag,
    textSegment,
    textEnd,
    text1,
    text2to5,
  }: FieldValues): string | undefined {
    if (typeof text1 !== 'string' || typeof text2to5 !== 'string') return undefined;
    let text = this.texts[textNumber as number];
    if (!text || text.flag !== textFlag)
      text = this.texts[textNumber as number] = { flag: textFlag, pieces: new Pieces() };
    const first = SEGMENT_CHARACTERS * (textSegment as number);
    text.pieces.put(first, text1 + text2to5);
    if (textEnd) text.length = first + SEGMENT_CHARACTERS;
    return text.length === undefined ? undefined : text.pieces.whole(text.length)?.trimEnd();
  }
}
