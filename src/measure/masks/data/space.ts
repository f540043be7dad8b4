/** SM.1541 Annex 5. */
import { powerToDb } from '../../../dsp/decibels';
import { input } from '../../necessary-bandwidth/inputs';
import { domainOf } from '../domain';
import type { Mask } from '../mask';
import { bothSides, joined, within } from '../shapes';
import { MEGAHERTZ, meanPower, spuriousLimitDb } from './common';
import { doubleSideband } from './sound';

const group = 'Space services';
const REFERENCE_HZ = 4000;
const WIDE_REFERENCE_ABOVE_HZ = 15e9;

/** `slopeDb` × log(F/50 + 1), with F in percent of the bandwidth from the edge of the assigned band. */
function satellite(id: string, title: string, section: number, slopeDb: number, hasWideReference = false): Mask {
  return {
    id,
    title,
    group,
    clause: `ITU-R SM.1541 Annex 5, §${section}`,
    parameters: [meanPower(4), input('assignedHz', 'Total assigned bandwidth (0 for one carrier)', 'Hz', 0, 0)],
    fit(setting) {
      const { widthHz, endHz, remarks } = domainOf(setting);
      const edgeHz = Math.max(widthHz, setting.parameters.assignedHz) / 2;
      const isWide = hasWideReference && (setting.frequencyHz ?? 0) > WIDE_REFERENCE_ABOVE_HZ;
      const referenceBandwidthHz = isWide ? MEGAHERTZ : REFERENCE_HZ;
      const levelDb = (hz: number): number => -slopeDb * Math.log10((2 * (hz - edgeHz)) / widthHz + 1);
      return {
        reference: 'density',
        referenceBandwidthHz,
        channelHz: 2 * edgeHz,
        stretches: bothSides([{ fromHz: edgeHz, toHz: edgeHz + endHz - widthHz / 2, levelDb }]),
        floorDbc:
          spuriousLimitDb(setting.parameters.powerW) + Math.round(powerToDb(referenceBandwidthHz / REFERENCE_HZ)),
        remarks,
      };
    },
  };
}

export const SPACE_MASKS: readonly Mask[] = [
  satellite('sm1541-fixed-satellite', 'Fixed-satellite service', 2, 40),
  satellite('sm1541-mobile-satellite', 'Mobile-satellite service', 3, 40, true),
  satellite('sm1541-broadcasting-satellite', 'Broadcasting-satellite service', 4, 32),
  {
    id: 'sm1541-space-science',
    title: 'Space research, space operation and Earth exploration, 1 to 20 GHz',
    group,
    clause: 'ITU-R SM.1541 Annex 5, §5',
    parameters: [],
    fit(setting) {
      const { widthHz, endHz, remarks } = domainOf(setting);
      // Equations 33 and 34 at their ends.
      // prettier-ignore
      const upper = joined([[50, 0], [150, -30], [250, -42]], widthHz / 100);
      const stretches = bothSides(within(upper, 0, endHz));
      return { reference: 'density', referenceBandwidthHz: REFERENCE_HZ, channelHz: widthHz, stretches, remarks };
    },
  },
  {
    id: 'sm1541-time-signal',
    title: 'Standard frequency and time signals, 2.5 to 25 MHz',
    group,
    clause: 'ITU-R SM.1541 Annex 5, §6',
    parameters: [],
    fit: doubleSideband,
  },
];
