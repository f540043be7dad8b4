import type { System } from '../system';

export const SCENE_CARRIER_HZ = 10_000_000;
const CARRIERS_MHZ = [2.5, 5, 10, 15, 20, 25];

const TIMING = { leadS: 1, tailS: 1 };

export const timeSignal: System = {
  id: 'time-signal',
  name: 'Time signals',
  description: 'The date and time of WWV and WWVH, and the DUT1 code that gives the Earth’s own time.',
  standards: ['ITU-R TF.460', 'NIST SP 432'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis: 'Off-air audio of WWV, whose time code agrees with the recording’s date and with its doubled ticks.',
    missing: 'WWVH is unproven on the air. The time codes of other stations are not read.',
  },
  aliases: { wwv: {} },
  modes: [
    {
      id: 'audio',
      label: 'From AM receiver audio',
      input: 'audio',
      minimumRateHz: 4000,
      signalBandwidthHz: 1300,
      foundBandwidthHz: [0, 3800],
      ...TIMING,
      scene: { sampleRateHz: 8000, durationS: 185, noiseDbfs: -26 },
    },
    {
      id: 'iq',
      label: 'AM carrier',
      input: 'iq',
      minimumRateHz: 4000,
      signalBandwidthHz: 3000,
      shape: { bandwidthHz: 4400, outputRateHz: 6000 },
      // A tuner that is 30 ppm off, at 20 MHz.
      captureHz: 600,
      channels: CARRIERS_MHZ.map((megahertz) => ({ label: `WWV, ${megahertz} MHz`, frequencyHz: 1e6 * megahertz })),
      foundBandwidthHz: [0, 10_000],
      trialS: 130,
      listen: 'am',
      ...TIMING,
      scene: { sampleRateHz: 8000, centerHz: SCENE_CARRIER_HZ - 800, durationS: 185, noiseDbfs: -26 },
    },
  ],
  // Tuned 20 kHz low, to keep the carrier off the tuner's own spike.
  presets: [10, 5, 15].map((megahertz) => ({
    label: `WWV ${megahertz} MHz`,
    centerHz: 1e6 * megahertz - 20_000,
    sampleRateHz: 240_000,
  })),
  options: [],
  load: async () => (await import('./code')).code,
};
