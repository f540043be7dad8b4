import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { BitRange } from '../../coding/bits';
import type { Trace } from '../../frame/trace';
import type { Surface } from '../plot/axes';
import { within, zoomed, type Gestures, type Range } from '../plot/gestures';
import { Plot } from '../plot/Plot';
import { drawConstellation } from './draw-constellation';
import { drawEye, drawWaveform, waveformScale } from './draw-signal';

/** A chosen field is shown with at least this many symbols in all. */
const LEAST_SYMBOLS_SHOWN = 48;

interface SignalPlotsProps {
  trace: Trace;
  litBits?: BitRange;
  onPickBit?: (bit: number) => void;
}

function wholeOf({ startS, waveform, sampleRateHz }: Trace): Range {
  return [startS, startS + Math.max(1, waveform.length - 1) / sampleRateHz];
}

function viewAround(trace: Trace, lit: ReadonlySet<number>): Range {
  if (lit.size === 0) return wholeOf(trace);
  const timesS = Float64Array.from(lit, (symbol) => trace.symbolTimesS[symbol]).sort();
  const [firstS, lastS] = [timesS[0], timesS[timesS.length - 1]];
  const halfS = Math.max(lastS - firstS, LEAST_SYMBOLS_SHOWN / trace.symbolRateHz / 2);
  return within([(firstS + lastS) / 2 - halfS, (firstS + lastS) / 2 + halfS], wholeOf(trace));
}

export function SignalPlots({ trace, litBits, onPickBit }: SignalPlotsProps): ReactNode {
  const start = litBits?.start ?? 0;
  const width = litBits?.width ?? 0;
  const lit = useMemo(
    () => new Set(trace.symbolOfBit.subarray(start, start + width).filter((symbol) => symbol in trace.symbolTimesS)),
    [trace, start, width],
  );
  // The user's own zoom holds until another field or frame is chosen.
  const [own, setOwn] = useState<{ lit: ReadonlySet<number>; view: Range }>();
  const view = useMemo(() => (own?.lit === lit ? own.view : viewAround(trace, lit)), [own, lit, trace]);
  const setView = (range: Range): void => setOwn({ lit, view: within(range, wholeOf(trace)) });

  const gestures: Gestures = {
    onReset: () => setView(wholeOf(trace)),
    onZoom: (factor, at, size) =>
      setView(zoomed(view, factor, waveformScale(size, view).invert(at.x), 4 / trace.symbolRateHz)),
    onPan(dx, _dy, size) {
      const x = waveformScale(size, view);
      const seconds = x.invert(0) - x.invert(dx);
      setView([view[0] + seconds, view[1] + seconds]);
    },
    onClick(at, size) {
      const timeS = waveformScale(size, view).invert(at.x);
      const bit = trace.symbolOfBit.findIndex(
        (symbol) => Math.abs(trace.symbolTimesS[symbol] - timeS) <= 0.6 / trace.symbolRateHz,
      );
      if (bit >= 0) onPickBit?.(bit);
    },
  };
  return (
    <div className="signal-plots">
      <Plot
        label="Eye"
        className="eye"
        draw={useCallback((surface: Surface) => drawEye(surface, trace, lit), [trace, lit])}
      />
      <Plot
        label="Constellation"
        className="constellation"
        draw={useCallback((surface: Surface) => drawConstellation(surface, trace, lit), [trace, lit])}
      />
      <Plot
        label="Waveform"
        className="waveform"
        gestures={gestures}
        draw={useCallback((surface: Surface) => drawWaveform(surface, trace, lit, view), [trace, lit, view])}
      />
    </div>
  );
}
