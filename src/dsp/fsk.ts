/** Two-tone frequency shift keying. */
export interface FskFormat {
  baud: number;
  /** From one tone to the other. */
  shiftHz: number;
}

export interface FskTones {
  oneHz: number;
  zeroHz: number;
}

/** Bits that a receiver knows in advance: 1, 0, or UNKNOWN_BIT. */
export type KnownBits = Int8Array;
export const UNKNOWN_BIT = -1;

/** The phase in radians, sample by sample, of an oscillator that the bits key without a break. */
export function fskPhase(bits: ArrayLike<number>, baud: number, tones: FskTones, sampleRateHz: number): Float64Array {
  const phase = new Float64Array(Math.floor((bits.length * sampleRateHz) / baud));
  const turnsIn = (bit: number): number => (bits[bit] ? tones.oneHz : tones.zeroHz) / baud;
  let turns = 0;
  for (let n = 0, bit = 0; n < phase.length; n++) {
    const position = (n * baud) / sampleRateHz;
    while (position >= bit + 1) turns += turnsIn(bit++);
    phase[n] = 2 * Math.PI * (turns + (position - bit) * turnsIn(bit));
  }
  return phase;
}
