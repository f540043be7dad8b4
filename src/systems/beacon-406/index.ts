import type { System } from '../system';

/**
 * Beacons stand 3 kHz apart from 406.022 MHz up (C/S T.012), and a tuner may be further off than that. So one receiver
 * takes a block of four channels, and finds the carriers in it.
 */
export const BLOCK_HZ = 12_000;
export const BLOCK_RATE_HZ = 19_200;
const BLOCK_LETTERS = ['A to D', 'E to H', 'I to L', 'M to P', 'Q to S'];
const FIRST_BLOCK_HZ = 406_026_500;
const MIDDLE_BLOCK_HZ = FIRST_BLOCK_HZ + 2 * BLOCK_HZ;

const TIMING = { leadS: 0.4, tailS: 0.2 };

export const beacon406: System = {
  id: 'beacon-406',
  name: '406 MHz beacons',
  description: 'First-generation Cospas-Sarsat distress beacons of aircraft, ships and people: ELT, EPIRB and PLB.',
  standards: ['C/S T.001', 'ICAO Annex 10 Volume III'],
  proof: {
    receiver: 'off-air',
    dissector: 'independent',
    basis:
      'FM receiver audio of exercise beacons, an independent encoder’s IQ, and the test messages of AMSA’s decoder.',
    missing: 'Second-generation beacons are not received. ELT(DT) messages are unproven. Orbitography data is raw.',
  },
  aliases: { epirb: {}, elt: {} },
  modes: [
    {
      id: 'iq',
      label: '406 MHz',
      input: 'iq',
      minimumRateHz: 8000,
      signalBandwidthHz: 3000,
      shape: { bandwidthHz: 14_800, outputRateHz: BLOCK_RATE_HZ },
      captureHz: BLOCK_HZ / 2,
      channels: BLOCK_LETTERS.map((letters, block) => ({
        label: `Beacon channels ${letters}`,
        frequencyHz: FIRST_BLOCK_HZ + block * BLOCK_HZ,
      })),
      // More blocks on the same raster, for a tuner that is up to 60 ppm off.
      bands: [{ fromHz: FIRST_BLOCK_HZ - 2 * BLOCK_HZ, toHz: FIRST_BLOCK_HZ + 6 * BLOCK_HZ, rasterHz: BLOCK_HZ }],
      foundBandwidthHz: [0, 6000],
      listen: 'nfm',
      ...TIMING,
      scene: { sampleRateHz: 48_000, centerHz: FIRST_BLOCK_HZ + BLOCK_HZ / 2, durationS: 6, noiseDbfs: -24 },
    },
    {
      id: 'audio',
      label: 'From FM receiver audio',
      input: 'audio',
      minimumRateHz: 4000,
      signalBandwidthHz: 1600,
      ...TIMING,
      scene: { sampleRateHz: 22_050, durationS: 6, noiseDbfs: -34 },
    },
  ],
  presets: [{ label: 'Distress beacons, 406 MHz', centerHz: MIDDLE_BLOCK_HZ, sampleRateHz: 240_000 }],
  options: [],
  load: async () => (await import('./code')).code,
};
