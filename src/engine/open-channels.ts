import { countFrame, isVerified, type Frame } from '../frame/frame';
import { Channel } from './channel';
import type { ChannelOrigin, PlannedChannel } from './channel-plan';
import { FrameQueue } from './frame-queue';

const MOST_HELD_FRAMES = 200;
const MOST_CLOSED_LISTED = 48;

/** A channel that the user asks for, or against. `hz` is its frequency, or its offset if the centre is unknown. */
export interface ChannelWish {
  system: string;
  mode: string;
  hz: number;
}

export interface ChannelStatus extends ChannelWish {
  label: string;
  origin: ChannelOrigin;
  offsetHz: number;
  audioChannel: number;
  goodCount: number;
  failedCount: number;
  /** The known channel that this would be, were I and Q swapped. */
  mirrorOf?: string;
}

export interface OpenChannel {
  plan: PlannedChannel;
  channel: Channel;
  status: ChannelStatus;
  /** Of its good frames, those that a check vouches for. */
  verifiedCount: number;
}

/** The receivers that run on a source, and the way of their frames to the sink. */
export class OpenChannels {
  list: readonly OpenChannel[] = [];
  private closed: ChannelStatus[] = [];
  private readonly queue: FrameQueue;
  private sampleCount = 0;

  constructor(
    private readonly sampleRateHz: number,
    private readonly startS: number,
    sink: (frame: Frame) => void,
  ) {
    this.queue = new FrameQueue(sink);
  }

  get nowS(): number {
    return this.startS + this.sampleCount / this.sampleRateHz;
  }

  /** Gives a block of `sampleCount` to the receivers by `deliver`, and sends on the frames that are due. */
  advance(sampleCount: number, deliver: () => void): void {
    this.sampleCount += sampleCount;
    deliver();
    this.queue.release(this.nowS);
  }

  /**
   * @param isTrusted Otherwise nothing says that the channel holds this system until it gives a good frame, and its
   * failed ones are held back.
   */
  open(plan: PlannedChannel, isTrusted: boolean, startS: number, onGoodFrame?: (frame: Frame) => void): OpenChannel {
    const { system, mode, label, origin, offsetHz, frequencyHz, audioChannel = 0 } = plan;
    const place = { system: system.id, mode: mode.id, hz: frequencyHz ?? offsetHz, offsetHz, audioChannel };
    const earlier = this.closed.find(
      (one) =>
        one.system === place.system &&
        one.mode === place.mode &&
        one.hz === place.hz &&
        one.audioChannel === audioChannel,
    );
    const status = earlier ?? { ...place, label, origin, goodCount: 0, failedCount: 0 };
    this.closed = this.closed.filter((one) => one !== earlier);
    const held: Frame[] = [];
    const accept = (frame: Frame): void => {
      countFrame(status, frame);
      if (isVerified(frame)) opened.verifiedCount++;
      if (held.push(frame) > MOST_HELD_FRAMES) held.shift();
      if (isTrusted || status.goodCount > 0) for (const one of held.splice(0)) this.queue.add(one, this.nowS);
      if (frame.check !== 'failed') onGoodFrame?.(frame);
    };
    const opened: OpenChannel = {
      plan,
      status,
      verifiedCount: 0,
      channel: new Channel(plan, this.sampleRateHz, startS, accept),
    };
    this.list = [...this.list, opened];
    return opened;
  }

  /** @param staysListed If it gave frames. */
  close(opened: OpenChannel, staysListed: boolean): void {
    opened.channel.close();
    this.list = this.list.filter((one) => one !== opened);
    const { status } = opened;
    if (staysListed && status.goodCount > 0) this.closed = [...this.closed, status].slice(-MOST_CLOSED_LISTED);
  }

  end(): void {
    for (const { channel } of this.list) channel.close();
    this.queue.release(Infinity);
  }

  /** Of the open channels, and of those that gave frames before they closed. */
  statuses(): ChannelStatus[] {
    return [...this.list.map(({ status }) => status), ...this.closed].map((status) => ({ ...status }));
  }
}
