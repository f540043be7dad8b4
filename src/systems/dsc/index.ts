import type { KnownChannel, System } from '../system';

export const CHANNEL_70_HZ = 156_525_000;
export const MF_DISTRESS_HZ = 2_187_500;
/** A tuner that is 50 ppm off. */
export const VHF_CAPTURE_HZ = 8000;
/** MF/HF channels stand 500 Hz apart, so each takes only what is nearer to it than to the next. */
export const HF_CAPTURE_HZ = 250;

/** ITU-R M.541 Annex 5. Each is the middle of the two tones. */
const DISTRESS_KHZ = [MF_DISTRESS_HZ / 1000, 4207.5, 6312, 8414.5, 12577, 16804.5];
const MF_CALLING_KHZ = [455.5, 458.5, 2177, 2189.5];
/** The first of three channels, 0.5 kHz apart: for ships, then for coast stations. */
const HF_CALLING_KHZ = [
  ...[4208, 6312.5, 8415, 12577.5, 16805, 18898.5, 22374.5, 25208.5],
  ...[4219.5, 6331, 8436.5, 12657, 16903, 19703.5, 22444, 26121],
];

function channelsAt(kilohertz: readonly number[], use: string): KnownChannel[] {
  return kilohertz.map((kHz) => ({ label: `DSC ${use}, ${kHz} kHz`, frequencyHz: 1000 * kHz }));
}

const VHF_TIMING = { leadS: 0.15, tailS: 0.3 };
const HF_TIMING = { leadS: 1.5, tailS: 3 };

export const dsc: System = {
  id: 'dsc',
  name: 'DSC',
  description: 'Digital selective calling: distress alerts and calls between ships and coast stations, and ATIS.',
  standards: ['ITU-R M.493', 'ITU-R M.541', 'ITU-R M.821', 'ITU-R M.585'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis: 'Off-air channel 70 audio and MF/HF call logs; MF/HF audio and VHF IQ from independent encoders.',
    missing: 'M.825 (VTS) calls are shown raw. ATIS, the automatic service and expansions 101 to 106 are unproven.',
  },
  modes: [
    {
      id: 'vhf',
      label: 'VHF, 1200 Bd',
      input: 'iq',
      minimumRateHz: 12_000,
      signalBandwidthHz: 12_600,
      shape: { bandwidthHz: 24_000, stopBandwidthHz: 30_000, outputRateHz: 38_400 },
      captureHz: VHF_CAPTURE_HZ,
      channels: [{ label: 'Channel 70', frequencyHz: CHANNEL_70_HZ }],
      // ATIS is sent on the voice channels.
      bands: [{ fromHz: 156_000_000, toHz: 162_050_000, rasterHz: 25_000 }],
      foundBandwidthHz: [3000, 20_000],
      listen: 'nfm',
      ...VHF_TIMING,
      scene: { sampleRateHz: 240_000, centerHz: 156_500_000, durationS: 14, noiseDbfs: -28 },
    },
    {
      id: 'vhf-audio',
      label: 'VHF, 1200 Bd, from FM receiver audio',
      input: 'audio',
      isReserved: true,
      minimumRateHz: 6000,
      signalBandwidthHz: 2000,
      ...VHF_TIMING,
      scene: { sampleRateHz: 22_050, durationS: 14, noiseDbfs: -30 },
    },
    {
      id: 'hf',
      label: 'MF/HF, 100 Bd',
      input: 'iq',
      minimumRateHz: 1000,
      signalBandwidthHz: 300,
      shape: { bandwidthHz: 1280, outputRateHz: 1600 },
      captureHz: HF_CAPTURE_HZ,
      channels: [
        ...channelsAt(DISTRESS_KHZ, 'distress and safety'),
        ...channelsAt([...MF_CALLING_KHZ, ...HF_CALLING_KHZ.flatMap((kHz) => [kHz, kHz + 0.5, kHz + 1])], 'calling'),
      ],
      bands: [{ fromHz: 415_000, toHz: 27_500_000 }],
      foundBandwidthHz: [150, 600],
      listen: 'usb',
      ...HF_TIMING,
      scene: { sampleRateHz: 12_000, centerHz: 2_186_000, durationS: 120, noiseDbfs: -22 },
    },
    {
      id: 'hf-audio',
      label: 'MF/HF, 100 Bd, from SSB receiver audio',
      input: 'audio',
      minimumRateHz: 2000,
      signalBandwidthHz: 300,
      ...HF_TIMING,
      scene: { sampleRateHz: 8000, durationS: 120, noiseDbfs: -22 },
    },
  ],
  presets: [
    { label: 'DSC channel 70', centerHz: 156_500_000, sampleRateHz: 240_000 },
    // Tuned 20 kHz low, to keep the channel off the tuner's own spike.
    ...DISTRESS_KHZ.map((kHz) => ({ label: `DSC ${kHz} kHz`, centerHz: 1000 * (kHz - 20), sampleRateHz: 240_000 })),
  ],
  options: [
    {
      kind: 'flag',
      key: 'hideTests',
      label: 'Hide test calls',
      meaning: 'Leaves test calls and their acknowledgements out of the summary.',
      initial: 'off',
    },
  ],
  load: async () => (await import('./code')).code,
};
