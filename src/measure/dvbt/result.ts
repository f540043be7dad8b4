import type { Coding, GuardInterval, Mode } from './parameters';

export interface BitErrorRatio {
  bitCount: number;
  errorCount: number;
  /** Never zero: with no error seen, it is the bound that holds with 95 % confidence. */
  ratio: number;
  /** `upper`: no error was seen. `lower`: packets were lost, whose errors cannot all be counted. */
  bound?: 'upper' | 'lower';
}

/** Of one transport stream. */
export interface StreamErrors {
  /** cBER. */
  berBeforeViterbi: BitErrorRatio;
  /** vBER. */
  berAfterViterbi: BitErrorRatio;
  packetCount: number;
  uncorrectablePackets: number;
}

export interface DvbtTps extends Coding {
  /** Absent if it is not sent, or until both of its halves have come. */
  cellId?: number;
}

/** Its own error figures are those of the only stream, or of that of high priority. */
export interface DvbtReception extends StreamErrors {
  channelBandwidthHz: number;
  mode: Mode;
  guardInterval: GuardInterval;
  tps: DvbtTps;
  /** I and Q are swapped in the recording. */
  isMirrored: boolean;
  /** How far the centre carrier lies above the offset given, in the recording's own spectrum. */
  frequencyErrorHz: number;
  /** Positive if the recording's sample clock is fast. */
  clockErrorPpm: number;
  /** How much signal the figures come from. */
  measuredS: number;
  /** Over the data cells, after the equaliser. */
  merDb: number;
  /** [carrier number, dB], for groups of 3 (2k) or 9 (8k) carriers. */
  merByCarrierDb: [number, number][];
  /** I and Q of at most 4000 data cells. Their ideal points have a mean power of 1. */
  constellation: Float32Array;
  /** [µs, dB], both from the strongest path; at most 1024 points. */
  impulseResponse: [number, number][];
  guardUs: number;
  /** On the impulse response's axis: paths from here to `guardUs` later do no harm. */
  guardStartUs: number;
  /** Only in a hierarchical signal. */
  lowPriority?: StreamErrors;
  caveats: string[];
}

/** Tell them apart by `'fault' in result`. */
export type DvbtResult = DvbtReception | { fault: string };
