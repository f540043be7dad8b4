/** SM.1541 Annex 12. Offsets are in percent of the channel separation. */
import { input } from '../../necessary-bandwidth/inputs';
import { DEFAULT_REFERENCE_SHARE, domainOf, SPURIOUS_BOUNDARY_WIDTHS } from '../domain';
import type { Mask, Setting, Stretch } from '../mask';
import { band, bothSides, type BreakPoint, flat, joined, judgedOutside, within } from '../shapes';
import { meanPower, spuriousLimitDb, USUAL_HF_HZ } from './common';

const SEPARATION = input('separationHz', 'Channel separation (0 if there is no channel plan)', 'Hz', 0, 0);
const HF_SPURIOUS_REFERENCE_HZ = 10e3;

/** Discrete lines are left out of the density masks, and have limits of their own (§2). */
function linesOf(isHf: boolean, widthHz: number, { parameters }: Setting): Stretch[] {
  const each = (): Stretch => ({
    ...flat(widthHz / 2, SPURIOUS_BOUNDARY_WIDTHS * widthHz, spuriousLimitDb(parameters.powerW)),
    referenceBandwidthHz: HF_SPURIOUS_REFERENCE_HZ,
  });
  const stretches = isHf ? [each()] : [band(widthHz, widthHz, -23), band(2 * widthHz, widthHz, -45)];
  return stretches.map((stretch) => ({ ...stretch, detector: 'lines', isDbc: true }));
}

function fixed(id: string, title: string, isHf: boolean, points: readonly BreakPoint[]): Mask {
  return {
    id,
    title,
    group: 'Fixed service',
    clause: `ITU-R SM.1541 Annex 12, Table ${isHf ? 29 : 28} and §2`,
    parameters: isHf ? [SEPARATION, meanPower(1000)] : [SEPARATION],
    fit(setting) {
      const { separationHz } = setting.parameters;
      const { widthHz, endHz, remarks } =
        separationHz > 0
          ? { widthHz: separationHz, endHz: SPURIOUS_BOUNDARY_WIDTHS * separationHz, remarks: [] }
          : domainOf(setting, isHf ? USUAL_HF_HZ : undefined);
      const upper = within([...joined(points, widthHz / 100), ...linesOf(isHf, widthHz, setting)], 0, endHz);
      return {
        reference: 'density',
        detector: 'continuous',
        referenceBandwidthHz: DEFAULT_REFERENCE_SHARE * setting.bandwidthHz,
        channelHz: widthHz,
        stretches: judgedOutside(bothSides(upper), widthHz / 2),
        remarks,
      };
    },
  };
}

// prettier-ignore
export const FIXED_MASKS: readonly Mask[] = [
  fixed('sm1541-fixed', 'Digital, above 30 MHz', false, [[0, 0], [55, 0], [120, -25], [180, -40], [250, -40]]),
  fixed('sm1541-fixed-fdma', 'Digital FDMA, above 30 MHz', false, [[0, 0], [50, 0], [65, -25], [150, -25], [150, -40], [250, -40]]),
  fixed('sm1541-fixed-hf', 'Digital, below 30 MHz', true, [[0, 0], [55, 0], [120, -25], [180, -40], [250, -48]]),
];
