/** The programme sound of an input: a sound file's own channels, or what a studio interface carried. */
import type { SoundBlock } from '../frame/sound';
import { InputError } from '../sources/input-error';
import type { Opened } from '../sources/open';
import { decodeRecording } from './decode-recording';
import { decodeWords } from './decode-words';

const READ_SAMPLES = 2 ** 15;

/** Gives `take` every block in order. `goOn` is awaited between reads with the share done, and false stops it. */
export async function readSound(
  opened: Opened,
  take: (block: SoundBlock) => void,
  goOn: (fraction: number) => Promise<boolean> | boolean = () => true,
): Promise<void> {
  const request = { systems: [] };
  const listener = { onFrames: (_: unknown, { fraction = 0 }: { fraction?: number }) => goOn(fraction) };
  if ('readWords' in opened) return void (await decodeWords(opened, request, listener, take));
  if ('lines' in opened || opened.description.kind.value === 'iq')
    throw new InputError('This needs a sound file, or a capture of an AES3 line or of a video interface.');
  if (opened.description.kind.value === 'logic') return void (await decodeRecording(opened, request, listener, take));

  const { channelCount, sampleRateHz, sampleCount = Infinity } = opened.description;
  if (!sampleRateHz) throw new InputError('Neither the file nor its name tells its sample rate.', 'sample-rate');
  for (let at = 0; await goOn(Math.min(1, at / sampleCount)); at += READ_SAMPLES) {
    const samples = await opened.readInterleaved(at, READ_SAMPLES);
    if (samples.length === 0) return;
    take({ sampleRateHz: sampleRateHz.value, channelCount, samples });
  }
}
