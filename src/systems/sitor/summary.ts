import type { Fact, Panel, Report, TableRow } from '../../frame/report';
import { counted, formatHertz } from '../../frame/units';
import { BoundedMap } from '../common/bounded';
import { stringIn } from '../common/values';
import type { Entry, Summarizer } from '../system-code';
import { SUBJECTS, type MessagePart } from './messages';

const MOST_MESSAGES = 500;

interface Message {
  frameId: number;
  id: string | undefined;
  /** Where it was heard, to the nearest channel; '' in audio. */
  channel: string;
  service: string;
  to?: string;
  from?: string;
  text: string;
  lostCount: number;
  hasOpening: boolean;
  isClosed: boolean;
  copyCount: number;
}

const CHANNEL_STEP_HZ = 500;

function stateOf({ hasOpening, isClosed }: Message): string {
  return hasOpening ? (isClosed ? 'complete' : 'end missing') : isClosed ? 'start missing' : '';
}

function isBetter(copy: Message, other: Message): boolean {
  if (copy.isClosed !== other.isClosed) return copy.isClosed;
  return copy.isClosed ? copy.lostCount < other.lostCount : copy.text.length > other.text.length;
}

/** The best copy of each. Serial number 00 is never a repeat. */
function withoutRepeats(messages: readonly Message[]): Message[] {
  const best = new Map<string | number, Message>();
  for (const message of messages) {
    const key = message.id?.endsWith('00') ? message.frameId : `${message.id} ${message.channel}`;
    const other = best.get(key);
    const copyCount = (other?.copyCount ?? 0) + 1;
    best.set(key, { ...(!other || isBetter(message, other) ? message : other), copyCount });
  }
  return [...best.values()].sort((first, second) => (first.id ?? '').localeCompare(second.id ?? ''));
}

function inboxOf(messages: readonly Message[]): Panel {
  const stations = new Map<string, TableRow[]>();
  for (const message of messages) {
    const { id = '', channel, frameId, lostCount, copyCount } = message;
    const name = [`Station ${id[0]}`, channel].filter(Boolean).join(', ');
    const cells = [id, SUBJECTS[id[1]] ?? `Subject ${id[1]}`, stateOf(message), lostCount, copyCount];
    stations.set(name, [
      ...(stations.get(name) ?? []),
      { frameId, cells, tone: id[1] === 'D' ? 'warning' : undefined },
    ]);
  }
  const rows = [...stations].map(([name, children]) => ({
    cells: [name, counted(children.length, 'message'), null, null, null],
    children,
  }));
  const columns = ['Message', 'Subject', 'State', 'Lost characters', 'Copies'].map((label) => ({ label }));
  return { kind: 'table', title: 'NAVTEX inbox', columns, rows };
}

function textsOf(title: string, messages: readonly Message[]): Panel {
  const entries = messages.map((message) => {
    const { id, service, to, from, channel, frameId, text } = message;
    const names = id ? [id, SUBJECTS[id[1]]] : [service, to && `to ${to}`, from && `from ${from}`];
    const state = id || message.hasOpening || (!to && !from) ? stateOf(message) : '';
    return { frameId, heading: [...names, channel, state].filter(Boolean).join(' · '), text: text.trim() };
  });
  return { kind: 'text', title, entries };
}

/** Failed lines stay in their message, with their error marks, so that the gap shows. */
export class SitorSummarizer implements Summarizer<MessagePart> {
  private readonly messages = new BoundedMap<number, Message>(MOST_MESSAGES);
  private readonly counts = { lines: 0, characters: 0, lost: 0, repeats: 0 };

  add({ id: frameId, frame, carried, values }: Entry<MessagePart>): void {
    const textAt = (key: string): string | undefined => stringIn(values[key]);
    const { frequencyHz } = frame;
    const message = this.messages.get(carried.number) ?? {
      frameId,
      id: carried.id,
      channel:
        frequencyHz === undefined ? '' : formatHertz(CHANNEL_STEP_HZ * Math.round(frequencyHz / CHANNEL_STEP_HZ)),
      service: textAt('serviceText') ?? '',
      text: '',
      lostCount: 0,
      hasOpening: carried.hasOpening,
      isClosed: false,
      copyCount: 1,
    };
    const text = textAt('text') ?? '';
    message.text += text;
    message.lostCount += Number(values.lost);
    message.isClosed = carried.whole !== undefined;
    if (frame.check !== 'failed') {
      message.to ??= textAt('to');
      message.from ??= textAt('from');
    }
    this.messages.set(carried.number, message);
    this.counts.lines++;
    this.counts.characters += text.length;
    this.counts.lost += Number(values.lost);
    this.counts.repeats += Number(values.repeats ?? 0);
  }

  report(): Report {
    const all = [...this.messages.values()];
    const navtex = withoutRepeats(all.filter(({ id }) => id));
    const others = all.filter(({ id, text, to, from }) => !id && (text || to || from));
    const { lines, characters, lost, repeats } = this.counts;
    const facts: Fact[] = [
      { label: 'Lines', value: lines },
      { label: 'Characters', value: characters },
      { label: 'Lost', value: Number(((100 * lost) / Math.max(1, characters)).toFixed(1)), unit: '%' },
      ...(repeats > 0 ? [{ label: 'Blocks repeated', value: repeats }] : []),
      { label: 'Notice', value: 'Not a safety-of-life or navigation device', tone: 'muted' },
    ];
    const panels: Panel[] = [
      ...(navtex.length > 0 ? [inboxOf(navtex), textsOf('NAVTEX messages', navtex)] : []),
      ...(others.length > 0 ? [textsOf('Other traffic', others)] : []),
      { kind: 'facts', title: 'Reception', facts },
    ];
    return { sections: [{ title: 'NAVTEX and SITOR', panels }] };
  }
}
