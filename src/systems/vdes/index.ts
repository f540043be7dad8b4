import type { System } from '../system';
import {
  ASM_CHANNELS,
  ASM_RATE_HZ,
  CAPTURE_HZ,
  RASTER_HZ,
  SAT_CHANNELS,
  SAT_RATE_HZ,
  VDE_CAPTURE_HZ,
  VDE_CHANNELS,
  VDE_RATE_HZ,
} from './air';

/** In the gap between VDE-SAT and ASM 1, so that the tuner's own spike hits no channel. */
const UPPER_LEG_TUNING_HZ = 161_937_500;
const LEGS = [
  { fromHz: 157_200_000, toHz: 157_325_000, rasterHz: RASTER_HZ },
  { fromHz: 161_800_000, toHz: 161_925_000, rasterHz: RASTER_HZ },
];
const COMMON = { input: 'iq', leadS: 0.01, tailS: 0.01, listen: 'nfm' } as const;

export const vdes: System = {
  id: 'vdes',
  name: 'VDES',
  description: 'The VHF data exchange system: application messages and files between ships, shore and satellites.',
  standards: ['ITU-R M.2092', 'ITU-R M.1371'],
  proof: {
    receiver: 'independent',
    dissector: 'own signal',
    basis:
      'No off-air signal. Links 5, 11, 17, 19, 26 and 32 to 34 are checked on other parties’ encoders, link 5 also on the worked examples; the other links and the messages on readings of the standard alone.',
    missing:
      'The 8PSK links (12, 15, 18, 23, 27), link 20 and the ranging links are identified and measured, not decoded.',
  },
  modes: [
    {
      ...COMMON,
      id: 'vde',
      label: 'VDE, 25 to 150 kHz',
      minimumRateHz: 24_000,
      signalBandwidthHz: 100_000,
      // Wide enough for the 150 kHz downlink, which is centred 25 kHz higher.
      shape: { bandwidthHz: 200_000, stopBandwidthHz: 410_000, outputRateHz: VDE_RATE_HZ },
      captureHz: VDE_CAPTURE_HZ,
      channels: VDE_CHANNELS,
      bands: LEGS,
      foundBandwidthHz: [60_000, 170_000],
      scene: { sampleRateHz: 512_000, centerHz: UPPER_LEG_TUNING_HZ, durationS: 5, noiseDbfs: -33 },
    },
    {
      ...COMMON,
      id: 'asm',
      label: 'ASM, 9600 Bd',
      minimumRateHz: 12_000,
      signalBandwidthHz: 13_000,
      shape: { bandwidthHz: 23_000, stopBandwidthHz: 40_000, outputRateHz: ASM_RATE_HZ },
      captureHz: CAPTURE_HZ,
      channels: ASM_CHANNELS,
      foundBandwidthHz: [8000, 20_000],
      scene: { sampleRateHz: 96_000, centerHz: 161_975_000, durationS: 5, noiseDbfs: -30 },
    },
    {
      ...COMMON,
      id: 'sat',
      label: 'VDE-SAT, 50 kHz',
      minimumRateHz: 42_000,
      signalBandwidthHz: 42_000,
      shape: { bandwidthHz: 52_000, stopBandwidthHz: 100_000, outputRateHz: SAT_RATE_HZ },
      captureHz: CAPTURE_HZ,
      channels: SAT_CHANNELS,
      bands: LEGS,
      foundBandwidthHz: [38_000, 55_000],
      scene: { sampleRateHz: 256_000, centerHz: 161_875_000, durationS: 16, noiseDbfs: -20 },
    },
  ],
  wakesOnSignal: true,
  presets: [
    { label: 'VDES: AIS, ASM and VDE', centerHz: UPPER_LEG_TUNING_HZ, sampleRateHz: 1_024_000 },
    { label: 'VDES lower leg', centerHz: 157_150_000, sampleRateHz: 1_024_000 },
  ],
  options: [],
  load: async () => (await import('./code')).code,
};
