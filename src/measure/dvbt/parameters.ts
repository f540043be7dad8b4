/** The choices that ETSI EN 300 744 leaves a transmitter. Each list is in the order of its TPS code. */
export const MODES = ['2k', '8k'] as const;
export const GUARD_INTERVALS = ['1/32', '1/16', '1/8', '1/4'] as const;
export const MODULATIONS = ['QPSK', '16-QAM', '64-QAM'] as const;
export const CODE_RATES = ['1/2', '2/3', '3/4', '5/6', '7/8'] as const;
/** α, the gap between quadrants, or 0 for a signal that is not hierarchical. */
export const HIERARCHIES = [0, 1, 2, 4] as const;
/** The commonest first. */
export const CHANNEL_BANDWIDTHS_HZ: readonly number[] = [8e6, 7e6, 6e6, 5e6];

export type Mode = (typeof MODES)[number];
export type GuardInterval = (typeof GUARD_INTERVALS)[number];
export type Modulation = (typeof MODULATIONS)[number];
export type CodeRate = (typeof CODE_RATES)[number];
export type Hierarchy = (typeof HIERARCHIES)[number];

export const FFT_SIZES: Record<Mode, number> = { '2k': 2048, '8k': 8192 };
export const FRAME_SYMBOLS = 68;

/** How the data is coded and mapped. */
export interface Coding {
  constellation: Modulation;
  hierarchy: Hierarchy;
  /** Of the only stream, or of that of high priority. */
  codeRate: CodeRate;
  /** Only in a hierarchical signal. */
  lowPriorityCodeRate?: CodeRate;
}

export interface SymbolShape {
  mode: Mode;
  guardInterval: GuardInterval;
}

export function guardSamplesOf({ mode, guardInterval }: SymbolShape): number {
  return (FFT_SIZES[mode] / 32) << GUARD_INTERVALS.indexOf(guardInterval);
}

/** The rate at which a symbol's useful part is one FFT long: 64/7 MHz in a channel of 8 MHz. */
export function elementaryRateHz(channelBandwidthHz: number): number {
  return (channelBandwidthHz * 8) / 7;
}

/** 7.61 MHz in a channel of 8 MHz. */
export function occupiedBandwidthHz(channelBandwidthHz: number): number {
  return (elementaryRateHz(channelBandwidthHz) * 1705) / 2048;
}

export function bitsPerCellOf({ constellation }: Coding): number {
  return 2 + 2 * MODULATIONS.indexOf(constellation);
}
