import type { SoundBlock } from '../frame/sound';
import { counted } from '../frame/units';
import { InputError } from './input-error';
import { encodePcm, PCM_BYTES, pcmHeader, type PcmLayout } from './write-pcm';

/** A line that never settles must not fill a folder. */
const MOST_FILES = 100;
/** Receivers give a few samples at a time, and each write is costly. */
const WRITE_BYTES = 2 ** 20;

type Bytes = Uint8Array<ArrayBuffer>;

export interface PcmFile {
  name: string;
  append(pieces: Bytes[]): void;
  /** With the true header, in place of the one that the file was made with. */
  close(header: Bytes, padding: Bytes): void;
}

interface Part {
  file: PcmFile;
  layout: PcmLayout;
  dataBytes: number;
}

const layoutText = ({ channelCount, sampleRateHz }: PcmLayout): string =>
  `${counted(channelCount, 'channel')} at ${sampleRateHz} Hz`;

/** Writes 24-bit WAV. One file has one rate and one count of channels, so a change goes on in the next file. */
export class PcmParts {
  private part: Part | undefined;
  private fileCount = 0;
  private readonly waiting: Bytes[] = [];
  private waitingBytes = 0;
  private readonly notices: string[] = [];
  private timeS = 0;

  /** @param create Its `suffix` tells the files apart: "", "-2", "-3" and so on. */
  constructor(private readonly create: (suffix: string, header: Bytes) => PcmFile) {}

  /** Returns how many samples were out of range. */
  write({ sampleRateHz, channelCount, samples }: SoundBlock, channelNames?: readonly string[]): number {
    if (samples.length === 0) return 0;
    let { part } = this;
    if (part?.layout.sampleRateHz !== sampleRateHz || part.layout.channelCount !== channelCount) {
      const layout = { sampleRateHz, channelCount, channelNames };
      this.closePart();
      if (part) this.notices.push(`After ${this.timeS.toFixed(3)} s the sound changes to ${layoutText(layout)}.`);
      if (++this.fileCount > MOST_FILES)
        throw new InputError(`The sound changes its rate or channels too often: ${MOST_FILES} files are the limit.`);
      const file = this.create(this.fileCount === 1 ? '' : `-${this.fileCount}`, pcmHeader(layout));
      part = this.part = { file, layout, dataBytes: 0 };
    }
    const { bytes, clippedCount } = encodePcm(samples);
    part.dataBytes += bytes.length;
    this.timeS += samples.length / channelCount / sampleRateHz;
    this.waiting.push(bytes);
    if ((this.waitingBytes += bytes.length) >= WRITE_BYTES) this.flush(part);
    return clippedCount;
  }

  /** Ends one input's sound, and tells what became of it. More may follow, in the next file. */
  finish(): string[] {
    this.closePart();
    this.timeS = 0;
    return this.notices.length > 0 ? this.notices.splice(0) : ['No sound was found, so no WAV file was written.'];
  }

  private flush({ file }: Part): void {
    this.waitingBytes = 0;
    file.append(this.waiting.splice(0));
  }

  private closePart(): void {
    const { part } = this;
    if (!part) return;
    this.part = undefined;
    const { file, layout, dataBytes } = part;
    this.flush(part);
    file.close(pcmHeader(layout, dataBytes), new Uint8Array(dataBytes % 2));
    const length = counted(dataBytes / PCM_BYTES / layout.channelCount, 'sample');
    this.notices.push(`Wrote ${length} of ${layoutText(layout)} to ${file.name}.`);
  }
}
