import { benchStream } from '../../../scripts/bench-stream';
import { FORMAT } from './block';
import { lfRadioData } from './index';

await benchStream(lfRadioData, {
  durationS: 400,
  levelLabel: 'Eb/N0 of the data sidebands (dB)',
  levelsDb: [3, 4, 5, 6, 7, 8, 12],
  energyS: () => FORMAT.deviationRad ** 2 / FORMAT.bitRateHz,
});
