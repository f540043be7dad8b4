import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from '../dsp/kernels/workspace';
import type { CyclicBlockCode } from './cyclic-block-code';

const weighSyndromes = kernel('weighSyndromes');

/** Stands for impossible in the trellis: far below any odds that count, and far above slow denormal floats. */
const NEGLIGIBLE_ODDS = 1e-20;

/**
 * Exact soft decoding of a differentially coded block. A block of n bits spans n + 1 channel symbols, and a wrong
 * symbol flips the two bits beside it. All odds are relative to the block having no error at all.
 */
export class SoftBlockDecoder {
  /** For the caller to fill: the odds that each symbol is wrong, starting with the one before the block. */
  readonly symbolOdds: Float32Array;
  private readonly odds: Float32Array;
  private readonly patterns: Int32Array;
  private readonly syndromeBytes: Uint8Array;
  private readonly stateCount: number;

  /** @param loneBitOdds The odds of each error of one bit, which a slip of the carrier's phase makes. */
  constructor(
    private readonly code: CyclicBlockCode,
    private readonly loneBitOdds = 0,
  ) {
    const { blockBits } = code;
    const pairs = Array.from({ length: blockBits + 1 }, (_, symbol) => (3 * 2 ** (blockBits - symbol)) >>> 1);
    const lones = Array.from({ length: loneBitOdds > 0 ? blockBits : 0 }, (_, bit) => 1 << bit);
    this.patterns = Int32Array.from([...pairs, ...lones], (pattern) => pattern & (2 ** blockBits - 1));
    this.syndromeBytes = new Uint8Array(this.patterns.map((pattern) => code.syndromeOf(pattern)).buffer);
    this.odds = new Float32Array(this.patterns.length).fill(loneBitOdds);
    this.symbolOdds = this.odds.subarray(0, blockBits + 1);
    this.stateCount = 1 << code.checkBits;
  }

  /** The summed odds of every error pattern, whatever its syndrome. */
  oddsOfAll(): number {
    let product = 1;
    for (let event = 0; event < this.odds.length; event++) product *= 1 + this.odds[event];
    return product;
  }

  /** The odds that exactly these bits are wrong. */
  oddsOfPattern(pattern: number): number {
    const { symbolOdds, loneBitOdds } = this;
    let right = 1;
    let wrong = symbolOdds[0];
    for (let symbol = 1; symbol < symbolOdds.length; symbol++) {
      const flipped = (pattern >> (this.code.blockBits - symbol)) & 1;
      const toRight = flipped ? wrong + loneBitOdds * right : right + loneBitOdds * wrong;
      const toWrong = flipped ? right + loneBitOdds * wrong : wrong + loneBitOdds * right;
      right = toRight;
      wrong = toWrong * symbolOdds[symbol];
    }
    return right + wrong;
  }

  /** Runs the trellis. `oddsOfSyndrome` and `likeliestPattern` read it, until the next kernel call of any block. */
  weigh(): void {
    INPUT.bytes.set(this.syndromeBytes);
    TABLE.floats.set(this.odds);
    OUTPUT.floats.fill(NEGLIGIBLE_ODDS, 0, this.stateCount)[0] = 1;
    SCRATCH.floats.fill(NEGLIGIBLE_ODDS, 0, this.stateCount)[0] = 1;
    weighSyndromes(INPUT.address, TABLE.address, this.odds.length, this.stateCount, OUTPUT.address, SCRATCH.address);
  }

  /** The summed odds of the error patterns with this syndrome. */
  oddsOfSyndrome(syndrome: number): number {
    return OUTPUT.floats[this.odds.length * this.stateCount + syndrome];
  }

  likeliestPattern(syndrome: number): number {
    const bests = SCRATCH.floats;
    let pattern = 0;
    for (let event = this.odds.length - 1, rest = syndrome; event >= 0; event--) {
      const at = event * this.stateCount + rest;
      if (bests[at + this.stateCount] === bests[at]) continue;
      pattern ^= this.patterns[event];
      rest ^= this.code.syndromeOf(this.patterns[event]);
    }
    // No set of errors reaches a syndrome whose odds are negligible; the check bits alone always do.
    return pattern ^ this.code.syndromeOf(pattern) ^ syndrome;
  }
}
