import type { System } from '../system';

export const REPLY_HZ = 1_090_000_000;
/** What the receiver works at: the fastest that an RTL-SDR gives without loss. */
export const CHANNEL_RATE_HZ = 2_400_000;

export const modeS: System = {
  id: 'mode-s',
  name: 'Mode S',
  description: 'Transponder replies and ADS-B on 1090 MHz: the identity, altitude, position and velocity of aircraft.',
  standards: ['ICAO Annex 10 vol. IV', 'ICAO Doc 9871'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis: 'An off-air recording at 2 MS/s against dump1090, and logs of real replies against pyModeS.',
    missing: 'Comm-B registers but the identification, ACAS messages and coarse TIS-B are shown raw. No Mode A or C.',
  },
  aliases: { adsb: {} },
  modes: [
    {
      id: 'iq',
      label: '1090 MHz',
      input: 'iq',
      minimumRateHz: 2_000_000,
      signalBandwidthHz: 2_000_000,
      shape: { bandwidthHz: 2_000_000, outputRateHz: CHANNEL_RATE_HZ, isWholeBand: true },
      captureHz: 300_000,
      channels: [{ label: '1090 MHz', frequencyHz: REPLY_HZ }],
      foundBandwidthHz: [1_000_000, 4_000_000],
      trialS: 3,
      listen: 'am',
      leadS: 0.002,
      tailS: 0.0002,
      scene: { sampleRateHz: CHANNEL_RATE_HZ, centerHz: REPLY_HZ, durationS: 3, noiseDbfs: -36 },
    },
  ],
  presets: [{ label: 'Mode S and ADS-B', centerHz: REPLY_HZ, sampleRateHz: CHANNEL_RATE_HZ }],
  options: [],
  load: async () => (await import('./code')).code,
};
