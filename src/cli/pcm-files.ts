import { closeSync, fstatSync, openSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { extname } from 'node:path';
import type { SoundBlock } from '../frame/sound';
import { counted } from '../frame/units';
import { InputError } from '../sources/input-error';
import { encodePcm, PCM_BYTES, pcmHeader, type PcmLayout } from '../sources/write-pcm';
import { causeOf } from './node-host';

/** A line that never settles must not fill a folder. */
const MOST_FILES = 100;
/** Receivers give a few samples at a time, and each write is a call to the system. */
const WRITE_BYTES = 2 ** 18;

export function refuseToOverwrite(path: string, inputPaths: readonly string[]): void {
  const identityOf = (name: string): string | undefined => {
    try {
      const status = statSync(name, { bigint: true });
      return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
    } catch {
      return undefined;
    }
  };
  const identity = identityOf(path);
  if (identity && inputPaths.some((input) => identityOf(input) === identity))
    throw new InputError(`${path} is being read, so the sound cannot be written to it.`);
}

interface Part {
  path: string;
  file: number;
  layout: PcmLayout;
  dataBytes: number;
}

const layoutText = ({ channelCount, sampleRateHz }: PcmLayout): string =>
  `${counted(channelCount, 'channel')} at ${sampleRateHz} Hz`;

/** Writes 24-bit WAV. One file has one rate and one count of channels, so a change goes on in OUT-2.wav, and so on. */
export class PcmFiles {
  private part: Part | undefined;
  private fileCount = 0;
  private waiting: Uint8Array[] = [];
  private waitingBytes = 0;
  private notices: string[] = [];
  private timeS = 0;

  constructor(
    private readonly path: string,
    private readonly inputPaths: readonly string[],
  ) {}

  /** Returns how many samples were out of range. */
  write({ sampleRateHz, channelCount, samples }: SoundBlock, channelNames?: readonly string[]): number {
    if (samples.length === 0) return 0;
    let { part } = this;
    if (part?.layout.sampleRateHz !== sampleRateHz || part.layout.channelCount !== channelCount) {
      const layout = { sampleRateHz, channelCount, channelNames };
      this.closePart();
      if (part) this.notices.push(`After ${this.timeS.toFixed(3)} s the sound changes to ${layoutText(layout)}.`);
      part = this.openPart(layout);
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
    const notices = this.notices.splice(0);
    this.timeS = 0;
    return notices.length > 0 ? notices : [`No sound was found, so none was written to ${this.path}.`];
  }

  private openPart(layout: PcmLayout): Part {
    if (++this.fileCount > MOST_FILES)
      throw new InputError(`The sound changes its rate or its channels too often: ${MOST_FILES} files are the limit.`);
    const extension = extname(this.path);
    const stem = this.path.slice(0, this.path.length - extension.length);
    const path = this.fileCount === 1 ? this.path : `${stem}-${this.fileCount}${extension}`;
    refuseToOverwrite(path, this.inputPaths);
    try {
      this.part = { path, file: openSync(path, 'w'), layout, dataBytes: 0 };
    } catch (error) {
      throw new InputError(`Cannot write ${path}: ${causeOf(error)}`);
    }
    this.waiting.push(pcmHeader(layout));
    return this.part;
  }

  private flush({ file, path }: Part): void {
    this.waitingBytes = 0;
    try {
      writeFileSync(file, Buffer.concat(this.waiting.splice(0)));
    } catch (error) {
      this.part = undefined;
      throw new InputError(`Cannot write ${path}: ${causeOf(error)}`);
    }
  }

  private closePart(): void {
    const { part } = this;
    if (!part) return;
    this.part = undefined;
    const { path, file, layout, dataBytes } = part;
    // A pipe keeps the header that says "to the end".
    const canSeek = fstatSync(file).isFile();
    if (canSeek) this.waiting.push(new Uint8Array(dataBytes % 2));
    this.flush(part);
    const header = pcmHeader(layout, dataBytes);
    if (canSeek) writeSync(file, header, 0, header.length, 0);
    closeSync(file);
    this.notices.push(
      `Wrote ${counted(dataBytes / PCM_BYTES / layout.channelCount, 'sample')} of ${layoutText(layout)} to ${path}.`,
    );
  }
}
