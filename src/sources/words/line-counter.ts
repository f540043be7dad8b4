import { LINE_NUMBER_AT, lineNumberOf } from '../../coding/timing-words';

/** The lines at which each field begins (ITU-R BT.656), by the count of lines. */
const FIELD_STARTS: Readonly<Record<number, readonly [number, number] | undefined>> = { 525: [4, 266], 625: [1, 313] };

/** Numbers a signal's lines and pictures. */
export class LineCounter {
  picture = 0;
  /** 0 while it is not known. */
  line = 0;
  private hasOverruled = false;

  expected(lines = Infinity): number {
    return this.line && (this.line % lines) + 1;
  }

  /** HD lines carry their number. One that breaks the count is believed only if the next breaks it too. */
  read(words: Uint16Array | undefined, follows: boolean, lines?: number): void {
    const expected = follows ? this.expected(lines) : 0;
    const stated = words ? lineNumberOf(words[2 * LINE_NUMBER_AT], words[2 * LINE_NUMBER_AT + 2]) : expected;
    this.hasOverruled = expected > 0 && stated !== expected && !this.hasOverruled;
    this.moveTo(this.hasOverruled ? expected : stated);
  }

  /** SD lines are counted from a change of field. */
  count(follows: boolean, isSecondField: boolean, hasFieldChanged: boolean, lines = 0): void {
    const first = hasFieldChanged ? FIELD_STARTS[lines]?.[Number(isSecondField)] : undefined;
    this.moveTo(follows ? (first ?? this.expected(lines)) : 0);
  }

  skip(pictures: number): void {
    this.picture += pictures;
    if (pictures > 0) this.line = 0;
  }

  private moveTo(line: number): void {
    if (line > 0 && line < this.line) this.picture++;
    this.line = line;
  }
}
