import { Circle, Pause, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { CLIPPING_SHARE } from '../../engine/findings';
import type { RecordingFormat } from '../../engine/live/recorder';
import { counted, formatDuration } from '../../frame/units';
import { IconButton } from '../controls/IconButton';
import { Labelled } from '../controls/Labelled';
import { Menu } from '../controls/Menu';
import { attempt } from '../state/notices';
import { liveSource, pause, stopLive, useLive } from './live';
import { offerRecording } from './recordings';

const METER_FLOOR_DBFS = -60;

function Level(): ReactNode {
  const peakDbfs = useLive((state) =>
    Math.max(METER_FLOOR_DBFS, Math.round(state.status?.levels.peakDbfs ?? -Infinity)),
  );
  const isClipping = useLive((state) => (state.status?.levels.clippedShare ?? 0) > CLIPPING_SHARE / 10);
  const peak = `Peak ${peakDbfs === METER_FLOOR_DBFS ? '≤ ' : ''}${peakDbfs} dBFS`;
  return (
    <Labelled label={isClipping ? 'Clipping: lower the gain' : peak}>
      <meter min={METER_FLOOR_DBFS} max={0} high={-3} optimum={-20} value={peakDbfs} />
    </Labelled>
  );
}

function Losses(): ReactNode {
  const lostS = useLive((state) => state.status?.lostS ?? 0);
  const droppedBlocks = useLive((state) => state.status?.droppedBlocks ?? 0);
  const losses = [
    lostS > 0 && `${formatDuration(lostS)} of samples lost`,
    droppedBlocks > 0 && `${counted(droppedBlocks, 'block')} not decoded`,
  ].filter(Boolean);
  return (
    losses.length > 0 && (
      <span className="warning" title="Try a lower sample rate, fewer channels, or another USB port.">
        {losses.join(' · ')}
      </span>
    )
  );
}

function Record(): ReactNode {
  const seconds = useLive(({ status }) =>
    status?.recording?.isRunning ? Math.floor(status.recording.durationS) : undefined,
  );
  const worker = liveSource()?.worker;
  if (!worker) return null;
  const start = (format: RecordingFormat) => (): void =>
    attempt(
      worker.call((live) => live.record(format)),
      'Cannot record',
    );
  const stop = (): void =>
    attempt(worker.call((live) => live.stopRecording()).then((ended) => ended && offerRecording(ended)));
  if (seconds !== undefined) {
    return (
      <button type="button" onClick={stop}>
        <Circle className="alert" fill="currentColor" /> End recording <span className="number">{seconds} s</span>
      </button>
    );
  }
  const entries = ['From 30 s ago', { label: 'As SigMF', run: start('sigmf') }, { label: 'As WAV', run: start('wav') }];
  return (
    <Menu
      trigger={
        <button type="button">
          <Circle /> Record
        </button>
      }
      entries={entries}
    />
  );
}

/** What both live sources have. */
export function LiveControls({ restart }: { restart: () => void }): ReactNode {
  const isRunning = useLive((state) => state.isRunning);
  const isPaused = useLive((state) => state.isPaused);
  return (
    <>
      {isRunning && <Level />}
      <span className="spacer" />
      <div className="button-row">
        <Losses />
        {isRunning && <Record />}
        {isRunning && (
          <IconButton
            label={isPaused ? 'Resume the view' : 'Pause the view; decoding goes on'}
            Icon={isPaused ? Play : Pause}
            aria-pressed={isPaused}
            onClick={() => pause(!isPaused)}
          />
        )}
        <button type="button" onClick={isRunning ? () => attempt(stopLive()) : () => restart()}>
          {isRunning ? <Square /> : <Play />} {isRunning ? 'Stop' : 'Start again'}
        </button>
      </div>
    </>
  );
}
