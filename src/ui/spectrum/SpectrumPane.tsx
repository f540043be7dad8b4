import { useCallback, useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import type { ChannelStatus } from '../../engine/decoder';
import type { Mark } from '../../engine/frame-views';
import { LISTEN_MODES } from '../../engine/listen-modes';
import { findMode } from '../../engine/systems';
import { formatHertz } from '../../frame/units';
import { centerAt } from '../../sources/description';
import { Empty, Pane } from '../controls/Pane';
import { useListening } from '../listen/listening';
import type { Surface } from '../plot/axes';
import { Plot } from '../plot/Plot';
import { useApp, type Source } from '../state/app';
import { useDetail, useMarks } from '../state/queries';
import { ChannelFlags } from './ChannelFlags';
import { drawSpectrum, type Overlay } from './draw-spectrum';
import { inside, moved } from './geometry';
import { spectrumGestures } from './spectrum-gestures';
import { SpectrumTools } from './SpectrumTools';
import { useScene, type Scene } from './use-scene';

const MOST_ANNOTATIONS = 2000;

function annotationsOf(source: Source | undefined, { whole, view, isIq }: Scene): Overlay['annotations'] {
  if (source?.kind !== 'file') return [];
  const { description } = source;
  const rateHz = description.sampleRateHz?.value ?? 1;
  return description.annotations
    .filter(
      ({ startSample, sampleCount = 0 }) =>
        startSample <= view.toS * rateHz && startSample + sampleCount >= view.fromS * rateHz,
    )
    .slice(0, MOST_ANNOTATIONS)
    .map(({ startSample, sampleCount = 0, lowHz, highHz, label }) => {
      const centerHz = isIq ? (centerAt(description, startSample) ?? 0) : 0;
      const [low, high] = [lowHz, highHz].map((hz) => (hz === undefined ? undefined : hz - centerHz));
      return {
        fromS: startSample / rateHz,
        toS: (startSample + sampleCount) / rateHz,
        lowHz: low ?? whole.lowHz,
        highHz: high ?? whole.highHz,
        label,
      };
    });
}

/** Asked for by whole stretches, so that a small move of the view needs no new answer. */
function useMarksInView({ view, tiles, isLive }: Scene): Mark[] {
  const stretchS = 2 ** Math.ceil(Math.log2(view.toS - view.fromS) - 2);
  const fromS = Math.max(stretchS * Math.floor(view.fromS / stretchS), isLive ? (tiles.at(0)?.startS ?? view.toS) : 0);
  const toS = stretchS * Math.ceil(view.toS / stretchS);
  return useMarks(fromS, toS);
}

/** A guess that came to nothing is not worth a flag, nor is a channel from before a retune. */
function isWorthAFlag({ origin, goodCount, offsetHz, hz }: ChannelStatus, { isIq, isLive, centerHz }: Scene): boolean {
  return (
    isIq &&
    Math.abs(hz - offsetHz - centerHz) < 1 &&
    (goodCount > 0 || origin === 'known' || origin === 'user' || (isLive && origin === 'found' && centerHz !== 0))
  );
}

function Spectrum({ scene }: { scene: Scene }): ReactNode {
  const source = useApp((state) => state.source);
  const box = useApp((state) => state.box);
  const dialHz = useApp((state) => state.dialHz);
  const allChannels = useApp((state) => state.channels);
  const listenMode = useListening((state) => (state.isOn ? state.mode : undefined));
  const playingS = useListening((state) => state.status?.timeS);
  const selected = useDetail()?.mark;
  const marks = useMarksInView(scene);
  const [readout, setReadout] = useState('');
  const [isBoxing, setBoxing] = useState(false);
  const [dragHz, setDragHz] = useState(0);
  const channels = useMemo(() => allChannels.filter((channel) => isWorthAFlag(channel, scene)), [allChannels, scene]);

  const revealSelected = useEffectEvent(() => {
    const { view, whole } = scene;
    if (
      !selected ||
      scene.isLive ||
      (selected.endS > view.fromS &&
        selected.startS < view.toS &&
        selected.highHz > view.lowHz &&
        selected.lowHz < view.highHz)
    )
      return;
    const seconds = (selected.startS + selected.endS - view.fromS - view.toS) / 2;
    useApp.setState({
      view: inside(moved(view, seconds, (selected.lowHz + selected.highHz - view.lowHz - view.highHz) / 2), whole),
    });
  });
  useEffect(() => revealSelected(), [selected?.id]);

  const draw = useCallback(
    (surface: Surface): void => {
      const hz = dialHz === undefined || !scene.isIq ? undefined : dialHz - scene.centerHz;
      const { bandwidthHz, middleHz } = listenMode ? LISTEN_MODES[listenMode] : { bandwidthHz: 0, middleHz: 0 };
      const dial =
        hz === undefined
          ? undefined
          : { hz, lowHz: hz + middleHz - bandwidthHz / 2, highHz: hz + middleHz + bandwidthHz / 2 };
      const bands = channels.map(({ system, mode, offsetHz }) => {
        const halfHz = (findMode(system, mode)?.signalBandwidthHz ?? 0) / 2;
        return { lowHz: offsetHz - halfHz, highHz: offsetHz + halfHz };
      });
      const overlay = {
        marks,
        selected,
        box,
        dial,
        playingS,
        channels: bands,
        annotations: annotationsOf(source, scene),
      };
      drawSpectrum(surface, { ...scene, view: moved(scene.view, 0, dragHz) }, overlay);
    },
    [scene, marks, selected, box, dialHz, listenMode, playingS, channels, source, dragHz],
  );

  const shownReadout = dragHz === 0 ? readout : `Let go to tune to ${formatHertz(scene.centerHz + dragHz, 1000)}`;
  return (
    <Pane
      title="Spectrum"
      className="spectrum"
      tools={<SpectrumTools {...{ scene, selected, isBoxing, setBoxing }} readout={shownReadout} />}
    >
      <Plot
        label="Waterfall"
        draw={draw}
        gestures={spectrumGestures(scene, marks, { isBoxing, setReadout, dragHz, setDragHz })}
      >
        {(size) => dragHz === 0 && <ChannelFlags scene={scene} size={size} channels={channels} />}
      </Plot>
    </Pane>
  );
}

export function SpectrumPane(): ReactNode {
  const scene = useScene();
  const isLive = useApp((state) => state.source?.kind === 'live');
  if (scene) return <Spectrum scene={scene} />;
  return (
    <Pane title="Spectrum" className="spectrum">
      <Empty title={isLive ? 'Waiting for samples' : 'This session has no spectrum'} />
    </Pane>
  );
}
