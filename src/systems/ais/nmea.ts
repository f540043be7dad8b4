/** AIS messages in the VDM and VDO sentences of NMEA 0183 (IEC 61162-1). */
import { findSentence, gatehouseTimeOf, type Sentence } from '../../coding/nmea';
import type { Frame } from '../../frame/frame';
import type { LineVerdict, LogFormat, LogReader } from '../system-code';
import { CHANNELS } from './air';
import { messageOf } from './armour';

const MOST_PARTS = 9;
/** Parts that wait for the rest of their message are given up after this many other sentences. */
const PATIENCE_SENTENCES = 200;
/** In merged feeds a later part sometimes overtakes the first, but never by far. */
const OVERTAKING_SENTENCES = 4;

const FREQUENCIES = new Map(
  CHANNELS.flatMap(({ letter, frequencyHz }, index) =>
    [letter, letter.toLowerCase(), `${index + 1}`].map((name) => [name, frequencyHz]),
  ),
);

interface Assembly {
  /** By index from 0; sparse until all have come. */
  parts: (Sentence | undefined)[];
  /** The part that came first. */
  opener: Sentence;
  /** The count of sentences when the opener came. */
  since: number;
}

const payloadIn = (sentence: Sentence | undefined): string => sentence?.fields[4] ?? '';

/** Loggers often name the source, the group or the channel on one part only, so only what both state must agree. */
function belongTogether(a: Sentence, b: Sentence): boolean {
  const agree = (one?: string, other?: string): boolean => !one || !other || one === other;
  const isSameRun =
    a.fields[0] === b.fields[0] && a.fields[2] === b.fields[2] && a.talker === b.talker && a.type === b.type;
  return isSameRun && agree(a.fields[3], b.fields[3]) && agree(a.source, b.source) && agree(a.group?.id, b.group?.id);
}

class NmeaReader implements LogReader {
  private readonly waiting: Assembly[] = [];
  private sentenceCount = 0;
  private gatehouseMs: number | undefined;

  constructor(private readonly emit: (frame: Omit<Frame, 'system'>) => void) {}

  read(line: string): LineVerdict {
    const sentence = line.startsWith('#') ? undefined : findSentence(line);
    if (!sentence) return 'foreign';
    if (sentence.type === 'GHP') {
      this.gatehouseMs = gatehouseTimeOf(sentence);
      return this.gatehouseMs === undefined ? 'foreign' : 'taken';
    }
    if (sentence.type !== 'VDM' && sentence.type !== 'VDO') return 'foreign';
    sentence.utcMs ??= this.gatehouseMs;
    this.gatehouseMs = undefined;

    const { fields } = sentence;
    const count = Number(fields[0]);
    const index = Number(fields[1]);
    const isNumbered =
      Number.isInteger(count) && Number.isInteger(index) && index >= 1 && index <= count && count <= MOST_PARTS;
    if (!isNumbered || fields.length < 6 || !/^[0-5]?$/.test(fields[5]) || !/^[0-W`-w]*$/.test(fields[4]))
      return 'damaged';
    this.sentenceCount++;
    if (count === 1) this.emitMessage([sentence], true);
    else this.gather(sentence, index - 1, count);
    this.giveUpBefore(this.sentenceCount - PATIENCE_SENTENCES);
    return 'taken';
  }

  end(): void {
    this.giveUpBefore(Infinity);
  }

  private gather(sentence: Sentence, index: number, count: number): void {
    let assembly = this.waiting.findLast(({ opener }) => belongTogether(opener, sentence));
    const isLate = index === 0 && this.sentenceCount - (assembly?.since ?? 0) > OVERTAKING_SENTENCES;
    if (assembly && (assembly.parts[index] || isLate)) {
      this.close(assembly);
      assembly = undefined;
    }
    if (!assembly) {
      const parts = new Array<Sentence | undefined>(count).fill(undefined);
      this.waiting.push((assembly = { opener: sentence, parts, since: this.sentenceCount }));
    }
    assembly.parts[index] = sentence;
    if (!assembly.parts.includes(undefined)) this.close(assembly);
  }

  private giveUpBefore(sentenceCount: number): void {
    while (this.waiting.length > 0 && this.waiting[0].since < sentenceCount) this.close(this.waiting[0]);
  }

  /** Of a message with parts missing, what runs unbroken from its start is shown as a failed frame. */
  private close(assembly: Assembly): void {
    this.waiting.splice(this.waiting.indexOf(assembly), 1);
    const gap = assembly.parts.indexOf(undefined);
    if (gap !== 0) this.emitMessage(assembly.parts.slice(0, gap < 0 ? undefined : gap) as Sentence[], gap < 0);
  }

  private emitMessage(parts: readonly Sentence[], isWhole: boolean): void {
    const [first] = parts;
    const bits = messageOf(parts.map(payloadIn).join(''), isWhole ? Number(parts[parts.length - 1].fields[5]) : 0);
    // Some receivers write an empty sentence for a slot in which they decoded nothing.
    if (!bits || bits.length === 0) return;
    const frame: Omit<Frame, 'system'> = { bits, check: 'ok' };
    if (parts.some((part) => part.checksum === 'absent')) frame.check = 'none';
    if (!isWhole || parts.some((part) => part.checksum === 'wrong')) frame.check = 'failed';
    const utcMs = parts.find((part) => part.utcMs !== undefined)?.utcMs;
    if (utcMs !== undefined) frame.utcMs = utcMs;
    const frequencyHz = FREQUENCIES.get(first.fields[3]);
    if (frequencyHz !== undefined) frame.frequencyHz = frequencyHz;
    if (first.type === 'VDO') frame.tags = { own: 1 };
    const source = parts.find((part) => part.source)?.source;
    if (source) frame.tags = { ...frame.tags, source };
    this.emit(frame);
  }
}

export const NMEA_LOG: LogFormat = { label: 'NMEA (AIS)', createReader: (emit) => new NmeaReader(emit) };
