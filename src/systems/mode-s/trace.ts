import type { History } from '../../dsp/history';
import type { Interpolator } from '../../dsp/interpolator';
import { meanOf } from '../../dsp/statistics';
import type { Trace } from '../../frame/trace';
import type { Reception } from '../system-code';
import { CHIP_RATE_HZ, chipCountOf, PREAMBLE_CHIPS } from './air';
import { CHANNEL_RATE_HZ } from './index';

const POINTS_A_CHIP = 6;
/** Shown before and after the reply. */
const MARGIN_CHIPS = 4;

/** The envelope, with a decision on every chip. A bit is tied to its first chip, which is high for a 1. */
export function traceOf(history: History, filter: Interpolator, { bits, timeS }: Reception): Trace {
  const chipCount = chipCountOf(bits.length);
  const sampleRateHz = POINTS_A_CHIP * CHIP_RATE_HZ;
  const startS = timeS + (0.5 - MARGIN_CHIPS) / CHIP_RATE_HZ;
  const count = POINTS_A_CHIP * (chipCount + 2 * MARGIN_CHIPS);
  const iq = filter.read(history, startS * CHANNEL_RATE_HZ, CHANNEL_RATE_HZ / sampleRateHz, count);
  const levels = Float32Array.from({ length: count }, (_, at) => Math.hypot(iq[2 * at], iq[2 * at + 1]));
  const halves = Float32Array.from(
    { length: 2 * bits.length },
    (_, chip) => levels[POINTS_A_CHIP * (MARGIN_CHIPS + PREAMBLE_CHIPS + chip)],
  );
  // Half of the data's chips are pulses, whatever its bits.
  const middle = meanOf(halves);
  const swing = meanOf(halves.map((level) => Math.abs(level - middle))) || 1;
  const scaled = (level: number): number => (level - middle) / swing;
  return {
    label: 'Envelope',
    unit: '',
    waveform: levels.map(scaled),
    sampleRateHz,
    startS,
    symbolRateHz: CHIP_RATE_HZ,
    symbolTimesS: Float64Array.from({ length: chipCount }, (_, chip) => timeS + (chip + 0.5) / CHIP_RATE_HZ),
    levelCount: 2,
    constellation: Float32Array.from({ length: 2 * chipCount }, (_, at) =>
      at % 2 ? 0 : scaled(levels[POINTS_A_CHIP * (MARGIN_CHIPS + at / 2)]),
    ),
    constellationAxes: ['Level', ''],
    symbolOfBit: Int32Array.from({ length: bits.length }, (_, bit) => PREAMBLE_CHIPS + 2 * bit),
  };
}
