/** From soft bits to the probability of each symbol in each slot. */
import { product } from '../../coding/xor-check';
import { slidingSums } from '../../dsp/sliding-sums';
import type { KnownBits } from '../../dsp/fsk';
import { indexOfLargest } from '../../dsp/statistics';
import { LOST, SYMBOL_COUNT, WORD_BITS, WORDS } from './symbols';
import { bitsOfSlots, CALL_PAIR, dxSlot, PHASING, rxSlot } from './weave';

/** Clicks and static make any bit wrong now and then, however clear it looks: about one in a thousand. */
const MOST_LOG_ODDS = 7;
/** The share of characters that are taken to be wiped out whole, spread over all words. */
const WIPED_OUT = 1e-3 / 2 ** WORD_BITS;
/** Slots on either side from which a slot's signal and noise are estimated. */
const QUALITY_REACH_SLOTS = 3;
/** Log odds for a typical bit, before anything is known of the noise. */
const FIRST_LOG_ODDS = 3;
const HALF_WORD_BITS = WORD_BITS / 2;

export function normalized(weights: Float64Array): Float64Array {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += weights[at];
  for (let at = 0; at < weights.length; at++) weights[at] /= sum;
  return weights;
}

const halves = [new Float64Array(1 << HALF_WORD_BITS), new Float64Array(1 << HALF_WORD_BITS)];

function fillSlot(soft: Float32Array, slot: number, scale: number, probabilities: Float64Array): Float64Array {
  halves.forEach((half, index) => {
    half[0] = 1;
    for (let bit = 0; bit < HALF_WORD_BITS; bit++) {
      const logOdds = scale * soft[slot * WORD_BITS + index * HALF_WORD_BITS + bit];
      const one = 1 / (1 + Math.exp(-Math.max(-MOST_LOG_ODDS, Math.min(MOST_LOG_ODDS, logOdds))));
      for (let prefix = (1 << bit) - 1; prefix >= 0; prefix--) {
        half[2 * prefix + 1] = half[prefix] * one;
        half[2 * prefix] = half[prefix] * (1 - one);
      }
    }
  });
  const [high, low] = halves;
  for (let symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
    const word = WORDS[symbol];
    probabilities[symbol] = high[word >> HALF_WORD_BITS] * low[word % low.length] + WIPED_OUT;
  }
  return normalized(probabilities);
}

function slotSums(slotCount: number, valueOfBit: (bit: number) => number): Float64Array {
  const sums = new Float64Array(slotCount);
  for (let bit = 0; bit < slotCount * WORD_BITS; bit++) sums[Math.floor(bit / WORD_BITS)] += valueOfBit(bit);
  return sums;
}

/** One detector's view of a transmission. */
export class SoftSlots {
  readonly pairCount: number;
  private readonly slots: Float64Array[];

  /** @param scales For each slot, what turns its soft bits into log odds. */
  private constructor(
    readonly soft: Float32Array,
    scales: Float64Array,
  ) {
    this.pairCount = scales.length / 2;
    const all = new Float64Array(scales.length * SYMBOL_COUNT);
    this.slots = Array.from(scales, (scale, slot) =>
      fillSlot(soft, slot, scale, all.subarray(slot * SYMBOL_COUNT, (slot + 1) * SYMBOL_COUNT)),
    );
  }

  /**
   * Makes soft bits into odds by how they scatter round a guess at what was sent. Slots louder than the call's start
   * are turned down to it, since an open squelch or a crash of static is louder than the signal and worth nothing.
   */
  static of(soft: Float32Array, guess?: KnownBits, trust = 1): SoftSlots {
    const slotCount = soft.length / WORD_BITS;
    const levels = slotSums(slotCount, (bit) => Math.abs(soft[bit]) / WORD_BITS);
    const usual = levels.slice(0, 2 * PHASING.length).sort()[Math.round(1.5 * PHASING.length)] || 1;
    const gains = levels.map((level) => 1 / Math.max(level, usual));
    if (!guess)
      return new SoftSlots(
        soft,
        gains.map((gain) => FIRST_LOG_ODDS * gain),
      );

    const agreement = slotSums(slotCount, (bit) => (guess[bit] ? soft[bit] : -soft[bit]));
    const power = slotSums(slotCount, (bit) => soft[bit] ** 2);
    const counts = slidingSums(new Float64Array(slotCount).fill(WORD_BITS), QUALITY_REACH_SLOTS);
    const sums = slidingSums(product(agreement, gains), QUALITY_REACH_SLOTS);
    const squares = slidingSums(product(product(power, gains), gains), QUALITY_REACH_SLOTS);
    const scales = gains.map((gain, slot) => {
      const mean = Math.max(0, sums[slot] / counts[slot]);
      // The floor keeps digital silence, and rounding, from looking like a perfect signal.
      const variance = Math.max(1e-3, squares[slot] / counts[slot] - mean ** 2);
      return (2 * trust * mean * gain) / variance;
    });
    return new SoftSlots(soft, scales);
  }

  /** The probability of each symbol, by one slot alone. Past the end, all are alike. */
  inSlot(slot: number): Float64Array {
    return this.slots[slot] ?? new Float64Array(SYMBOL_COUNT).fill(1 / SYMBOL_COUNT);
  }

  /** The same by both copies of the character in a pair's DX slot. */
  ofPair(pair: number): Float64Array {
    return normalized(product(this.inSlot(dxSlot(pair)), this.inSlot(rxSlot(pair))));
  }

  /** The likeliest bits, with no help from the ECC. Where two copies are sure and differ, each keeps its own. */
  guess(): KnownBits {
    const symbols = this.slots.map((slot, at) => ((PHASING[at] ?? LOST) === LOST ? indexOfLargest(slot) : PHASING[at]));
    for (let pair = CALL_PAIR; rxSlot(pair) < symbols.length; pair++) {
      const [dx, rx] = [dxSlot(pair), rxSlot(pair)];
      if (symbols[dx] === symbols[rx]) continue;
      const both = indexOfLargest(this.ofPair(pair));
      for (const slot of [dx, rx]) if (this.slots[slot][both] > 10 * WIPED_OUT) symbols[slot] = both;
    }
    return bitsOfSlots(symbols);
  }
}
