import type { ReactNode } from 'react';
import { isSampled, type InputKind } from '../../sources/description';
import { FieldsPane } from '../fields/FieldsPane';
import { FramesPane } from '../frames/FramesPane';
import { LineMapPane } from '../lines/LineMapPane';
import { SoundBar } from '../live/SoundBar';
import { StickBar } from '../live/StickBar';
import { SignalPane } from '../signal/SignalPane';
import { FileBar } from '../source/FileBar';
import { Findings } from '../source/Findings';
import { StoredBar } from '../source/StoredBar';
import { SpectrumPane } from '../spectrum/SpectrumPane';
import { useApp, type Source } from '../state/app';
import { SummaryPane } from '../summary/SummaryPane';
import { WirePane } from '../wire/WirePane';
import { Split } from './Split';

const OVERVIEWS: Partial<Record<InputKind, ReactNode>> = {
  iq: <SpectrumPane />,
  audio: <SpectrumPane />,
  logic: <WirePane />,
  words: <LineMapPane />,
};

function barOf(source: Source): ReactNode {
  if (source.kind === 'file') return <FileBar source={source} />;
  if (source.kind === 'stored') return <StoredBar />;
  return source.device === 'stick' ? <StickBar /> : <SoundBar />;
}

/** A log has no signal, so its summary gets the room of the plots. */
export function Workbench({ source }: { source: Source }): ReactNode {
  const kind = useApp((state) => state.note?.kind ?? 'iq');
  const overview = OVERVIEWS[kind];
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
        isSampled(kind) && ['signal', 29, <SignalPane key="signal" />],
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
          overview !== undefined && ['spectrum', 34, overview],
          ['middle', 38, middle],
          ['summary', overview ? 28 : 44, <SummaryPane key="summary" />],
        ]}
      />
    </>
  );
}
