import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { Figure, Point } from '../../measure/figure';
import { nearestIndex, peakBelow } from '../../measure/markers';
import { Choice } from '../controls/Choice';
import type { Surface } from '../plot/axes';
import { within, zoomed, type Gestures, type Range } from '../plot/gestures';
import { Plot } from '../plot/Plot';
import { axesOf, drawFigure } from './draw-figure';

const DEEPEST_ZOOM = 200;

/** A curve with a unit can be zoomed, and takes a marker and a reference for it. */
export function FigurePlot({ figure }: { figure: Figure }): ReactNode {
  const { title, x: whole, xUnit, lines } = figure;
  const traces = useMemo(() => lines.filter(({ role }) => role !== 'limit').toReversed(), [lines]);
  const [traceIndex, setTraceIndex] = useState(0);
  const [own, setOwn] = useState<Range>();
  const [places, setPlaces] = useState<number[]>([]);
  const points = useMemo(() => traces[traceIndex].strokes.flat().sort((a, b) => a[0] - b[0]), [traces, traceIndex]);
  const markers = useMemo(() => places.map((x) => points[nearestIndex(points, x)]), [places, points]);
  const view = useMemo(() => (own ? within(own, whole) : whole), [own, whole]);
  const draw = useCallback((surface: Surface) => drawFigure(surface, figure, view, markers), [figure, view, markers]);
  if (xUnit === undefined) return <Plot label={title} draw={draw} />;

  const moveTo = (x: number | undefined): void => setPlaces(x === undefined ? places : [x, ...places.slice(1)]);
  const search = (below?: number): void =>
    moveTo(
      peakBelow(
        points.filter(([x]) => x >= view[0] && x <= view[1]),
        below,
      )?.[0],
    );
  const gestures: Gestures = {
    onReset: () => setOwn(undefined),
    onClick: (at, size) => moveTo(axesOf(size, figure, view).toX.invert(at.x)),
    onZoom: (factor, at, size) =>
      setOwn(zoomed(view, factor, axesOf(size, figure, view).toX.invert(at.x), (whole[1] - whole[0]) / DEEPEST_ZOOM)),
    onPan(dx, _dy, size) {
      const { toX } = axesOf(size, figure, view);
      const shift = toX.invert(0) - toX.invert(dx);
      setOwn([view[0] + shift, view[1] + shift]);
    },
  };
  const text = ([x, y]: Point, unit = 'dB'): string => `${Number(x.toFixed(3))} ${xUnit}, ${y.toFixed(2)} ${unit}`;
  const [marker, reference] = [markers.at(0), markers.at(1)];
  return (
    <div className="fill">
      <div className="marker-row" role="group" aria-label={`Markers on ${title}`}>
        {traces.length > 1 && (
          <Choice
            label="Trace"
            value={traceIndex}
            choices={traces.map(({ label }, index) => [index, label])}
            onChange={setTraceIndex}
          />
        )}
        <button type="button" onClick={() => search()}>
          Peak
        </button>
        <button type="button" disabled={!marker} onClick={() => search(marker?.[1])}>
          Next peak
        </button>
        <button
          type="button"
          disabled={!marker}
          aria-pressed={reference !== undefined}
          onClick={() => setPlaces(reference ? [places[0]] : [places[0], places[0]])}
        >
          Delta
        </button>
        <output className={marker ? 'number lit' : 'muted'}>
          {marker ? text(marker, /dB(FS|m)/.exec(figure.yLabel)?.[0]) : 'Click to set a marker'}
          {marker && reference && `; Δ ${text([marker[0] - reference[0], marker[1] - reference[1]])}`}
        </output>
      </div>
      <Plot label={title} draw={draw} gestures={gestures} />
    </div>
  );
}
