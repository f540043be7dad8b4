/** Sound that a studio interface carried. Floats hold 24-bit words exactly, so nothing is lost. */
export interface SoundBlock {
  /** The nominal rate. */
  sampleRateHz: number;
  channelCount: number;
  /** Interleaved, full scale at ±1, and only lent for the call. */
  samples: Float32Array;
}

export type SoundSink = (block: SoundBlock) => void;
