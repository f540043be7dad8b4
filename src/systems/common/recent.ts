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
