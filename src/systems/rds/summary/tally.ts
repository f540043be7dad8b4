import type { Entry } from '../../system-code';

export interface Counted<Value> {
  value: Value;
  count: number;
  /** The frame in which it first came. */
  frameId: number;
  firstS: number | null;
  lastS: number | null;
}

/** Counts the values of one kind, in order of their first coming. When it is full, the stalest goes. */
export class Tally<Value = string> {
  private readonly counts = new Map<string, Counted<Value> & { lastId: number }>();
  /** The last value to have come at least twice, or else the first. Logs hold wrong blocks that passed the check. */
  settled: Counted<Value> | undefined;

  constructor(private readonly capacity = 32) {}

  add(key: string, value: Value, { id, frame }: Entry): void {
    const timeS = frame.timeS ?? null;
    let counted = this.counts.get(key);
    if (!counted) {
      if (this.counts.size >= this.capacity) this.dropStalest();
      this.counts.set(key, (counted = { value, count: 0, frameId: id, firstS: timeS, lastS: timeS, lastId: id }));
    }
    counted.count++;
    counted.lastS = timeS;
    counted.lastId = id;
    if (counted.count > 1 || !this.settled) this.settled = counted;
  }

  all(leastCount = 1): Counted<Value>[] {
    return [...this.counts.values()].filter(({ count }) => count >= leastCount);
  }

  /** A quarter at once, so that a stream of new values does not cost a search each. */
  private dropStalest(): void {
    const byAge = [...this.counts].sort(([, one], [, other]) => one.lastId - other.lastId);
    for (const [key] of byAge.slice(0, Math.ceil(this.capacity / 4))) this.counts.delete(key);
  }
}
