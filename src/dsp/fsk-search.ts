import { UNKNOWN_BIT, type FskFormat, type FskTones, type KnownBits } from './fsk';
import type { History } from './history';
import { ToneBank } from './tone-bank';

const ROWS_PER_BIT = 4;
const BATCH_ROWS = 64;
/** A Hann window of this length is nearly matched to a bit, and unlike a square one it shuts out strong neighbours. */
const WINDOW_BITS = 1.75;
/** Tones are tried at most this fraction of the baud rate apart, which loses 0.4 dB at worst. */
const WIDEST_STEP = 0.35;
/** In standard deviations of what noise gives. It passes about once a minute in a band of 3 kHz at 100 Bd. */
const LEAST_SIGNIFICANCE = 5;

export interface FskSearchPlan extends FskFormat {
  /** A multiple of four times the baud rate. */
  sampleRateHz: number;
  /** The middle of the tones is sought this far on either side of 0 Hz. */
  reachHz: number;
  pattern: KnownBits;
}

/** A place where the pattern seems to be. */
export interface FskHit extends FskTones {
  /** The start of the pattern's first bit. */
  startS: number;
  /** The mean amplitude by which the right tone exceeds the other. */
  amplitude: number;
  /** From 0 to 1: how well the sliced bits follow the pattern. */
  likeness: number;
}

function countOnes32(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Looks for a known run of bits at every frequency, timing and polarity at once. It compares sliced bits, so level,
 * fading and static do not move its threshold; the end of the pattern alone is enough when it is clean.
 */
export class FskSearch {
  private readonly bank: ToneBank;
  private readonly tonesHz: number[];
  /** Steps from the lower tone of a pair to the upper. */
  private readonly pairSteps: number;
  private readonly samples: Float32Array;
  /** A ring of the bank's rows, as long as the pattern and a batch. */
  private readonly batches: Float32Array[];
  /** The pattern in words of 32 bits, with its last bit lowest in the first. */
  private readonly words: Int32Array;
  private readonly masks: Int32Array;
  /** Up to and including each word: the known bits, and by how many agreements must outnumber differences. */
  private readonly knownCounts: Int32Array;
  private readonly leastExcess: Int32Array;
  /** Such words of sliced bits, for each timing and pair of tones. A one is the lower tone. */
  private readonly registers: Int32Array;
  private rowCount = 0;

  constructor(
    private readonly plan: FskSearchPlan,
    private readonly onHit: (hit: FskHit) => void,
  ) {
    const { baud, shiftHz, sampleRateHz, reachHz, pattern } = plan;
    this.pairSteps = Math.ceil(shiftHz / (WIDEST_STEP * baud));
    const stepHz = shiftHz / this.pairSteps;
    const stepCount = 2 * Math.round(reachHz / stepHz) + this.pairSteps;
    this.tonesHz = Array.from({ length: stepCount + 1 }, (_, step) => (step - stepCount / 2) * stepHz);
    const bitSamples = sampleRateHz / baud;
    const cycles = this.tonesHz.map((toneHz) => toneHz / sampleRateHz);
    this.bank = new ToneBank(cycles, Math.round(WINDOW_BITS * bitSamples), bitSamples / ROWS_PER_BIT);
    this.samples = new Float32Array(2 * this.bank.samplesFor(BATCH_ROWS));
    const length = Math.ceil((pattern.length * ROWS_PER_BIT) / BATCH_ROWS) + 1;
    this.batches = Array.from({ length }, () => new Float32Array(BATCH_ROWS * this.bank.rowLength));

    this.words = new Int32Array(Math.ceil(pattern.length / 32));
    this.masks = new Int32Array(this.words.length);
    pattern.toReversed().forEach((bit, age) => {
      if (bit === UNKNOWN_BIT) return;
      this.masks[age >> 5] |= 1 << age;
      this.words[age >> 5] |= bit << age;
    });
    let known = 0;
    this.knownCounts = this.masks.map((mask) => (known += countOnes32(mask)));
    this.leastExcess = this.knownCounts.map((count) => Math.ceil(LEAST_SIGNIFICANCE * Math.sqrt(count)));
    this.registers = new Int32Array(ROWS_PER_BIT * (this.tonesHz.length - this.pairSteps) * this.words.length);
  }

  /** How far the search has come. It moves in fixed steps, however the samples were cut into blocks. */
  get timeS(): number {
    return this.rowCount / ROWS_PER_BIT / this.plan.baud;
  }

  /** Searches the next 16 bits, if `history` holds them. */
  step(history: History): boolean {
    const first = this.rowCount * this.bank.hopSamples;
    if (first + this.samples.length / 2 > history.end) return false;
    const rows = this.batchOf(this.rowCount);
    this.bank.measure(history.read(first, this.samples), rows);
    for (let row = 0; row < BATCH_ROWS; row++, this.rowCount++) this.searchRow(rows, row * this.bank.rowLength);
    return true;
  }

  private batchOf(row: number): Float32Array {
    return this.batches[Math.floor(row / BATCH_ROWS) % this.batches.length];
  }

  private searchRow(rows: Float32Array, rowStart: number): void {
    const { registers, words, masks, knownCounts, leastExcess, pairSteps } = this;
    const pairCount = this.tonesHz.length - pairSteps;
    const wordCount = words.length;
    let at = (this.rowCount % ROWS_PER_BIT) * pairCount * wordCount;
    for (let pair = 0; pair < pairCount; pair++, at += wordCount) {
      let carry = Number(rows[rowStart + pair] > rows[rowStart + pair + pairSteps]);
      let differences = 0;
      let stands = false;
      for (let word = 0; word < wordCount; word++) {
        const before = registers[at + word];
        const after = (before << 1) | carry;
        registers[at + word] = after;
        carry = before >>> 31;
        differences += countOnes32((after ^ words[word]) & masks[word]);
        if (Math.abs(knownCounts[word] - 2 * differences) >= leastExcess[word]) stands = true;
      }
      if (stands) this.examine(pair, at);
    }
  }

  /** Correlates again with the means taken out: a steady carrier also agrees with a pattern that is mostly ones. */
  private examine(pair: number, at: number): void {
    const { registers, words, masks, knownCounts } = this;
    let heard = 0;
    let wanted = 0;
    let both = 0;
    let best = 0;
    for (let word = 0; word < words.length; word++) {
      heard += countOnes32(registers[at + word] & masks[word]);
      wanted += countOnes32(words[word]);
      both += countOnes32(registers[at + word] & words[word]);
      const count = knownCounts[word];
      const spread = Math.sqrt((heard * (count - heard) * wanted * (count - wanted)) / count);
      const significance = spread > 0 ? (count * both - heard * wanted) / spread : 0;
      if (Math.abs(significance) > Math.abs(best)) best = significance;
    }
    if (Math.abs(best) >= LEAST_SIGNIFICANCE) this.report(pair, best);
  }

  private report(pair: number, significance: number): void {
    const { pattern, baud, sampleRateHz } = this.plan;
    const { rowLength, hopSamples, windowSamples } = this.bank;
    const firstRow = this.rowCount - (pattern.length - 1) * ROWS_PER_BIT;
    const [one, zero] = significance > 0 ? [pair, pair + this.pairSteps] : [pair + this.pairSteps, pair];
    let sum = 0;
    for (let bit = 0, row = firstRow; bit < pattern.length; bit++, row += ROWS_PER_BIT) {
      if (row < 0 || pattern[bit] === UNKNOWN_BIT) continue;
      const rows = this.batchOf(row);
      const start = (row % BATCH_ROWS) * rowLength;
      sum += (2 * pattern[bit] - 1) * (rows[start + one] - rows[start + zero]);
    }
    const knownCount = this.knownCounts[this.words.length - 1];
    this.onHit({
      startS: (firstRow * hopSamples + (windowSamples - 1) / 2) / sampleRateHz - 0.5 / baud,
      oneHz: this.tonesHz[one],
      zeroHz: this.tonesHz[zero],
      amplitude: Math.max(0, sum / knownCount),
      likeness: Math.abs(significance) / Math.sqrt(knownCount),
    });
  }
}
