import { dbToPower, powerToDb } from '../../dsp/decibels';
import { valuesOf } from '../necessary-bandwidth/inputs';
import type { Limits, Mask, Setting, Stretch } from './mask';

/** Fits a mask to an emission. Throws a RangeError that names a bad or missing figure. */
export function limitsOf(mask: Mask, { frequencyHz, bandwidthHz, parameters }: Setting): Limits {
  if (!(bandwidthHz > 0 && Number.isFinite(bandwidthHz)))
    throw new RangeError(`The necessary bandwidth must be above 0 Hz, not ${bandwidthHz}.`);
  const limits = mask.fit({ frequencyHz, bandwidthHz, parameters: valuesOf(mask.parameters, parameters) });
  if (limits.stretches.every((stretch) => stretch.isGuide))
    throw new RangeError('With these figures the mask sets no limit outside the channel.');
  return limits;
}

/** A stretch narrower than the reference bandwidth is measured whole. */
export function windowHzOf(limits: Limits, stretch: Stretch): number {
  return Math.min(stretch.referenceBandwidthHz ?? limits.referenceBandwidthHz, stretch.toHz - stretch.fromHz);
}

/**
 * How far below the carrier a mask in dBc holds the total power between two offsets: the discrete method of SM.1541
 * Annex 1, Appendix 1, which adds the limit up in steps of one reference bandwidth.
 */
export function permittedPowerRatioDb(limits: Limits, fromHz: number, toHz: number): number {
  if (limits.reference !== 'mean-power') throw new RangeError('Only a mask in dBc gives a power ratio.');
  const stepHz = limits.referenceBandwidthHz;
  let ratio = 0;
  for (let hz = fromHz + stepHz / 2; hz + stepHz / 2 <= toHz; hz += stepHz) {
    const stretch = limits.stretches.find((one) => one.fromHz <= hz && hz <= one.toHz);
    if (!stretch) throw new RangeError(`The mask sets no limit at ${hz} Hz from the channel.`);
    ratio += (dbToPower(stretch.levelDb(hz)) * stepHz) / windowHzOf(limits, stretch);
  }
  return -powerToDb(ratio);
}
