import type { Input } from '../necessary-bandwidth/inputs';

/** What a mask is fitted to. */
export interface Setting {
  /** The channel's frequency on the air. */
  frequencyHz?: number;
  /** The necessary bandwidth. */
  bandwidthHz: number;
  parameters: Record<string, number>;
}

/**
 * What 0 dB is:
 * - `mean-power`: the power in the channel (dBc);
 * - `envelope-power`: that, raised by `peakToMeanDb`, since a spectrum does not show the envelope;
 * - `density`: the most mean power in one reference bandwidth of the channel (dBsd);
 * - `sideband-density`: the channel's power less its carrier, spread evenly (dBasd);
 * - `peak`: the most peak power in one reference bandwidth of the channel (dBpp).
 */
export type ReferenceKind = 'mean-power' | 'envelope-power' | 'density' | 'sideband-density' | 'peak';

/**
 * What is held against a limit. `continuous` is the mean without its discrete lines, and `lines` is those alone.
 * `smoothed-peak` is a peak hold behind a video filter, known only to lie between the mean and the peak.
 */
export type Detector = 'mean' | 'peak' | 'smoothed-peak' | 'continuous' | 'lines';

/** A run of the limit with no step in it. Offsets are signed, from the channel. */
export interface Stretch {
  fromHz: number;
  toHz: number;
  levelDb: (offsetHz: number) => number;
  /** Where it bends, so that it is drawn true. */
  cornersHz?: readonly number[];
  /** These two replace the mask's own. */
  referenceBandwidthHz?: number;
  detector?: Detector;
  /** The level is in dBc, whatever the mask's reference. */
  isDbc?: boolean;
  /** Drawn, and not judged: the part of an overall mask that lies in the channel. */
  isGuide?: boolean;
}

/** A mask fitted to one emission. */
export interface Limits {
  reference: ReferenceKind;
  referenceBandwidthHz: number;
  /** The width in which the reference is measured. */
  channelHz: number;
  stretches: readonly Stretch[];
  /** `mean` unless given. */
  detector?: Detector;
  peakToMeanDb?: number;
  /** The limit goes no lower than this. */
  floorDbc?: number;
  /** How the mask was fitted, where the user should know. */
  remarks?: readonly string[];
}

/** What a standard asks of a transmitter beside its spectrum. */
export interface TransmitterLimits {
  tolerancePpm?: number;
  peakDeviationHz?: number;
  highestAudioHz?: number;
}

/** Holds functions: send a worker its id, or the text of the user's file. */
export interface Mask {
  id: string;
  title: string;
  group: string;
  clause: string;
  parameters: readonly Input[];
  transmitter?: TransmitterLimits;
  /** Gets every parameter, checked. Throws a RangeError that says why if the mask does not cover the setting. */
  fit: (setting: Setting) => Limits;
}
