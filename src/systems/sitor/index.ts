import type { KnownChannel, System } from '../system';

export const NAVTEX_HZ = 518_000;
/** Channels stand 500 Hz apart, so each takes only what is nearer to it than to the next. */
export const CAPTURE_HZ = 250;

/** Each is the middle of the two tones (Radio Regulations, Appendix 15). */
const NAVTEX_KHZ = [NAVTEX_HZ / 1000, 490, 4209.5];
const SAFETY_INFORMATION_KHZ = [4210, 6314, 8416.5, 12579, 16806.5, 19680.5, 22376, 26100.5];
const DISTRESS_KHZ = [2174.5, 4177.5, 6268, 8376.5, 12520, 16695];

function channelsAt(kilohertz: readonly number[], use: string): KnownChannel[] {
  return kilohertz.map((kHz) => ({ label: `${use}, ${kHz} kHz`, frequencyHz: 1000 * kHz }));
}

const SIGNAL = { signalBandwidthHz: 300, leadS: 0.5, tailS: 0.5 };

export const sitor: System = {
  id: 'sitor',
  name: 'NAVTEX and SITOR',
  description: 'Direct-printing telegraphy: NAVTEX warnings and forecasts, and telex between ships and coast stations.',
  standards: ['ITU-R M.625', 'ITU-R M.476', 'ITU-R M.540', 'ITU-R M.627', 'ITU-R M.492'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis: 'Collective mode B on an off-air NAVTEX broadcast and on another encoder’s signal.',
    missing: 'Mode A, selective mode B and PSK are unproven on the air. The control signals of mode A are not read.',
  },
  aliases: { navtex: {} },
  modes: [
    {
      id: 'audio',
      label: 'From SSB receiver audio',
      input: 'audio',
      minimumRateHz: 2000,
      foundBandwidthHz: [10, 3800],
      ...SIGNAL,
      scene: { sampleRateHz: 8000, durationS: 130, noiseDbfs: -20 },
    },
    {
      id: 'iq',
      label: 'MF/HF',
      input: 'iq',
      minimumRateHz: 1000,
      shape: { bandwidthHz: 1280, outputRateHz: 1600 },
      captureHz: CAPTURE_HZ,
      channels: [
        ...channelsAt(NAVTEX_KHZ, 'NAVTEX'),
        ...channelsAt(SAFETY_INFORMATION_KHZ, 'Safety information'),
        ...channelsAt(DISTRESS_KHZ, 'Distress telex'),
      ],
      bands: [{ fromHz: 415_000, toHz: 27_500_000 }],
      foundBandwidthHz: [80, 600],
      trialS: 30,
      listen: 'usb',
      ...SIGNAL,
      scene: { sampleRateHz: 6000, centerHz: 517_000, durationS: 130, noiseDbfs: -20 },
    },
  ],
  // Tuned 20 kHz low, to keep the channel off the tuner's own spike.
  presets: NAVTEX_KHZ.map((kHz) => ({
    label: `NAVTEX ${kHz} kHz`,
    centerHz: 1000 * (kHz - 20),
    sampleRateHz: 240_000,
  })),
  options: [],
  load: async () => (await import('./code')).code,
};
