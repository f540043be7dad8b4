/** Chase decoding: which decisions to overturn, and in what order, when a frame fails its check. */

/** One way in which a detector may have erred. */
export interface Doubt {
  /** How much less likely it is than the decisions taken, as a natural logarithm. */
  cost: number;
  /** Bit i of the mask overturns symbol `last - i`. */
  last: number;
  mask: number;
}

/** Minus the logarithm of the chance that no doubt is founded, taking them as independent. */
function costOfNoError(doubts: readonly Doubt[]): number {
  return doubts.reduce((sum, doubt) => sum + Math.log1p(Math.exp(-doubt.cost)), 0);
}

export function chanceOfNoError(doubts: readonly Doubt[]): number {
  return Math.exp(-costOfNoError(doubts));
}

/**
 * Every set of doubts that has at least `leastChance` of being just what went wrong, likeliest first. Each guess gives
 * a wrong frame one more chance to pass the check; a hopeless frame has no likely set, and so gets no guess.
 */
export function likelyErrors(doubts: readonly Doubt[], leastChance: number): Doubt[][] {
  const budget = -Math.log(leastChance) - costOfNoError(doubts);
  const sorted = doubts.filter((doubt) => doubt.cost <= budget).sort((a, b) => a.cost - b.cost);
  const sets: { cost: number; members: Doubt[] }[] = [];
  const extend = (members: Doubt[], cost: number, from: number): void => {
    for (let next = from; next < sorted.length && cost + sorted[next].cost <= budget; next++) {
      const set = { cost: cost + sorted[next].cost, members: [...members, sorted[next]] };
      sets.push(set);
      extend(set.members, set.cost, next + 1);
    }
  };
  extend([], 0, 0);
  return sets.sort((a, b) => a.cost - b.cost).map((set) => set.members);
}

/** Negates the symbols that the doubts name. Doing it twice restores them. */
export function overturn(symbols: Int8Array, doubts: readonly Doubt[]): void {
  for (const { last, mask } of doubts) {
    for (let rest = mask, at = last; rest !== 0; rest >>>= 1, at--) if (rest & 1) symbols[at] = -symbols[at];
  }
}
