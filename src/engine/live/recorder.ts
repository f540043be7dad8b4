import { ReusedBuffer } from '../../dsp/stage';
import { encodeSamples, wavHeader } from '../../sources/write-samples';
import { sigmfHead, sigmfTail } from '../../sources/write-sigmf';
import type { Capture, Ring } from './ring';

export type RecordingFormat = 'sigmf' | 'wav';

/** A file that can be written at any place. */
export interface DiskFile {
  write(bytes: Uint8Array, options: { at: number }): number;
  close(): void;
}

/** A step writes no more than this, so the ring's half minute goes out over a few seconds and holds nothing up. */
const STEP_S = 0.25;
/** The metadata is written again as the recording grows, so its room is set aside. */
const METADATA_BYTES = 65_536;
const MOST_CAPTURES = 500;

/** Streams the ring buffer to disk from its oldest sample on. After every step, the file on disk is a whole recording. */
export class Recorder {
  private cursor: number;
  private readonly firstSample: number;
  private readonly captures: Capture[] = [];
  private readonly headBytes: number;
  private readonly buffer = new ReusedBuffer();
  dataBytes = 0;

  constructor(
    private readonly ring: Ring,
    readonly format: RecordingFormat,
    readonly name: string,
    private readonly file: DiskFile,
  ) {
    // A WAV file has one centre frequency.
    const { centerHz } = ring.band;
    const retune = ring.captures.findLastIndex((capture) => capture.centerHz !== centerHz) + 1;
    const earliest = format === 'wav' ? ring.captures[retune].startSample : 0;
    this.firstSample = this.cursor = Math.max(ring.firstSample, earliest);
    this.noteCaptures();
    this.headBytes = this.head().length;
    this.step();
  }

  get durationS(): number {
    return (this.cursor - this.firstSample) / this.ring.band.sampleRateHz;
  }

  /** Whether it can go on after a retune to this centre. */
  canFollow(centerHz: number | undefined): boolean {
    return this.format === 'wav' ? centerHz === this.captures[0].centerHz : this.captures.length < MOST_CAPTURES;
  }

  /** Throws when the disk is full; what was written before stays whole. */
  step(): void {
    const { ring } = this;
    if (this.cursor < ring.firstSample) throw new Error('The disk is too slow for this sample rate.');
    const count = Math.min(ring.endSample - this.cursor, Math.ceil(STEP_S * ring.band.sampleRateHz));
    const pieces =
      this.format === 'wav'
        ? [encodeSamples(ring.samples(this.cursor, count, this.buffer), 's16')]
        : ring.slices(this.cursor, count);
    for (const piece of pieces) {
      this.write(piece, this.headBytes + this.dataBytes);
      this.dataBytes += piece.length;
    }
    this.cursor += count;
    this.noteCaptures();
    this.write(this.head(), 0);
  }

  finish(): void {
    try {
      while (this.cursor < this.ring.endSample) this.step();
      if (this.format === 'sigmf') this.write(sigmfTail(this.dataBytes), this.headBytes + this.dataBytes);
    } finally {
      this.file.close();
    }
  }

  private write(bytes: Uint8Array, at: number): void {
    if (this.file.write(bytes, { at }) !== bytes.length) throw new Error('The disk is full.');
  }

  private noteCaptures(): void {
    const { ring, captures, firstSample } = this;
    const timeS = firstSample / ring.band.sampleRateHz;
    if (captures.length === 0)
      captures.push({
        startSample: firstSample,
        centerHz: ring.captureAt(firstSample).centerHz,
        utcMs: ring.utcAt(timeS),
      });
    const lastStart = captures[captures.length - 1].startSample;
    captures.push(...ring.captures.filter(({ startSample }) => startSample > lastStart && startSample < this.cursor));
  }

  private head(): Uint8Array {
    const { kind, sampleRateHz } = this.ring.band;
    if (this.format === 'wav') {
      const channelCount = kind === 'iq' ? 2 : 1;
      return wavHeader({
        sampleRateHz,
        channelCount,
        centerHz: this.captures[0].centerHz,
        sampleCount: this.cursor - this.firstSample,
      });
    }
    const captures = this.captures.map((capture) => ({
      ...capture,
      startSample: capture.startSample - this.firstSample,
    }));
    const facts = { kind, type: this.ring.type, sampleRateHz, captures, annotations: [] };
    return sigmfHead(this.name.replace(/\.\w+$/, ''), facts, this.dataBytes, METADATA_BYTES);
  }
}
