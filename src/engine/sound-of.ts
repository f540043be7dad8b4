/** The programme sound of an input: a sound file's own channels, or what a studio interface carried. */
import { ReusedBuffer } from '../dsp/stage';
import type { SoundSink } from '../frame/sound';
import type { Description } from '../sources/description';
import { InputError } from '../sources/input-error';
import type { Opened } from '../sources/open';
import { decodeRecording, type DecodeListener, type DecodeRequest, type Outcome } from './decode-recording';
import { decodeWords } from './decode-words';

const READ_SAMPLES = 2 ** 15;

export function isStudioCapture({ kind }: Description): boolean {
  return kind.value === 'logic' || kind.value === 'words';
}

const NO_SOUND = 'This needs a sound file, or a capture of an AES3 line or of a video interface.';

/** Decodes a studio capture's frames and its sound in one pass. */
export function decodeWithSound(
  opened: Opened,
  request: DecodeRequest,
  listener: DecodeListener,
  take: SoundSink,
): Promise<Outcome> {
  if ('lines' in opened) throw new InputError(NO_SOUND);
  return 'readWords' in opened
    ? decodeWords(opened, request, listener, take)
    : decodeRecording(opened, request, listener, take);
}

/** Is awaited between reads with the share done, and false stops the reading. */
export type GoOn = (fraction: number) => Promise<boolean> | boolean;

/** Gives `take` every block in order. Only a sound file can start at `fromS`. */
export async function readSound(opened: Opened, take: SoundSink, goOn: GoOn = () => true, fromS = 0): Promise<void> {
  if (isStudioCapture(opened.description)) {
    await decodeWithSound(opened, { systems: [] }, { onFrames: (_, { fraction }) => goOn(fraction ?? 0) }, take);
    return;
  }
  const { kind, rawType, channelCount, sampleRateHz, sampleCount = Infinity } = opened.description;
  // Wide stereo can look like IQ, and whoever asks for its sound knows better.
  const isIq = kind.value === 'iq' && (kind.origin !== 'guess' || rawType !== undefined);
  if (!('read' in opened) || isIq) throw new InputError(NO_SOUND);
  if (!sampleRateHz) throw new InputError('Neither the file nor its name tells its sample rate.', 'sample-rate');
  const buffer = new ReusedBuffer();
  for (let at = Math.round(fromS * sampleRateHz.value); await goOn(Math.min(1, at / sampleCount)); at += READ_SAMPLES) {
    const samples = await opened.readInterleaved(at, READ_SAMPLES, buffer);
    if (samples.length === 0) return;
    take({ sampleRateHz: sampleRateHz.value, channelCount, samples });
  }
}
