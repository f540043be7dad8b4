/** The browser's own decoder takes a file whole and resamples it, so it is the last resort: for a phone's m4a, say. */
import { nextTask } from '../../sources/pacing';
import { encodeSamples, wavHeader } from '../../sources/write-samples';

const MOST_BYTES = 100 * 2 ** 20;
const RATE_HZ = 48_000;
const PIECE_SAMPLES = 2 ** 19;

export async function decodeWithBrowser(file: File): Promise<File> {
  if (file.size > MOST_BYTES)
    throw new Error("The browser's decoder takes at most 100 MiB. Convert it to WAV or FLAC.");
  const sound = await new OfflineAudioContext(1, 1, RATE_HZ).decodeAudioData(await file.arrayBuffer()).catch(() => {
    throw new Error('This browser cannot decode its audio. Convert it to WAV or FLAC.');
  });
  const channels = Array.from({ length: sound.numberOfChannels }, (_, index) => sound.getChannelData(index));
  const parts: BlobPart[] = [
    wavHeader({ sampleRateHz: RATE_HZ, channelCount: channels.length, sampleCount: sound.length }),
  ];
  for (let first = 0; first < sound.length; first += PIECE_SAMPLES) {
    const piece = new Float32Array(Math.min(PIECE_SAMPLES, sound.length - first) * channels.length);
    for (let at = 0; at < piece.length; at++)
      piece[at] = channels[at % channels.length][first + Math.floor(at / channels.length)];
    parts.push(new Blob([encodeSamples(piece, 's16')]));
    await nextTask();
  }
  return new File(parts, file.name);
}
