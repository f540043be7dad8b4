/** DSC: sensitivity in white noise, the same through real-world impairments, and speed. */
import { cpuSeconds, median, printCurves, printTable, score } from '../../../scripts/bench-tools';
import { lowPass } from '../../dsp/filter-design';
import {
  clipped,
  noiseSigma,
  shifted,
  throughPaths,
  withClockError,
  withDcAndImbalance,
  withNeighbour,
  type Path,
} from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Resampler } from '../../dsp/resampler';
import { Harness } from '../../engine/harness';
import { valuesOf } from '../../frame/field';
import { dsc } from './index';
import { MODEMS } from './modems';
import { modulate, type Signal } from './modulator';
import { airCalls, type Aired } from './test-signals';

const CALLS = Number(process.env.BENCH_CALLS ?? 50);
const AMPLITUDE = 0.01;
const harness = await Harness.of(dsc);
const random = new Random(8);

const SIGNALS: Record<string, Signal> = {
  'hf-audio': { band: 'hf', form: 'audio', sampleRateHz: 4000, amplitude: AMPLITUDE, offsetHz: -433 },
  hf: { band: 'hf', form: 'iq', sampleRateHz: 2000, amplitude: AMPLITUDE, offsetHz: 37 },
  'vhf-audio': { band: 'vhf', form: 'audio', sampleRateHz: 8000, amplitude: AMPLITUDE },
  vhf: { band: 'vhf', form: 'iq', sampleRateHz: 76_800, amplitude: AMPLITUDE, offsetHz: 900 },
};
const aired: Record<string, Aired> = Object.fromEntries(
  Object.entries(SIGNALS).map(([mode, signal]) => [mode, airCalls(CALLS, signal)]),
);

type Change = (samples: Float32Array, signal: Signal) => Float32Array;
const unchanged: Change = (samples) => samples.slice();

function trial(
  mode: string,
  ebN0Db: number,
  channel = unchanged,
  receiver = unchanged,
): { percent: number; wrong: number } {
  const signal = SIGNALS[mode];
  const power = AMPLITUDE ** 2 / (signal.form === 'iq' ? 1 : 2);
  const sigma = noiseSigma(power, ebN0Db, MODEMS[signal.band].baud, signal.sampleRateHz);
  const samples = receiver(random.addNoise(channel(aired[mode].samples, signal), sigma), signal);
  const good = harness
    .hear(mode, samples, { sampleRateHz: signal.sampleRateHz })
    .filter(({ frame }) => frame.check !== 'failed');
  return score(
    aired[mode].sent,
    good.map(({ raw }) => raw),
  );
}

function sensitivity(name: string, title: string, levelsDb: number[], modes: Record<string, string>): void {
  let wrong = 0;
  const curveOf = (mode: string): number[] =>
    levelsDb.map((ebN0Db) => {
      const result = trial(mode, ebN0Db);
      wrong += result.wrong;
      return result.percent;
    });
  const series = Object.fromEntries(Object.entries(modes).map(([mode, label]) => [label, curveOf(mode)]));
  printCurves(name, { title, xLabel: 'Eb/N0 (dB)', yLabel: `calls right of ${CALLS} (%)`, x: levelsDb, series });
  console.log(`False calls: ${wrong}\n`);
}

/** Two equal paths, as in ITU-R F.1487. */
function fading(delayS: number, dopplerHz: number): Change {
  const paths: Path[] = [0, delayS].map((delay) => ({ delayS: delay, gainDb: -3, dopplerHz }));
  return (samples, { sampleRateHz }) => throughPaths(samples, sampleRateHz, paths, random);
}

/** The same kind of modem, sending without pause. On the next MF/HF channel, it has passed a transmitter's filter. */
function neighbour(apartHz: number): Change {
  const bits = Array.from({ length: 4000 }, () => random.integer(0, 2));
  return (samples, signal) => {
    const { sampleRateHz, offsetHz = 0 } = signal;
    if (signal.form === 'audio' || signal.band === 'vhf') {
      return withNeighbour(samples, modulate(bits, { ...signal, offsetHz: offsetHz + apartHz }), 40);
    }
    const filter = new Resampler(2, sampleRateHz, sampleRateHz, lowPass(150, 300));
    const filtered = filter.process(modulate(bits, { ...signal, offsetHz: 0 }));
    return withNeighbour(samples, shifted(filtered, sampleRateHz, offsetHz + apartHz), 40);
  };
}

const clockError =
  (ppm: number): Change =>
  (samples, { form }) =>
    withClockError(samples, form === 'iq' ? 2 : 1, ppm);
const offsetAndImbalance: Change = (samples) => withDcAndImbalance(samples, AMPLITUDE, 1, 5);
const hardClipping: Change = (samples) => clipped(samples, AMPLITUDE / 10);
const carrier: Change = (samples, { sampleRateHz }) =>
  samples.map((value, n) => value + 100 * AMPLITUDE * Math.sin((2 * Math.PI * 800 * n) / sampleRateHz));

// prettier-ignore
const IMPAIRMENTS: [label: string, mode: string, ebN0Db: number, channel?: Change, receiver?: Change][] = [
  ['Two paths, 0.5 ms, 0.1 Hz', 'hf', 16, fading(0.0005, 0.1)],
  ['Two paths, 1 ms, 0.5 Hz', 'hf', 16, fading(0.001, 0.5)],
  ['Two paths, 2 ms, 1 Hz', 'hf', 16, fading(0.002, 1)],
  ['Two paths, 7 ms, 1 Hz', 'hf', 16, fading(0.007, 1)],
  ['Two paths, 2 ms, 10 Hz', 'hf', 16, fading(0.002, 10)],
  ['Two paths, 13 µs, 5 Hz', 'vhf', 26, fading(13e-6, 5)],
  ['FSK 40 dB up, 500 Hz away', 'hf', 8, neighbour(500)],
  ['FSK 40 dB up, 1 kHz away', 'hf-audio', 8, neighbour(-1000)],
  ['Carrier 40 dB up, 470 Hz away', 'hf-audio', 8, carrier],
  ['FM 40 dB up, 25 kHz away', 'vhf', 15, neighbour(25_000)],
  ['Clock 100 ppm off', 'hf-audio', 8, clockError(100)],
  ['Clock 0.3 % off', 'hf-audio', 8, clockError(-3000)],
  ['Tuner 8 kHz off', 'vhf', 15, (samples, { sampleRateHz }) => shifted(samples, sampleRateHz, 7100)],
  ['Clock 100 ppm off', 'vhf', 15, clockError(100)],
  ['Clock 0.3 % off', 'vhf-audio', 9, clockError(3000)],
  ['DC as strong as the signal; 1 dB, 5° imbalance', 'hf', 8, undefined, offsetAndImbalance],
  ['DC as strong as the signal; 1 dB, 5° imbalance', 'vhf', 15, undefined, offsetAndImbalance],
  ['Clipped 20 dB under the peak', 'hf-audio', 9, undefined, hardClipping],
  ['Clipped 20 dB under the peak', 'vhf-audio', 12, undefined, hardClipping],
  ['Clipped 20 dB under the peak', 'vhf', 15, undefined, hardClipping],
];

function impairments(): void {
  const rows = IMPAIRMENTS.map(([label, mode, ebN0Db, channel, receiver]) => {
    const { percent, wrong } = trial(mode, ebN0Db, channel, receiver);
    return [label, mode, ebN0Db, percent, wrong];
  });
  printTable(['Impairment', 'Mode', 'Eb/N0 (dB)', 'Calls right (%)', 'False'], rows);
}

function timesRealTime(mode: string, samples: Float32Array, sampleRateHz: number, durationS: number): number {
  return Math.round(
    durationS / median([0, 1, 2].map(() => cpuSeconds(() => harness.hear(mode, samples, { sampleRateHz })))),
  );
}

function receiverSpeed(): void {
  const cases: [mode: string, rateHz: number][] = [
    ['hf-audio', 8000],
    ['hf-audio', 48_000],
    ['hf', 12_000],
    ['vhf-audio', 8000],
    ['vhf-audio', 48_000],
    ['vhf', 240_000],
  ];
  const rows = cases.map(([mode, sampleRateHz]) => {
    const durationS = SIGNALS[mode].band === 'hf' ? 60 : 14;
    const busy = harness.generate(mode, { sampleRateHz, durationS, centerHz: undefined }).samples;
    const idle = random.addNoise(new Float32Array(busy.length), AMPLITUDE);
    return [
      mode,
      sampleRateHz,
      ...[idle, busy].map((samples) => timesRealTime(mode, samples, sampleRateHz, durationS)),
    ];
  });
  printTable(['Mode', 'Rate (Hz)', 'Noise (× real time)', 'Call after call (× real time)'], rows);
}

function dissectorSpeed(): void {
  const frames = harness.hear('vhf-audio', aired['vhf-audio'].samples, SIGNALS['vhf-audio']).map(({ frame }) => frame);
  const dissector = harness.code.createDissector({});
  const count = 200_000;
  const seconds = cpuSeconds(() => {
    for (let index = 0; index < count; index++)
      valuesOf(dissector.dissect(frames[index % frames.length], undefined).fields);
  });
  console.log(`Dissector: ${Math.round(count / seconds / 1000)} thousand frames a second\n`);
}

sensitivity('dsc-audio', 'DSC from audio, tones unknown', [2, 3, 4, 5, 6, 7, 8], {
  'hf-audio': 'MF/HF',
  'vhf-audio': 'VHF',
});
sensitivity('dsc-vhf-iq', 'DSC from VHF IQ', [10, 11, 12, 13, 14, 15], { vhf: 'VHF' });
impairments();
receiverSpeed();
dissectorSpeed();
