/** Collections that forget, so that a reception of any length fits in memory. */

/** A map of bounded size. When it is full, the half that was set longest ago is forgotten. */
export class Recent<Key, Value> {
  private newer = new Map<Key, Value>();
  private older = new Map<Key, Value>();

  constructor(private readonly most: number) {}

  get(key: Key): Value | undefined {
    return this.newer.get(key) ?? this.older.get(key);
  }

  set(key: Key, value: Value): void {
    if (!this.newer.has(key)) {
      this.older.delete(key);
      if (2 * this.newer.size >= this.most) [this.older, this.newer] = [this.newer, new Map<Key, Value>()];
    }
    this.newer.set(key, value);
  }

  delete(key: Key): void {
    this.newer.delete(key);
    this.older.delete(key);
  }

  values(): Value[] {
    return [...this.older.values(), ...this.newer.values()];
  }
}

/** A map that forgets its oldest key when it is full, so that no input can make it grow without end. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  constructor(private readonly capacity: number) {
    super();
  }

  override set(key: Key, value: Value): this {
    if (this.size >= this.capacity && !this.has(key)) this.delete(this.keys().next().value as Key);
    return super.set(key, value);
  }

  obtain(key: Key, create: () => Value): Value {
    let value = this.get(key);
    if (value === undefined) this.set(key, (value = create()));
    return value;
  }
}

/** Makes the key the newest, and forgets the oldest beyond `most`. */
export function setBounded<T>(items: Map<string, T>, key: string, item: T, most: number): void {
  items.delete(key);
  items.set(key, item);
  if (items.size > most) items.delete(items.keys().next().value ?? key);
}

/** Adds an item, and forgets the oldest beyond `most`. */
export function pushBounded<T>(items: T[], item: T, most: number): void {
  if (items.push(item) > most) items.shift();
}

/** Adds a point to a track. A full one loses every other point: it stays whole, with most detail at its newest end. */
export function extendedTrack<T>(track: T[], point: T, most: number): T[] {
  const kept = track.length >= most ? track.filter((_, index) => index % 2 === 0) : track;
  kept.push(point);
  return kept;
}
