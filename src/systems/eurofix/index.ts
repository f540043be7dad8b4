import type { System } from '../system';

export const LORAN_HZ = 100_000;
/** Twelve samples from one pulse to the next. */
export const SAMPLE_RATE_HZ = 12_000;

const TIMING = { leadS: 2.5, tailS: 1 };

export const eurofix: System = {
  id: 'eurofix',
  name: 'Loran-C and Eurofix',
  description: 'Loran-C and eLoran stations at 100 kHz, and the UTC and GPS corrections in their pulses’ timing.',
  standards: ['ITU-R M.589-3'],
  aliases: { loran: {} },
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis: 'KiwiSDR recordings of Anthorn and Salwa, and another decoder’s logs of their messages.',
    missing: 'Only DGPS, station and UTC messages are read; the others are shown raw. No ninth-pulse data channel.',
  },
  modes: [
    {
      id: 'iq',
      label: 'Pulse groups at 100 kHz',
      input: 'iq',
      minimumRateHz: 4000,
      // The emission fills 20 kHz. Its middle half holds most of the power, and is all that is taken.
      signalBandwidthHz: 10_000,
      shape: { bandwidthHz: 9000, stopBandwidthHz: 15_000, outputRateHz: SAMPLE_RATE_HZ },
      captureHz: 2000,
      channels: [{ label: 'Loran-C', frequencyHz: LORAN_HZ }],
      foundBandwidthHz: [5000, 20_000],
      listen: 'am',
      ...TIMING,
      scene: { sampleRateHz: 12_000, centerHz: LORAN_HZ, durationS: 30, noiseDbfs: -32 },
    },
    {
      id: 'audio',
      label: 'Pulse groups, from SSB receiver audio',
      input: 'audio',
      minimumRateHz: 7000,
      signalBandwidthHz: 2600,
      foundBandwidthHz: [1500, 3800],
      ...TIMING,
      scene: { sampleRateHz: 8000, durationS: 30, noiseDbfs: -34 },
    },
  ],
  // Tuned 20 kHz low, to keep the pulses off the tuner's own spike.
  presets: [{ label: 'Loran-C, 100 kHz', centerHz: LORAN_HZ - 20_000, sampleRateHz: 240_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
