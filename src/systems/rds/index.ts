import type { System } from '../system';

/** The receiver's estimates of timing and carrier look about this far to either side of a symbol. */
const SETTLING_S = 0.5;

export const rds: System = {
  id: 'rds',
  name: 'RDS',
  description: 'Station names, text, traffic messages and logos on FM broadcasts: RDS, RBDS and RDS2.',
  standards: ['IEC 62106', 'NRSC-4', 'ISO 14819-1'],
  proof: {
    receiver: 'off-air',
    dissector: 'off-air',
    basis:
      'One off-air signal, off-air logs from fourteen countries, and the encoders PiFmRds and MiniRDS. ' +
      'RDS2, long PS and eRT are checked on MiniRDS alone, and FM demodulation on generated signals alone.',
    missing: 'Paging, warning and in-house data are shown raw. TMC event and location tables are not included.',
  },
  aliases: { rbds: { region: 'rbds' } },
  modes: [
    {
      id: 'fm',
      label: 'FM broadcast',
      input: 'iq',
      minimumRateHz: 150_000,
      signalBandwidthHz: 200_000,
      leadS: SETTLING_S,
      tailS: SETTLING_S,
      shape: { bandwidthHz: 190_000, stopBandwidthHz: 270_000, outputRateHz: 240_000 },
      captureHz: 25_000,
      channels: [],
      bands: [
        { fromHz: 65_800_000, toHz: 74_000_000, rasterHz: 10_000 },
        { fromHz: 76_000_000, toHz: 108_000_000, rasterHz: 50_000 },
      ],
      foundBandwidthHz: [30_000, 400_000],
      listen: 'wfm',
      scene: { sampleRateHz: 960_000, centerHz: 98_500_000, durationS: 12, noiseDbfs: -40 },
    },
    {
      id: 'mpx',
      label: 'FM multiplex',
      input: 'audio',
      minimumRateHz: 120_000,
      signalBandwidthHz: 4750,
      leadS: SETTLING_S,
      tailS: SETTLING_S,
      scene: { sampleRateHz: 192_000, durationS: 20, noiseDbfs: -36 },
    },
  ],
  presets: [
    { label: 'FM broadcast, one station', centerHz: 98_500_000, sampleRateHz: 1_200_000 },
    { label: 'FM broadcast, 2.4 MHz of the band', centerHz: 98_000_000, sampleRateHz: 2_400_000 },
  ],
  options: [
    {
      key: 'region',
      label: 'Region',
      meaning: 'North America has its own programme types, and call signs in the PI code. No flag on air tells which.',
      kind: 'choice',
      choices: { rds: 'RDS', rbds: 'RBDS (North America)' },
      initial: 'rds',
    },
    {
      key: 'tmcEvents',
      label: 'TMC event list',
      meaning: 'A CSV file of event codes and their texts (ISO 14819-2).',
      kind: 'file',
      initial: '',
    },
    {
      key: 'tmcLocations',
      label: 'TMC location table',
      meaning: 'A CSV file of the location codes and names that the station uses.',
      kind: 'file',
      initial: '',
    },
  ],
  load: async () => (await import('./code')).code,
};
