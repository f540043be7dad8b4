/** What each packet changes from the one before it. */
import type { Frame } from '../../frame/frame';
import { counted } from '../../frame/units';
import { flowNameOf, headOf, wordCountOf, wordsOf } from '../common/ancillary/frames';
import { identifierOf } from '../common/ancillary/identifiers';
import { Recent } from '../common/bounded';
import { audioText, countOf, setBitsOf, stationOf, videoText } from './content';
import { AT, CONTINUITY_COUNTS, continuityOf, COUNTED_TRIGGERS, PACKET_WORDS } from './packet';

const MOST_SENDERS = 512;
const VIDEO_WORDS = 4;

export interface Change {
  subject: string;
  text: string;
}

type Watch = (before: Uint16Array, now: Uint16Array) => Change[];

function value(subject: string, start: number, end: number, textOf: (words: Uint16Array) => string | undefined): Watch {
  return (before, now) => {
    if (now.subarray(start, end).every((word, index) => word === before[start + index])) return [];
    const [from, to] = [before, now].map((words) => textOf(words) ?? 'none');
    return [{ subject, text: from === to ? 'changed' : `${from} → ${to}` }];
  };
}

/** Its steps are no news, but its start is, and so is a stop before the end. */
function countdown(subject: string, at: number): Watch {
  return (before, now) => {
    const [from, to] = [countOf(before[at]), countOf(now[at])];
    if (to !== null && (from === null || to > from + 2)) return [{ subject, text: `countdown from ${to}` }];
    // A frame synchronizer may skip or repeat two fields (Appendix 1 §1.2).
    return to === null && from !== null && from > 2 ? [{ subject, text: `countdown stopped at ${from}` }] : [];
  };
}

function bits(letter: string, start: number, end: number, onText: string, offText?: string): Watch {
  return (before, now) => {
    const [from, to] = [setBitsOf(before, start, end), setBitsOf(now, start, end)];
    const changes = (these: number[], those: number[], text: string): Change[] =>
      these.filter((number) => !those.includes(number)).map((number) => ({ subject: `${letter}${number}`, text }));
    return [...changes(to, from, onText), ...(offText ? changes(from, to, offText) : [])];
  };
}

const continuity: Watch = (before, now) => {
  const step = (continuityOf(now) - continuityOf(before) + CONTINUITY_COUNTS) % CONTINUITY_COUNTS;
  const isRepeat = step === 0 || step === CONTINUITY_COUNTS - 1;
  const text = isRepeat ? 'repeated' : `${counted(step - 1, 'packet')} skipped`;
  return step === 1 ? [] : [{ subject: 'Continuity', text }];
};

const WATCHES: readonly Watch[] = [
  continuity,
  value('Station', AT.station, AT.time, (words) => stationOf(words) || undefined),
  value('Video', AT.video, AT.video + VIDEO_WORDS, (words) => videoText(words, AT.video)),
  value('Next video', AT.nextVideo, AT.nextVideo + VIDEO_WORDS, (words) => videoText(words, AT.nextVideo)),
  countdown('Video', AT.videoCountdown),
  value('Audio', AT.audio, AT.audio + 1, (words) => audioText(words[AT.audio])),
  value('Next audio', AT.nextAudio, AT.nextAudio + 1, (words) => audioText(words[AT.nextAudio])),
  countdown('Audio', AT.audioCountdown),
  bits('Q', AT.triggers, AT.counters, 'triggered'),
  ...Array.from({ length: COUNTED_TRIGGERS }, (_, index) => [
    value(`Q${index + 1} counter`, AT.counters + index, AT.counters + index + 1, (words) =>
      countOf(words[AT.counters + index])?.toString(),
    ),
    countdown(`Q${index + 1}`, AT.countdowns + index),
  ]).flat(),
  bits('S', AT.status, AT.reserved, 'on', 'off'),
  value('Private data', AT.private, AT.parity, () => ''),
];

/** Undefined unless the frame is a whole packet. */
export function controlWordsOf(frame: Frame): Uint16Array | undefined {
  return headOf(frame).kind === 'packet' && wordCountOf(frame) === PACKET_WORDS ? wordsOf(frame) : undefined;
}

/** One signal may carry the data under both identifiers. */
export function senderKeyOf(frame: Frame, words: Uint16Array): string {
  return `${identifierOf(words)} ${flowNameOf(frame)}`;
}

export class ChangeFollower {
  private readonly latest = new Recent<string, Uint16Array>(MOST_SENDERS);

  follow(frame: Frame): Change[] | undefined {
    const words = frame.check === 'failed' ? undefined : controlWordsOf(frame);
    if (!words) return undefined;
    const before = this.latest.get(senderKeyOf(frame, words));
    this.latest.set(senderKeyOf(frame, words), words);
    const changes = before ? WATCHES.flatMap((watch) => watch(before, words)) : [];
    return changes.length > 0 ? changes : undefined;
  }
}
