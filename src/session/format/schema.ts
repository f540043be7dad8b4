/** Version 1 of the session format, as it is checked on the way in. docs/session-format.md describes it. */
import * as v from 'valibot';
import { CHECKS } from '../../frame/frame';

const finite = v.pipe(v.number(), v.finite());
const positive = v.pipe(finite, v.gtValue(0));
const whole = v.pipe(v.number(), v.safeInteger());
const count = v.pipe(whole, v.minValue(0));
const name = v.pipe(v.string(), v.maxLength(1000));

/** Checked by a plain loop: a schema for each of a million elements would take seconds. */
function arrayOf<T>(isElement: (value: unknown) => boolean, what: string): v.GenericSchema<T[]> {
  return v.custom<T[]>((input) => Array.isArray(input) && input.every(isElement), `Expected a list of ${what}`);
}

const wholes = arrayOf<number>(Number.isSafeInteger, 'whole numbers');

/** Each value is `step` times the running sum of `deltas`; null is a missing value, and leaves the sum alone. */
const Column = v.object({
  step: positive,
  deltas: arrayOf<number | null>((value) => value === null || Number.isSafeInteger(value), 'whole numbers or nulls'),
});

/** What many frames have in common. */
const Kind = v.object({
  system: name,
  check: v.picklist(CHECKS),
  bitCount: count,
  mode: v.optional(name),
  frequencyHz: v.optional(finite),
  channelOffsetHz: v.optional(finite),
  bandwidthHz: v.optional(positive),
  audioChannel: v.optional(count),
  lostBits: v.optional(v.array(v.object({ start: count, width: count }))),
  tags: v.optional(v.record(v.string(), v.union([finite, v.string()]))),
});

export const COLUMN_NAMES = [
  'timeS',
  'durationS',
  'utcMs',
  'signalOffsetHz',
  'snrDb',
  'levelDbfs',
  'frequencyErrorHz',
] as const;

const Frames = v.object({
  kinds: v.array(Kind),
  kind: wholes,
  patterns: arrayOf<string>((value) => typeof value === 'string' && /^[0-9a-f]*$/.test(value), 'hex strings'),
  pattern: wholes,
  columns: v.record(v.picklist(COLUMN_NAMES), Column),
  corrected: v.array(v.tuple([count, wholes])),
});

const Overview = v.object({
  startS: finite,
  rowS: positive,
  lowHz: finite,
  highHz: finite,
  binCount: v.pipe(count, v.minValue(1), v.maxValue(4096)),
  levels: Column,
});

const Trace = v.object({
  label: name,
  unit: name,
  sampleRateHz: positive,
  startS: finite,
  symbolRateHz: positive,
  levelCount: v.pipe(count, v.minValue(1), v.maxValue(64)),
  constellationAxes: v.optional(v.tuple([name, name])),
  eyeMask: v.optional(v.pipe(v.array(v.tuple([finite, finite])), v.maxLength(64))),
  waveform: Column,
  symbolTimesS: Column,
  constellation: v.object({ step: positive, values: wholes }),
  symbolOfBit: Column,
});

export const Document = v.object({
  name,
  source: v.optional(
    v.object({
      name,
      kind: v.picklist(['iq', 'audio', 'logic', 'words', 'log']),
      sampleRateHz: v.optional(positive),
      centerHz: v.optional(finite),
      durationS: v.optional(finite),
      generated: v.optional(v.boolean()),
      incomplete: v.optional(v.boolean()),
    }),
  ),
  hidden: v.array(count),
  notes: v.array(v.tuple([count, v.string()])),
  settings: v.record(v.string(), v.string()),
  filter: v.string(),
  selection: v.optional(v.object({ frame: count, field: v.optional(v.array(count)) })),
  frames: Frames,
  overview: v.optional(Overview),
  trace: v.optional(Trace),
});

export type Column = v.InferOutput<typeof Column>;
export type ColumnName = (typeof COLUMN_NAMES)[number];
export type FrameKind = v.InferOutput<typeof Kind>;
export type PackedFrames = v.InferOutput<typeof Frames>;
export type PackedOverview = v.InferOutput<typeof Overview>;
export type PackedTrace = v.InferOutput<typeof Trace>;
export type Document = v.InferOutput<typeof Document>;
