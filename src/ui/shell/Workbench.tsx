import type { ReactNode } from 'react';
import { FieldsPane } from '../fields/FieldsPane';
import { FramesPane } from '../frames/FramesPane';
import { SoundBar } from '../live/SoundBar';
import { StickBar } from '../live/StickBar';
import { SignalPane } from '../signal/SignalPane';
import { FileBar } from '../source/FileBar';
import { Findings } from '../source/Findings';
import { StoredBar } from '../source/StoredBar';
import { SpectrumPane } from '../spectrum/SpectrumPane';
import { useApp, type Source } from '../state/app';
import { SummaryPane } from '../summary/SummaryPane';
import { Split } from './Split';

function barOf(source: Source): ReactNode {
  if (source.kind === 'file') return <FileBar source={source} />;
  if (source.kind === 'stored') return <StoredBar />;
  return source.device === 'stick' ? <StickBar /> : <SoundBar />;
}

/** A log has no signal, so its summary gets the room of the plots. */
export function Workbench({ source }: { source: Source }): ReactNode {
  const hasSignal = useApp((state) => state.note?.kind !== 'log');
  // A reopened session gets its samples a moment later, which must not interrupt what the user has begun.
  const inputKey = useApp((state) =>
    source.kind === 'file' && source.ref.key !== state.sessionId
      ? `${source.ref.key} ${source.ref.index}`
      : state.sessionId,
  );
  const middle = (
    <Split
      name="middle"
      orientation="horizontal"
      parts={[
        ['frames', 44, <FramesPane key="frames" />],
        ['fields', 27, <FieldsPane key="fields" />],
        hasSignal && ['signal', 29, <SignalPane key="signal" />],
      ]}
    />
  );
  return (
    <>
      {barOf(source)}
      <Findings />
      <Split
        key={inputKey}
        name="rows"
        orientation="vertical"
        parts={[
          hasSignal && ['spectrum', 34, <SpectrumPane key="spectrum" />],
          ['middle', 38, middle],
          ['summary', hasSignal ? 28 : 44, <SummaryPane key="summary" />],
        ]}
      />
    </>
  );
}
