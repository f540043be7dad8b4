import type { System } from '../system';

export const aes3: System = {
  id: 'aes3',
  name: 'AES3',
  description: 'The studio’s digital audio line, and S/PDIF: sound, channel status, errors and jitter from a capture.',
  standards: ['ITU-R BS.647-3', 'IEC 60958-3'],
  proof: {
    receiver: 'off-air',
    dissector: 'independent',
    basis:
      'Four logic-analyzer captures of real S/PDIF lines, and the Recommendation’s two CRCC examples. Analog levels, ' +
      'the eye and jitter were checked on our own modulator only.',
    missing: 'User bits, talkback and coded audio are shown raw. The consumer layout was not checked against its text.',
  },
  aliases: { spdif: {} },
  modes: [
    {
      id: 'line',
      label: 'biphase-mark line signal',
      input: 'logic',
      // About two samples in a unit interval at 32 kHz.
      minimumRateHz: 8_000_000,
      signalBandwidthHz: 6_144_000,
      leadS: 0.0005,
      tailS: 0.0005,
      scene: { sampleRateHz: 50_000_000, durationS: 0.03, noiseDbfs: -40 },
    },
  ],
  presets: [],
  options: [],
  load: async () => (await import('./code')).code,
};
