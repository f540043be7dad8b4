/** What the page asks of the frame store, as plain data of bounded size. */
import type { Field, FieldInfo, Tone } from '../frame/field';
import type { Check, Frame } from '../frame/frame';
import { failureClues } from './failure-clues';
import type { FrameStore } from './frame-store';
import { findMode } from './systems';

const MOST_MARKS = 1500;
/** A failed frame is compared with this many on each side. */
const NEIGHBOURS = 100;

export interface FrameRow {
  id: number;
  system: string;
  timeS?: number;
  durationS?: number;
  utcMs?: number;
  check: Check;
  snrDb?: number;
  sender: string;
  summary: string;
  tone?: Tone;
  note?: string;
}

/** A frame's place on the waterfall. Frequencies are offsets from the centre. */
export interface Mark {
  id: number;
  check: Check;
  startS: number;
  endS: number;
  lowHz: number;
  highHz: number;
}

export interface FrameDetail extends FrameRow {
  frame: Frame;
  raw: string;
  fields: Field[];
  mark?: Mark;
  /** To why it failed, if it did. */
  clues: string[];
}

function rowOf(store: FrameStore, id: number): (FrameRow & { fields: readonly Field[] }) | undefined {
  const entry = store.entry(id);
  if (!entry) return undefined;
  const { system, timeS, durationS, utcMs, check, snrDb } = entry.frame;
  return { id, system, timeS, durationS, utcMs, check, snrDb, ...entry.dissection, note: store.notes.get(id) };
}

export function rowsOf(store: FrameStore, first: number, count: number): FrameRow[] {
  return store.shownIds.slice(first, first + count).flatMap((id) => {
    const row = rowOf(store, id);
    return row ? [{ ...row, fields: undefined }] : [];
  });
}

/** A layout's spec has functions, which cannot cross to another thread. */
function plainField(field: Field): Field {
  const { key, label, meaning, clause, unit } = field.info;
  const info: FieldInfo = { key, label, meaning, clause, unit };
  return { ...field, info, children: field.children.map(plainField) };
}

export function markOf(id: number, frame: Frame): Mark | undefined {
  const { timeS, durationS = 0, channelOffsetHz = 0, signalOffsetHz, check } = frame;
  const mode = findMode(frame.system, frame.mode);
  if (!mode || timeS === undefined) return undefined;
  const halfHz = (frame.bandwidthHz ?? mode.signalBandwidthHz) / 2;
  // Baseband audio reaches up from 0 Hz.
  const middleHz = channelOffsetHz + (signalOffsetHz ?? (mode.input === 'audio' ? halfHz : 0));
  return { id, check, startS: timeS, endS: timeS + durationS, lowHz: middleHz - halfHz, highHz: middleHz + halfHz };
}

function neighboursOf(store: FrameStore, id: number): Frame[] {
  return Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, at) => id - NEIGHBOURS + at).flatMap((other) =>
    other === id ? [] : (store.frame(other) ?? []),
  );
}

export function detailOf(store: FrameStore, id: number): FrameDetail | undefined {
  const row = rowOf(store, id);
  const frame = store.frame(id);
  return (
    row &&
    frame && {
      ...row,
      frame,
      raw: store.dissectors.raw(frame),
      fields: row.fields.map(plainField),
      mark: markOf(id, frame),
      clues: frame.check === 'failed' ? failureClues(frame, row.fields, neighboursOf(store, id)) : [],
    }
  );
}

/** The shown frames between two times; of very many, an even sample. */
export function marksOf(store: FrameStore, fromS: number, toS: number): Mark[] {
  const inView = store.shownIds.filter((id) => {
    const { timeS = NaN, durationS = 0 } = store.frame(id) ?? {};
    return timeS <= toS && timeS + durationS >= fromS;
  });
  const count = Math.min(MOST_MARKS, inView.length);
  return Array.from({ length: count }, (_, index) => inView[Math.floor((index * inView.length) / count)]).flatMap(
    (id) => {
      const frame = store.frame(id);
      return (frame && markOf(id, frame)) ?? [];
    },
  );
}

/** For annotations: every one of the frames that has a place in the recording. */
export function labelledMarksOf(
  store: FrameStore,
  ids: readonly number[],
  fromS: number,
  toS: number,
): (Mark & { label: string; comment: string })[] {
  return ids.flatMap((id) => {
    const frame = store.frame(id);
    const mark = frame && markOf(id, frame);
    const row = mark && mark.endS > fromS && mark.startS < toS ? rowOf(store, id) : undefined;
    if (!mark || !row) return [];
    const comment = [row.summary, `check ${row.check}`, row.note].filter(Boolean).join('; ');
    return [{ ...mark, label: `${row.system.toUpperCase()} ${row.sender}`.trim(), comment }];
  });
}
