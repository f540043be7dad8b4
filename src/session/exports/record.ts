import { hexOfBits } from '../../coding/bits';
import type { FieldValues } from '../../frame/field';
import type { Check } from '../../frame/frame';
import type { Entry } from '../../systems/system-code';

/** A frame as JSON and CSV give it. These keys are released: add to them, but never change one. */
export interface FrameRecord {
  number: number;
  system: string;
  time: number | null;
  duration?: number;
  utc?: string;
  frequency: number | null;
  /** From the middle of the band, or the pitch in audio. */
  offset?: number;
  check: Check;
  snr?: number;
  level?: number;
  frequencyError?: number;
  correctedBits?: number[];
  sender: string;
  summary: string;
  note?: string;
  raw: string;
  bits: string;
  bitCount: number;
  fields: FieldValues;
}

function rounded(value: number | undefined, scale: number): number | undefined {
  return value === undefined ? undefined : Math.round(value * scale) / scale;
}

export function recordOf({ id, frame, dissection, values }: Entry, raw: string, note?: string): FrameRecord {
  const { channelOffsetHz } = frame;
  return {
    number: id + 1,
    system: frame.system,
    time: rounded(frame.timeS, 1e6) ?? null,
    duration: rounded(frame.durationS, 1e6),
    utc: frame.utcMs === undefined ? undefined : new Date(frame.utcMs).toISOString(),
    frequency: frame.frequencyHz ?? null,
    offset: channelOffsetHz === undefined ? undefined : Math.round(channelOffsetHz + (frame.signalOffsetHz ?? 0)),
    check: frame.check,
    snr: rounded(frame.snrDb, 10),
    level: rounded(frame.levelDbfs, 10),
    frequencyError: rounded(frame.frequencyErrorHz, 1),
    correctedBits: frame.correctedBits?.length ? frame.correctedBits : undefined,
    sender: dissection.sender,
    summary: dissection.summary,
    note,
    raw,
    bits: hexOfBits(frame.bits),
    bitCount: frame.bits.length,
    fields: values,
  };
}
