/** SM.1541 Annex 9, which gives its masks only as figures. docs/masks.md says where these values come from. */
import { powerToDb } from '../../../dsp/decibels';
import { DEFAULT_REFERENCE_SHARE, type Domain, domainOf } from '../domain';
import type { Limits, Mask } from '../mask';
import { bothSides, flat, within } from '../shapes';
import {
  DISCRETE_BANDWIDTH_HZ,
  meanPower,
  peakToMean,
  TWO_TONE_PEAK_TO_MEAN_DB,
  USUAL_HF_HZ,
  USUAL_VHF_HZ,
} from './common';

const group = 'Amateur';
/** The levels cannot fall with power for ever, and where the figure stops them is not known. */
const HIGHEST_POWER_W = 500;
const SECOND_HAND = 'This mask is rebuilt from second-hand accounts of the figures: check it before you rely on it.';

function stepped(domain: Domain, referenceBandwidthHz: number, peakToMeanDb: number, deeperDb: number): Limits {
  const { widthHz, endHz, remarks } = domain;
  const steps = [
    flat(0.5 * widthHz, 1.2 * widthHz, -10),
    flat(1.2 * widthHz, 2.25 * widthHz, Math.min(-10, -31 - deeperDb)),
    flat(2.25 * widthHz, 2.5 * widthHz, Math.min(-10, -38 - deeperDb)),
  ];
  return {
    reference: 'envelope-power',
    peakToMeanDb,
    referenceBandwidthHz,
    channelHz: widthHz,
    stretches: bothSides(within(steps, 0, endHz)),
    remarks: [...remarks, SECOND_HAND],
  };
}

export const AMATEUR_MASKS: readonly Mask[] = [
  {
    id: 'sm1541-amateur-hf',
    title: 'Amateur, below 30 MHz (second-hand)',
    group,
    clause: 'ITU-R SM.1541 Annex 9, Figure 35',
    parameters: [peakToMean(TWO_TONE_PEAK_TO_MEAN_DB)],
    fit: (setting) =>
      stepped(domainOf(setting, USUAL_HF_HZ), DISCRETE_BANDWIDTH_HZ, setting.parameters.peakToMeanDb, 0),
  },
  {
    id: 'sm1541-amateur-vhf',
    title: 'Amateur, above 30 MHz (second-hand)',
    group,
    clause: 'ITU-R SM.1541 Annex 9, Figure 37',
    parameters: [meanPower(25), peakToMean(0)],
    fit(setting) {
      const { powerW, peakToMeanDb } = setting.parameters;
      if (powerW > HIGHEST_POWER_W) throw new RangeError(`This mask is not known above ${HIGHEST_POWER_W} W.`);
      const referenceBandwidthHz = DEFAULT_REFERENCE_SHARE * setting.bandwidthHz;
      return stepped(
        domainOf(setting, USUAL_VHF_HZ),
        referenceBandwidthHz,
        peakToMeanDb,
        powerToDb(powerW) + peakToMeanDb,
      );
    },
  },
];
