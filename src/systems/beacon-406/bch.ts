/**
 * The two BCH codes (C/S T.001 Annex B). Both are too short to be trusted at their full reach: 1 random word in 23
 * lies within three errors of a BCH-1 word, and 1 in 6 within two of a BCH-2 word. So an error is only corrected if
 * the signal makes it likely.
 */
import { chanceOfNoError, likelyErrors, type Doubt } from '../../coding/likely-errors';
import { LongBlockCode } from '../../coding/long-block-code';
import { FIRST_FIELD, SECOND_FIELD, widthOf, type Message, type Span } from './message';

/** A block in which every decision is right with this chance is clean: its errors are clicks, which give no sign. */
const CLEAN_CHANCE = 0.99;

export interface Protection {
  span: Span;
  code: LongBlockCode;
  mostErrors: number;
  /** In a clean block, wherever they are. */
  mostBlindErrors: number;
  /** A reading must be this many times likelier than that a wrong block passes by chance. */
  leastOdds: number;
}

export const BCH_1: Protection = {
  span: FIRST_FIELD,
  code: new LongBlockCode(0b1001101101100111100011, widthOf(FIRST_FIELD), 21),
  mostErrors: 3,
  mostBlindErrors: 2,
  leastOdds: 1000,
};

export const BCH_2: Protection = {
  span: SECOND_FIELD,
  code: new LongBlockCode(0b1010100111001, widthOf(SECOND_FIELD), 12),
  mostErrors: 2,
  mostBlindErrors: 1,
  leastOdds: 100,
};

export function checks(message: Message, { span, code }: Protection): boolean {
  return message.has(span) && code.syndromeOf(message.values(span)) === 0;
}

const doubtsOf = (sureness: readonly number[]): Doubt[] => sureness.map((cost, last) => ({ cost, last, mask: 1 }));

/** @param sureness For each bit, the natural logarithm of the odds that it is right. */
export function isClean(sureness: readonly number[]): boolean {
  return chanceOfNoError(doubtsOf(sureness)) >= CLEAN_CHANCE;
}

function blindErrors(syndromes: Int32Array, syndrome: number, most: number, from = 0): number[] | undefined {
  if (syndrome === 0) return [];
  for (let bit = from; most > 0 && bit < syndromes.length; bit++) {
    const others = blindErrors(syndromes, syndrome ^ syndromes[bit], most - 1, bit + 1);
    if (others) return [bit, ...others];
  }
  return undefined;
}

/** The places in the block to overturn, or undefined if it stays in doubt. */
export function errorsOf(
  { code, mostErrors, mostBlindErrors, leastOdds }: Protection,
  block: readonly number[],
  sureness: readonly number[],
): number[] | undefined {
  const syndrome = code.syndromeOf(block);
  const doubts = doubtsOf(sureness);
  const leastChance = leastOdds / 2 ** code.checkBits;
  if (syndrome === 0) return chanceOfNoError(doubts) >= leastChance ? [] : undefined;
  const likely = likelyErrors(doubts, leastChance).find(
    (set) => set.length <= mostErrors && set.reduce((rest, one) => rest ^ code.syndromes[one.last], syndrome) === 0,
  );
  if (likely) return likely.map((one) => one.last).sort((first, second) => first - second);
  return isClean(sureness) ? blindErrors(code.syndromes, syndrome, mostBlindErrors) : undefined;
}
