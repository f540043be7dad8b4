import type { System } from '../system';

/** A carrier found in the spectrum is placed to a few tens of hertz; a channel tuned by the user may be further off. */
export const CAPTURE_HZ = 300;

/** To a search of the spectrum the signal is a bare carrier: the data's sidebands are 12 dB down, and spread. */
const COMMON = { signalBandwidthHz: 400, foundBandwidthHz: [5, 400], leadS: 2, tailS: 1 } as const;

export const amds: System = {
  id: 'amds',
  name: 'AMDS',
  description: 'The AM data system: a station’s name, text and other frequencies in the phase of its carrier.',
  standards: ['ITU-R BS.706-2'],
  proof: {
    receiver: 'own signal',
    dissector: 'own signal',
    basis:
      'Our own modulator, and the frequency codes of the Recommendation’s Table 12. No station is known to send it.',
    missing: 'Groups 3, 6, 9 and 10, and the first parts of 7 and 8, are shown raw: their layouts are not known.',
  },
  modes: [
    {
      id: 'iq',
      label: '200 bit/s carrier phase',
      input: 'iq',
      minimumRateHz: 1000,
      shape: { bandwidthHz: 1120, stopBandwidthHz: 2000, outputRateHz: 1600 },
      captureHz: CAPTURE_HZ,
      channels: [],
      // With no raster, each AM carrier gets only a short trial, and so ordinary stations cost little.
      bands: [
        { fromHz: 148_500, toHz: 283_500 },
        { fromHz: 526_500, toHz: 1_705_000 },
        { fromHz: 2_300_000, toHz: 26_100_000 },
      ],
      listen: 'am',
      ...COMMON,
      scene: { sampleRateHz: 12_000, centerHz: 997_000, durationS: 30, noiseDbfs: -24 },
    },
    {
      id: 'audio',
      label: '200 bit/s carrier phase, from SSB or CW receiver audio',
      input: 'audio',
      minimumRateHz: 2000,
      ...COMMON,
      scene: { sampleRateHz: 8000, durationS: 30, noiseDbfs: -30 },
    },
  ],
  presets: [{ label: 'AMDS, medium wave round 1 MHz', centerHz: 1_003_500, sampleRateHz: 240_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
