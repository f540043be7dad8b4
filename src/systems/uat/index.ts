import type { System } from '../system';

export const UAT_HZ = 978_000_000;
/** Two samples a bit. It is the rate of dump978's recordings, which so need no resampling. */
export const CHANNEL_RATE_HZ = 2_083_334;

const COMMON = { minimumRateHz: 2_083_000, leadS: 0.002, tailS: 0.0005 };

export const uat: System = {
  id: 'uat',
  name: 'UAT',
  description: 'The universal access transceiver on 978 MHz: ADS-B from light aircraft, and weather from the ground.',
  standards: ['ICAO Annex 10 vol. III', 'ICAO Doc 9861'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis:
      'Off-air discriminator bursts, and logs of real frames against dump978. The IQ receiver on made signals only.',
    missing: 'Weather pictures, graphic overlays and target state are shown raw.',
  },
  modes: [
    {
      id: 'iq',
      label: '978 MHz',
      input: 'iq',
      signalBandwidthHz: 1_300_000,
      shape: { bandwidthHz: 1_600_000, outputRateHz: CHANNEL_RATE_HZ, isWholeBand: true },
      captureHz: 100_000,
      channels: [{ label: '978 MHz', frequencyHz: UAT_HZ }],
      foundBandwidthHz: [600_000, 2_000_000],
      trialS: 3,
      listen: 'am',
      ...COMMON,
      scene: { sampleRateHz: CHANNEL_RATE_HZ, centerHz: UAT_HZ, durationS: 3, noiseDbfs: -34 },
    },
    { id: 'discriminator', label: 'FM discriminator samples', input: 'audio', signalBandwidthHz: 700_000, ...COMMON },
  ],
  presets: [{ label: 'UAT', centerHz: UAT_HZ, sampleRateHz: 2_400_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
