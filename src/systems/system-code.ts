/** What a system brings once it is loaded. It knows nothing of files, workers or React. */
import type { Dissection, FieldValues } from '../frame/field';
import type { Frame } from '../frame/frame';
import type { Report } from '../frame/report';
import type { SoundSink } from '../frame/sound';
import type { Trace } from '../frame/trace';
import type { WordEvent } from '../frame/word-stream';
import type { Options } from './system';

/** A frame as its receiver knows it, timed from the receiver's first sample. */
export type Reception = Omit<Frame, 'system' | 'frequencyHz' | 'mode' | 'channelOffsetHz' | 'utcMs'> & {
  timeS: number;
  durationS: number;
};

export interface ReceiverContext {
  sampleRateHz: number;
  /** The channel's radio frequency, if known. */
  frequencyHz?: number;
  /** Set when the receiver runs again over one frame's samples for its trace; what it measured then may guide it. */
  sought?: Reception;
  /** Set when the sound that a studio interface carries is wanted. */
  sound?: SoundSink;
  /** `trace` is called at once or never, so bulk decoding pays nothing for it. */
  emit(reception: Reception, trace: () => Trace): void;
}

/** Streams: any block size gives the same frames, memory is constant, and the hot loop allocates nothing. */
export interface Receiver {
  /** The samples are only lent for the call. */
  push(samples: Float32Array): void;
  /** No more samples will come: emit what is still held. */
  end(): void;
}

export interface Dissector<Carried = unknown> {
  /**
   * For systems that spread content over frames. It sees every frame once, in order and from all channels, and
   * returns what earlier frames add to this one. The result is kept with the frame: small, and never changed later.
   */
  follow?(frame: Frame): Carried;
  /** Pure, so that any frame can be shown or filtered at any time. Shows raw what it cannot read. */
  dissect(frame: Frame, carried: Carried): Dissection;
}

export interface Entry<Carried = unknown> {
  id: number;
  frame: Frame;
  carried: Carried;
  dissection: Dissection;
  values: FieldValues;
}

/** Sees every frame once, in order, failed ones too. Its memory is bounded. */
export interface Summarizer<Carried = unknown> {
  add(entry: Entry<Carried>): void;
  report(): Report;
}

/** `damaged`: the line is of this format but cannot be read. `foreign`: it is not of this format. */
export type LineVerdict = 'taken' | 'damaged' | 'foreign';

export interface LogReader {
  /** Lines come decoded, trimmed and never empty. Every line of any log is offered, so refuse quickly. */
  read(line: string): LineVerdict;
  end?(): void;
}

export interface LogFormat {
  label: string;
  /** Its lines do not tell whose they are (bare hex, say), so it is tried only when the user names the system. */
  ambiguous?: boolean;
  createReader(emit: (frame: Omit<Frame, 'system'>) => void): LogReader;
}

/** Formats of other programs. A writer gives a frame's lines without their ends, or none if it has no such form. */
export type TextFormatId = 'nmea' | 'spy';
export type TextWriter = (frame: Frame) => string[];

/** A stretch of one transmission: complex around its carrier for an IQ mode, real for an audio mode. */
export interface Burst {
  startSample: number;
  samples: Float32Array;
  /** The carrier; left out, the middle of the band. */
  frequencyHz?: number;
  /** The raw forms of the frames in it. */
  sent: string[];
}

export interface TransmitRequest {
  sampleRateHz: number;
  durationS: number;
  seed: number;
}

export interface WordContext {
  /** All that read this capture, so that one may leave packets to another that knows them better. */
  systems: readonly string[];
  sound?: SoundSink;
  emit(frame: Omit<Frame, 'system'>): void;
}

/** What a system that is carried in a video interface has in place of receivers and modulators. */
export interface WordCode {
  createReceiver(context: WordContext): { push(event: WordEvent): void; end(): void };
  modulate(request: Omit<TransmitRequest, 'sampleRateHz'>): Iterable<WordEvent>;
}

export interface SystemCode<Carried = unknown> {
  /** By mode. */
  receivers: Readonly<Record<string, (context: ReceiverContext) => Receiver>>;
  /** By mode: believable traffic, in order of time. A long transmission comes in pieces of about a second. */
  modulators: Readonly<Record<string, (request: TransmitRequest) => Iterable<Burst>>>;
  words?: WordCode;
  createDissector(options: Options): Dissector<Carried>;
  createSummarizer(options: Options): Summarizer<Carried>;
  /** The frame as the system's users write it: the `raw` of JSON output. */
  raw(frame: Frame): string;
  logFormats: readonly LogFormat[];
  writers?: Partial<Record<TextFormatId, () => TextWriter>>;
}
