/** Follows lines into messages: from ZCZC to NNNN in NAVTEX (ITU-R M.540 Annex II), and to a pause in other traffic. */
import type { Frame } from '../../frame/frame';
import { readLine } from './line';

export const SUBJECTS: Readonly<Record<string, string | undefined>> = {
  A: 'Navigational warning',
  B: 'Meteorological warning',
  C: 'Ice report',
  D: 'Search and rescue, or piracy',
  E: 'Meteorological forecast',
  F: 'Pilot service',
  G: 'AIS',
  H: 'Loran',
  J: 'Satellite navigation',
  K: 'Other electronic aids to navigation',
  L: 'Navigational warning, further series',
  V: 'Special service',
  W: 'Special service',
  X: 'Special service',
  Y: 'Special service',
  Z: 'No message on hand',
};

/** One of the four opening characters may be lost, but none of the four that name the message. */
const OPENING = /(?:ZCZC|\*CZC|Z\*ZC|ZC\*C|ZCZ\*)(?:[ *]?([A-Z]{2}\d\d))?/;
const CLOSING = /(?:^|\s)(?:NNNN|\*NNN|N\*NN|NN\*N|NNN\*)/;
const LONGEST_PAUSE_S = 30;
/** Ten minutes of sending, the length of a NAVTEX slot, twice over. */
export const LONGEST_MESSAGE = 9000;
const MOST_OPEN = 64;
const SAME_SIGNAL_HZ = 100;

export interface MessagePart {
  /** Counts the messages of the session. */
  number: number;
  /** B1 to B4, as "EE39". */
  id: string | undefined;
  hasOpening: boolean;
  /** The whole text, in the line that closes the message. */
  whole: string | undefined;
}

interface Open extends Omit<MessagePart, 'whole'> {
  last: Frame;
  text: string;
}

function goesOn(last: Frame, frame: Frame): boolean {
  const hertzOf = (one: Frame): number => (one.channelOffsetHz ?? 0) + (one.signalOffsetHz ?? 0);
  return last.audioChannel === frame.audioChannel && Math.abs(hertzOf(last) - hertzOf(frame)) < SAME_SIGNAL_HZ;
}

export class MessageFollower {
  private open: Open[] = [];
  private count = 0;

  follow(frame: Frame): MessagePart {
    const { printed, called, service, blocks } = readLine(frame);
    const text = printed.join('');
    const opening = service === 'collective' && frame.check !== 'failed' ? OPENING.exec(text) : null;
    const before = this.open.find(({ last }) => goesOn(last, frame));
    const isSame =
      before &&
      !opening &&
      !(called && before.text) &&
      before.last.tags?.service === frame.tags?.service &&
      before.text.length < LONGEST_MESSAGE &&
      (frame.timeS ?? 0) - (before.last.timeS ?? 0) - (before.last.durationS ?? 0) < LONGEST_PAUSE_S;
    const message = isSame
      ? before
      : { number: this.count++, id: opening?.[1], hasOpening: !!opening, text: '', last: frame };
    message.text += text;
    message.last = frame;
    const isClosed = CLOSING.test(text) || blocks.some(({ kind }) => kind === 'end');
    this.open = [...this.open.filter((other) => other !== before), ...(isClosed ? [] : [message])].slice(-MOST_OPEN);
    const { number, id, hasOpening } = message;
    return { number, id, hasOpening, whole: isClosed ? message.text.trim() : undefined };
  }
}
