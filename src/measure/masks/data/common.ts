import { powerToDb } from '../../../dsp/decibels';
import { type Input, input } from '../../necessary-bandwidth/inputs';

export const MEGAHERTZ = 1e6;
export const KILOHERTZ = 1e3;
/** Any frequency of the range serves to choose its narrow-band and wideband thresholds. */
export const USUAL_HF_HZ = 10e6;
export const USUAL_VHF_HZ = 150e6;
/** For limits "on any discrete frequency", whose standards name no bandwidth. */
export const DISCRETE_BANDWIDTH_HZ = 100;
/** Two equal tones, the test signal of a single-sideband transmitter. */
export const TWO_TONE_PEAK_TO_MEAN_DB = 3.01;

export const meanPower = (initialW: number): Input => input('powerW', 'Mean power', 'W', initialW);
export const envelopePower = (initialW: number): Input => input('peakPowerW', 'Peak envelope power', 'W', initialW);
export const peakToMean = (initialDb: number): Input =>
  input('peakToMeanDb', 'Peak envelope power over mean power', 'dB', initialDb, 0);
/** For a limit that has no outer end. */
export const reach = (initialHz: number, leastHz: number): Input =>
  input('reachHz', 'Judge out to', 'Hz', initialHz, leastHz);

/** 43 + 10 log P or 60 dB, whichever is less: the spurious limit of Radio Regulations Appendix 3 for these services. */
export function spuriousLimitDb(powerW: number): number {
  return -Math.min(43 + powerToDb(powerW), 60);
}
