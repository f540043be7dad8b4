/** What the summary keeps of a call. */
import type { Tone } from '../../frame/field';
import type { Cell } from '../../frame/report';
import { formatUtc } from '../../frame/units';
import { numberIn, stringIn } from '../common/values';
import type { Entry } from '../system-code';
import type { CallType } from './call-type';
import { INFO } from './field-infos';

export interface HeardCall {
  frameId: number;
  type: CallType;
  /** On the clock if it is known, else from the start of the source. */
  timeS: number | undefined;
  when: Cell;
  from: string | undefined;
  to: string | undefined;
  casualty: string | undefined;
  format: number | undefined;
  eos: number | undefined;
  nature: string | undefined;
  position: string | undefined;
  summary: string;
  tone: Tone | undefined;
}

export function heardCallOf({ id, frame, dissection, values }: Entry): HeardCall {
  const type = values.type as CallType;
  const from = dissection.sender || undefined;
  return {
    frameId: id,
    type,
    timeS: frame.utcMs === undefined ? frame.timeS : frame.utcMs / 1000,
    when: frame.utcMs === undefined ? (frame.timeS ?? null) : formatUtc(frame.utcMs),
    from,
    to: stringIn(values.to),
    casualty: type === 'distress' ? from : stringIn(values.casualty),
    format: numberIn(values.format),
    eos: numberIn(values.eos),
    nature: stringIn(values.natureText),
    position: stringIn(dissection.fields.find((one) => one.info === INFO.position)?.value),
    summary: dissection.summary,
    tone: dissection.tone,
  };
}

/** Calls from a log without times count as close together. */
export function isWithin(earlier: HeardCall, later: HeardCall, limitS: number): boolean {
  return earlier.timeS === undefined || later.timeS === undefined || Math.abs(later.timeS - earlier.timeS) <= limitS;
}

/** " after 12 s", or nothing if a time is missing. */
export function delayText(earlier: HeardCall, later: HeardCall): string {
  if (earlier.timeS === undefined || later.timeS === undefined) return '';
  const delayS = Math.round(later.timeS - earlier.timeS);
  return delayS < 120 ? ` after ${delayS} s` : ` after ${Math.round(delayS / 60)} min`;
}
