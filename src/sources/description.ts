/** What a file was taken for, and why. Plain data, shared with the page. */

export type Origin = 'header' | 'metadata' | 'file name' | 'extension' | 'content' | 'guess' | 'user';

export interface Known<T> {
  value: T;
  origin: Origin;
}

export function known<T>(value: T | undefined, origin: Origin): Known<T> | undefined {
  return value === undefined ? undefined : { value, origin };
}

/** `logic` is the signal on a wire, from a logic analyzer or an oscilloscope. */
export type SampleKind = 'iq' | 'audio' | 'logic';
export type InputKind = SampleKind | 'words' | 'log';

export function isSampled(kind: InputKind): kind is SampleKind {
  return kind !== 'log' && kind !== 'words';
}

/** The types of headerless files: those that begin with c are IQ, and a logic type is named for its bits a sample. */
export const RAW_TYPES = [
  'cu8',
  'cs8',
  'cu16',
  'cs16',
  'cs32',
  'cf32',
  'cf64',
  'u8',
  's8',
  's16',
  's32',
  'f32',
  'f64',
  'logic1',
  'logic8',
  'logic16',
] as const;
export type RawType = (typeof RAW_TYPES)[number];

/** A retune, within a recording. */
export interface Tuning {
  startSample: number;
  centerHz: number;
}

export interface Annotation {
  startSample: number;
  sampleCount?: number;
  lowHz?: number;
  highHz?: number;
  label: string;
}

export interface Description {
  name: string;
  /** For people: "WAV, s16". */
  format: string;
  kind: Known<InputKind>;
  /** Only headerless files have one. */
  rawType?: Known<RawType>;
  channelCount: number;
  /** A channel. Unknown for a pipe, and for a log. */
  sampleCount?: number;
  /** Compressed audio tells its length only by being decoded. */
  sampleCountIsEstimate?: boolean;
  sampleRateHz?: Known<number>;
  /** For audio, the dial frequency. */
  centerHz?: Known<number>;
  startUtcMs?: Known<number>;
  /** By channel, where the file names them: a logic analyzer's probes, or loudspeakers. */
  channelNames?: string[];
  /** The audio channels that are not copies of an earlier one; of a wire's capture, the one channel that is read. */
  distinctChannels: number[];
  /** Set where a wire's samples are known to be volts. */
  unit?: 'V';
  tunings: Tuning[];
  annotations: Annotation[];
  warnings: string[];
}

/** What the user says of a file. It overrides everything that the file says of itself. */
export interface Overrides {
  kind?: SampleKind;
  rawType?: RawType;
  sampleRateHz?: number;
  centerHz?: number;
  swapIq?: boolean;
  /** Which channel of a logic analyzer or oscilloscope holds the signal: its name, or its number from 0. */
  probe?: string;
  /** A wire's samples are volts, though the file does not say so. */
  unit?: 'V';
}

/** The centre frequency in force at a sample. */
export function centerAt(
  { tunings, centerHz }: Pick<Description, 'tunings' | 'centerHz'>,
  sample: number,
): number | undefined {
  return tunings.findLast((tuning) => tuning.startSample <= sample)?.centerHz ?? centerHz?.value;
}
