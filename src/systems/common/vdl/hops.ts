import type { SampleRing } from '../../../dsp/sample-ring';
import type { Receiver } from '../../system-code';

export interface HopPlan {
  ring: SampleRing;
  hopSamples: number;
  /** How far past a hop the search in it reads. */
  lookAheadSamples: number;
  search: (from: number) => void;
  /** Reads the bursts whose samples have come by `now`. At the end of the input that is infinite. */
  settle: (now: number) => void;
}

/** Works at fixed places in the stream, so that the size of the blocks changes nothing. */
export function hopReceiver({ ring, hopSamples, lookAheadSamples, search, settle }: HopPlan): Receiver {
  let from = 0;
  return {
    push(samples) {
      for (let at = 0; at < samples.length;) {
        const due = from + hopSamples + lookAheadSamples;
        const piece = samples.subarray(at, at + 2 * (due - ring.end));
        ring.append(piece);
        at += piece.length;
        if (ring.end < due) return;
        search(from);
        settle(due);
        from += hopSamples;
      }
    },
    end() {
      for (; from < ring.end; from += hopSamples) search(from);
      settle(Infinity);
    },
  };
}
