import type { System } from '../system';

export const BEACON_HZ = 121_500_000;
export const CHANNEL_16_HZ = 156_800_000;
export const MF_DISTRESS_HZ = 2_182_000;
/** ITU-R M.257 Annex 2. Each is the carrier, with the tones above it. */
const CALLING_KHZ = [2170.5, 4125, 4417, 6516, 8779, 13137, 17302, 19770, 22756, 26172];

const TIMING = { leadS: 0.5, tailS: 0.5 };

export const tones: System = {
  id: 'tones',
  name: 'Tone calls and alarms',
  description: 'Five-tone selective calls, the radiotelephone and radiotelegraph alarms, and 121.5 MHz beacons.',
  standards: ['ITU-R M.257', 'ITU-R M.1175', 'ITU-R M.690'],
  proof: {
    receiver: 'own signal',
    dissector: 'own signal',
    basis: 'The modulator’s five-tone calls are read alike by multimon-ng. No recording was at hand.',
    missing: 'The order of the tones in an all-ships call is not known, so any order is taken.',
  },
  modes: [
    {
      id: 'audio',
      label: 'From receiver audio',
      input: 'audio',
      minimumRateHz: 5000,
      signalBandwidthHz: 1200,
      foundBandwidthHz: [0, 3800],
      ...TIMING,
      scene: { sampleRateHz: 8000, durationS: 70, noiseDbfs: -26 },
    },
    {
      id: 'beacon',
      label: 'Beacon, AM',
      input: 'iq',
      minimumRateHz: 8000,
      signalBandwidthHz: 6000,
      shape: { bandwidthHz: 19_000, outputRateHz: 24_000 },
      // Old beacons may be 50 ppm off.
      captureHz: 7500,
      channels: [BEACON_HZ, 2 * BEACON_HZ].map((frequencyHz) => ({
        label: `Beacon, ${frequencyHz / 1e6} MHz`,
        frequencyHz,
      })),
      foundBandwidthHz: [0, 16_000],
      listen: 'am',
      ...TIMING,
      scene: { sampleRateHz: 48_000, centerHz: BEACON_HZ - 10_000, durationS: 20, noiseDbfs: -36 },
    },
    {
      id: 'vhf',
      label: 'VHF, FM',
      input: 'iq',
      minimumRateHz: 12_000,
      signalBandwidthHz: 12_000,
      shape: { bandwidthHz: 19_000, outputRateHz: 24_000 },
      captureHz: 4000,
      channels: [{ label: 'Channel 16', frequencyHz: CHANNEL_16_HZ }],
      foundBandwidthHz: [3000, 20_000],
      listen: 'nfm',
      ...TIMING,
      scene: { sampleRateHz: 48_000, centerHz: CHANNEL_16_HZ - 10_000, durationS: 20, noiseDbfs: -28 },
    },
    {
      id: 'hf',
      label: 'MF/HF, AM or upper sideband',
      input: 'iq',
      minimumRateHz: 6000,
      signalBandwidthHz: 5000,
      shape: { bandwidthHz: 6000, outputRateHz: 7500 },
      captureHz: 30,
      channels: [
        { label: 'Distress, 500 kHz', frequencyHz: 500_000 },
        { label: 'Distress, 2182 kHz', frequencyHz: MF_DISTRESS_HZ },
        ...CALLING_KHZ.map((kHz) => ({ label: `Selective calling, ${kHz} kHz`, frequencyHz: 1000 * kHz })),
      ],
      foundBandwidthHz: [0, 6000],
      trialS: 25,
      listen: 'usb',
      ...TIMING,
      scene: { sampleRateHz: 12_000, centerHz: MF_DISTRESS_HZ - 500, durationS: 60, noiseDbfs: -26 },
    },
  ],
  // Each is tuned low, to keep the channel off the tuner's own spike.
  presets: [
    { label: 'Beacons, 121.5 MHz', centerHz: BEACON_HZ - 25_000, sampleRateHz: 240_000 },
    { label: 'Tone calls, channel 16', centerHz: CHANNEL_16_HZ - 25_000, sampleRateHz: 240_000 },
    { label: 'Alarms, 2182 kHz', centerHz: MF_DISTRESS_HZ - 20_000, sampleRateHz: 240_000 },
  ],
  options: [],
  load: async () => (await import('./code')).code,
};
