/** The messages between a worker that makes sound and the worklet that plays it. */

/** Left and right, interleaved. */
export type ToSpeaker = Float32Array;

/** How much the worklet has queued, sent many times a second. */
export interface FromSpeaker {
  queuedS: number;
}
