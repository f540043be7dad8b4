/** The figures of the radio link (ITU-R M.1371, Annex 2), which the descriptor, receivers and modulator share. */
import type { KnownChannel } from '../system';

export const SYMBOL_RATE_HZ = 9600;
export const DEVIATION_HZ = SYMBOL_RATE_HZ / 4;
/** The bandwidth-time product of the transmitter's Gaussian filter. */
export const TRANSMIT_BT = 0.4;
export const TRAINING_SYMBOLS = 24;
export const SLOT_SYMBOLS = 256;
export const SLOTS_PER_MINUTE = 2250;
export const SLOTS_PER_SECOND = SLOTS_PER_MINUTE / 60;
export const MOST_SLOTS = 5;

/** Both receivers work at this rate. */
export const SAMPLES_PER_SYMBOL = 4;
export const WORKING_RATE_HZ = SAMPLES_PER_SYMBOL * SYMBOL_RATE_HZ;
/** The tuner error that the IQ receiver searches: 74 ppm, and just short of half the channel spacing. */
export const CAPTURE_HZ = 12_000;

export interface AisChannel extends KnownChannel {
  /** Its name in NMEA sentences. */
  letter: string;
}

export const CHANNELS: readonly AisChannel[] = [
  { letter: 'A', label: 'AIS 1', frequencyHz: 161_975_000 },
  { letter: 'B', label: 'AIS 2', frequencyHz: 162_025_000 },
  { letter: 'C', label: 'AIS long range, channel 75', frequencyHz: 156_775_000 },
  { letter: 'D', label: 'AIS long range, channel 76', frequencyHz: 156_825_000 },
];

export function channelAt(frequencyHz: number | undefined): AisChannel | undefined {
  if (frequencyHz === undefined) return undefined;
  return CHANNELS.find((channel) => Math.abs(channel.frequencyHz - frequencyHz) <= CAPTURE_HZ);
}

/** A slot holds a message of 168 bits; the rest is ramp, training, flags, check and buffer. */
export function slotsFor(messageBits: number): number {
  return 1 + Math.max(0, Math.ceil((messageBits - 168) / SLOT_SYMBOLS));
}
