import { formatHertz } from '../../frame/units';
import type { Setting } from './mask';

/** B_L and B_U of ITU-R SM.1539, by the top of each range of centre frequency. */
const THRESHOLDS: readonly (readonly [upToHz: number, narrowHz: number, wideHz: number])[] = [
  [150e3, 250, 10e3],
  [30e6, 4e3, 100e3],
  [1e9, 25e3, 10e6],
  [3e9, 100e3, 50e6],
  [10e9, 100e3, 100e6],
  [15e9, 300e3, 250e6],
  [26e9, 500e3, 500e6],
  [Infinity, 1e6, 500e6],
];
/** SM.1541 begins here. Anything lower is a pitch in audio, and says nothing of the band. */
const LOWEST_HZ = 9e3;
export const SPURIOUS_BOUNDARY_WIDTHS = 2.5;
/** The reference bandwidth of a mask that names none (SM.1541 recommends 1.6). */
export const DEFAULT_REFERENCE_SHARE = 0.01;

export interface Domain {
  /** What a mask's percentages are of. */
  widthHz: number;
  /** Where the spurious domain begins. */
  endHz: number;
  remarks: string[];
}

export function radioFrequencyOf({ frequencyHz }: Setting): number | undefined {
  return frequencyHz !== undefined && frequencyHz >= LOWEST_HZ ? frequencyHz : undefined;
}

/**
 * The out-of-band domain under the narrow-band and wideband rules (SM.1541 Table 1 and recommends 5). `usualHz`
 * stands in for an unknown frequency where the mask belongs to one band.
 */
export function domainOf(setting: Setting, usualHz?: number): Domain {
  const { bandwidthHz } = setting;
  const frequencyHz = radioFrequencyOf(setting) ?? usualHz;
  const normal = { widthHz: bandwidthHz, endHz: SPURIOUS_BOUNDARY_WIDTHS * bandwidthHz };
  const thresholds = frequencyHz === undefined ? undefined : THRESHOLDS.find(([upToHz]) => frequencyHz <= upToHz);
  if (!thresholds)
    return { ...normal, remarks: ['The frequency is unknown, so the narrow-band and wideband rules are not applied.'] };
  const [, narrowHz, wideHz] = thresholds;
  if (bandwidthHz < narrowHz) {
    const remarks = [`Narrow-band rule: the mask is scaled to ${formatHertz(narrowHz)}.`];
    return { widthHz: narrowHz, endHz: SPURIOUS_BOUNDARY_WIDTHS * narrowHz, remarks };
  }
  if (bandwidthHz <= wideHz) return { ...normal, remarks: [] };
  const endHz = wideHz + 1.5 * bandwidthHz;
  return { widthHz: bandwidthHz, endHz, remarks: [`Wideband rule: the mask ends at ±${formatHertz(endHz)}.`] };
}
