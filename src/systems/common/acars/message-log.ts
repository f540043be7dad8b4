import type { FieldValue, FieldValues } from '../../../frame/field';
import type { Panel } from '../../../frame/report';
import { Recent } from '../bounded';

const MOST_MESSAGES = 300;
/** A block is known in a whole message by its end, as its start may hold a sublabel that joining left out. */
const END_CHARACTERS = 8;

interface Message {
  frameId: number;
  /** The sender, the label and the message's number. */
  series: string;
  heading: string;
  text: string;
  more: boolean;
}

const textOf = (value: FieldValue | undefined): string => (typeof value === 'string' ? value : '');

/** The latest ACARS messages that have text, for a summary. */
export class AcarsLog {
  private messages: Message[] = [];
  /** So that a block that is sent again stands once. */
  private readonly seen = new Recent<string, true>(2 * MOST_MESSAGES);

  /** @param acars The value of an `acars` record, from a frame that checked. Anything else is passed over. */
  add(frameId: number, acars: FieldValue | undefined): void {
    if (typeof acars !== 'object' || acars === null) return;
    const block = acars as FieldValues;
    const whole = textOf(block.message);
    const text = whole || textOf(block.text);
    if (block.checkOk !== true || text.trim() === '') return;
    const aircraft = [textOf(block.registration), textOf(block.flight)].filter(Boolean).join(' ') || 'all aircraft';
    const label = [textOf(block.label), textOf(block.labelText)].filter(Boolean).join(' ');
    const heading = `${block.downlink ? 'From' : 'To'} ${aircraft} · ${label}`;
    const series = `${heading} ${textOf(block.messageNumber).slice(0, -1)}`;
    const key = `${series} ${textOf(block.text)}`;
    if (!whole && this.seen.get(key)) return;
    this.seen.set(key, true);
    const isReplaced = (one: Message): boolean =>
      one.series === series && (one.more ? whole.includes(one.text.slice(-END_CHARACTERS)) : one.text === whole);
    if (whole) this.messages = this.messages.filter((one) => !isReplaced(one));
    if (this.messages.push({ frameId, series, heading, text, more: block.more === true }) > MOST_MESSAGES)
      this.messages.shift();
  }

  /** None while there is no message. The newest stands first. */
  panels(): Panel[] {
    const entries = this.messages.toReversed().map(({ frameId, heading, text, more }) => ({
      frameId,
      heading: more ? `${heading} · more follows` : heading,
      text: text.replace(/\r\n?/g, '\n'),
    }));
    return entries.length > 0 ? [{ kind: 'text', title: 'ACARS messages', entries }] : [];
  }
}
