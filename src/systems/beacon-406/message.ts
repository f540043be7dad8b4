/** A frame's bits under the numbers that C/S T.001 gives them, which count from 1. */
import { hexOfBits, readUnsigned, type BitRange, type Bits } from '../../coding/bits';
import type { Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { readLayout, type Layout } from '../../frame/layout';

export const BIT_RATE_HZ = 400;
export const BIT_SYNC_BITS = 15;
export const SYNC_BITS = 24;
export const NORMAL_SYNC = 0xfffe2f;
export const SELF_TEST_SYNC = 0xfffed0;
export const SHORT_BITS = 112;
export const LONG_BITS = 144;

/** The first and last number of a stretch of bits. */
export type Span = readonly [first: number, last: number];

export const FORMAT_BIT = 25;
export const HEX_ID: Span = [26, 85];
export const COUNTRY: Span = [27, 36];
/** Each protected data field, with its check bits. */
export const FIRST_FIELD: Span = [25, 106];
export const SECOND_FIELD: Span = [107, LONG_BITS];

/** A frame's length tells which bits it holds: a burst, a message without its sync, or a hex ID. */
const SPANS: readonly Span[] = [[1, LONG_BITS], [1, SHORT_BITS], [25, LONG_BITS], [25, SHORT_BITS], HEX_ID];

export const widthOf = ([first, last]: Span): number => last - first + 1;

export class Message {
  private constructor(
    readonly bits: Bits,
    private readonly span: Span,
    private readonly lostBits: readonly BitRange[],
  ) {}

  static of({ bits, lostBits = [] }: Pick<Frame, 'bits' | 'lostBits'>): Message | undefined {
    const span = SPANS.find((one) => widthOf(one) === bits.length);
    return span && new Message(bits, span, lostBits);
  }

  /** Whether all of these bits were received. */
  has(span: Span): boolean {
    const { start, width } = this.rangeOf(span);
    const isLost = this.lostBits.some((lost) => lost.start < start + width && start < lost.start + lost.width);
    return span[0] >= this.span[0] && span[1] <= this.span[1] && !isLost;
  }

  rangeOf(span: Span): BitRange {
    return { start: span[0] - this.span[0], width: widthOf(span) };
  }

  read(span: Span): number {
    return readUnsigned(this.bits, span[0] - this.span[0], widthOf(span));
  }

  bit(number: number): number {
    return this.read([number, number]);
  }

  /** One 0 or 1 an element. */
  values(span: Span): number[] {
    return Array.from({ length: widthOf(span) }, (_, index) => this.bit(span[0] + index));
  }

  fields(first: number, layout: Layout): Field[] {
    return readLayout(this.bits, first - this.span[0], layout);
  }
}

/** Bits 25 to 144 in hex, a short message filled with zeros, and `-` for a digit with lost bits. Or the hex ID. */
export function rawOf(frame: Pick<Frame, 'bits' | 'lostBits'>): string {
  const message = Message.of(frame);
  if (!message || frame.bits.length === widthOf(HEX_ID)) return hexOfBits(frame.bits);
  let raw = '';
  for (let first = FORMAT_BIT; first < LONG_BITS; first += 4) {
    const digit: Span = [first, first + 3];
    const isPastEnd = message.rangeOf(digit).start >= frame.bits.length;
    raw += message.has(digit) || isPastEnd ? message.read(digit).toString(16) : '-';
  }
  return raw;
}
