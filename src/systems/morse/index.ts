import type { System } from '../system';

export const CALLING_HZ = 500_000;
export const CAPTURE_HZ = 100;

const SIGNAL = { signalBandwidthHz: 100, leadS: 1, tailS: 1 };

export const morse: System = {
  id: 'morse',
  name: 'Morse',
  description: 'Morse telegraphy from ships, coast stations, beacons and amateurs, with its abbreviations explained.',
  standards: ['ITU-R M.1677', 'ITU-R M.1170', 'ITU-R M.1172'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis: 'Off-air audio of a beacon and of a hand-sent conversation, in agreement with multimon-ng.',
  },
  aliases: { cw: {} },
  modes: [
    {
      id: 'audio',
      label: 'From receiver audio',
      input: 'audio',
      minimumRateHz: 2000,
      foundBandwidthHz: [0, 3800],
      ...SIGNAL,
      scene: { sampleRateHz: 8000, durationS: 100, noiseDbfs: -20 },
    },
    {
      id: 'iq',
      label: 'Keyed carrier',
      input: 'iq',
      minimumRateHz: 800,
      shape: { bandwidthHz: 640, outputRateHz: 800 },
      captureHz: CAPTURE_HZ,
      channels: [{ label: 'Morse calling, 500 kHz', frequencyHz: CALLING_HZ }],
      bands: [{ fromHz: 130_000, toHz: 30_000_000 }],
      foundBandwidthHz: [0, 250],
      trialS: 30,
      listen: 'cw',
      ...SIGNAL,
      scene: { sampleRateHz: 4000, centerHz: CALLING_HZ - 700, durationS: 100, noiseDbfs: -20 },
    },
  ],
  presets: [
    // Tuned to one side, to keep the signals off the tuner's own spike.
    { label: 'Morse, 40 m amateur band', centerHz: 6_980_000, sampleRateHz: 240_000 },
    { label: 'Morse, 20 m amateur band and beacons', centerHz: 13_990_000, sampleRateHz: 240_000 },
  ],
  options: [],
  load: async () => (await import('./code')).code,
};
