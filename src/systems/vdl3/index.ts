import { D8PSK_MODE } from '../common/vdl/air';
import type { System } from '../system';

/** A quarter of the symbol rate would take one synchronisation word for its starred twin. */
export const CAPTURE_HZ = 2500;
/** Between two channels of the raster. The mode has no channel of its own. */
const TUNING_HZ = 127_012_500;
export const DEMO_CHANNEL_HZ = 127_025_000;

export const vdl3: System = {
  id: 'vdl3',
  name: 'VDL Mode 3',
  description: 'Digital voice and data in time slots, for air traffic control. Bursts are checked, not read.',
  standards: ['ICAO Annex 10 vol. III'],
  proof: {
    receiver: 'own signal',
    dissector: 'own signal',
    basis: 'No recording is known. The demodulator and scrambler are those of Mode 2.',
    missing: 'The meaning of headers, system data and user data, and the vocoder: all are shown raw.',
  },
  modes: [
    {
      ...D8PSK_MODE,
      // A management burst's length is told by where its signal ends.
      tailS: 0.015,
      captureHz: CAPTURE_HZ,
      channels: [],
      scene: { sampleRateHz: 96_000, centerHz: TUNING_HZ, durationS: 3, noiseDbfs: -36 },
    },
  ],
  presets: [],
  options: [],
  load: async () => (await import('./code')).code,
};
