import { Headphones, Square, Volume2 } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { ChannelStatus } from '../../engine/decoder';
import { LISTEN_MODES } from '../../engine/listen-modes';
import { findMode } from '../../engine/systems';
import { SYSTEMS } from '../../systems/registry';
import type { ListenMode } from '../../systems/system';
import { Choice } from '../controls/Choice';
import { Labelled } from '../controls/Labelled';
import { Popover } from '../controls/Popover';
import type { Scene } from '../spectrum/use-scene';
import { useApp } from '../state/app';
import { attempt } from '../state/notices';
import { prefer, usePreferences } from '../state/preferences';
import { retuneListening, startListening, stopListening, useListening } from './listening';

const NO_SQUELCH_DBFS = -100;
const MODE_CHOICES = Object.entries(LISTEN_MODES).map(([mode, { label }]) => [mode as ListenMode, label] as const);

/** That of a channel at the dial, or else of a band that holds it. Audio is played as it is, and a multiplex in stereo. */
function likelyMode(isIq: boolean, dialHz: number, channels: readonly ChannelStatus[]): ListenMode {
  if (!isIq) return 'wfm';
  const modes = [
    ...channels
      .map(({ system, mode, hz }) => ({ mode: findMode(system, mode), hz }))
      .filter(({ mode, hz }) => Math.abs(hz - dialHz) <= (mode?.signalBandwidthHz ?? 0) / 2)
      .map(({ mode }) => mode),
    ...SYSTEMS.flatMap(({ modes: all }) => all).filter(
      (mode) => mode.input === 'iq' && mode.bands?.some(({ fromHz, toHz }) => dialHz >= fromHz && dialHz <= toHz),
    ),
  ];
  return modes[0]?.input === 'iq' ? modes[0].listen : 'nfm';
}

function SoundSettings(): ReactNode {
  const { volume, deemphasisUs } = usePreferences();
  const { squelchDbfs, status, mode } = useListening();
  const setSquelch = (db: number): void =>
    useListening.setState({ squelchDbfs: db > NO_SQUELCH_DBFS ? db : undefined });
  const signal = status && Number.isFinite(status.levelDbfs) ? `; the signal is at ${status.levelDbfs.toFixed(0)}` : '';
  return (
    <Popover label="Volume and squelch" Icon={Volume2}>
      <Labelled label="Volume">
        <input
          type="range"
          min={0}
          max={1}
          step={0.01}
          value={volume}
          onChange={({ target }) => prefer({ volume: target.valueAsNumber })}
        />
      </Labelled>
      <Labelled label={`Squelch ${squelchDbfs === undefined ? 'off' : `at ${squelchDbfs} dBFS`}${signal}`}>
        <input
          type="range"
          min={NO_SQUELCH_DBFS}
          max={0}
          value={squelchDbfs ?? NO_SQUELCH_DBFS}
          onChange={({ target }) => setSquelch(target.valueAsNumber)}
        />
      </Labelled>
      {mode === 'wfm' && (
        <Labelled label="De-emphasis">
          <Choice<number>
            value={deemphasisUs}
            choices={[
              [50, '50 µs'],
              [75, '75 µs (the Americas, Korea)'],
            ]}
            onChange={(value) => prefer({ deemphasisUs: value })}
          />
        </Labelled>
      )}
    </Popover>
  );
}

export function ListenControls({ scene }: { scene: Scene }): ReactNode {
  const { centerHz, isIq, view } = scene;
  const channels = useApp((state) => state.channels);
  const markedHz = useApp((state) => state.dialHz);
  const deemphasisUs = usePreferences((state) => state.deemphasisUs);
  const isOn = useListening((state) => state.isOn);
  const squelchDbfs = useListening((state) => state.squelchDbfs);
  const state = useListening(({ status }) =>
    !status ? '' : !status.isOpen ? 'squelched' : status.isStereo ? 'stereo' : '',
  );
  const [chosenMode, setChosenMode] = useState<ListenMode>();

  const busiestHz = channels.toSorted((a, b) => b.goodCount - a.goodCount).at(0)?.hz ?? centerHz;
  const dialHz = markedHz ?? busiestHz;
  const mode = chosenMode ?? likelyMode(isIq, dialHz, channels);
  const request = useMemo(
    () => ({ mode, offsetHz: dialHz - centerHz, deemphasisUs, squelchDbfs }),
    [mode, dialHz, centerHz, deemphasisUs, squelchDbfs],
  );
  useEffect(() => {
    useListening.setState({ mode: request.mode });
    retuneListening(request);
  }, [request]);

  const start = (): void => {
    if (isIq) useApp.setState({ dialHz });
    attempt(startListening(request, view.fromS), 'Cannot play');
  };
  return (
    <div className="button-row">
      <button
        type="button"
        className="quiet"
        aria-pressed={isOn}
        onClick={isOn ? () => attempt(stopListening()) : start}
      >
        {isOn ? <Square /> : <Headphones />} Listen
      </button>
      {isOn && isIq && <Choice label="Listening mode" value={mode} choices={MODE_CHOICES} onChange={setChosenMode} />}
      {isOn && <SoundSettings />}
      {state && <span className="muted">{state}</span>}
    </div>
  );
}
