/** Where frames sat in their raster. */
import { rasterName, verticalBlankingOf } from '../../../frame/raster';
import type { LineMap, LineMark, LineSpot } from '../../../frame/report';
import { OFFSET, type Flow } from '../../../frame/word-stream';
import type { Entry } from '../../system-code';
import { ERROR_NAMES, type ErrorKey } from './fields';
import { flowNameOf, flowOf, headOf, wordCountOf, type WordFrame } from './frames';
import { FLAG } from './packet';

/** Eight audio groups take 18,000 places of 1125 lines. */
const MOST_MARKS = 20_000;
const MOST_ERROR_MARKS = 2000;
const MOST_MAPS = 256;
/** For a capture that does not tell its raster. */
const ASSUMED = { width: 1920, samples: 2200, lines: 1125 };
const FAULT_SAMPLES = 4;

/** Undefined for a frame with no line, as from a log. An offset that names no sample stands for the start of its space. */
export function spotOf(frame: WordFrame): LineSpot | undefined {
  const { kind, line, offset, stream } = headOf(frame);
  if (!kind || line === 0) return undefined;
  const width =
    kind === 'packet' ? (FLAG.length + wordCountOf(frame)) / (stream === 'multiplex' ? 2 : 1) : FAULT_SAMPLES;
  if (offset < OFFSET.beyond) return { line, offset, width };
  return { line, offset: offset === OFFSET.inBlanking ? (flowOf(frame).width ?? ASSUMED.width) : 0, width };
}

interface Gathered {
  /** The latest, as later frames may know more of the raster. */
  frame: WordFrame;
  marksByKind: Map<string, Map<number, LineMark>>;
}

function mapOf(flow: Flow, marks: LineMark[]): LineMap {
  const { name, width = ASSUMED.width } = flow;
  const samples = flow.samples ?? flow.width ?? ASSUMED.samples;
  return {
    flow: name,
    raster: rasterName(flow),
    samples: marks.reduce((most, mark) => Math.max(most, mark.offset + mark.width), samples),
    activeSamples: width,
    lines: marks.reduce((most, mark) => Math.max(most, mark.line), flow.lines ?? ASSUMED.lines),
    blankLines: verticalBlankingOf(flow),
    marks,
  };
}

/** Keeps one mark for each place that a kind of packet or of error has had. */
export class LineMapper {
  private readonly byFlow = new Map<string, Gathered>();
  private readonly room = { packets: MOST_MARKS, errors: MOST_ERROR_MARKS };

  add({ id, frame, values }: Entry): void {
    const spot = spotOf(frame);
    const name = flowNameOf(frame);
    if (!spot || (this.byFlow.size >= MOST_MAPS && !this.byFlow.has(name))) return;
    const gathered = this.byFlow.get(name) ?? { frame, marksByKind: new Map<string, Map<number, LineMark>>() };
    this.byFlow.set(name, gathered);
    gathered.frame = frame;

    const error = values.error as ErrorKey | undefined;
    const kind = error ? ERROR_NAMES[error] : (values.didText as string);
    const marks = gathered.marksByKind.get(kind) ?? new Map<number, LineMark>();
    gathered.marksByKind.set(kind, marks);
    const { line, offset, width } = spot;
    const key = line * OFFSET.beyond + offset;
    const known = marks.get(key);
    if (known) known.count++;
    else if (this.room[error ? 'errors' : 'packets']-- > 0) {
      const tone = !error ? undefined : frame.check === 'failed' ? 'alert' : 'warning';
      marks.set(key, { kind, line, offset, width, count: 1, frameId: id, tone });
    }
  }

  maps(): LineMap[] {
    return Array.from(this.byFlow.values(), ({ frame, marksByKind }) =>
      mapOf(
        flowOf(frame),
        [...marksByKind.values()].flatMap((marks) => [...marks.values()]),
      ),
    );
  }
}
