import type { BitRange, Bits } from '../coding/bits';

/** `none`: the frame carries no check. A doubtful frame is `failed`. */
export const CHECKS = ['ok', 'corrected', 'none', 'failed'] as const;
export type Check = (typeof CHECKS)[number];

/**
 * One unit of a system's traffic: small, plain, and all that a session stores. Links hold these and not their fields,
 * so the meaning of a system's `bits` and `tags` is a released format.
 */
export interface Frame {
  system: string;
  /** After correction. */
  bits: Bits;
  check: Check;
  /** The start, in seconds from the start of the source. */
  timeS?: number;
  durationS?: number;
  /** The start by the clock, where a log or a recording tells it. */
  utcMs?: number;
  /** The channel's radio frequency. */
  frequencyHz?: number;
  /** The receiver mode that heard it; frames from logs have none. */
  mode?: string;
  /** Where that mode's channel was tuned in the source's band. */
  channelOffsetHz?: number;
  /** Which channel of a sound file it was heard on, if not the first. */
  audioChannel?: number;
  /** Where a receiver that searches its channel found the signal: the middle of the tones in audio, say. */
  signalOffsetHz?: number;
  /** Where the mode's signals come in several widths. */
  bandwidthHz?: number;
  /** Energy of a channel symbol over the noise density, Es/N0. */
  snrDb?: number;
  levelDbfs?: number;
  /** How far the carrier was from where it should be. */
  frequencyErrorHz?: number;
  /** The bits that correction changed. */
  correctedBits?: number[];
  /** Stretches that were not received, and hold no information. */
  lostBits?: BitRange[];
  /** What else the dissector needs and the bits do not say: the RDS2 stream, say. */
  tags?: Record<string, number | string>;
}

/** Whether a check vouches for the frame. */
export function isVerified(frame: Pick<Frame, 'check'>): boolean {
  return frame.check === 'ok' || frame.check === 'corrected';
}

/** A frame so short that milliseconds would not tell it from its neighbours. */
export function isBrief({ durationS = Infinity }: Pick<Frame, 'durationS'>): boolean {
  return durationS < 0.005;
}

/** Here a frame with no check counts as good. */
export function countFrame(counts: { goodCount: number; failedCount: number }, { check }: Pick<Frame, 'check'>): void {
  counts[check === 'failed' ? 'failedCount' : 'goodCount']++;
}
