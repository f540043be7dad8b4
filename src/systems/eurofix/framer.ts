/** Messages follow each other with no sync word: one is found wherever 30 symbols decode (M.589-3 Annex 2 §3.4). */
import { unpackBits } from '../../coding/bits';
import type { Frame } from '../../frame/frame';
import { bitsOfSymbols, correctMessage, MESSAGE_SYMBOLS } from './message';
import { MIRRORED, NO_DATA } from './pulses';

export interface Message {
  /** Its first symbol, counted in the stream. */
  start: number;
  isMirrored: boolean;
  content: Pick<Frame, 'bits' | 'check' | 'correctedBits'>;
}

/**
 * How many of the least sure symbols are erased, try by try. With 12, noise passes the code and the CRC once in 10^9
 * tries; with 16, once in 3 million, which is risked only where a message is due.
 */
const SEARCH_ERASURES = [0, 12];
const DUE_ERASURES = [0, 6, 10, 12, 14, 16];
/** A log may have gained or lost a symbol or two. */
const SLIP_SYMBOLS = 2;
/** After so many failures in a row, no more messages are expected. */
const MOST_MISSES = 3;
const KEPT_SYMBOLS = 2 * MESSAGE_SYMBOLS;

export class Framer {
  private readonly symbols = new Uint8Array(KEPT_SYMBOLS);
  private readonly sureness = new Float32Array(KEPT_SYMBOLS);
  private count = 0;
  private due: { start: number; isMirrored: boolean; missCount: number } | undefined;

  constructor(private readonly onMessage: (message: Message) => void) {}

  /** `NO_DATA` also stands for a group that was not heard. Sureness only ranks symbols, and is above 0. */
  push(symbol: number, sureness: number): void {
    this.symbols[this.count % KEPT_SYMBOLS] = symbol;
    this.sureness[this.count++ % KEPT_SYMBOLS] = symbol === NO_DATA ? 0 : sureness;
    const { due } = this;
    const start = this.count - MESSAGE_SYMBOLS;
    if (start < 0 || (due?.missCount === 0 && start < due.start - SLIP_SYMBOLS)) return;
    const erasureCounts = start === due?.start ? DUE_ERASURES : SEARCH_ERASURES;
    for (const isMirrored of due ? [due.isMirrored] : [false, true]) {
      const message = this.decode(start, isMirrored, erasureCounts);
      if (!message) continue;
      this.due = { start: this.count, isMirrored, missCount: 0 };
      return this.onMessage(message);
    }
    if (due && start === due.start + SLIP_SYMBOLS) this.miss(due);
  }

  private miss(due: NonNullable<Framer['due']>): void {
    const { start, isMirrored } = due;
    const heard = this.symbolsFrom(start, isMirrored);
    const hasData = heard.filter((symbol) => symbol === NO_DATA).length < MESSAGE_SYMBOLS / 3;
    if (hasData) this.onMessage({ start, isMirrored, content: { bits: bitsOfSymbols(heard), check: 'failed' } });
    due.start += MESSAGE_SYMBOLS;
    if (++due.missCount >= MOST_MISSES) this.due = undefined;
  }

  private symbolsFrom(start: number, isMirrored: boolean): number[] {
    const symbols: number[] = [];
    for (let at = start; at < start + MESSAGE_SYMBOLS; at++) {
      const symbol = this.symbols[at % KEPT_SYMBOLS];
      symbols.push(isMirrored ? MIRRORED[symbol] : symbol);
    }
    return symbols;
  }

  private decode(start: number, isMirrored: boolean, erasureCounts: readonly number[]): Message | undefined {
    const heard = this.symbolsFrom(start, isMirrored);
    const missingCount = heard.filter((symbol) => symbol === NO_DATA).length;
    if (missingCount > erasureCounts[erasureCounts.length - 1]) return undefined;
    const surenessOf = (index: number): number => this.sureness[(start + index) % KEPT_SYMBOLS];
    const ranked = heard.map((_, index) => index).sort((a, b) => surenessOf(a) - surenessOf(b));
    for (const count of new Set(erasureCounts.map((one) => Math.max(one, missingCount)))) {
      const corrected = correctMessage(heard, ranked.slice(0, count));
      if (!corrected) continue;
      const bits = bitsOfSymbols(corrected);
      if (corrected.every((symbol, index) => symbol === heard[index]))
        return { start, isMirrored, content: { bits, check: 'ok' } };
      const heardBits = unpackBits(bitsOfSymbols(heard));
      const correctedBits = [...unpackBits(bits)].flatMap((bit, index) => (bit === heardBits[index] ? [] : index));
      return { start, isMirrored, content: { bits, check: 'corrected', correctedBits } };
    }
    return undefined;
  }
}
