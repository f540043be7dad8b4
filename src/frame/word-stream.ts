/** What a capture of a video interface holds, whatever its container. */

/** The shape of a picture with its blanking, as far as the capture tells it. */
export interface Raster {
  /** Active samples of a line. */
  width?: number;
  /** All samples of a line. */
  samples?: number;
  /** All lines of a picture. */
  lines?: number;
  /** Of the interface, so a segmented frame is `i`. */
  scan?: 'i' | 'p';
  /** Whole pictures a second. */
  rateHz?: number;
}

/** One signal of a capture. It is never changed: a new object of the same name tells more of the raster. */
export interface Flow extends Raster {
  /** Its address on a network, or '' in a file of one signal. */
  name: string;
}

export interface WordPlace {
  flow: Flow;
  /** From 0. */
  picture: number;
  /** From 1; 0 if it is not known. */
  line: number;
  timeS?: number;
  utcMs?: number;
}

/** HD interleaves a colour-difference and a luma stream, each with its own packets; SD has one multiplex. */
export const STREAMS = ['Y', 'C', 'multiplex'] as const;
export type Stream = (typeof STREAMS)[number];

/** Offsets that name no sample. They are those of RFC 8331, widened to 14 bits. */
export const OFFSET = { beyond: 0x3ffc, inActiveLine: 0x3ffd, inBlanking: 0x3ffe, unknown: 0x3fff } as const;

/** A line from its EAV to its last active word, or its active words alone. */
export interface LineEvent extends WordPlace {
  kind: 'line';
  /** Ten bits each, and only lent for the call. Those that were lost are zero. */
  words: Uint16Array;
  streamCount: 1 | 2;
  /** The index of the first active word; 0 if the capture has no horizontal blanking. */
  activeStart: number;
  /** Its active words may hold packets. */
  isVerticalBlanking: boolean;
  /** No word of it is missing. */
  isIntact: boolean;
  /** It comes straight after the flow's last line. */
  follows: boolean;
}

/** One ancillary packet. */
export interface PacketEvent extends WordPlace {
  kind: 'packet';
  /** From the DID to the checksum, and only lent for the call. */
  words: Uint16Array;
  stream: Stream;
  /** Of its flag, in samples from the first active one; or one of OFFSET. */
  offset: number;
  /** Its flag was found in spite of a wrong bit. */
  hasDamagedFlag?: boolean;
}

/**
 * Of datagrams: `lost`; `reordered` and put back in order; `late`, after it was given up; `duplicate`; `malformed`;
 * `restart` of the sender's count. Of a line: `timing`, when its EAV or SAV is not where it belongs.
 */
export type Fault = 'lost' | 'reordered' | 'late' | 'duplicate' | 'malformed' | 'restart' | 'timing';

export interface FaultEvent extends WordPlace {
  kind: 'fault';
  fault: Fault;
  offset: number;
  /** The RTP sequence number of the first datagram concerned. */
  sequence: number;
  /** How many were lost, or how many overtook one. */
  count: number;
}

export type WordEvent = LineEvent | PacketEvent | FaultEvent;
export type WordSink = (event: WordEvent) => void;
