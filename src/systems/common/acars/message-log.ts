import type { FieldValue, FieldValues } from '../../../frame/field';
import type { Panel } from '../../../frame/report';

const MOST_MESSAGES = 300;

interface Message {
  frameId: number;
  heading: string;
  text: string;
}

const textOf = (value: FieldValue | undefined): string => (typeof value === 'string' ? value : '');

/** The latest ACARS messages that have text, for a summary. */
export class AcarsLog {
  /** By sender and content, so that a block that is sent again stands once. */
  private readonly messages = new Map<string, Message>();
  /** The keys of the blocks that wait for the end of their message. */
  private readonly parts = new Map<string, string>();

  /** @param acars The value of an `acars` record, from a frame that checked. Anything else is passed over. */
  add(frameId: number, acars: FieldValue | undefined): void {
    if (typeof acars !== 'object' || acars === null) return;
    const block = acars as FieldValues;
    if (block.checkOk !== true) return;
    const aircraft = [textOf(block.registration), textOf(block.flight)].filter(Boolean).join(' ') || 'all aircraft';
    const label = [textOf(block.label), textOf(block.labelText)].filter(Boolean).join(' ');
    const heading = `${block.downlink ? 'From' : 'To'} ${aircraft} · ${label}`;
    const series = `${heading} ${textOf(block.messageNumber).slice(0, -1)}`;
    const whole = textOf(block.message);
    if (whole) this.dropParts(series, whole);
    const text = whole || textOf(block.text);
    if (text.trim() === '') return;
    const key = `${series} ${text}`;
    if (this.messages.has(key)) return;
    const note = block.more ? ' · more follows' : '';
    this.messages.set(key, { frameId, heading: heading + note, text: text.replace(/\r\n?/g, '\n') });
    if (block.more) this.parts.set(key, series);
    if (this.messages.size > MOST_MESSAGES) this.drop(this.messages.keys().next().value as string);
  }

  /** None while there is no message. The newest stands first. */
  panels(): Panel[] {
    const entries = [...this.messages.values()].reverse();
    return entries.length > 0 ? [{ kind: 'text', title: 'ACARS messages', entries }] : [];
  }

  private dropParts(series: string, whole: string): void {
    // A block's end, as its start may hold a sublabel that joining left out.
    const END_CHARACTERS = 8;
    for (const [key, of] of this.parts) {
      const end = key.slice(series.length + 1).slice(-END_CHARACTERS);
      if (of === series && whole.includes(end)) this.drop(key);
    }
  }

  private drop(key: string): void {
    this.messages.delete(key);
    this.parts.delete(key);
  }
}
