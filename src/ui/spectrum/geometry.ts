/** Where things are in the spectrum pane. Frequencies are offsets from the centre. */
import { scaleLinear } from 'd3';
import type { Box } from '../../engine/excerpt';
import type { Mark } from '../../engine/frame-views';
import type { Size } from '../controls/use-size';
import type { Area, Scale } from '../plot/axes';
import { within, zoomed, type Range } from '../plot/gestures';

const LEFT_PX = 62;
const RIGHT_PX = 10;
/** Room for the channel flags. */
const TOP_PX = 26;
const AXIS_PX = 22;
const TRACE_SHARE = 0.3;
/** Zooming stops at this many samples, and at this share of the band. */
const LEAST_SAMPLES = 512;
const LEAST_BAND_SHARE = 1 / 512;

export interface Geometry {
  trace: Area;
  waterfall: Area;
  x: Scale;
  y: Scale;
}

/** Time runs down a file's waterfall; a live one has the newest row at the top. */
export function geometryOf({ width, height }: Size, view: Box, isLive: boolean): Geometry {
  const sides = { left: LEFT_PX, right: width - RIGHT_PX };
  const trace = { ...sides, top: TOP_PX, bottom: TOP_PX + Math.round(TRACE_SHARE * (height - TOP_PX)) };
  const waterfall = { ...sides, top: trace.bottom + AXIS_PX, bottom: height - 6 };
  return {
    trace,
    waterfall,
    x: scaleLinear([view.lowHz, view.highHz], [sides.left, sides.right]),
    y: scaleLinear(isLive ? [view.toS, view.fromS] : [view.fromS, view.toS], [waterfall.top, waterfall.bottom]),
  };
}

function boxOf([fromS, toS]: Range, [lowHz, highHz]: Range): Box {
  return { fromS, toS, lowHz, highHz };
}

export function boxOfMark({ startS, endS, lowHz, highHz }: Mark): Box {
  return { fromS: startS, toS: endS, lowHz, highHz };
}

export function inside(view: Box, whole: Box): Box {
  return boxOf(
    within([view.fromS, view.toS], [whole.fromS, whole.toS]),
    within([view.lowHz, view.highHz], [whole.lowHz, whole.highHz]),
  );
}

export function moved(view: Box, seconds: number, hertz: number): Box {
  return boxOf([view.fromS + seconds, view.toS + seconds], [view.lowHz + hertz, view.highHz + hertz]);
}

export function zoomedView(
  view: Box,
  whole: Box,
  factors: { time: number; frequency: number },
  atS: number,
  atHz: number,
): Box {
  const bandHz = whole.highHz - whole.lowHz;
  const time = zoomed([view.fromS, view.toS], factors.time, atS, LEAST_SAMPLES / bandHz);
  return inside(
    boxOf(time, zoomed([view.lowHz, view.highHz], factors.frequency, atHz, LEAST_BAND_SHARE * bandHz)),
    whole,
  );
}

/** A box with room around it. */
export function around(box: Box, whole: Box): Box {
  const [seconds, hertz] = [1.5 * (box.toS - box.fromS), 1.5 * (box.highHz - box.lowHz)];
  return inside(boxOf([box.fromS - seconds, box.toS + seconds], [box.lowHz - hertz, box.highHz + hertz]), whole);
}
