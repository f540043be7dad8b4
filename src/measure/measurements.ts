/** What is asked of a measurement, and what it finds. Plain data, which crosses between threads. */
import type { Trace } from '../frame/trace';
import type { Channel, ChannelFigures } from './channel-figures';
import type { DvbtResult } from './dvbt/result';
import type { Point } from './figure';
import type { Judgement } from './masks/judge';
import type { Mask } from './masks/mask';
import { CONSTELLATIONS, type ConstellationName } from './modulation/constellations';
import type { EvmFigures } from './modulation/evm';
import type { FmFigures } from './modulation/fm';
import type { FskFigures } from './modulation/fsk';
import type { WindowName } from './windows';

export type ModulationName = 'fm' | 'fsk' | ConstellationName | 'dvb-t';

export const MODULATIONS: readonly (readonly [ModulationName, string])[] = [
  ['fm', 'FM'],
  ['fsk', 'FSK or GMSK'],
  ...Object.entries(CONSTELLATIONS).map(([name, { label }]) => [name as ConstellationName, label] as const),
  ['dvb-t', 'DVB-T'],
];

/** A mask of the catalogue, or the text of the user's file. */
export type MaskChoice = { id: string } | { name: string; text: string };

/** What is left out is found, or chosen to suit the signal. */
export interface MeasureSettings extends Partial<Channel> {
  spacingHz?: number;
  resolutionHz?: number;
  window: WindowName;
  xDb: number;
  /** Bursts are measured only while they are on. */
  isGated: boolean;
  /** The power at the antenna that reads 0 dBFS. */
  fullScaleDbm?: number;
  mask?: MaskChoice;
  maskParameters: Record<string, number>;
  modulation?: ModulationName;
  symbolRateHz?: number;
  rollOff: number;
}

export const DEFAULT_SETTINGS: MeasureSettings = {
  window: 'blackman-harris',
  xDb: 26,
  isGated: true,
  maskParameters: {},
  rollOff: 0.35,
};

export interface FmMeasurement {
  figures: FmFigures;
  /** How far noise may have raised the peak deviation. */
  noiseDeviationHz: number;
  /** The recording holds all of the channel. */
  isWhole: boolean;
  /** Hz, and dB over 1 kHz of deviation. */
  multiplex: Point[];
}

export type ModulationMeasurement =
  | ({ kind: 'fm' } & FmMeasurement)
  | { kind: 'fsk'; figures: FskFigures; trace: Trace }
  | { kind: 'vector'; name: ConstellationName; figures: EvmFigures; points: Float32Array }
  | { kind: 'dvb-t'; result: DvbtResult }
  | { kind: 'none'; why: string };

export interface Measurements extends ChannelFigures {
  settings: MeasureSettings;
  channel: Channel;
  spacingHz: number;
  /** Undefined for audio, and where the centre is unknown. */
  frequencyHz?: number;
  fromS: number;
  toS: number;
  resolutionHz: number;
  averageCount: number;
  bursts?: { count: number; onS: number };
  isClipped: boolean;
  /** Hz from the channel, and dBFS in the resolution bandwidth. */
  average: Point[];
  peak: Point[];
  mask?: Judgement & Pick<Mask, 'id' | 'title' | 'clause' | 'transmitter'>;
  modulation?: ModulationMeasurement;
  notes: string[];
}
