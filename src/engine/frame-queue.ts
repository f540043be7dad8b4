import { isVerified, type Frame } from '../frame/frame';
import { findMode } from './systems';

/** Receivers report after different delays; frames wait this long for earlier ones from other channels. */
const WAIT_S = 0.3;
const SAME_TIME_S = 0.02;
const TOLD_COUNT = 64;
const CORRECTED_SLACK = 0.04;
/** A receiver whose I and Q are out of balance shows each signal again, mirrored and at least this much weaker. */
const LEAST_IMAGE_DB = 12;

const fadeDbOf = (a: Frame, b: Frame): number => (a.levelDbfs ?? 0) - (b.levelDbfs ?? 0);

/** A frame that starts after another has ended is a repeat: Mode S sends the same bits within a millisecond. */
const sameTimeSOf = ({ durationS }: Frame): number => Math.min(SAME_TIME_S, durationS || SAME_TIME_S);

function isSameTransmission(a: Frame, b: Frame): boolean {
  const apartS = Math.abs((a.timeS ?? 0) - (b.timeS ?? 0));
  if (apartS > sameTimeSOf(a) || a.system !== b.system) return false;
  const apartHz = Math.abs((a.channelOffsetHz ?? 0) - (b.channelOffsetHz ?? 0));
  if (apartHz === 0 && a.audioChannel === b.audioChannel) return false;
  // Two stations far apart may well send the same bits at once.
  const mode = findMode(a.system, a.mode);
  if (mode?.input === 'iq') {
    const reachHz = Math.max(2 * mode.captureHz, 0.75 * mode.signalBandwidthHz);
    const isMirrored = Math.abs((a.channelOffsetHz ?? 0) + (b.channelOffsetHz ?? 0)) <= reachHz;
    const isImage = isMirrored && isVerified(a) && isVerified(b) && Math.abs(fadeDbOf(a, b)) >= LEAST_IMAGE_DB;
    if (apartHz > reachHz && !isImage) return false;
  }
  if (!isVerified(a) || !isVerified(b)) return true;
  // A correction may leave errors in bits that carry nothing, such as a call's phasing.
  const slack = a.check === 'ok' && b.check === 'ok' ? 0 : CORRECTED_SLACK * a.bits.bytes.length;
  return (
    a.bits.length === b.bits.length &&
    a.bits.bytes.filter((byte, index) => byte !== b.bits.bytes[index]).length <= slack
  );
}

/** Puts the frames of many channels in order of time, and keeps one of each that two channels both heard. */
export class FrameQueue {
  private waiting: { frame: Frame; dueS: number }[] = [];

  /** A channel that has just been found goes back over the last seconds, which others have already told of. */
  private told: Frame[] = [];

  /** No frame so far can be the twin of one that starts later than this. */
  private reachS = -Infinity;

  constructor(private readonly sink: (frame: Frame) => void) {}

  add(frame: Frame, nowS: number): void {
    const isClear = (frame.timeS ?? 0) > this.reachS;
    this.reachS = Math.max(this.reachS, (frame.timeS ?? 0) + sameTimeSOf(frame));
    if (isClear) return void this.waiting.push({ frame, dueS: nowS + WAIT_S });
    const isLate = (frame.timeS ?? 0) <= (this.told.at(-1)?.timeS ?? -1) + SAME_TIME_S;
    if (isLate && this.told.some((other) => isVerified(other) && isSameTransmission(other, frame))) return;
    const twin = this.waiting.find((other) => isSameTransmission(other.frame, frame));
    if (!twin) this.waiting.push({ frame, dueS: nowS + WAIT_S });
    else if (isVerified(frame) && (!isVerified(twin.frame) || fadeDbOf(frame, twin.frame) >= LEAST_IMAGE_DB))
      twin.frame = frame;
  }

  release(nowS: number): void {
    if (!(this.waiting[0]?.dueS <= nowS)) return;
    const timeOf = ({ frame }: { frame: Frame }): number => frame.timeS ?? 0;
    const lastS = this.waiting.reduce((latest, one) => (one.dueS <= nowS ? Math.max(latest, timeOf(one)) : latest), 0);
    const ready = this.waiting.filter((one) => timeOf(one) <= lastS).sort((a, b) => timeOf(a) - timeOf(b));
    this.waiting = this.waiting.filter((one) => timeOf(one) > lastS);
    this.told = [...this.told, ...ready.map(({ frame }) => frame)].slice(-TOLD_COUNT);
    for (const { frame } of ready) this.sink(frame);
  }
}
