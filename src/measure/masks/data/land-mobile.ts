/** SM.1541 Annex 10, and the mask of the worked example in Annex 1. */
import { powerToDb } from '../../../dsp/decibels';
import { DEFAULT_REFERENCE_SHARE, SPURIOUS_BOUNDARY_WIDTHS } from '../domain';
import type { Mask, ReferenceKind } from '../mask';
import { bothSides, type BreakPoint, joined } from '../shapes';
import { KILOHERTZ, meanPower } from './common';

const group = 'Land mobile';

/** Each is for one channel bandwidth, so the narrow-band rule does not scale it. Offsets are in percent of that. */
function channelled(
  name: string,
  title: string,
  table: number,
  channelHz: number,
  reference: ReferenceKind,
  points: readonly BreakPoint[],
): Mask {
  return {
    id: `sm1541-${name}`,
    title,
    group,
    clause: `ITU-R SM.1541 Annex 10, Table ${table}`,
    parameters: [],
    fit: () => ({
      reference,
      referenceBandwidthHz: DEFAULT_REFERENCE_SHARE * channelHz,
      channelHz,
      stretches: bothSides(joined(points, channelHz / 100)),
    }),
  };
}

const MASK_G: Mask = {
  id: 'sm1541-mask-g',
  title: 'Mask G: data in 25 kHz channels',
  group,
  clause: 'ITU-R SM.1541 Annex 1, Table 3',
  parameters: [meanPower(1)],
  fit({ bandwidthHz, parameters }) {
    const [fromHz, kneeHz] = [5 * KILOHERTZ, 10 * KILOHERTZ];
    const levelDb = (hz: number): number =>
      hz < kneeHz
        ? -83 * Math.log10(hz / fromHz)
        : -Math.min(116 * Math.log10(hz / 6100), 50 + powerToDb(parameters.powerW), 70);
    const toHz = Math.max(kneeHz, SPURIOUS_BOUNDARY_WIDTHS * bandwidthHz);
    return {
      reference: 'mean-power',
      referenceBandwidthHz: 300,
      channelHz: Math.max(bandwidthHz, 2 * fromHz),
      stretches: bothSides([{ fromHz, toHz, levelDb }]),
    };
  },
};

// prettier-ignore
export const LAND_MOBILE_MASKS: readonly Mask[] = [
  channelled('land-12k5', '12.5 kHz channels', 24, 12500, 'density', [[50, -3.5], [78, -29], [250, -29]]),
  channelled('land-6k5', '6.5 kHz channels', 26, 6500, 'density', [[50, -14], [72, -37], [250, -37]]),
  channelled('land-ssb', 'Companded SSB in 5 kHz channels', 25, 5000, 'mean-power', [[50, -40], [75, -65], [250, -65]]),
  channelled('cellular', 'Analogue cellular, 30 kHz channels', 27, 30000, 'mean-power', [[67, -26], [150, -26], [150, -41], [250, -41]]),
  MASK_G,
];
