import { countFrame, type Frame } from '../frame/frame';
import type { SoundSink } from '../frame/sound';
import type { WordCapture } from '../sources/words/open-words';
import { emptyOutcome, type DecodeListener, type DecodeRequest, type Outcome } from './decode-recording';
import { loadSystems } from './systems';

export async function decodeWords(
  capture: WordCapture,
  request: DecodeRequest,
  listener: DecodeListener,
  sound?: SoundSink,
): Promise<Outcome> {
  const loaded = await loadSystems(request.systems, (system) => system.words !== undefined);
  const systems = loaded.map(({ system }) => system.id);
  const outcome = emptyOutcome();
  const frames: Frame[] = [];
  const receivers = loaded.flatMap(({ system, code }) => {
    const emit = (frame: Omit<Frame, 'system'>): void => {
      countFrame(outcome, frame);
      frames.push({ system: system.id, ...frame });
    };
    return code.words?.createReceiver({ systems, emit, sound }) ?? [];
  });

  const reading = capture.readWords((event) => {
    for (const receiver of receivers) receiver.push(event);
  });
  for await (const fraction of reading)
    if (!(await listener.onFrames(frames.splice(0), { fraction, channels: () => [] }))) break;
  for (const receiver of receivers) receiver.end();
  await listener.onFrames(frames, { fraction: 1, channels: () => [] });

  if (outcome.goodCount > 0) return { ...outcome, notices: capture.findings() };
  const lack =
    receivers.length > 0
      ? `No packet of ${loaded.map(({ system }) => system.name).join(' or ')} was found.`
      : 'This is a capture of a video interface, which the chosen system is not carried in.';
  return { ...outcome, whyNothing: [lack, ...capture.findings()] };
}
