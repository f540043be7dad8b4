import { SILENCE_DBFS } from './channel-meter';

/** ITU-R BS.775 Annex 7. */
export const LFE_BAND_HZ = [20, 120] as const;
/** The standard sets no limit. This one lets the skirt of a 120 Hz low-pass filter through, and no main channel. */
export const MOST_ABOVE = 0.15;
/** In less, the cut at each end of a tone spreads too much of it out of the band. */
export const LEAST_LFE_S = 0.25;

export interface LfeCheck {
  /** From 0. */
  channel: number;
  verdict: 'pass' | 'fail' | 'silent' | 'inconclusive';
  /** Shares of the channel's power. */
  below: number;
  inside: number;
  above: number;
}

export function lfeVerdictOf(above: number, peak: number, durationS: number): LfeCheck['verdict'] {
  if (20 * Math.log10(peak) < SILENCE_DBFS) return 'silent';
  if (durationS < LEAST_LFE_S) return 'inconclusive';
  return above > MOST_ABOVE ? 'fail' : 'pass';
}
