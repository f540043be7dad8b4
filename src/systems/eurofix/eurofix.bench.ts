import { benchStream } from '../../../scripts/bench-stream';
import { eurofix } from './index';
import { DEMO_CHAIN, MASTER_GAIN } from './modulator';
import { GRI_UNIT_S, GROUP_PULSES } from './pulses';

/** The energy of one interval, in pulses of the secondary. */
const PULSES_PER_INTERVAL = GROUP_PULSES + (GROUP_PULSES + 1) * MASTER_GAIN ** 2;

await benchStream(eurofix, {
  durationS: 200,
  levelLabel: 'Es/N0 of a pulse (dB)',
  levelsDb: [7, 8, 9, 10, 11, 12, 20],
  energyS: () => (DEMO_CHAIN.gri * GRI_UNIT_S) / PULSES_PER_INTERVAL,
  ignores: ({ check }) => check === 'none',
});
