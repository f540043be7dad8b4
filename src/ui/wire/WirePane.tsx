import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { useCallback, useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import type { Envelope } from '../../engine/envelope';
import { Pane } from '../controls/Pane';
import type { Surface } from '../plot/axes';
import { within, zoomed, type Gestures, type Range } from '../plot/gestures';
import { Plot } from '../plot/Plot';
import { selectFrame, useApp } from '../state/app';
import { askScope, hasSamples, useDetail, useMarks } from '../state/queries';
import { drawWire, wireScale } from './draw-wire';

const COLUMNS = 1500;
const LEAST_SAMPLES_SHOWN = 16;
/** A chosen frame is shown from its start, in no more samples than leave its pulses apart. */
const MOST_SAMPLES_OF_FRAME = 1500;
const CLICK_REACH_PX = 6;

function useEnvelope([fromS, toS]: Range): Envelope | undefined {
  const sessionId = useApp((state) => state.sessionId);
  const canRead = useApp((state) => hasSamples(state.source));
  return useQuery({
    queryKey: ['envelope', sessionId, canRead, fromS, toS],
    queryFn: canRead ? () => askScope((scope, ref) => scope.envelope(ref, fromS, toS, COLUMNS)) : skipToken,
    placeholderData: keepPreviousData,
  }).data;
}

/** Stands in for the waterfall where the source is a wire: the signal close up, over the whole capture. */
export function WirePane(): ReactNode {
  const durationS = useApp((state) => state.note?.durationS ?? 1);
  const rateHz = useApp((state) => state.note?.sampleRateHz ?? 1);
  const canRead = useApp((state) => hasSamples(state.source));
  const unit = useApp(({ source }) => (source?.kind === 'file' ? source.description.unit : undefined));
  const { id, startS, endS } = useDetail()?.mark ?? {};
  const whole = useMemo((): Range => [0, durationS], [durationS]);
  const chosen = useMemo(
    (): Range | undefined => (startS === undefined || endS === undefined ? undefined : [startS, endS]),
    [startS, endS],
  );
  // The user's own zoom holds until another frame is chosen.
  const [own, setOwn] = useState<{ id: number | undefined; view: Range }>();
  const view = useMemo((): Range => {
    if (own && own.id === id) return own.view;
    if (!chosen) return whole;
    const spanS = Math.min(Math.max(chosen[1] - chosen[0], 200 / rateHz), MOST_SAMPLES_OF_FRAME / rateHz);
    return within([chosen[0] - 0.25 * spanS, chosen[0] + 1.25 * spanS], whole);
  }, [own, id, chosen, whole, rateHz]);
  const setView = (range: Range): void => setOwn({ id, view: within(range, whole) });
  const asked = useDeferredValue(view);
  const [near, nearMarks] = [useEnvelope(asked), useMarks(...asked)];
  const [far, farMarks] = [useEnvelope(whole), useMarks(...whole)];

  const gestures: Gestures = {
    onReset: () => setView(whole),
    onZoom: (factor, at, size) =>
      setView(zoomed(view, factor, wireScale(size, view).invert(at.x), LEAST_SAMPLES_SHOWN / rateHz)),
    onPan(dx, _dy, size) {
      const seconds = wireScale(size, view).invert(0) - wireScale(size, view).invert(dx);
      setView([view[0] + seconds, view[1] + seconds]);
    },
    onClick(at, size) {
      const x = wireScale(size, view);
      const [shortest] = nearMarks
        .filter((mark) => at.x > x(mark.startS) - CLICK_REACH_PX && at.x < x(mark.endS) + CLICK_REACH_PX)
        .toSorted((a, b) => a.endS - a.startS - (b.endS - b.startS));
      if (!shortest) return;
      setOwn({ id: shortest.id, view });
      selectFrame(shortest.id);
    },
  };
  const jump: Gestures = {
    onClick(at, size) {
      const [timeS, halfS] = [wireScale(size, whole).invert(at.x), (view[1] - view[0]) / 2];
      setView([timeS - halfS, timeS + halfS]);
    },
  };
  const hint = canRead
    ? 'Wheel to zoom, drag to pan; click the strip below to jump'
    : 'This session holds the frames, but not the samples';
  return (
    <Pane title="Line signal" className="wire" tools={<span className="spacer muted wide-only">{hint}</span>}>
      <Plot
        label="Line signal, close up"
        gestures={gestures}
        draw={useCallback(
          (surface: Surface) => drawWire(surface, { view, envelope: near, marks: nearMarks, lit: chosen, unit }),
          [view, near, nearMarks, chosen, unit],
        )}
      />
      <Plot
        label="Whole capture"
        className="overview"
        gestures={jump}
        draw={useCallback(
          (surface: Surface) =>
            drawWire(surface, { view: whole, envelope: far, marks: farMarks, lit: view, isOverview: true }),
          [whole, far, farMarks, view],
        )}
      />
    </Pane>
  );
}
