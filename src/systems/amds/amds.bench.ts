import { benchStream } from '../../../scripts/bench-stream';
import { FORMAT } from './group';
import { amds } from './index';

await benchStream(amds, {
  durationS: 120,
  levelLabel: 'Eb/N0 of the data sidebands (dB)',
  levelsDb: [3, 4, 5, 6, 7, 8, 12],
  energyS: () => FORMAT.deviationRad ** 2 / FORMAT.bitRateHz,
});
