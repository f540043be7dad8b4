import { hexOfBits } from '../coding/bits';
import type { Frame } from '../frame/frame';
import type { Trace } from '../frame/trace';
import { LoneChannel } from './receive';
import { blocksBetween, firstSampleAt, type SampleAccess } from './samples';
import { findMode, loadSystem } from './systems';

/** Runs a frame's receiver again over its samples, and keeps what it saw. Undefined if the frame is not heard again. */
export async function probe(access: SampleAccess, sought: Frame): Promise<Trace | undefined> {
  const { timeS, durationS = 0, channelOffsetHz = 0, frequencyHz, audioChannel = 0 } = sought;
  const { sampleRateHz, audioChannels, kind } = access.band;
  const mode = findMode(sought.system, sought.mode);
  if (mode?.input !== kind || timeS === undefined || timeS * sampleRateHz < access.firstSample) return undefined;

  const soughtHex = hexOfBits(sought.bits);
  let best: { distance: number; trace: Trace } | undefined;
  const consider = (frame: Frame, trace: () => Trace): void => {
    const apartS = Math.abs((frame.timeS ?? 0) - timeS);
    if (apartS > durationS / 2) return;
    // RDS2 streams, and calls on other tones, are there at the same time.
    const apartHz = Math.abs((frame.signalOffsetHz ?? 0) - (sought.signalOffsetHz ?? 0));
    const isOther = apartHz > mode.signalBandwidthHz / 2 || JSON.stringify(frame.tags) !== JSON.stringify(sought.tags);
    const distance = apartS / durationS + (hexOfBits(frame.bits) === soughtHex ? 0 : isOther ? Infinity : 1);
    if (distance < (best?.distance ?? Infinity)) best = { distance, trace: trace() };
  };

  const startS = firstSampleAt(access, timeS - mode.leadS) / sampleRateHz;
  const plan = { ...(await loadSystem(sought.system)), mode, offsetHz: channelOffsetHz, frequencyHz };
  const channel = new LoneChannel(plan, { sampleRateHz, startS, sought }, consider);
  const stream = Math.max(0, audioChannels.indexOf(audioChannel));
  for await (const streams of blocksBetween(access, startS, timeS + durationS + mode.tailS))
    channel.push(streams[stream]);
  channel.end();
  return best?.trace;
}
