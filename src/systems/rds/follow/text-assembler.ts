import { BoundedMap } from '../../common/bounded';
import { LOST } from '../group';
import { END_OF_TEXT, textOfCodes } from '../tables/charset';

export interface TextKind {
  /** How many 16-bit words hold the longest text. */
  wordCount: number;
  /** Whether it may be shorter: then it ends with a carriage return, or simply starts again. */
  elastic: boolean;
  /** Whether it may change at any time with no flag, as names that rotate do. */
  rotating: boolean;
  /** `utf-16` is UCS-2, whose end mark is a whole word. */
  encoding: 'rds' | 'utf-8' | 'utf-16';
}

/** With this many groups unheard between two segments, a whole name may have passed. */
const GAP_GROUPS = 4;
const REMEMBERED_TEXTS = 64;
/** The start of a longer text is taken for a text of its own only if it comes more often than this in succession. */
const STUBBORN_RESTARTS = 2;

const UTF_8 = new TextDecoder();

/** The standard's byte order is not known to us, so it is read from the end mark, or else from the spaces. */
function textOfUcs2(words: readonly number[]): string {
  const count = (high: boolean): number =>
    words.filter((word) => word === (high ? 0x2000 : 0x20) || word === (high ? END_OF_TEXT << 8 : END_OF_TEXT)).length;
  const units = count(true) > count(false) ? words.map((word) => (word >> 8) | ((word & 0xff) << 8)) : words;
  return String.fromCharCode(...units).split('\r')[0];
}

function sharedStart(one: string, other: string): number {
  let count = 0;
  while (count < one.length && one[count] === other[count]) count++;
  return count;
}

/**
 * Puts a text together from its segments, and never from those of two texts. A round that may be a splice, or that
 * may hold one wrong block, is given only when it comes again.
 */
export class TextAssembler {
  private readonly words: Int32Array;
  /** Which words have come since the last whole round. */
  private readonly fresh: Uint8Array;
  /** How many words have come in order from the first with no gap, or -1. */
  private run = -1;
  private lastIndex = -1;
  private lastMissed = 0;
  private flag = 0;
  /** Rounds are kept as strings of their words. */
  private previous: string | undefined;
  private changedSincePrevious = false;
  /** Where the previous round, if it was withheld, began to differ from the one before. */
  private spliceAt: number | undefined;
  private readonly trusted = new BoundedMap<string, string>(REMEMBERED_TEXTS);
  private readonly unended = new BoundedMap<string, true>(REMEMBERED_TEXTS);
  private lastUnended: string | undefined;
  private restartCount = 0;

  constructor(readonly kind: TextKind) {
    this.words = new Int32Array(kind.wordCount).fill(LOST);
    this.fresh = new Uint8Array(kind.wordCount);
  }

  /**
   * Returns the text that the word completes, if any.
   * @param missed How many of the station's groups have gone unheard so far.
   * @param flag The A/B flag, whose change clears the text.
   */
  put(index: number, word: number, missed: number, flag = 0): string | undefined {
    const restarts = this.kind.elastic && index === 0 && this.lastIndex > 0 && missed === this.lastMissed;
    const unended = restarts ? this.closeUnended(this.lastIndex + 1) : undefined;
    if (flag !== this.flag) {
      this.flag = flag;
      this.clearFrom(0);
      this.previous = this.spliceAt = undefined;
    }
    if (index === 0) this.run = 0;
    else if (index > this.run || missed - this.lastMissed >= GAP_GROUPS) this.run = -1;
    this.lastIndex = index;
    this.lastMissed = missed;
    if (word === LOST) return unended;

    if (this.words[index] !== LOST && this.words[index] !== word) this.clearFrom(index === this.run ? index : 0);
    this.words[index] = word;
    this.fresh[index] = 1;
    const continues = index === this.run;
    if (continues) this.run++;
    const length = this.heldLength();
    if (length === undefined || index >= length) return unended;
    const inOrder = continues && this.run === length;
    if (!inOrder && this.fresh.lastIndexOf(0, length - 1) >= 0) return unended;
    return this.closeRound(length, inOrder) ?? unended;
  }

  /** Characters of the basic set as they stand now, if all have come. The stretch stops at the text's end. */
  excerpt(start: number, count: number): string | undefined {
    const codes: number[] = [];
    for (let at = start; at < Math.min(start + count, 2 * this.words.length); at++) {
      const word = this.words[at >> 1];
      if (word === LOST) return undefined;
      const code = at & 1 ? word & 0xff : word >> 8;
      if (code === END_OF_TEXT) break;
      codes.push(code);
    }
    return textOfCodes(codes);
  }

  private clearFrom(index: number): void {
    this.words.fill(LOST, index);
    this.fresh.fill(0, index);
    this.changedSincePrevious = true;
    if (this.run > index) this.run = -1;
  }

  private isEnd(word: number): boolean {
    if (this.kind.encoding === 'utf-16') return word === END_OF_TEXT || word === END_OF_TEXT << 8;
    return word >> 8 === END_OF_TEXT || (word & 0xff) === END_OF_TEXT;
  }

  /** The text's length in words, if all of them are held. */
  private heldLength(): number | undefined {
    const { words } = this;
    for (let index = 0; index < words.length; index++) {
      if (words[index] === LOST) return undefined;
      if (this.kind.elastic && this.isEnd(words[index])) return index + 1;
    }
    return words.length;
  }

  private roundOf(length: number): string {
    let round = '';
    for (let index = 0; index < length; index++) round += String.fromCharCode(this.words[index]);
    return round;
  }

  /** A text with no end mark is known by starting again at the same place twice. */
  private closeUnended(length: number): string | undefined {
    const firstLost = this.words.indexOf(LOST);
    if (firstLost !== length || this.heldLength() !== undefined) return undefined;
    const round = this.roundOf(length);
    this.restartCount = round === this.lastUnended ? this.restartCount + 1 : 1;
    this.lastUnended = round;
    const known = [...this.trusted.keys(), ...this.unended.keys()];
    const isBrokenOff = known.some((other) => other.length > length && other.startsWith(round));
    if (isBrokenOff ? this.restartCount > STUBBORN_RESTARTS : this.unended.has(round)) return this.trust(round);
    this.unended.set(round, true);
    return undefined;
  }

  private closeRound(length: number, inOrder: boolean): string | undefined {
    const { previous, spliceAt, changedSincePrevious } = this;
    const round = this.roundOf(length);
    // A splice ends as the next text does. The withheld round did not, so it is good when it next comes.
    if (previous !== undefined && spliceAt !== undefined && previous.slice(spliceAt) !== round.slice(spliceAt)) {
      this.trust(previous);
    }
    this.fresh.fill(0);
    this.lastUnended = undefined;
    this.previous = round;
    this.changedSincePrevious = false;
    this.spliceAt = undefined;
    if (this.trusted.has(round) || (round === previous && !changedSincePrevious)) return this.trust(round);
    if (this.kind.rotating && !inOrder) return undefined;
    if (previous === undefined) return this.trust(round);
    const shared = sharedStart(round, previous);
    if (shared === 0 && round.slice(1) !== previous.slice(1)) return this.trust(round);
    if (inOrder) this.spliceAt = shared;
    return undefined;
  }

  private trust(round: string): string {
    return this.trusted.obtain(round, () => this.decode(round.split('').map((unit) => unit.charCodeAt(0))));
  }

  private decode(words: number[]): string {
    const { encoding, elastic } = this.kind;
    if (encoding === 'utf-16') return textOfUcs2(words).trimEnd();
    const bytes = words.flatMap((word) => [word >> 8, word & 0xff]);
    if (!elastic) return textOfCodes(bytes);
    if (bytes.includes(END_OF_TEXT)) bytes.length = bytes.indexOf(END_OF_TEXT);
    return (
      encoding === 'rds' ? textOfCodes(bytes) : UTF_8.decode(Uint8Array.from(bytes)).replaceAll('\0', ' ')
    ).trimEnd();
  }
}
