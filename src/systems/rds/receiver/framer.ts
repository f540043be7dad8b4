/** Block and group synchronisation (IEC 62106-1 §5.3), by likelihood. */
import type { Frame } from '../../../frame/frame';
import { BLOCK_BITS, BLOCK_CODE, CHECK_BITS, GROUP_BITS, LOST, OFFSET_C_PRIME, OFFSETS, packBlocks } from '../group';
import { BlockJudge, type BitSource, type Judgement } from './block-judge';

export type FramedGroup = Pick<Frame, 'bits' | 'check' | 'lostBits' | 'correctedBits'>;

/** How far back the framer reads: for the groups before lock, and for those of a fade that may yet end. */
export const LOOK_BACK_GROUPS = 20;

/** A block is taken when it is right with this probability. */
const LEAST_CERTAINTY = 0.97;
/** Two blocks that check in the same rhythm, at most this far apart, have that rhythm examined. */
const HINT_SPAN_BITS = 10 * GROUP_BITS;
/** Noise reaches this evidence in fewer than one examination in a billion. Four clean blocks exceed it. */
const LOCK_EVIDENCE = 2e9;
const HOPELESS_EVIDENCE = 1e-4;
/** The chance, from one block to the next, that the rhythm is lost or regained. */
const SLIP_CHANCE = 1e-3;
/** The chance that a block in a sound rhythm is garbage all the same. */
const GARBAGE_CHANCE = 1e-3;
/** Above these odds for the present rhythm, no other is examined. */
const FIRM_ODDS = 100;

const PLACE_OF_SYNDROME = new Int8Array(1 << CHECK_BITS).fill(-1);
OFFSETS.forEach((offset, place) => (PLACE_OF_SYNDROME[offset] = place));
PLACE_OF_SYNDROME[OFFSET_C_PRIME] = 2;

/** The odds that a rhythm holds at the next block, from its odds before this one and this one's evidence. */
function carryOdds(before: number, evidence: number): number {
  const odds = before * (evidence + GARBAGE_CHANCE);
  return (odds * (1 - SLIP_CHANCE) + SLIP_CHANCE) / (odds * SLIP_CHANCE + 1 - SLIP_CHANCE);
}

/** One rhythm, followed from block to block. */
interface Run {
  /** The first bit of the oldest group not yet decided, and the blocks judged from there on. */
  start: number;
  waiting: (Judgement & { oddsBefore: number })[];
  odds: number;
  hasYielded: boolean;
  /** Groups just before `start` that gave nothing. They are reported once the signal is known to go on. */
  failedCount: number;
}

export class Framer {
  private readonly judge: BlockJudge;
  private bitCount = 0;
  private register = 0;
  /** For each rhythm, where a block last checked in it. */
  private readonly hints = new Float64Array(GROUP_BITS).fill(-Infinity);
  private run: Run | undefined;
  private yieldedUpTo = -Infinity;
  private lastA = LOST;
  private pi = LOST;

  /** @param hasPi Whether this is stream 0, where block A is the PI code and block B tells the version. */
  constructor(
    private readonly source: BitSource,
    private readonly hasPi: boolean,
    private readonly yieldGroup: (start: number, group: FramedGroup) => void,
  ) {
    this.judge = new BlockJudge(source);
  }

  /** The first bit of the next group, while a rhythm is followed. */
  get nextStart(): number | undefined {
    return this.run && this.run.start - this.run.failedCount * GROUP_BITS;
  }

  /** Reads the source's bits below `count`. */
  advance(count: number): void {
    while (this.bitCount < count) {
      const { run } = this;
      if (run && run.odds > FIRM_ODDS) {
        // No other rhythm is looked for, so the bits up to the next block's end need not be gone through.
        const blockEnd = run.start + (run.waiting.length + 1) * BLOCK_BITS;
        this.bitCount = Math.min(count, blockEnd);
        this.follow(run);
      } else {
        this.search();
      }
    }
  }

  private search(): void {
    this.register = ((this.register << 1) | this.source.bitAt(this.bitCount++)) & (2 ** BLOCK_BITS - 1);
    if (this.run) this.follow(this.run);
    const place = PLACE_OF_SYNDROME[BLOCK_CODE.syndromeOf(this.register)];
    if (place >= 0) this.takeHint(place);
  }

  end(): void {
    const { run } = this;
    while (run && run.waiting.length > 0) this.decide(run);
    this.run = undefined;
  }

  private takeHint(place: number): void {
    const groupStart = this.bitCount - (place + 1) * BLOCK_BITS;
    if (this.run && (groupStart - this.run.start) % GROUP_BITS === 0) return;
    const rhythm = (groupStart + GROUP_BITS) % GROUP_BITS;
    const repeated = this.bitCount - this.hints[rhythm] <= HINT_SPAN_BITS;
    this.hints[rhythm] = this.bitCount;
    if (!repeated || !this.isProven(place)) return;
    this.end();
    // A slip may move the rhythm back into the group that was yielded last.
    const earliest = Math.max(this.yieldedUpTo - GROUP_BITS / 2, BLOCK_BITS - GROUP_BITS - 1);
    const groupsBack = Math.min(LOOK_BACK_GROUPS, Math.floor((groupStart - earliest) / GROUP_BITS));
    this.run = { start: groupStart - groupsBack * GROUP_BITS, waiting: [], odds: 1, hasYielded: false, failedCount: 0 };
    this.follow(this.run);
  }

  /** Weighs the rhythm of the block that has just ended, going back from it. */
  private isProven(place: number): boolean {
    let evidence = 1;
    for (let back = 0; back < 4 * LOOK_BACK_GROUPS && evidence > HOPELESS_EVIDENCE; back++) {
      const start = this.bitCount - (back + 1) * BLOCK_BITS;
      if (start <= -BLOCK_BITS) break;
      evidence *= this.judge.judge(start, (place - back) & 3, LOST, this.pi).evidence + GARBAGE_CHANCE;
      if (evidence >= LOCK_EVIDENCE) return true;
    }
    return false;
  }

  private follow(run: Run): void {
    const { waiting } = run;
    while (this.run === run && run.start + (waiting.length + 1) * BLOCK_BITS <= this.bitCount) {
      const place = waiting.length & 3;
      const before = waiting.at(-1);
      const b =
        this.hasPi && place === 2 && before && before.share > LEAST_CERTAINTY ? before.block >> CHECK_BITS : LOST;
      const judgement = this.judge.judge(run.start + waiting.length * BLOCK_BITS, place, b, this.pi);
      const { received, block, share, evidence } = judgement;
      waiting.push({ received, block, share, evidence, oddsBefore: run.odds });
      run.odds = carryOdds(run.odds, evidence);
      this.register = received;
      // A group is decided when the next has shown whether the rhythm goes on.
      if (waiting.length === 8) this.decide(run);
    }
  }

  private decide(run: Run): void {
    const blocks = [LOST, LOST, LOST, LOST];
    const correctedBits: number[] = [];
    for (let index = run.waiting.length - 1, oddsAfter = 1; index >= 0; index--) {
      const { received, block, share, evidence, oddsBefore } = run.waiting[index];
      const absence = 1 / (oddsBefore * oddsAfter) + GARBAGE_CHANCE;
      oddsAfter = carryOdds(oddsAfter, evidence);
      if (index >= 4 || !((share * evidence) / (evidence + absence) >= LEAST_CERTAINTY)) continue;
      blocks[index] = block;
      for (let rest = received ^ block, bit = BLOCK_BITS - 1; rest !== 0; rest >>= 1, bit--) {
        if (rest & 1) correctedBits.unshift(index * BLOCK_BITS + bit);
      }
    }
    if (blocks.some((block) => block !== LOST)) this.accept(run, blocks, correctedBits);
    else run.failedCount++;
    if (run.failedCount > LOOK_BACK_GROUPS) this.run = undefined;
    run.waiting.splice(0, 4);
    run.start += GROUP_BITS;
  }

  private accept(run: Run, blocks: number[], correctedBits: number[]): void {
    for (let back = run.hasYielded ? run.failedCount : 0; back > 0; back--) {
      this.yieldGroup(run.start - back * GROUP_BITS, { ...packBlocks([LOST, LOST, LOST, LOST]), check: 'failed' });
    }
    run.failedCount = 0;
    run.hasYielded = true;
    this.yieldedUpTo = run.start + GROUP_BITS;
    if (this.hasPi && blocks[0] !== LOST) {
      if (blocks[0] >> CHECK_BITS === this.lastA) this.pi = this.lastA;
      this.lastA = blocks[0] >> CHECK_BITS;
    }
    const packed = packBlocks(blocks);
    this.yieldGroup(
      run.start,
      correctedBits.length > 0 ? { check: 'corrected', correctedBits, ...packed } : { check: 'ok', ...packed },
    );
  }
}
