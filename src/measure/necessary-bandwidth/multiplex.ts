/** FM radio relay of telephone channels in frequency division (SM.1138 Annex 1, III-B). */
import { type Rule, TERMS } from './formula';
import { input } from './inputs';

/** Peak factors of 13 dB below 12 channels, and 11.5 dB from there. */
const [FEW_PEAK_FACTOR, PEAK_FACTOR] = [4.47, 3.76];
const MOST_PILOT_INDEX = 0.25;
const MOST_PILOT_SHARE = 0.7;

/** Peak deviation over the rms deviation of one channel. Below 12 channels the maker states the load. */
export function multiplyingFactor(channels: number, statedLoadDb: number): number {
  if (channels <= 3) throw new RangeError(`The multiplying factor is for more than 3 channels, not ${channels}.`);
  if (channels < 12) return FEW_PEAK_FACTOR * 10 ** (statedLoadDb / 20);
  const [baseDb, dbPerDecade] = channels < 60 ? [2.6, 2] : channels < 240 ? [-1, 4] : [-15, 10];
  return PEAK_FACTOR * 10 ** ((baseDb + dbPerDecade * Math.log10(channels)) / 20);
}

export const MULTIPLEX: Rule = {
  formula: '2M + 2DK; with a pilot above M, 2fp + 2DK; if that pilot is weak, the greater of 2fp and 2M + 2DK',
  inputs: [
    TERMS.Nc(60),
    TERMS.M(300e3),
    input('channelDeviation', 'Rms deviation by one channel', 'Hz', 200e3),
    input('fp', 'Pilot frequency fp (0 for none)', 'Hz', 331e3, 0),
    input('pilotDeviation', 'Rms deviation by the pilot', 'Hz', 100e3, 0),
    input('load', 'Load above the reference level, for under 12 channels', 'dB', 0, -60),
    TERMS.K(1),
  ],
  compute({ Nc, M, channelDeviation, fp, pilotDeviation, load, K }) {
    const swingHz = 2 * channelDeviation * multiplyingFactor(Nc, load) * K;
    if (fp <= M) return 2 * M + swingHz;
    const isWeak =
      (Math.SQRT2 * pilotDeviation) / fp < MOST_PILOT_INDEX && pilotDeviation / channelDeviation <= MOST_PILOT_SHARE;
    return isWeak ? Math.max(2 * fp, 2 * M + swingHz) : 2 * fp + swingHz;
  },
};
