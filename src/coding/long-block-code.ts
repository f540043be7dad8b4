import { likelyErrors, type Doubt } from './likely-errors';

/** Errors less likely than this are not tried: the block is then more likely lost to a crash of static. */
const LEAST_ERROR_CHANCE = 0.005;
/** A block is believed if all its other readings together have a smaller chance than this. */
const MOST_DOUBT = 0.001;
/** With every bit this sure (a natural logarithm of odds), a block that checks has no rival worth weighing. */
const SURE_BIT = 5;

/** A shortened cyclic code too long for one integer, with an offset word added to each block's check word. */
export class LongBlockCode {
  /** The syndrome of each bit alone, first sent first. */
  readonly syndromes: Int32Array;
  private readonly odds: Float32Array;

  /** @param generator With its top term. */
  constructor(
    private readonly generator: number,
    readonly blockBits: number,
    readonly checkBits: number,
  ) {
    this.syndromes = new Int32Array(blockBits);
    for (let bit = blockBits - 1, rest = 1; bit >= 0; bit--, rest = this.shift(rest)) this.syndromes[bit] = rest;
    this.odds = new Float32Array(1 << checkBits);
  }

  /** The remainder by the generator, from one 0 or 1 an element. That of a sound block is its offset word. */
  syndromeOf(bits: ArrayLike<number>): number {
    let syndrome = 0;
    for (let bit = 0; bit < bits.length; bit++) if (bits[bit]) syndrome ^= this.syndromes[bit];
    return syndrome;
  }

  /** The syndrome of a window that has moved on by one bit. */
  slide(syndrome: number, leaving: number, entering: number): number {
    return this.shift(leaving ? syndrome ^ this.syndromes[0] : syndrome) ^ entering;
  }

  encode(data: ArrayLike<number>, offset: number): number[] {
    const check = this.syndromeOf(data) ^ offset;
    const checkBits = Array.from({ length: this.checkBits }, (_, bit) => (check >> (this.checkBits - 1 - bit)) & 1);
    return [...Array.from(data), ...checkBits];
  }

  /**
   * The bits to overturn, or undefined if the block stays in doubt.
   * @param sureness For each bit, the natural logarithm of the odds that it is right.
   * @param syndrome With the offset word taken off.
   */
  errorsOf(sureness: readonly number[], syndrome: number): number[] | undefined {
    if (syndrome === 0 && Math.min(...sureness) > SURE_BIT) return [];
    const doubts = sureness.map((cost, last): Doubt => ({ cost, last, mask: 1 }));
    const explains = (set: Doubt[]): boolean =>
      set.reduce((rest, one) => rest ^ this.syndromes[one.last], syndrome) === 0;
    const errors = syndrome === 0 ? [] : likelyErrors(doubts, LEAST_ERROR_CHANCE).find(explains);
    if (!errors) return undefined;
    const odds = Math.exp(-errors.reduce((sum, one) => sum + one.cost, 0));
    if (odds < (1 - MOST_DOUBT) * this.oddsOfSyndrome(sureness, syndrome)) return undefined;
    return errors.map((one) => one.last).sort((a, b) => a - b);
  }

  /** The summed odds, against no error, of all error patterns with this syndrome. */
  private oddsOfSyndrome(sureness: readonly number[], syndrome: number): number {
    const { odds } = this;
    // Not zero, and no bit is quite sure: that keeps the sums clear of slow denormal floats.
    odds.fill(1e-20)[0] = 1;
    for (let bit = 0; bit < sureness.length; bit++) {
      const wrong = Math.max(1e-12, Math.exp(-sureness[bit]));
      const step = this.syndromes[bit];
      const top = 1 << (31 - Math.clz32(step));
      for (let state = 0; state < odds.length; state = (state + 1 + top) & ~top) {
        const here = odds[state];
        const there = odds[state ^ step];
        odds[state] = here + wrong * there;
        odds[state ^ step] = there + wrong * here;
      }
    }
    return odds[syndrome];
  }

  private shift(rest: number): number {
    return (rest << 1) ^ (rest >> (this.checkBits - 1) ? this.generator : 0);
  }
}
