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

    let total = 0;
    let block = received;
    let blockOdds = 0;
    const consider = (candidate: number, odds: number): void => {
      if (odds <= blockOdds) return;
      block = candidate;
      blockOdds = odds;
    };
    const tryOffset = (offset: number, prior: number, holdsPi: boolean): void => {
      const error = syndrome ^ offset;
      if (!plain || error === 0) {
        const pattern = plain ? 0 : decoder.likeliestPattern(error);
        total += prior * (plain ? 1 : decoder.oddsOfSyndrome(error));
        consider(received ^ pattern, prior * decoder.oddsOfPattern(pattern));
      }
      if (!holdsPi || pi === LOST) return;
      const known = BLOCK_CODE.encode(pi, offset);
      const odds = prior * decoder.oddsOfPattern(received ^ known);
      total += (KNOWN_PI_WEIGHT - 1) * odds;
      consider(known, KNOWN_PI_WEIGHT * odds);
    };
    tryOffset(OFFSETS[place], 1 - primeShare, place === 0);
    if (place === 2) tryOffset(OFFSET_C_PRIME, primeShare, true);

    const priorSum = place === 0 && pi !== LOST ? 1 + KNOWN_PI_WEIGHT / 2 ** DATA_BITS : 1;
    return { received, block, share: blockOdds / total, evidence: (2 ** CHECK_BITS * total) / oddsOfAll / priorSum };
  }
}
