/** Finds the blocks of an unbroken stream by their check words alone, in either polarity, and corrects them. */
import { sumOf } from '../dsp/statistics';
import type { LongBlockCode } from './long-block-code';

export interface BlockFormat {
  code: LongBlockCode;
  /** The offset word of each block of a group. */
  offsets: readonly number[];
  /** So many faultless blocks in a row are no accident. */
  lockBlocks: number;
  /** After so many lost groups in a row the stream is gone. The same number is looked back over when it is found. */
  lossGroups: number;
  /** What else holds for every block that was sent. */
  allows?(block: readonly number[]): boolean;
}

export interface BlockGroup {
  /** Its first bit, counted in the stream. */
  start: number;
  bits: number[];
  isInverted: boolean;
  correctedBits: number[];
  /** For each block. */
  isLost: boolean[];
  /** Es/N0, as a ratio. */
  snr: number;
}

/** A power of two. */
const KEPT_BITS = 2048;
/** Ones and zeros are near ±1. Levels far from that are some other signal, or none. */
const LEVELS = { least: 0.3, most: 2.5 };
/** Bare bits have no spread at all. */
const LEAST_VARIANCE = 1e-5;
/** A spread measured on one block may come out too small; this much more is assumed. */
const VARIANCE_MARGIN = 1.3;

export class BlockSync {
  private readonly softs = new Float32Array(KEPT_BITS);
  /** Of the block that ends with each bit. */
  private readonly syndromes = new Int32Array(KEPT_BITS);
  private readonly inversion: number;
  private readonly groupBits: number;
  private count = 0;
  private lock: { start: number; isInverted: boolean; hasGood: boolean } | undefined;
  /** Lost groups are passed on only once a good one shows that the stream went on. */
  private lost: BlockGroup[] = [];
  private passedCount = 0;

  /** @param startsAligned The stream may begin with a group, which then needs no others to vouch for it. */
  constructor(
    private readonly format: BlockFormat,
    private readonly onGroup: (group: BlockGroup) => void,
    private readonly startsAligned = false,
  ) {
    this.inversion = format.code.syndromes.reduce((all, one) => all ^ one);
    this.groupBits = format.code.blockBits * format.offsets.length;
  }

  /** Positive for a one. */
  push(soft: number): void {
    const { softs, syndromes, count } = this;
    const { code, offsets, lockBlocks } = this.format;
    const leaving = softs[(count - code.blockBits) & (KEPT_BITS - 1)] > 0 ? 1 : 0;
    const syndrome = code.slide(syndromes[(count - 1) & (KEPT_BITS - 1)], leaving, soft > 0 ? 1 : 0);
    softs[count % KEPT_BITS] = soft;
    syndromes[count % KEPT_BITS] = syndrome;
    this.count++;
    if (!this.lock || this.lost.length > 0) {
      const needed = this.startsAligned && this.count === this.groupBits ? offsets.length : lockBlocks;
      for (let block = 0; block < offsets.length; block++) {
        if (syndrome === offsets[block]) this.tryLock(block, false, needed);
        else if (syndrome === (offsets[block] ^ this.inversion)) this.tryLock(block, true, needed);
      }
    }
    while (this.lock && this.lock.start + this.groupBits <= this.count) this.advance(this.lock);
  }

  private tryLock(lastBlock: number, isInverted: boolean, needed: number): void {
    const { code, offsets, lossGroups } = this.format;
    for (let back = 0; back < needed; back++) {
      const offset = offsets[(lastBlock + back * (offsets.length - 1)) % offsets.length];
      const end = this.count - back * code.blockBits;
      if (end < code.blockBits) return;
      if (this.syndromes[(end - 1) % KEPT_BITS] !== (isInverted ? offset ^ this.inversion : offset)) return;
      if (!this.readBlock(end - code.blockBits, offset, isInverted).errors) return;
    }
    const start = this.count - (lastBlock + 1) * code.blockBits;
    if (this.lock?.start === start && this.lock.isInverted === isInverted) return;
    // After a slip, the next group may begin a little before the end of the last.
    const earliest = Math.max(0, this.passedCount - code.checkBits);
    const back = Math.min(lossGroups, Math.floor((start - earliest) / this.groupBits));
    this.lock = { start: start - back * this.groupBits, isInverted, hasGood: false };
    this.lost = [];
  }

  private advance(lock: NonNullable<BlockSync['lock']>): void {
    const group = this.readGroup(lock.start, lock.isInverted);
    lock.start += this.groupBits;
    if (group.isLost.includes(false)) {
      lock.hasGood = true;
      for (const one of [...this.lost.splice(0), group]) this.onGroup(one);
      this.passedCount = lock.start;
    } else if (lock.hasGood && this.lost.push(group) >= this.format.lossGroups) {
      this.lock = undefined;
      this.lost = [];
    }
  }

  private readGroup(start: number, isInverted: boolean): BlockGroup {
    const { code, offsets } = this.format;
    const blocks = offsets.map((offset, block) => this.readBlock(start + block * code.blockBits, offset, isInverted));
    return {
      start,
      isInverted,
      bits: blocks.flatMap(({ bits }) => bits),
      correctedBits: blocks.flatMap(({ errors = [] }, block) => errors.map((bit) => bit + block * code.blockBits)),
      isLost: blocks.map(({ errors }) => !errors),
      snr: blocks.reduce((sum, { snr }) => sum + snr, 0) / blocks.length,
    };
  }

  private readBlock(
    start: number,
    offset: number,
    isInverted: boolean,
  ): { bits: number[]; errors?: number[]; snr: number } {
    const { code } = this.format;
    const heard: number[] = [];
    const sizes: number[] = [];
    for (let at = start; at < start + code.blockBits; at++) {
      heard.push(this.softs[at % KEPT_BITS] > 0 === isInverted ? 0 : 1);
      sizes.push(Math.abs(this.softs[at % KEPT_BITS]));
    }
    const level = sumOf(sizes) / sizes.length;
    const variance = sizes.reduce((sum, size) => sum + (size - level) ** 2, 0) / sizes.length + LEAST_VARIANCE;
    const snr = level ** 2 / (2 * variance);
    if (!(level > LEVELS.least && level < LEVELS.most)) return { bits: heard, snr };
    const sureness = sizes.map((size) => (2 * level * size) / (VARIANCE_MARGIN * variance));
    const errors = code.errorsOf(sureness, code.syndromeOf(heard) ^ offset);
    const bits = errors?.length ? heard.map((bit, index) => (errors.includes(index) ? 1 - bit : bit)) : heard;
    return errors && this.format.allows?.(bits) !== false ? { bits, errors, snr } : { bits: heard, snr };
  }
}
