import { SOUND_RATE_HZ } from './listen-modes';

/** Left and right, interleaved. */
export type ToSpeaker = Float32Array;

/** Sent many times a second, so that a file is played no faster than it is heard. */
export interface FromSpeaker {
  queuedS: number;
}

/** Playing starts, and starts again after running dry, only with this much in hand. */
const PRIMING_S = 0.12;
/** A radio's clock and the speaker's drift apart. Past this much delay, the oldest sound is dropped. */
const LONGEST_S = 0.7;

/** Sound on its way to the speaker. */
export class SpeakerQueue {
  private readonly pieces: Float32Array[] = [];
  private at = 0;
  private floatCount = 0;
  private isPlaying = false;

  get queuedS(): number {
    return this.floatCount / 2 / SOUND_RATE_HZ;
  }

  add(sound: ToSpeaker): void {
    if (sound.length === 0) return;
    this.pieces.push(sound);
    this.floatCount += sound.length;
    if (this.queuedS < LONGEST_S) return;
    while (this.queuedS > 2 * PRIMING_S && this.pieces.length > 1) {
      this.floatCount -= this.pieces.splice(0, 1)[0].length - this.at;
      this.at = 0;
    }
  }

  play(left: Float32Array, right: Float32Array): void {
    this.isPlaying ||= this.queuedS >= PRIMING_S;
    for (let n = 0; this.isPlaying && n < left.length; n++) {
      const [piece] = this.pieces;
      left[n] = piece[this.at++];
      right[n] = piece[this.at++];
      this.floatCount -= 2;
      if (this.at < piece.length) continue;
      this.pieces.shift();
      this.at = 0;
      this.isPlaying = this.pieces.length > 0;
    }
  }
}
