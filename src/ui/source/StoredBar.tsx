import type { ReactNode } from 'react';
import { formatDuration, formatHertz, formatRate } from '../../frame/units';
import { Labelled } from '../controls/Labelled';
import { useApp } from '../state/app';

/** Where the frames of a link or a saved session came from. */
export function StoredBar(): ReactNode {
  const name = useApp((state) => state.name);
  const note = useApp((state) => state.note);
  const facts = [
    [note?.generated ? 'Session · generated, not received' : 'Session', name],
    ['Kind', note && { iq: 'IQ', audio: 'Audio', logic: 'Line signal', words: 'Video words', log: 'Log' }[note.kind]],
    ['Rate', note?.sampleRateHz && formatRate(note.sampleRateHz)],
    ['Centre', note?.centerHz && formatHertz(note.centerHz)],
    ['Length', note?.durationS && formatDuration(note.durationS)],
  ] as const;
  return (
    <div className="source-bar">
      {facts
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <Labelled key={label} label={label}>
            <span className="fact name">{value}</span>
          </Labelled>
        ))}
    </div>
  );
}
