import { GROUP_S, LOST, SUBCARRIERS_HZ, wordsOf } from '../group';
import type { HeardGroup } from './stream';

/** A stream 30 dB under another is that one's leak through the filters, which a noiseless signal lets one decode. */
const LEAK_POWER_RATIO = 1e-3;
/** Streams are compared while their groups are at most this far apart. */
const RECENT_S = 4 * GROUP_S;

/**
 * Keeps out streams that are only copies. Besides leaks there are true copies of stream 0: distortion mixes it with
 * the 19 kHz pilot and puts it right on stream 3.
 */
export class GhostFilter {
  private readonly latest: (HeardGroup | undefined)[] = SUBCARRIERS_HZ.map(() => undefined);
  private readonly isOwnSignal = SUBCARRIERS_HZ.map(() => false);
  private pi = LOST;

  /** Sees every group as soon as it is heard, which is before any of its time is judged. */
  note(heard: HeardGroup): void {
    this.latest[heard.stream.index] = heard;
    const [a] = wordsOf(heard.group);
    if (heard.stream.index === 0 && a !== LOST) this.pi = a;
  }

  isGhost({ stream, timeS, power, group }: HeardGroup): boolean {
    const isLeak = this.latest.some(
      (other) =>
        other && other.stream !== stream && other.timeS > timeS - RECENT_S && power < LEAK_POWER_RATIO * other.power,
    );
    if (isLeak || stream.index === 0) return isLeak;
    const [a] = wordsOf(group);
    // One header of a true stream may equal the PI code by chance, so a stream that has proven itself stays proven.
    if (a !== LOST && this.pi !== LOST && a !== this.pi && group.check === 'ok') this.isOwnSignal[stream.index] = true;
    return !this.isOwnSignal[stream.index] && (a === LOST || a === this.pi || this.pi === LOST);
  }
}
