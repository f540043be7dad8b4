/** The DVB-T meter's speed, and its MER and BER against the noise that was added. */
import { cpuSeconds, printTable } from '../../../scripts/bench-tools';
import { DvbtMeter } from './meter';
import { elementaryRateHz, FFT_SIZES, guardSamplesOf } from './parameters';
import { receptionOf, record, type Scene } from './test-signals';
import type { DvbtSignal } from './transmitter';

const COMMON: DvbtSignal = { mode: '8k', guardInterval: '1/4', constellation: '64-QAM', hierarchy: 0, codeRate: '2/3' };
const FASTEST: DvbtSignal = { ...COMMON, guardInterval: '1/32', codeRate: '7/8' };
const MOVING_ECHO = [
  { delayS: 0, gainDb: 0, dopplerHz: 0 },
  { delayS: 20e-6, gainDb: -10, dopplerHz: 10 },
];

const SPEED_CASES: [string, Omit<Scene, 'symbolCount'>][] = [
  ['8k 64-QAM 2/3, 10 MS/s', { signal: COMMON, snrDb: 25, sampleRateHz: 10e6 }],
  ['8k 64-QAM 7/8, 8 MS/s', { signal: FASTEST, snrDb: 25, sampleRateHz: 8e6 }],
  ['2k 64-QAM 7/8, 20 MS/s', { signal: { ...FASTEST, mode: '2k' }, snrDb: 25, sampleRateHz: 20e6 }],
  [
    '8k 64-QAM 2/3, 10 MS/s, moving echo, failing',
    { signal: COMMON, snrDb: 15, sampleRateHz: 10e6, paths: MOVING_ECHO },
  ],
];

printTable(
  ['One second of', 'CPU, s', 'Packets', 'Lost'],
  SPEED_CASES.map(([name, scene]) => {
    const symbolCount = Math.ceil(
      elementaryRateHz(8e6) / (FFT_SIZES[scene.signal.mode] + guardSamplesOf(scene.signal)),
    );
    const recording = record({ symbolCount, offsetHz: 20e3, clockErrorPpm: 20, ...scene });
    let counts: number[] = [];
    const cpuS = cpuSeconds(() => {
      const { packetCount, uncorrectablePackets } = receptionOf(recording);
      counts = [packetCount, uncorrectablePackets];
    });
    return [name, cpuS, ...counts];
  }),
);

const noise = record({ signal: COMMON, symbolCount: 900, snrDb: -60 });
const idleS = cpuSeconds(() => new DvbtMeter(noise.sampleRateHz, 0).push(noise.iq));
console.log(`Giving up on one second of noise: ${idleS.toFixed(2)} s of CPU\n`);

printTable(
  ['64-QAM 2/3: SNR, dB', 'MER 2k, dB', 'MER 8k, dB', 'cBER 8k', 'vBER 8k'],
  [10, 15, 16, 17, 20, 30, 45].map((snrDb) => {
    const short = receptionOf(record({ signal: { ...COMMON, mode: '2k' }, symbolCount: 280, snrDb }));
    const long = receptionOf(record({ signal: COMMON, symbolCount: 140, snrDb }));
    const ratios = [long.berBeforeViterbi, long.berAfterViterbi].map(
      ({ ratio, bound }) => (bound ? { upper: '< ', lower: '> ' }[bound] : '') + ratio.toExponential(1),
    );
    return [snrDb, short.merDb.toFixed(2), long.merDb.toFixed(2), ...ratios];
  }),
);
