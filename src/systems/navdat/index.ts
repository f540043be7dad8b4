import type { System } from '../system';

export const NAVDAT_HZ = 500_000;
export const CARRIER_SPACING_HZ = 125 / 3;
export const FFT_SIZE = 256;
export const SAMPLE_RATE_HZ = FFT_SIZE * CARRIER_SPACING_HZ;
export const CAPTURE_HZ = 300;

/** The header after a frame shows how its carriers turned. */
const TIMING = { leadS: 0.1, tailS: 0.6 };

export const navdat: System = {
  id: 'navdat',
  name: 'NAVDAT',
  description: 'Maritime safety broadcasts by OFDM at 500 kHz: found and measured, but their data is not read.',
  standards: ['ITU-R M.2010-1'],
  proof: {
    receiver: 'own signal',
    dissector: 'own signal',
    basis: 'Our own test signal. The header is reconstructed from a damaged table, and unproven on a real signal.',
    missing: 'No data is decoded: the cell positions and LDPC matrices are not known. Later editions may differ.',
  },
  modes: [
    {
      id: 'iq',
      label: 'OFDM, 1 to 10 kHz',
      input: 'iq',
      minimumRateHz: 2000,
      signalBandwidthHz: 9600,
      shape: { bandwidthHz: 9600, stopBandwidthHz: 11_700, outputRateHz: SAMPLE_RATE_HZ },
      captureHz: CAPTURE_HZ,
      channels: [
        { label: 'NAVDAT 500 kHz', frequencyHz: NAVDAT_HZ },
        { label: 'NAVDAT 4226 kHz', frequencyHz: 4_226_000 },
      ],
      foundBandwidthHz: [900, 12_000],
      listen: 'usb',
      ...TIMING,
      scene: { sampleRateHz: 12_000, centerHz: NAVDAT_HZ, durationS: 10, noiseDbfs: -36 },
    },
    {
      id: 'audio',
      label: 'OFDM, 1 or 3 kHz, from SSB receiver audio',
      input: 'audio',
      minimumRateHz: 8000,
      signalBandwidthHz: 2900,
      foundBandwidthHz: [900, 3200],
      ...TIMING,
      scene: { sampleRateHz: 8000, durationS: 10, noiseDbfs: -38 },
    },
  ],
  // Tuned 20 kHz low, to keep the signal off the tuner's own spike.
  presets: [{ label: 'NAVDAT, 500 kHz', centerHz: NAVDAT_HZ - 20_000, sampleRateHz: 240_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
