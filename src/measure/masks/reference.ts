import { dbToPower, powerToDb } from '../../dsp/decibels';
import { formatHertz } from '../../frame/units';
import { type Analyser, SMEAR_CELLS } from './analyser';
import type { Detector, Limits, ReferenceKind, Stretch } from './mask';

/** Takes in a carrier's drift, and leaves out the 100 Hz subcarriers of time signals. */
const CARRIER_WIDTH_HZ = 50;

const WORDS: Record<ReferenceKind, [unit: string, meaning: string]> = {
  'mean-power': ['dBc', 'the mean power'],
  'envelope-power': ['dBc', 'the peak envelope power'],
  density: ['dBsd', 'the highest density'],
  'sideband-density': ['dBasd', 'the mean density of the sidebands'],
  peak: ['dBpp', 'the highest peak'],
};

/** Powers with the noise taken out. */
export interface Reference {
  /** The mask's 0 dB. */
  power: number;
  channelPower: number;
}

function strongest(analyser: Analyser, detector: Detector, channelHz: number, windowHz: number): number {
  const trace = analyser.trace(detector);
  return analyser
    .middles(-channelHz / 2, channelHz / 2, windowHz)
    .reduce((most, hz) => Math.max(most, trace(hz - windowHz / 2, hz + windowHz / 2)), 0);
}

/** Nothing if the channel holds no emission that is clear of the noise. */
export function referenceOf(analyser: Analyser, limits: Limits): Reference | undefined {
  const { channelHz, reference, referenceBandwidthHz } = limits;
  const aboveNoise = (power: number, detector: Detector, widthHz: number): number => {
    const { clear, usual } = analyser.noise(detector, widthHz);
    return power > clear ? power - usual : 0;
  };
  const total = analyser.trace('mean')(-channelHz / 2, channelHz / 2);
  const channelPower = aboveNoise(total, 'mean', channelHz);
  let power = channelPower * dbToPower(limits.peakToMeanDb ?? 0);
  if (reference === 'density' || reference === 'peak') {
    const detector = reference === 'peak' ? 'peak' : 'mean';
    const windowHz = Math.min(referenceBandwidthHz, channelHz);
    power = aboveNoise(strongest(analyser, detector, channelHz, windowHz), detector, windowHz);
  } else if (reference === 'sideband-density') {
    const carrierHz = Math.max(CARRIER_WIDTH_HZ, 2 * SMEAR_CELLS * analyser.spectrum.resolutionHz);
    const sidebandsHz = channelHz - carrierHz;
    if (sidebandsHz <= 0) return undefined;
    const sidebands = total - strongest(analyser, 'mean', channelHz, carrierHz);
    power = (aboveNoise(sidebands, 'mean', sidebandsHz) * referenceBandwidthHz) / sidebandsHz;
  }
  // The mean of a radar's rare pulses may be lost in the noise while their peaks stand well clear.
  return power > 0 && (channelPower > 0 || reference === 'peak') ? { power, channelPower } : undefined;
}

/** The limit as a power, in the stretch's reference bandwidth. */
export function limitPowerOf(limits: Limits, stretch: Stretch, reference: Reference): (offsetHz: number) => number {
  const zero = stretch.isDbc ? reference.channelPower : reference.power;
  const floor = limits.floorDbc === undefined ? 0 : reference.channelPower * dbToPower(limits.floorDbc);
  return (offsetHz) => Math.max(floor, zero * dbToPower(stretch.levelDb(offsetHz)));
}

export function describeReference(limits: Limits, reference?: Reference): string {
  const [unit, meaning] = WORDS[limits.reference];
  const level = reference ? `, ${powerToDb(reference.power).toFixed(1)} dBFS` : '';
  return `${unit} in ${formatHertz(limits.referenceBandwidthHz, 0.1)}: 0 dB is ${meaning}${level}`;
}
