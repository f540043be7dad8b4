/** Which subframes become frames. A line has up to 768,000 a second, and a bad line as many errors. */
import { BLOCK_SUBFRAMES } from './blocks';
import type { Fault } from './frames';

/** Two blocks: all of any capture that is too short to be sure of holding a whole one. */
export const FIRST_SUBFRAMES: number = 2 * BLOCK_SUBFRAMES;
/** After those, the first frame of every so many blocks, and a few subframes whenever the lock is gained again. */
const SAMPLED_BLOCKS = 8;
const AFTER_LOSS_SUBFRAMES = 4;
/** Each kind of error may be listed this often at once, and as often again in each second. */
export const LISTED_ERRORS = 100;

export class Listing {
  private owed = FIRST_SUBFRAMES;
  private blockCount = 0;
  private readonly allowances = new Map<string, { left: number; timeS: number }>();

  /** Is asked of every subframe. `place` is that in its block. */
  wantsSubframe(place: number): boolean {
    if (place === 0 && ++this.blockCount % SAMPLED_BLOCKS === 0) this.owed = Math.max(this.owed, 2);
    if (this.owed === 0) return false;
    this.owed--;
    return true;
  }

  wantsError(kind: Fault | 'lostLock', timeS: number): boolean {
    let allowance = this.allowances.get(kind);
    if (!allowance) this.allowances.set(kind, (allowance = { left: LISTED_ERRORS, timeS }));
    allowance.left = Math.min(LISTED_ERRORS, allowance.left + LISTED_ERRORS * (timeS - allowance.timeS));
    allowance.timeS = timeS;
    if (allowance.left < 1) return false;
    allowance.left--;
    if (kind === 'lostLock') this.owed = Math.max(this.owed, AFTER_LOSS_SUBFRAMES);
    return true;
  }
}
