import { Gauge, Plus, ScanSearch, SquareDashed, Undo2, X, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Mark } from '../../engine/frame-views';
import { formatDuration, formatHertz, formatRate } from '../../frame/units';
import { IconButton } from '../controls/IconButton';
import { Menu } from '../controls/Menu';
import { ListenControls } from '../listen/ListenControls';
import { pause } from '../live/live';
import { openMeasurements } from '../measure/measuring';
import { saveExcerpt } from '../share/download';
import { changeChannels } from '../source/change-request';
import { systemMenu } from '../source/system-menu';
import { useApp } from '../state/app';
import { hasSamples } from '../state/queries';
import { around, boxOfMark, zoomedView } from './geometry';
import { frequencyText } from './spectrum-gestures';
import type { Scene } from './use-scene';

function DialTools({ scene }: { scene: Scene }): ReactNode {
  const hz = useApp((state) => state.dialHz);
  if (hz === undefined || !scene.isIq) return null;
  const entries = systemMenu((system) =>
    system.modes
      .filter((mode) => mode.input === 'iq')
      .map(({ id, label, minimumRateHz }) => {
        const disabled = scene.whole.highHz - scene.whole.lowHz < minimumRateHz;
        return {
          label: `${system.name}: ${label}`,
          hint: disabled ? `Needs a rate of ${formatRate(minimumRateHz)}` : undefined,
          disabled,
          run: () => changeChannels({ add: { system: system.id, mode: id, hz } }),
        };
      }),
  );
  const trigger = (
    <button type="button" className="quiet">
      <Plus /> Decode at <span className="number lit">{frequencyText(scene, hz)}</span>
    </button>
  );
  return <Menu trigger={trigger} entries={entries} />;
}

function BoxTools({ scene }: { scene: Scene }): ReactNode {
  const box = useApp((state) => state.box);
  if (!box) return null;
  const bandwidthHz = box.highHz - box.lowHz;
  return (
    <div className="button-row">
      <span className="number">
        {formatHertz(bandwidthHz, bandwidthHz / 100)} × {formatDuration(box.toS - box.fromS)}
      </span>
      <button type="button" onClick={() => useApp.setState({ inspecting: { demodulation: 'fm' } })}>
        Inspect
      </button>
      <button type="button" onClick={() => useApp.setState({ view: around(box, scene.whole) })}>
        Zoom to box
      </button>
      <button type="button" onClick={() => saveExcerpt(box)}>
        Save as SigMF
      </button>
      <IconButton
        label="Clear the box"
        Icon={X}
        onClick={() => useApp.setState({ box: undefined, inspecting: undefined })}
      />
    </div>
  );
}

interface SpectrumToolsProps {
  scene: Scene;
  selected: Mark | undefined;
  readout: string;
  isBoxing: boolean;
  setBoxing: (isBoxing: boolean) => void;
}

export function SpectrumTools({ scene, selected, readout, isBoxing, setBoxing }: SpectrumToolsProps): ReactNode {
  const canRead = useApp((state) => hasSamples(state.source));
  const { view, whole } = scene;
  const zoomBy = (factor: number): void =>
    useApp.setState({
      view: zoomedView(
        view,
        whole,
        { time: factor, frequency: factor },
        (view.fromS + view.toS) / 2,
        (view.lowHz + view.highHz) / 2,
      ),
    });
  const zoomToFrame = (): void => {
    if (scene.isLive) pause(true);
    useApp.setState({ view: selected && around(boxOfMark(selected), whole) });
  };
  const measure = (): void => {
    const { box, dialHz } = useApp.getState();
    const chosen = selected && { ...boxOfMark(selected), fromS: 0, toS: Math.ceil(1000 * whole.toS) / 1000 };
    openMeasurements(box ?? (dialHz === undefined ? chosen : { offsetHz: dialHz - scene.centerHz }));
  };
  return (
    <>
      {canRead && <ListenControls scene={scene} />}
      {canRead && <DialTools scene={scene} />}
      {canRead && (
        <button
          type="button"
          className="quiet"
          title="The box, the tuning mark or the chosen frame's channel"
          onClick={measure}
        >
          <Gauge /> Measure
        </button>
      )}
      <BoxTools scene={scene} />
      <span className="spacer readout number">{readout}</span>
      <div className="button-row">
        {canRead && (
          <IconButton
            label="Draw a box round a signal (or hold Shift)"
            Icon={SquareDashed}
            aria-pressed={isBoxing}
            onClick={() => setBoxing(!isBoxing)}
          />
        )}
        <IconButton label="Zoom to the chosen frame" Icon={ScanSearch} disabled={!selected} onClick={zoomToFrame} />
        <IconButton label="Zoom in" Icon={ZoomIn} onClick={() => zoomBy(2)} />
        <IconButton label="Zoom out" Icon={ZoomOut} onClick={() => zoomBy(0.5)} />
        <IconButton label="Show everything" Icon={Undo2} onClick={() => useApp.setState({ view: undefined })} />
      </div>
    </>
  );
}
