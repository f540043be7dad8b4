/** Gathers each channel's status, a bit a packet. */
import type { Frame } from '../../frame/frame';
import { flowNameOf, headOf, wordCountOf, wordsOf } from '../common/ancillary/frames';
import { Recent } from '../common/bounded';
import { STATUS_BITS, STATUS_BYTES } from '../common/channel-status';
import {
  blockNumberOf,
  blocksBetween,
  C_BIT,
  DATA_WORDS,
  dataGroupOf,
  flagOf,
  GROUP_CHANNELS,
  startsBlock,
} from './audio-packet';

const MOST_FLOWS = 512;

export interface Carried {
  /** Packets of the group that the block number has skipped. */
  missed: number;
  /** The blocks that this packet completes. `channel` is from 0 to 3. */
  blocks: { channel: number; status: Uint8Array }[];
}

interface Group {
  blockNumber: number;
  /** `bitCount` is STATUS_BITS while no block is under way. */
  channels: { status: Uint8Array; bitCount: number }[];
}

function newGroup(): Group {
  const newChannel = (): Group['channels'][number] => ({ status: new Uint8Array(STATUS_BYTES), bitCount: STATUS_BITS });
  return { blockNumber: 0, channels: Array.from({ length: GROUP_CHANNELS }, newChannel) };
}

export class StatusFollower {
  private readonly flows = new Recent<string, (Group | undefined)[]>(MOST_FLOWS);
  private readonly words = new Uint16Array(DATA_WORDS);

  follow(frame: Frame): Carried | undefined {
    if (frame.check === 'failed' || wordCountOf(frame) !== DATA_WORDS || headOf(frame).kind !== 'packet') return;
    const words = wordsOf(frame, this.words);
    if (!dataGroupOf(words)) return undefined;
    let groups = this.flows.get(flowNameOf(frame));
    if (!groups) this.flows.set(flowNameOf(frame), (groups = []));
    const group = (groups[dataGroupOf(words) - 1] ??= newGroup());
    const missed = blocksBetween(group.blockNumber, blockNumberOf(words));
    group.blockNumber = blockNumberOf(words);

    let carried: Carried | undefined = missed > 0 ? { missed, blocks: [] } : undefined;
    for (let channel = 0; channel < GROUP_CHANNELS; channel++) {
      const own = group.channels[channel];
      if (startsBlock(words, channel)) {
        own.status.fill(0);
        own.bitCount = 0;
      } else if (missed > 0) own.bitCount = STATUS_BITS;
      if (own.bitCount === STATUS_BITS) continue;
      own.status[own.bitCount >> 3] |= flagOf(words, channel, C_BIT) << (own.bitCount & 7);
      // A channel that is not in use sends zeros (BT.1365-1 §5.1.5).
      if (++own.bitCount === STATUS_BITS && own.status.some((byte) => byte !== 0))
        (carried ??= { missed, blocks: [] }).blocks.push({ channel, status: own.status.slice() });
    }
    return carried;
  }
}
