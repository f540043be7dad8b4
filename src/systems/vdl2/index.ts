import { D8PSK_MODE } from '../common/vdl/air';
import type { KnownChannel, System } from '../system';

export const CHANNELS: readonly KnownChannel[] = [
  { label: 'VDL2 signalling', frequencyHz: 136_975_000 },
  { label: 'VDL2 136.875', frequencyHz: 136_875_000 },
  { label: 'VDL2 136.775', frequencyHz: 136_775_000 },
  { label: 'VDL2 136.725', frequencyHz: 136_725_000 },
];

/** Between two channels of the raster, so that the tuner's own spike hits none. */
const TUNING_HZ = 136_837_500;

export const vdl2: System = {
  id: 'vdl2',
  name: 'VDL Mode 2',
  description: 'The VHF data link of airliners: ACARS, link management and air traffic control packets.',
  standards: ['ICAO Annex 10 vol. III', 'ICAO Doc 9776', 'ARINC 618', 'ISO/IEC 8208'],
  proof: {
    receiver: 'independent',
    dissector: 'off-air',
    basis:
      'The receiver on another party’s model signal; AVLC and ACARS on two real frames, against dumpvdl2. XID and X.25 on our own frames alone.',
    missing: 'What X.25 carries (CLNP, CPDLC, ADS-C) and the applications inside ACARS text are shown raw.',
  },
  modes: [
    {
      ...D8PSK_MODE,
      // 30 ppm of a tuner's error.
      captureHz: 4200,
      channels: CHANNELS,
      // Of a weak acknowledgement, 7 ms long, only the top shows.
      foundBandwidthHz: [4000, 22_000],
      scene: { sampleRateHz: 336_000, centerHz: TUNING_HZ, durationS: 12, noiseDbfs: -32 },
    },
  ],
  wakesOnSignal: true,
  presets: [
    { label: 'VDL2, 136.4 to 137 MHz', centerHz: TUNING_HZ, sampleRateHz: 1_024_000 },
    { label: 'VDL2, all of 136 MHz', centerHz: 136_512_500, sampleRateHz: 1_200_000 },
  ],
  options: [],
  load: async () => (await import('./code')).code,
};
