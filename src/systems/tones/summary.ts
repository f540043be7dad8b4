import type { Frame } from '../../frame/frame';
import type { Panel, Report, TableRow } from '../../frame/report';
import { pushBounded } from '../common/bounded';
import type { Entry, Summarizer } from '../system-code';
import { readTones, SIGNALS, type Signal } from './signals';
import { measureSweep } from './sweep';

const MOST_EVENTS = 500;
/** Frames of one signal that are no further apart are one event. */
const LONGEST_PAUSE_S = 10;

interface Event {
  signal: Signal;
  first: Entry;
  last: Frame;
}

const endOf = ({ timeS = 0, durationS = 0 }: Frame): number => timeS + durationS;

function beaconPanel({ id: frameId, frame }: Entry): Panel {
  const rows = measureSweep(readTones(frame.bits).tones, frame.tags).map(
    ({ label, value, unit, limit, isMet }): TableRow => {
      const measured = value === null ? null : [value, unit].filter((part) => part !== undefined).join(' ');
      const verdict = value === null ? 'needs strong IQ' : isMet ? 'met' : 'not met';
      return {
        frameId,
        cells: [label, measured, limit, verdict],
        tone: value === null ? 'muted' : isMet ? undefined : 'warning',
      };
    },
  );
  const columns = ['Quantity', 'Measured', 'Limit', 'Verdict'].map((label) => ({ label }));
  return { kind: 'table', title: 'Beacon against M.690', columns, rows };
}

export class ToneSummarizer implements Summarizer {
  private readonly events: Event[] = [];
  private beacon: Entry | undefined;

  add(entry: Entry): void {
    const { frame } = entry;
    const { signal } = readTones(frame.bits);
    if (!signal || frame.check === 'failed') return;
    if (signal === 'sweep') this.beacon = entry;
    const event = this.events.findLast((one) => one.signal === signal && one.last.frequencyHz === frame.frequencyHz);
    if (event && signal !== 'call' && (frame.timeS ?? 0) - endOf(event.last) < LONGEST_PAUSE_S) event.last = frame;
    else pushBounded(this.events, { signal, first: entry, last: frame }, MOST_EVENTS);
  }

  report(): Report {
    const rows = this.events.map(({ signal, first: { id, frame, dissection }, last }) => ({
      frameId: id,
      tone: dissection.tone,
      cells: [
        frame.timeS ?? null,
        signal === 'call' ? dissection.summary : SIGNALS[signal],
        endOf(last) - (frame.timeS ?? 0),
      ],
    }));
    const columns = [
      { label: 'Time', unit: 's', digits: 1 },
      { label: 'Signal' },
      { label: 'Length', unit: 's', digits: 1 },
    ];
    const notice = { label: 'Notice', value: 'Not a safety-of-life device', tone: 'muted' } as const;
    const panels: Panel[] = [
      { kind: 'table', title: 'Calls and alarms', columns, rows },
      ...(this.beacon ? [beaconPanel(this.beacon)] : []),
      { kind: 'facts', title: 'Reception', facts: [{ label: 'Signals', value: rows.length }, notice] },
    ];
    return { sections: [{ title: 'Tone calls and alarms', panels }] };
  }
}
