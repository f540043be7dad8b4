import { benchStream } from '../../../scripts/bench-stream';
import { CARRIER_SPACING_HZ, navdat } from './index';

await benchStream(navdat, {
  durationS: 60,
  levelLabel: 'Es/N0 of a cell (dB)',
  levelsDb: [0, 2, 4, 6, 8, 20],
  // The test signal has 228 carriers in IQ, and 68 in audio.
  energyS: (mode) => 1 / (CARRIER_SPACING_HZ * (mode === 'iq' ? 228 : 68)),
  // A header with wrong signs still marks its frame.
  nameOf: (raw) => String(raw.length),
});
