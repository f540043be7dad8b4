import { SoftBlockDecoder } from '../../../coding/soft-block-decoder';
import { BLOCK_BITS, BLOCK_CODE, CHECK_BITS, DATA_BITS, isVersionB, LOST, OFFSET_C_PRIME, OFFSETS } from '../group';

/** Bits after differential decoding, and how far they can be trusted. */
export interface BitSource {
  /** The odds of a wrong bit whose neighbours are right. */
  readonly loneBitOdds: number;
  /** Zero before the start. */
  bitAt(index: number): number;
  /** The odds that each channel symbol from `first` on is wrong. Bit n is the change from symbol n - 1 to n. */
  weigh(first: number, odds: Float32Array): void;
}

export interface Judgement {
  received: number;
  /** The likeliest block, with its check word. */
  block: number;
  /** The probability that it is the one sent, if a block was sent here at all. */
  share: number;
  /** How much likelier the bits are as a block than as chance. Its mean on noise is 1. */
  evidence: number;
}

/**
 * The PI code heard before is this much likelier than any one other. That is far less than the truth, so that the
 * symbols must still show it: a fade does not pass for the station.
 */
const KNOWN_PI_WEIGHT = 1000;
/** Some encoders do not follow block B's version bit in their choice of C or C'. */
const WRONG_OFFSET_SHARE = 0.01;
/** With less doubt than this in all symbols together, a block that checks has no rival worth the trellis. */
const NEGLIGIBLE_DOUBT = 0.02;

/** Finds the likeliest block at a place in the bits, and how likely it is. */
export class BlockJudge {
  private readonly decoder: SoftBlockDecoder;
  /** While a block is judged: the odds of all candidates together, and the best so far. */
  private total = 0;
  private block = 0;
  private blockOdds = 0;

  constructor(private readonly source: BitSource) {
    this.decoder = new SoftBlockDecoder(BLOCK_CODE, source.loneBitOdds);
  }

  /** `place` is 0 to 3 for blocks A to D. The group's word B and the station's PI code may each be `LOST`. */
  judge(start: number, place: number, b: number, pi: number): Judgement {
    const { source, decoder } = this;
    let received = 0;
    for (let at = start; at < start + BLOCK_BITS; at++) received = (received << 1) | source.bitAt(at);
    source.weigh(start - 1, decoder.symbolOdds);
    const syndrome = BLOCK_CODE.syndromeOf(received);
    const oddsOfAll = decoder.oddsOfAll();

    const primeShare = place !== 2 ? 0 : b === LOST ? 0.5 : isVersionB(b) ? 1 - WRONG_OFFSET_SHARE : WRONG_OFFSET_SHARE;
    const checks = syndrome === OFFSETS[place] || (place === 2 && syndrome === OFFSET_C_PRIME);
    const plain = checks && oddsOfAll < 1 + NEGLIGIBLE_DOUBT;
    if (!plain) decoder.weigh();

    this.total = this.blockOdds = 0;
    this.block = received;
    this.tryOffset(received, OFFSETS[place], 1 - primeShare, plain, place === 0 ? pi : LOST);
    if (place === 2) this.tryOffset(received, OFFSET_C_PRIME, primeShare, plain, pi);

    const { total, block, blockOdds } = this;
    const priorSum = place === 0 && pi !== LOST ? 1 + KNOWN_PI_WEIGHT / 2 ** DATA_BITS : 1;
    return { received, block, share: blockOdds / total, evidence: (2 ** CHECK_BITS * total) / oddsOfAll / priorSum };
  }

  /** Weighs the blocks that have this offset word. With `plain`, only the one received counts. */
  private tryOffset(received: number, offset: number, prior: number, plain: boolean, pi: number): void {
    const { decoder } = this;
    const error = BLOCK_CODE.syndromeOf(received) ^ offset;
    if (!plain) {
      const pattern = decoder.likeliestPattern(error);
      this.total += prior * decoder.oddsOfSyndrome(error);
      this.consider(received ^ pattern, prior * decoder.oddsOfPattern(pattern));
    } else if (error === 0) {
      this.total += prior;
      this.consider(received, prior);
    }
    if (pi === LOST) return;
    const known = BLOCK_CODE.encode(pi, offset);
    const odds = prior * decoder.oddsOfPattern(received ^ known);
    this.total += (KNOWN_PI_WEIGHT - 1) * odds;
    this.consider(known, KNOWN_PI_WEIGHT * odds);
  }

  private consider(block: number, odds: number): void {
    if (odds <= this.blockOdds) return;
    this.block = block;
    this.blockOdds = odds;
  }
}
