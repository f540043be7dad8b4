import { ZoomOut } from 'lucide-react';
import { useCallback, useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import { findSystem } from '../../engine/systems';
import type { LineMap, LineMark, LineSpot } from '../../frame/report';
import { counted } from '../../frame/units';
import { flowNameOf } from '../../systems/common/ancillary/frames';
import { spotOf } from '../../systems/common/ancillary/line-map';
import { Choice } from '../controls/Choice';
import { IconButton } from '../controls/IconButton';
import { Empty, Pane } from '../controls/Pane';
import type { Surface } from '../plot/axes';
import { within, zoomed, type Gestures, type Range } from '../plot/gestures';
import { Plot } from '../plot/Plot';
import { selectFrame } from '../state/app';
import { useDetail, useStoreQuery } from '../state/queries';
import { drawLineMap, layersOf, markAt, scalesOf, wholeOf, type View } from './draw-line-map';

const LEAST_SAMPLES = 64;
const LEAST_LINES = 12;

interface RasterProps {
  map: LineMap;
  lit: LineSpot | undefined;
  /** Undefined shows all. */
  zoom: View | undefined;
  setZoom: (change: (zoom: View | undefined) => View | undefined) => void;
}

function Raster({ map, lit, zoom, setZoom }: RasterProps): ReactNode {
  const [hovered, setHovered] = useState<LineMark>();
  const layers = useMemo(() => layersOf(map), [map]);
  const whole = useMemo(() => wholeOf(map), [map]);
  const view = zoom ?? whole;
  const draw = useCallback(
    (surface: Surface) => drawLineMap(surface, map, layers, view, lit),
    [map, layers, view, lit],
  );

  const change = (changed: (before: View) => View): void =>
    setZoom((before) => {
      const { samples, lines } = changed(before ?? whole);
      return { samples: within(samples, whole.samples), lines: within(lines, whole.lines) };
    });
  const reveal = useEffectEvent(() => {
    const holding = ([from, to]: Range, at: number): Range =>
      at >= from && at <= to ? [from, to] : [at - (to - from) / 2, at + (to - from) / 2];
    if (lit && zoom)
      change(({ samples, lines }) => ({ samples: holding(samples, lit.offset), lines: holding(lines, lit.line) }));
  });
  useEffect(() => reveal(), [lit?.line, lit?.offset]);
  const gestures: Gestures = {
    onPan: (dx, dy, size) =>
      change((before) => {
        const { x, y } = scalesOf(size, before);
        const moved = ([from, to]: Range, by: number): Range => [from - by, to - by];
        return {
          samples: moved(before.samples, x.invert(dx) - x.invert(0)),
          lines: moved(before.lines, y.invert(dy) - y.invert(0)),
        };
      }),
    // Lines are what is too fine to see, so the wheel zooms them.
    onZoom: (factor, at, size, axes) =>
      change((before) => {
        const { x, y } = scalesOf(size, before);
        return {
          samples: zoomed(before.samples, axes === 'main' ? 1 : factor, x.invert(at.x), LEAST_SAMPLES),
          lines: zoomed(before.lines, axes === 'other' ? 1 : factor, y.invert(at.y), LEAST_LINES),
        };
      }),
    onReset: () => setZoom(() => undefined),
    onHover: (at, size) => setHovered(at && markAt(at, size, layers, view)),
    onClick(at, size) {
      const frameId = markAt(at, size, layers, view)?.frameId;
      if (frameId !== undefined) selectFrame(frameId);
    },
  };
  return (
    <Plot label="Line map" draw={draw} gestures={gestures}>
      {() =>
        hovered && (
          <p className="plot-note">{`Line ${hovered.line}, sample ${hovered.offset}: ${hovered.kind}, ${counted(hovered.count, 'time')}`}</p>
        )
      }
    </Plot>
  );
}

/** Where in the raster each kind of packet sat, and each error. */
export function LineMapPane(): ReactNode {
  const maps = useStoreQuery(['overview'], (store) => store.overview(), true)?.lineMaps ?? [];
  const detail = useDetail();
  const frame = detail && findSystem(detail.system)?.words ? detail.frame : undefined;
  const spot = useMemo(() => frame && spotOf(frame), [frame]);
  // A flow that the user chose stands until another frame is selected.
  const [chosen, setChosen] = useState<{ flow: string; frameId: number | undefined }>();
  const [zooms, setZooms] = useState<Readonly<Record<string, View | undefined>>>({});
  const litFlow = frame && flowNameOf(frame);
  const flow = chosen && chosen.frameId === detail?.id ? chosen.flow : litFlow;
  const map = maps.find((one) => one.flow === flow) ?? maps.at(0);
  if (!map) {
    return (
      <Pane title="Line map" className="line-map">
        <Empty
          title="No packets to place yet"
          lines={['Ancillary packets and errors appear here, at their line and sample.']}
        />
      </Pane>
    );
  }

  const setZoom: RasterProps['setZoom'] = (change) =>
    setZooms((all) => ({ ...all, [map.flow]: change(all[map.flow]) }));
  const tools = (
    <>
      {maps.length > 1 && (
        <Choice
          label="Flow"
          value={map.flow}
          choices={maps.map((one) => [one.flow, one.flow] as const)}
          onChange={(name) => setChosen({ flow: name, frameId: detail?.id })}
        />
      )}
      <span className="muted spacer">{map.raster ?? 'The capture does not tell its raster'}</span>
      <IconButton label="Show the whole raster" Icon={ZoomOut} onClick={() => setZoom(() => undefined)} />
    </>
  );
  return (
    <Pane title="Line map" className="line-map" tools={tools}>
      <Raster map={map} lit={map.flow === litFlow ? spot : undefined} zoom={zooms[map.flow]} setZoom={setZoom} />
    </Pane>
  );
}
