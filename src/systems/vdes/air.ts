/** The channels (ITU-R M.2092-1, Annex 1 § 2.3 and Table 61), and what the descriptor and the receivers share. */
import type { KnownChannel } from '../system';

export const ASM_1_HZ = 161_950_000;
export const ASM_2_HZ = 162_000_000;
/** The middle of the four 25 kHz channels of each leg that terrestrial VDE uses. */
export const VDE_LOWER_HZ = 157_237_500;
export const VDE_UPPER_HZ = 161_837_500;
export const SAT_LOWER_HZ = 157_312_500;
export const SAT_UPPER_HZ = 161_912_500;

export const ASM_CHANNELS: readonly KnownChannel[] = [
  { label: 'ASM 1', frequencyHz: ASM_1_HZ },
  { label: 'ASM 2', frequencyHz: ASM_2_HZ },
];
export const VDE_CHANNELS: readonly KnownChannel[] = [
  { label: 'VDE lower leg', frequencyHz: VDE_LOWER_HZ },
  { label: 'VDE upper leg', frequencyHz: VDE_UPPER_HZ },
];
export const SAT_CHANNELS: readonly KnownChannel[] = [
  { label: 'VDE-SAT lower leg', frequencyHz: SAT_LOWER_HZ },
  { label: 'VDE-SAT upper leg', frequencyHz: SAT_UPPER_HZ },
];

/** A channel of 25, 50, 100 or 150 kHz is centred on a multiple of this. */
export const RASTER_HZ = 12_500;
/** Satellite Doppler of 4 kHz, and a good tuner's error. */
export const CAPTURE_HZ = 5000;
/** Terrestrial bursts are sought at every step of the raster, and this far round it, which leaves no gap. */
export const VDE_CAPTURE_HZ = RASTER_HZ / 2;

/** The receivers' rates: each is a power of two times the terrestrial symbol rates. */
export const ASM_RATE_HZ = 38_400;
export const SAT_RATE_HZ = 76_800;
export const VDE_RATE_HZ = 307_200;
