/** What the descriptors of the VHF digital links share (ICAO Annex 10 vol. III, part I, chapter 6). */
import type { IqMode } from '../../system';

export const SYMBOL_RATE_HZ = 10_500;
export const SAMPLES_PER_SYMBOL = 4;
export const WORKING_RATE_HZ: number = SAMPLES_PER_SYMBOL * SYMBOL_RATE_HZ;
export const ROLL_OFF = 0.6;

export const VHF_BAND = { fromHz: 118_000_000, toHz: 136_975_000, rasterHz: 25_000 } as const;

/** The signal of Modes 2 and 3. */
export const D8PSK_MODE: Omit<IqMode, 'captureHz' | 'channels'> = {
  id: 'd8psk',
  label: 'D8PSK 10 500 Bd',
  input: 'iq',
  minimumRateHz: 16_000,
  signalBandwidthHz: 14_000,
  leadS: 0.005,
  tailS: 0.005,
  // Flat for a carrier that is off tune, and closed where the next channel's signal begins.
  shape: { bandwidthHz: 21_000, stopBandwidthHz: 35_000, outputRateHz: WORKING_RATE_HZ },
  bands: [VHF_BAND],
  foundBandwidthHz: [9000, 22_000],
  listen: 'am',
};
