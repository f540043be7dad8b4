import type { Frame } from '../../frame/frame';
import type { Panel, Report } from '../../frame/report';
import { formatHertz } from '../../frame/units';
import { pushBounded } from '../common/bounded';
import type { Entry, Summarizer } from '../system-code';
import { meaningOf } from './abbreviations';
import { explained } from './dissect';

const MOST_TRANSCRIPTS = 200;
const LONGEST_TRANSCRIPT = 4000;
const LONGEST_PAUSE_S = 30;
const SAME_PITCH_HZ = 50;

interface Transcript {
  frameId: number;
  last: Frame;
  text: string;
  callSigns: Set<string>;
}

function hertzOf({ frequencyHz, channelOffsetHz = 0, signalOffsetHz = 0 }: Frame): number {
  return frequencyHz ?? channelOffsetHz + signalOffsetHz;
}

function goesOn({ last, text }: Transcript, frame: Frame): boolean {
  return (
    text.length < LONGEST_TRANSCRIPT &&
    last.audioChannel === frame.audioChannel &&
    Math.abs(hertzOf(last) - hertzOf(frame)) < SAME_PITCH_HZ &&
    (frame.timeS ?? 0) - (last.timeS ?? 0) - (last.durationS ?? 0) < LONGEST_PAUSE_S
  );
}

/** A running text for each frequency. A failed frame stands in it as one error mark. */
export class MorseSummarizer implements Summarizer {
  private readonly transcripts: Transcript[] = [];

  add({ id, frame, values, dissection }: Entry): void {
    let transcript = this.transcripts.findLast((one) => goesOn(one, frame));
    if (!transcript) {
      transcript = { frameId: id, last: frame, text: '', callSigns: new Set() };
      pushBounded(this.transcripts, transcript, MOST_TRANSCRIPTS);
    }
    const isSound = frame.check !== 'failed' && typeof values.text === 'string';
    transcript.text += `${frame.tags?.midWord ? '' : ' '}${isSound ? (values.text as string) : '*'}`;
    transcript.last = frame;
    if (isSound && dissection.sender) transcript.callSigns.add(dissection.sender);
  }

  report(): Report {
    const counts = new Map<string, number>();
    const entries = this.transcripts.map(({ frameId, last, text, callSigns }) => {
      const words = text.trim().split(' ');
      for (const word of words) if (meaningOf(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
      const parts = [[...callSigns].join(', '), formatHertz(hertzOf(last)), last.tags?.wpm && `${last.tags.wpm} wpm`];
      return { frameId, heading: parts.filter(Boolean).join(' · '), text: explained(words) };
    });
    const panels: Panel[] = [{ kind: 'text', title: 'Text', entries }];
    const rows = [...counts].map(([word, count]) => ({ cells: [word, meaningOf(word) ?? null, count] }));
    const columns = [{ label: 'Sent' }, { label: 'Meaning' }, { label: 'Times' }];
    if (rows.length > 0) panels.push({ kind: 'table', title: 'Abbreviations', columns, rows });
    return { sections: [{ title: 'Morse', panels }] };
  }
}
