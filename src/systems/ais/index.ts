import type { System } from '../system';
import { CAPTURE_HZ, CHANNELS, WORKING_RATE_HZ } from './air';

export const ais: System = {
  id: 'ais',
  name: 'AIS',
  description: 'Positions, identities and voyages of ships, base stations and aids to navigation.',
  standards: ['ITU-R M.1371', 'IEC 61162-1', 'IMO SN.1/Circ.289'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis:
      'Off-air discriminator audio, and real NMEA logs against gpsd. The IQ receiver is checked on an independent modulator only.',
    missing: 'Less common binary applications are named, and their data shown raw.',
  },
  modes: [
    {
      id: 'gmsk',
      label: 'GMSK 9600 Bd',
      input: 'iq',
      minimumRateHz: 12_000,
      signalBandwidthHz: 12_000,
      leadS: 0.15,
      tailS: 0.02,
      // The matched filter does the selecting; this one only keeps aliases off the carriers that are searched.
      shape: { bandwidthHz: 14_000, stopBandwidthHz: 52_000, outputRateHz: WORKING_RATE_HZ },
      captureHz: CAPTURE_HZ,
      channels: CHANNELS,
      foundBandwidthHz: [4000, 25_000],
      listen: 'nfm',
      scene: { sampleRateHz: 192_000, centerHz: 162_000_000, durationS: 30, noiseDbfs: -32 },
    },
    {
      id: 'discriminator',
      label: 'Discriminator audio',
      input: 'audio',
      isReserved: true,
      minimumRateHz: 11_025,
      signalBandwidthHz: 6000,
      leadS: 0.02,
      tailS: 0.02,
      scene: { sampleRateHz: 48_000, durationS: 30, noiseDbfs: -32 },
    },
  ],
  presets: [{ label: 'AIS 1 and 2', centerHz: 162_000_000, sampleRateHz: 288_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
