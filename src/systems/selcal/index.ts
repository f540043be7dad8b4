import type { System } from '../system';

/** The HF bands of the aeronautical mobile (R) service: the first and last carrier, 3 kHz apart (RR Appendix 27). */
const HF_BANDS_KHZ = [
  [2851, 3019],
  [3401, 3497],
  [4651, 4696],
  [5451, 5676],
  [6526, 6682],
  [8816, 8960],
  [10_006, 10_096],
  [11_276, 11_396],
  [13_261, 13_357],
  [17_901, 17_967],
  [21_925, 21_997],
];
export const HF_BANDS = HF_BANDS_KHZ.map(([from, to]) => ({ fromHz: 1000 * from, toHz: 1000 * to, rasterHz: 3000 }));

/** Annex 10 lets an SSB receiver be 45 Hz off, and listeners’ are further. */
export const MOST_OFFSET_HZ = 100;
/** Shanwick and Gander. */
export const NORTH_ATLANTIC_HZ = 8_864_000;
export const VHF_DEMO_HZ = 127_900_000;

const TIMING = { leadS: 0.5, tailS: 0.5 };

export const selcal: System = {
  id: 'selcal',
  name: 'SELCAL',
  description: 'Selective calling of aircraft: two pulses of two tones each, from a set of 16 or 32.',
  standards: ['ICAO Annex 10 Volume III'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis:
      'Off-air SSB and AM receiver audio of 16-tone calls. The IQ modes and tones T to 9 are proven on our own signal only.',
  },
  modes: [
    {
      id: 'audio',
      label: 'From receiver audio',
      input: 'audio',
      minimumRateHz: 4000,
      signalBandwidthHz: 1400,
      ...TIMING,
      scene: { sampleRateHz: 8000, durationS: 13, noiseDbfs: -24 },
    },
    {
      id: 'hf',
      label: 'HF, upper sideband',
      input: 'iq',
      minimumRateHz: 3600,
      // Both sidebands with room to spare, so that a KiwiSDR's 12 kS/s is taken to be tuned to the channel.
      signalBandwidthHz: 4200,
      shape: { bandwidthHz: 3400, outputRateHz: 4096 },
      captureHz: MOST_OFFSET_HZ,
      channels: [],
      bands: HF_BANDS,
      foundBandwidthHz: [0, 3500],
      listen: 'usb',
      ...TIMING,
      scene: { sampleRateHz: 12_000, centerHz: NORTH_ATLANTIC_HZ - 1000, durationS: 13, noiseDbfs: -26 },
    },
    {
      id: 'vhf',
      label: 'VHF, AM',
      input: 'iq',
      minimumRateHz: 6000,
      signalBandwidthHz: 3200,
      shape: { bandwidthHz: 7000, stopBandwidthHz: 7800, outputRateHz: 10_240 },
      // All that the filter passes: a carrier on its edge must not be given a second channel.
      captureHz: 3700,
      channels: [],
      bands: [{ fromHz: 118_000_000, toHz: 137_000_000 }],
      foundBandwidthHz: [0, 8000],
      listen: 'am',
      ...TIMING,
      scene: { sampleRateHz: 24_000, centerHz: VHF_DEMO_HZ - 5000, durationS: 13, noiseDbfs: -30 },
    },
  ],
  // Each is tuned to the empty side of a carrier, to keep the tones off the tuner’s own spike.
  presets: [
    { label: 'SELCAL, 8.8 MHz oceanic band', centerHz: 8_887_500, sampleRateHz: 240_000 },
    { label: 'SELCAL, 5.6 MHz oceanic band', centerHz: 5_579_500, sampleRateHz: 240_000 },
  ],
  options: [],
  load: async () => (await import('./code')).code,
};
