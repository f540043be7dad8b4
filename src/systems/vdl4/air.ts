/** The GFSK signal of VDL Mode 4 (ICAO Annex 10 vol. III, part I, chapter 6). */
export const BIT_RATE_HZ = 19_200;
export const SAMPLES_PER_BIT = 4;
export const WORKING_RATE_HZ: number = SAMPLES_PER_BIT * BIT_RATE_HZ;
export const MODULATION_INDEX = 0.25;
export const BT = 0.28;
export const RAMP_BITS = 16;
export const TRAINING_BITS = 24;
/** Shorter runs between flags pass the check sequence too easily, and could not hold an address. */
export const LEAST_FRAME_OCTETS = 6;

/** The two global signalling channels. */
export const UPPER_CHANNEL_HZ = 136_925_000;
export const LOWER_CHANNEL_HZ = 113_250_000;
