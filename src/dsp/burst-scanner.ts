import { History } from './history';
import { INPUT, OUTPUT, SLICE_SAMPLES } from './kernels/workspace';
import type { Lanes } from './stage';

/** What a search may look at before the first place that it tries, and after the last. */
const MARGIN_SAMPLES = 192;

export interface BurstSearch {
  lanes: Lanes;
  /** The most that a burst's reader needs after its start. */
  burstSamples: number;
  /** A kernel that tries `count` places of `input`, lists the likely ones as floats in `output`, and counts those. */
  find(input: number, output: number, count: number): number;
  /** In place of any search, the one start that is wanted. */
  onlyAt?: number;
}

/** Runs a quick search for the starts of bursts over a stream, far enough behind it that each can be read whole. */
export class BurstScanner {
  readonly history: History;
  private readonly places = new Float32Array(SLICE_SAMPLES);
  private scanned = 0;

  constructor(
    private readonly search: BurstSearch,
    private readonly onStart: (sample: number) => void,
  ) {
    this.history = new History(search.lanes, Math.max(SLICE_SAMPLES, 2 * (search.burstSamples + MARGIN_SAMPLES)));
  }

  /** @param onScanned Is told how far the search has come, while the samples there are still held. */
  push(samples: Float32Array, onScanned?: (sample: number) => void): void {
    this.history.append(samples, () => {
      this.catchUp();
      onScanned?.(this.scanned);
    });
  }

  /** Searches the rest, as if silence followed. */
  end(onScanned?: (sample: number) => void): void {
    this.push(new Float32Array(this.search.lanes * (this.search.burstSamples + MARGIN_SAMPLES)), onScanned);
  }

  private catchUp(): void {
    const { history, search, places } = this;
    const { lanes, burstSamples, onlyAt } = search;
    for (const end = history.end - burstSamples - MARGIN_SAMPLES; this.scanned < end;) {
      const first = this.scanned;
      const count = Math.min(SLICE_SAMPLES, end - first);
      this.scanned += count;
      if (onlyAt !== undefined) {
        if (Math.max(0, onlyAt) >= first && onlyAt < this.scanned) this.onStart(onlyAt);
        continue;
      }
      const room = INPUT.floats.subarray(0, (count + 2 * MARGIN_SAMPLES) * lanes);
      room.set(history.view(first - MARGIN_SAMPLES, room));
      const found = search.find(INPUT.address + 4 * lanes * MARGIN_SAMPLES, OUTPUT.address, count);
      places.set(OUTPUT.floats.subarray(0, found));
      for (let index = 0; index < found; index++) this.onStart(first + places[index]);
    }
  }
}
