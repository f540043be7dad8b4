/** What each carrier of a symbol holds (EN 300 744, 4.5 and 4.6). Carriers are numbered from 0, the lowest. */
import { shiftRegisterSequence } from '../../coding/shift-register';
import { FFT_SIZES, type Mode } from './parameters';

/** The 8k mode repeats the 2k mode's lists four times, this far apart. */
const REPEAT_CARRIERS = 1704;
const CONTINUAL_PILOTS = [
  0, 48, 54, 87, 141, 156, 192, 201, 255, 279, 282, 333, 432, 450, 483, 525, 531, 618, 636, 714, 759, 765, 780, 804,
  873, 888, 918, 939, 942, 969, 984, 1050, 1101, 1107, 1110, 1137, 1140, 1146, 1206, 1269, 1323, 1377, 1491, 1683,
];
const TPS_CARRIERS = [34, 50, 209, 346, 413, 569, 595, 688, 790, 901, 1073, 1219, 1262, 1286, 1469, 1594, 1687];

export const PILOT_AMPLITUDE = 4 / 3;
/** Scattered pilots visit every third carrier, each in one symbol of four. That symbol's number modulo 4 is its phase. */
export const PILOT_SPACING = 3;
export const PILOT_PHASES = 4;

export interface CarrierLayout {
  fftSize: number;
  carrierCount: number;
  centre: number;
  /** How many carriers scattered pilots visit. */
  scatteredCount: number;
  continual: readonly number[];
  tps: readonly number[];
  /** For each carrier, the sign of a pilot on it. */
  signs: Int8Array;
  /** The carriers of data, for each phase. */
  data: readonly Int32Array[];
}

function buildLayout(mode: Mode): CarrierLayout {
  const repeats = FFT_SIZES[mode] / FFT_SIZES['2k'];
  const last = repeats * REPEAT_CARRIERS;
  const repeated = (list: number[]): number[] =>
    Array.from({ length: repeats }, (_, index) => list.map((carrier) => carrier + index * REPEAT_CARRIERS)).flat();
  const continual = [...repeated(CONTINUAL_PILOTS), last];
  const tps = repeated(TPS_CARRIERS);
  const reserved = new Set([...continual, ...tps]);
  const free = Int32Array.from({ length: last + 1 }, (_, carrier) => carrier).filter(
    (carrier) => !reserved.has(carrier),
  );
  return {
    fftSize: FFT_SIZES[mode],
    carrierCount: last + 1,
    centre: last / 2,
    scatteredCount: last / PILOT_SPACING + 1,
    continual,
    tps,
    // x^11 + x^2 + 1, from all ones.
    signs: Int8Array.from(shiftRegisterSequence(new Uint8Array(11).fill(1), [9, 11], last + 1), (bit) => 1 - 2 * bit),
    data: Array.from({ length: PILOT_PHASES }, (_, phase) =>
      free.filter((carrier) => carrier % (PILOT_SPACING * PILOT_PHASES) !== PILOT_SPACING * phase),
    ),
  };
}

const layouts: Partial<Record<Mode, CarrierLayout>> = {};

export function layoutOf(mode: Mode): CarrierLayout {
  return (layouts[mode] ??= buildLayout(mode));
}
