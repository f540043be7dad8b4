/** Counts subframes into frames and blocks, and gathers their status and user bits (BS.647-3, Part 4 §3, §5, §6). */
import type { Preamble } from '../../coding/aes3-subframe';
import { STATUS_BITS, STATUS_BYTES } from '../common/channel-status';
import { STATUS_SLOT, USER_SLOT, VALIDITY_SLOT, type Fault } from './frames';

export const BLOCK_SUBFRAMES: number = 2 * STATUS_BITS;
const UNKNOWN = -1;

/** What one channel sent in a block. */
export class ChannelBlock {
  readonly status: Uint8Array = new Uint8Array(STATUS_BYTES);
  readonly user: Uint8Array = new Uint8Array(STATUS_BYTES);
  invalidCount = 0;
  damagedCount = 0;
}

export class BlockCounter {
  readonly blocks: readonly ChannelBlock[] = [new ChannelBlock(), new ChannelBlock()];
  /** Of the latest subframe: 0 or 1. */
  channel: number = UNKNOWN;
  /** The latest subframe's place in its block, or -1 before a block has started. */
  place: number = UNKNOWN;

  reset(): void {
    this.channel = this.place = UNKNOWN;
  }

  /** Moves on by a subframe. One whose preamble cannot be read is taken for what was due. */
  step(preamble: Preamble | undefined): Fault | undefined {
    const channel = preamble === undefined ? 1 - this.channel : Number(preamble === 'Y');
    const isOutOfOrder = channel === this.channel;
    const due = this.place === UNKNOWN ? UNKNOWN : (this.place + 1) % BLOCK_SUBFRAMES;
    const isMisplaced = due !== UNKNOWN && preamble !== undefined && (preamble === 'Z') !== (due === 0);
    this.channel = channel;
    this.place = preamble === 'Z' ? 0 : isOutOfOrder || isMisplaced ? UNKNOWN : due;
    return isOutOfOrder ? 'order' : isMisplaced ? 'blockLength' : undefined;
  }

  /** Adds the latest subframe's bits, and returns its channel's block if that is now whole. */
  gather(data: number, isDamaged: boolean): ChannelBlock | undefined {
    if (this.place === UNKNOWN) return undefined;
    const block = this.blocks[this.channel];
    const bit = this.place >> 1;
    if (bit === 0) {
      block.status.fill(0);
      block.user.fill(0);
      block.invalidCount = block.damagedCount = 0;
    }
    block.status[bit >> 3] |= ((data >> STATUS_SLOT) & 1) << (bit & 7);
    block.user[bit >> 3] |= ((data >> USER_SLOT) & 1) << (bit & 7);
    block.invalidCount += (data >> VALIDITY_SLOT) & 1;
    if (isDamaged) block.damagedCount++;
    return bit === STATUS_BITS - 1 ? block : undefined;
  }
}
