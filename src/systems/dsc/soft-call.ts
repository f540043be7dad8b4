/**
 * Decides a call from the probabilities of its symbols. The ECC has only 7 bits and passes one wrong call in 128, so
 * it is not trusted alone: a call is good when every other reading that would also pass is far less likely.
 */
import { decideWithXorCheck, product } from '../../coding/xor-check';
import { indexOfLargest } from '../../dsp/statistics';
import { normalized, type SoftSlots } from './soft-slots';
import { EOS, EOS_SYMBOLS, EXPANSION_SPECIFIERS, FORMAT, FORMATS, LOST, NO_INFORMATION, SYMBOL_COUNT } from './symbols';
import { bitsOfSlots, CALL_PAIR, dxSlot, pairAfter, PHASING, rxSlot, TRAILING_PAIRS, weave } from './weave';

/** The most that the chance of any other reading may be. */
const MOST_DOUBT = 1e-5;
/** A call that the ECC must bend further than this from what was heard is more likely broken than weak. */
const LEAST_SUPPORT = 1e-3;
/** The ECC must itself have been heard, or nothing has checked the call. */
const LEAST_ECC_PROBABILITY = 0.02;
/** Odds at which an EOS ends the search for a later one. */
const SURE_END_ODDS = 1e3;
/** A symbol of a failed call is shown from this probability on. */
const SHOWN_PROBABILITY = 0.99;
/** So many lost symbols in a row end a call that has no EOS. */
const LONGEST_GAP = 4;
/** How often "no information" goes on where an EOS might stand. It differs from EOS 127 in two bits only. */
const FILLER_RUN_PRIOR = 0.3;

/** Symbols before the EOS: at least the format specifiers and an identity; an all-ships call has three more. */
const FEWEST_BEFORE_EOS = { atis: 7, call: 10, expansion: 2 };
/** The second telecommand of an addressed call, where 122 is a count of the automatic connection system. */
const SECOND_TELECOMMAND_PAIR = CALL_PAIR + 14;

export interface Sequence {
  /** LOST where a failed sequence is unsure. */
  symbols: number[];
  good: boolean;
  /** It has no end yet, and was still clear where the soft bits stop. */
  runsOn: boolean;
}

function only(allowed: readonly number[], probabilities: Float64Array): Float64Array {
  const kept = new Float64Array(SYMBOL_COUNT);
  for (const symbol of allowed) kept[symbol] = probabilities[symbol];
  return normalized(kept);
}

function shown(probabilities: Float64Array): number {
  const symbol = indexOfLargest(probabilities);
  return probabilities[symbol] >= SHOWN_PROBABILITY ? symbol : LOST;
}

/** How much likelier it is that the sequence ends at `pair` than that it goes on, by all four copies of the EOS. */
function endAt(slots: SoftSlots, pair: number, own: Float64Array): { odds: number; eos: Float64Array } {
  const all = product(own, product(slots.inSlot(dxSlot(pair + 2)), slots.inSlot(dxSlot(pair + 3))));
  let ends = 0;
  let goesOn = FILLER_RUN_PRIOR * all[NO_INFORMATION];
  for (let symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
    const isEos = symbol === EOS.request || symbol === EOS.acknowledgement || symbol === EOS.other;
    if (isEos) ends += all[symbol] / EOS_SYMBOLS.length;
    const isContent = !isEos || (symbol === EOS.acknowledgement && pair === SECOND_TELECOMMAND_PAIR);
    if (isContent) goesOn += own[symbol] / SYMBOL_COUNT ** 3;
  }
  return { odds: ends / goesOn, eos: only(EOS_SYMBOLS, all) };
}

function withoutEnd(heard: readonly Float64Array[]): Sequence {
  const symbols = heard.map(shown);
  let length = 0;
  for (let at = 0; at < symbols.length && at - length < LONGEST_GAP; at++) if (symbols[at] !== LOST) length = at + 1;
  const runsOn = symbols.slice(-LONGEST_GAP).filter((symbol) => symbol !== LOST).length >= LONGEST_GAP / 2;
  return { symbols: symbols.slice(0, length), good: false, runsOn };
}

/** `first` stands for the symbol in `firstPair`, which is the first that the ECC covers. */
function decideSequence(slots: SoftSlots, firstPair: number, first: Float64Array, fewest: number): Sequence {
  const heard = [first];
  let end = { odds: 1, eos: first, index: 0 };
  const lastPair = slots.pairCount - TRAILING_PAIRS - 2;
  for (let pair = firstPair + 1; pair <= lastPair && end.odds < SURE_END_ODDS; pair++) {
    const index = heard.push(slots.ofPair(pair)) - 1;
    const here = endAt(slots, pair, heard[index]);
    if (index >= fewest && here.odds > end.odds) end = { ...here, index };
  }
  if (end.index === 0) return withoutEnd(heard);

  const ecc = slots.ofPair(firstPair + end.index + 1);
  const whole = [...heard.slice(0, end.index), end.eos, ecc];
  const { symbols, doubt, support } = decideWithXorCheck(whole);
  const doubtOfEnd = 1 / (end.odds * support * SYMBOL_COUNT);
  const eccWasHeard = ecc[symbols[symbols.length - 1]] >= LEAST_ECC_PROBABILITY;
  if (doubt + doubtOfEnd <= MOST_DOUBT && support >= LEAST_SUPPORT && eccWasHeard) {
    return { symbols, good: true, runsOn: false };
  }
  return end.odds < SURE_END_ODDS ? withoutEnd(heard) : { symbols: whole.map(shown), good: false, runsOn: false };
}

/** Undefined if no format specifier follows the phasing. */
export function decideCall(slots: SoftSlots): Sequence | undefined {
  const format = normalized(product(slots.ofPair(CALL_PAIR), slots.ofPair(CALL_PAIR + 1)));
  const specifier = indexOfLargest(format);
  if (!FORMATS.includes(specifier)) return undefined;
  const fewest = specifier === FORMAT.atis ? FEWEST_BEFORE_EOS.atis : FEWEST_BEFORE_EOS.call;
  const sequence = decideSequence(slots, CALL_PAIR + 1, only(FORMATS, format), fewest - 1);
  if (sequence.symbols.length === 0) return undefined;
  return { ...sequence, symbols: [sequence.symbols[0], ...sequence.symbols] };
}

/** Undefined if nothing like an expansion follows the call. */
export function decideExpansion(slots: SoftSlots, callLength: number): Sequence | undefined {
  const firstPair = pairAfter(CALL_PAIR, callLength);
  if (rxSlot(firstPair) >= 2 * slots.pairCount) return { symbols: [], good: false, runsOn: true };
  const first = slots.ofPair(firstPair);
  const fillers = [1, 3].map((slot) => slots.inSlot(dxSlot(firstPair) + slot)[NO_INFORMATION]);
  if (!EXPANSION_SPECIFIERS.includes(indexOfLargest(first))) return undefined;
  const sequence = decideSequence(slots, firstPair, first, FEWEST_BEFORE_EOS.expansion);
  const isThere = sequence.good || fillers[0] * fillers[1] * first[indexOfLargest(first)] > 1 / SYMBOL_COUNT;
  return isThere
    ? { ...sequence, runsOn: sequence.runsOn || rxSlot(firstPair + LONGEST_GAP) > 2 * slots.pairCount }
    : undefined;
}

/** Of the 40 bits of the format specifiers; noise has this many right once in 30,000 tries. */
const FEWEST_FORMAT_BITS = 34;
/** M.493 §3.3 asks for three phasing characters. Here three must be RX ones, which tell the slots apart. */
const FEWEST_RX_PHASING = 3;

/** Whether a call surely began here, so that its failure is worth showing. */
export function surelyBegan(slots: SoftSlots, format: number): boolean {
  if (format === LOST) return false;
  const phased = PHASING.filter((symbol, slot) => slot % 2 === 1 && indexOfLargest(slots.inSlot(slot)) === symbol);
  const formatSlots = [CALL_PAIR, CALL_PAIR + 1].flatMap((pair) => [dxSlot(pair), rxSlot(pair)]);
  const expected = bitsOfSlots(
    weave({ call: [format, format] }).map((_, at) => (formatSlots.includes(at) ? format : LOST)),
  );
  const right = expected.filter((bit, at) => bit === Number(slots.soft[at] > 0));
  return phased.length >= FEWEST_RX_PHASING && right.length >= FEWEST_FORMAT_BITS;
}
