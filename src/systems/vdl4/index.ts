import type { System } from '../system';
import { LOWER_CHANNEL_HZ, UPPER_CHANNEL_HZ, WORKING_RATE_HZ } from './air';

/** Between two channels of the raster, so that the tuner's own spike hits none. */
const TUNING_HZ = UPPER_CHANNEL_HZ - 37_500;

export const vdl4: System = {
  id: 'vdl4',
  name: 'VDL Mode 4',
  description:
    'Self-organising time slots for position reports of aircraft and vehicles. Frames are checked, not read.',
  standards: ['ICAO Annex 10 vol. III', 'ISO/IEC 13239'],
  proof: {
    receiver: 'own signal',
    dissector: 'own signal',
    basis: 'No recording is known. The standard gives the signal; HDLC framing is assumed.',
    missing: 'Every field of a burst, addresses and positions too: frames are shown as octets.',
  },
  modes: [
    {
      id: 'gfsk',
      label: 'GFSK 19 200 Bd',
      input: 'iq',
      minimumRateHz: 20_000,
      signalBandwidthHz: 14_000,
      leadS: 0.005,
      tailS: 0.005,
      shape: { bandwidthHz: 22_000, stopBandwidthHz: 38_000, outputRateHz: WORKING_RATE_HZ },
      captureHz: 4200,
      channels: [
        { label: 'VDL4 136.925', frequencyHz: UPPER_CHANNEL_HZ },
        { label: 'VDL4 113.250', frequencyHz: LOWER_CHANNEL_HZ },
      ],
      foundBandwidthHz: [5000, 20_000],
      listen: 'nfm',
      scene: { sampleRateHz: 120_000, centerHz: TUNING_HZ, durationS: 3, noiseDbfs: -42 },
    },
  ],
  wakesOnSignal: true,
  presets: [{ label: 'VDL4 on 136.925 MHz', centerHz: TUNING_HZ, sampleRateHz: 288_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
