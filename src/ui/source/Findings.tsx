import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../frame/units';
import { useLive } from '../live/live';
import { remedyFor } from '../live/remedies';
import { changeStick } from '../live/stick';
import { saveSessionFile } from '../share/download';
import { showDialog, statusOf, useApp } from '../state/app';
import { attempt } from '../state/notices';
import { usePreferences } from '../state/preferences';
import { redecode } from './decode-file';

/** The store says so this long before it begins to drop frames. */
const NEARLY_FULL = 0.9;

function Line({ children, isFault }: { children: ReactNode; isFault?: boolean }): ReactNode {
  return (
    <p className={isFault ? 'finding fault' : 'finding'} role={isFault ? 'alert' : 'status'}>
      <Info /> {children}
    </p>
  );
}

function TunerError(): ReactNode {
  const ofFile = useApp((state) => state.outcome?.correctionPpm);
  const centerHz = useApp((state) => state.note?.centerHz);
  const ofStick = useLive((state) => (state.isRunning ? state.status?.correctionPpm : undefined));
  const ppm = ofFile ?? ofStick;
  if (!ppm || !centerHz) return null;
  const correct = (): void => {
    if (ofFile) attempt(redecode({ overrides: { centerHz: Math.round(centerHz * (1 + ppm / 1e6)) } }));
    else changeStick({ ppm: usePreferences.getState().stick.ppm + ppm });
  };
  return (
    <Line>
      The carriers show that the tuner is {Math.abs(ppm)} ppm {ppm > 0 ? 'high' : 'low'}.
      <button type="button" onClick={correct}>
        Correct it
      </button>
    </Line>
  );
}

function StoreFindings(): ReactNode {
  const fault = useApp((state) => statusOf(state)?.saveFault);
  const capacity = useApp((state) => statusOf(state)?.capacity ?? Infinity);
  const droppedCount = useApp((state) => statusOf(state)?.droppedCount ?? 0);
  const isNearlyFull = useApp((state) => (statusOf(state)?.totalCount ?? 0) > NEARLY_FULL * capacity);
  const saveButton = (
    <button type="button" onClick={() => saveSessionFile('all')}>
      Save a session file
    </button>
  );
  return (
    <>
      {fault && (
        <Line isFault>
          {fault} Everything is still here, but is not saved. {saveButton}
          <button type="button" onClick={() => showDialog('sessions')}>
            Free some room
          </button>
        </Line>
      )}
      {isNearlyFull && (
        <Line isFault>
          The list holds {counted(capacity, 'frame')}.{' '}
          {droppedCount
            ? `The oldest ${droppedCount.toLocaleString('en')} have been dropped.`
            : 'It is nearly full, and will then drop the oldest.'}{' '}
          {saveButton}
        </Line>
      )}
    </>
  );
}

/** What was noticed about the source, for as long as it holds. */
export function Findings(): ReactNode {
  const warnings = useApp((state) => (state.source?.kind === 'file' ? state.source.description.warnings : undefined));
  const notices = useApp((state) => state.outcome?.notices);
  const isCutOff = useApp((state) => state.note?.incomplete && state.progress === undefined);
  const remedy = useLive((state) => state.status?.fault && remedyFor(state.status.fault));
  return (
    <div className="findings">
      {remedy && <Line isFault>{remedy}</Line>}
      {[...(warnings ?? []), ...(notices ?? [])].map((text) => (
        <Line key={text}>{text}</Line>
      ))}
      {isCutOff && <Line>The decode stopped before the end, so later frames are missing.</Line>}
      <TunerError />
      <StoreFindings />
    </div>
  );
}
