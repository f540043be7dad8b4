import type { BitRange } from '../../coding/bits';
import { field, type Field, type FieldInfo, type FieldValue } from '../../frame/field';
import type { Placed } from './call-frame';
import type { Names } from './names';
import { digitsOf, LOST, NO_INFORMATION, WORD_BITS } from './symbols';

/** A field's bits run from the first copy of its first symbol to the first copy of its last. */
export function rangeOf({ startBit, strideBits }: Placed, at: number, count: number): BitRange {
  return { start: startBit + at * strideBits, width: (count - 1) * strideBits + WORD_BITS };
}

/** Walks through a sequence's symbols and gathers its fields. A field that lies past the end is absent. */
export class Cursor {
  readonly fields: Field[] = [];
  /** How the sequence breaks the tables. Lost symbols are not the sender's fault, and do not count. */
  readonly faults: string[] = [];
  at = 0;
  /** A field was wanted that the content had no room for. */
  ranOut = false;

  /** @param end Where the content stops: at the EOS, if there is one. */
  constructor(
    readonly placed: Placed,
    public end: number,
  ) {}

  get left(): number {
    return this.end - this.at;
  }

  /** LOST past the end. */
  peek(ahead = 0): number {
    return ahead < this.left ? this.placed.symbols[this.at + ahead] : LOST;
  }

  has(count: number): boolean {
    if (count > this.left) this.ranOut = true;
    return !this.ranOut;
  }

  digits(count: number): string | undefined {
    return digitsOf(this.placed.symbols, this.at, count);
  }

  isFiller(count: number): boolean {
    for (let ahead = 0; ahead < count; ahead++) if (this.peek(ahead) !== NO_INFORMATION) return false;
    return true;
  }

  /** The next symbols as numbers, with "?" for a lost one. */
  spell(count: number): string {
    const symbols = this.placed.symbols.slice(this.at, this.at + count);
    return symbols.map((symbol) => (symbol === LOST ? '?' : symbol)).join(' ');
  }

  range(count: number, ahead = 0): BitRange {
    return rangeOf(this.placed, this.at + ahead, count);
  }

  /** Adds a field over the next `count` symbols, and moves past them. */
  take(info: FieldInfo, count: number, value: FieldValue, text?: string, warning?: string, children?: Field[]): void {
    if (warning) this.faults.push(`${info.label}: ${warning}`);
    this.fields.push(field(info, value, this.range(count), { text, warning, children }));
    this.at += count;
  }

  /** For symbols that should be digits and are not. */
  takeUnreadable(info: FieldInfo, count: number): void {
    if (this.isFiller(count)) return this.take(info, count, null);
    const spelled = this.spell(count);
    if (!spelled.includes('?')) return this.take(info, count, null, spelled, 'not digits');
    this.take(info, count, null, /\d/.test(spelled) ? `Partly lost: ${spelled}` : 'Not received');
  }

  /** Returns the symbol, or LOST. */
  takeCommand(info: FieldInfo, names: Names, warning?: string): number {
    if (!this.has(1)) return LOST;
    const symbol = this.peek();
    if (symbol === LOST) this.take(info, 1, null, 'Not received');
    else this.take(info, 1, symbol, names[symbol], names[symbol] ? warning : `symbol ${symbol} has no meaning here`);
    return symbol;
  }
}
