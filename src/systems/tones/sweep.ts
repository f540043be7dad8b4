/** A beacon's sweep, held against ITU-R M.690 Annex 1. */
import { meanOf } from '../../dsp/statistics';
import type { Frame } from '../../frame/frame';
import { meanPeriodS, type Tone } from './signals';

/** The ends of a sweep are measured to about this, so a beacon gets the benefit of it. */
const DOUBT_HZ = 40;
const DOUBT_SHARE = 0.02;

export interface Measure {
  key: string;
  label: string;
  /** Null where the input cannot show it. */
  value: string | number | null;
  unit?: string;
  limit: string;
  /** The item of Annex 1. */
  item: string;
  isMet: boolean;
}

export function measureSweep(tones: readonly Tone[], tags: Frame['tags']): Measure[] {
  const periodS = meanPeriodS(tones);
  const [fromHz, toHz] = [meanOf(tones.map((tone) => tone.fromHz)), meanOf(tones.map((tone) => tone.toHz))];
  const [highHz, lowHz] = [Math.round(Math.max(fromHz, toHz)), Math.round(Math.min(fromHz, toHz))];
  const rate = periodS > 0 ? Number((1 / periodS).toFixed(2)) : 0;
  const ofCarrier = (key: string, label: string, item: string, least: number): Measure => {
    const value = typeof tags?.[key] === 'number' ? tags[key] : null;
    return {
      key,
      label,
      value,
      unit: '%',
      limit: `at least ${least} %`,
      item,
      isMet: value === null || value >= least - 100 * DOUBT_SHARE,
    };
  };
  return [
    {
      key: 'direction',
      label: 'Direction',
      value: fromHz > toHz ? 'down' : 'up',
      limit: 'down',
      item: 'c',
      isMet: fromHz > toHz,
    },
    {
      key: 'highTone',
      label: 'Highest tone',
      value: highHz,
      unit: 'Hz',
      limit: 'at most 1600 Hz',
      item: 'c',
      isMet: highHz <= 1600 + DOUBT_HZ,
    },
    {
      key: 'lowTone',
      label: 'Lowest tone',
      value: lowHz,
      unit: 'Hz',
      limit: 'at least 300 Hz',
      item: 'c',
      isMet: lowHz >= 300 - DOUBT_HZ,
    },
    {
      key: 'range',
      label: 'Range',
      value: highHz - lowHz,
      unit: 'Hz',
      limit: 'at least 700 Hz',
      item: 'c',
      isMet: highHz - lowHz >= 700 - DOUBT_HZ,
    },
    {
      key: 'rate',
      label: 'Sweeps a second',
      value: rate,
      limit: '2 to 4',
      item: 'c',
      isMet: rate >= 2 * (1 - DOUBT_SHARE) && rate <= 4 * (1 + DOUBT_SHARE),
    },
    ofCarrier('depth', 'Depth of modulation', 'b', 85),
    ofCarrier('duty', 'Duty cycle', 'b', 33),
    ofCarrier('carrierShare', 'Power in the carrier', 'd', 30),
  ];
}
