import type { KnownChannel, Preset, System } from '../system';
import { BUILT_IN_TABLE, stationName } from './stations';

/** The PSK carrier lies this far above the dial frequency (Annex 10, "M-PSK carrier"). */
export const CARRIER_HZ = 1440;
/** So that a recording tuned to the dial frequency and one tuned to the carrier are both heard by one channel. */
export const CAPTURE_HZ = 1550;
/** Four samples a symbol, which holds a signal at either end of the capture range. */
export const CHANNEL_SHAPE = { bandwidthHz: 5500, outputRateHz: 7200 };
/** Shannon. */
export const DEMO_DIAL_HZ = 8_942_000;

/** The aeronautical mobile bands. */
// prettier-ignore
const BANDS_KHZ = [
  [2850, 3155], [3400, 3500], [3800, 3950], [4650, 4750], [5450, 5730], [6525, 6765], [8815, 9040], [10_005, 10_100],
  [11_175, 11_400], [13_200, 13_360], [15_010, 15_100], [17_900, 18_030], [21_924, 22_000],
];

const { stations } = BUILT_IN_TABLE;

function channelAt(kHz: number): KnownChannel {
  const names = stations.filter(({ kilohertz }) => kilohertz.includes(kHz)).map(({ id }) => stationName(id));
  return { label: `HFDL ${kHz} kHz, ${names.join(', ')}`, frequencyHz: 1000 * kHz + CARRIER_HZ };
}

/**
 * Each is tuned between channels, and holds nearly all of its band's. The first has only one, since its channels are also
 * tried on every recording whose centre is unknown.
 */
const PRESETS_KHZ = [15_005, 5610, 6622, 8905, 10_045, 11_290, 13_290, 17_945, 21_965];
const presetAt = (kHz: number): Preset => ({
  label: `HFDL, ${Math.floor(kHz / 1000)} MHz band`,
  centerHz: 1000 * kHz,
  sampleRateHz: 240_000,
});

const SIGNAL = { signalBandwidthHz: 2400, foundBandwidthHz: [1200, 3600], leadS: 0.1, tailS: 0.1 } as const;

export const hfdl: System = {
  id: 'hfdl',
  name: 'HFDL',
  description: 'HF data link: positions, log-ons and ACARS between airliners and ground stations, over the oceans.',
  standards: ['ICAO Annex 10 vol. III'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis: 'One off-air squitter at 300 bit/s. The other rates, double slots and all other packets: our own signal.',
    missing: 'Slot assignments, part of the MPDU header and the reliable link service are shown raw.',
  },
  modes: [
    {
      id: 'iq',
      label: 'PSK, 1800 Bd',
      input: 'iq',
      minimumRateHz: 3000,
      shape: CHANNEL_SHAPE,
      captureHz: CAPTURE_HZ,
      channels: [...new Set(stations.flatMap(({ kilohertz }) => kilohertz))].sort((a, b) => a - b).map(channelAt),
      bands: BANDS_KHZ.map(([from, to]) => ({ fromHz: 1000 * from + CARRIER_HZ, toHz: 1000 * to, rasterHz: 1000 })),
      listen: 'usb',
      ...SIGNAL,
      scene: { sampleRateHz: 12_000, centerHz: DEMO_DIAL_HZ, durationS: 25, noiseDbfs: -36 },
    },
    {
      id: 'audio',
      label: 'PSK, 1800 Bd, from USB receiver audio',
      input: 'audio',
      minimumRateHz: 6000,
      ...SIGNAL,
      scene: { sampleRateHz: 8000, durationS: 10, noiseDbfs: -42 },
    },
  ],
  presets: PRESETS_KHZ.map(presetAt),
  options: [],
  load: async () => (await import('./code')).code,
};
