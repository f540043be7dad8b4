import type { System } from '../system';

export const DROITWICH_HZ = 198_000;
/** An upconverter's crystal may be a few hundred hertz off. */
export const CAPTURE_HZ = 500;

/** To a search of the spectrum the signal is a bare carrier: the data's sidebands are 11 dB down, and spread. */
const COMMON = { signalBandwidthHz: 100, foundBandwidthHz: [5, 100], leadS: 4, tailS: 3 } as const;

export const lfRadioData: System = {
  id: 'lf-radio-data',
  name: 'LF radio-data',
  description: 'Clock time and switching data in the phase of the BBC’s 198 kHz long-wave carrier.',
  standards: ['BBC Research Department Report 1982/2'],
  proof: {
    receiver: 'own signal',
    dissector: 'independent',
    basis: 'The report’s two check-word examples, and one filler block as another receiver logged it off the air.',
    missing:
      'User blocks (teleswitching) and warning blocks are shown raw. The time block is unproven on a real signal.',
  },
  modes: [
    {
      id: 'iq',
      label: '25 bit/s carrier phase',
      input: 'iq',
      minimumRateHz: 400,
      shape: { bandwidthHz: 1120, stopBandwidthHz: 2000, outputRateHz: 1600 },
      captureHz: CAPTURE_HZ,
      channels: [{ label: 'BBC 198 kHz', frequencyHz: DROITWICH_HZ }],
      listen: 'am',
      ...COMMON,
      scene: { sampleRateHz: 12_000, centerHz: 196_000, durationS: 75, noiseDbfs: -22 },
    },
    {
      id: 'audio',
      label: '25 bit/s carrier phase, from SSB or CW receiver audio',
      input: 'audio',
      minimumRateHz: 2000,
      ...COMMON,
      scene: { sampleRateHz: 8000, durationS: 75, noiseDbfs: -28 },
    },
  ],
  // Tuned 20 kHz low, to keep the carrier off the tuner's own spike.
  presets: [{ label: 'BBC long wave, 198 kHz', centerHz: DROITWICH_HZ - 20_000, sampleRateHz: 240_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
