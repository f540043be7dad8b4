/** Sensitivity, impairments and speed of the RDS receiver, beside redsea if it is on PATH. */
import { BAUDSCOPE, cpuSeconds, findOnPath, median, printCurves, printTable } from '../../../scripts/bench-tools';
import { runProgram, scratchFile } from '../../../scripts/bench-tools';
import { downconverter } from '../../dsp/downconverter';
import { FmDiscriminator } from '../../dsp/fm-discriminator';
import {
  clipped,
  shifted,
  throughPaths,
  withClockError,
  withDcAndImbalance,
  withNeighbour,
} from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Chain } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { encodeSamples, wavHeader } from '../../sources/write-samples';
import type { IqMode } from '../system';
import { rds } from '.';
import { FULL_DEVIATION_HZ } from './group';
import { atCarrierToNoise, atEbN0, scoreGroups, testMultiplex, testStation, type TestSignal } from './test-signals';

const MULTIPLEX_RATE_HZ = 171_000;
const harness = await Harness.of(rds);
const redsea = findOnPath('redsea');
const decoders = redsea ? ['Baudscope', 'redsea'] : ['Baudscope'];

function wavOf({ samples, sampleRateHz }: TestSignal, copies = 1): string {
  const header = wavHeader({ sampleRateHz, channelCount: 1, sampleCount: copies * samples.length });
  return scratchFile('multiplex.wav', header, ...Array<Uint8Array>(copies).fill(encodeSamples(samples, 's16')));
}

/** redsea takes no IQ, so it gets the same channel filter and discriminator. */
function demodulated(signal: TestSignal): TestSignal {
  const { shape } = harness.mode('fm') as IqMode;
  const discriminator = new FmDiscriminator(shape.outputRateHz, 2 * FULL_DEVIATION_HZ);
  const samples = new Chain([downconverter(2, signal.sampleRateHz, 0, shape), discriminator]).process(signal.samples);
  return { ...signal, samples, sampleRateHz: shape.outputRateHz };
}

function scores(mode: 'fm' | 'mpx', signal: TestSignal): ReturnType<typeof scoreGroups>[] {
  const heard = [harness.hear(mode, signal.samples, signal).map(({ raw }) => raw)];
  if (redsea) {
    const path = wavOf(mode === 'fm' ? demodulated(signal) : signal);
    heard.push(runProgram([redsea, '--output', 'hex', '--file', path]).output.split('\n').filter(Boolean));
  }
  return heard.map((raws) => scoreGroups(signal.sent, raws));
}

function sensitivity(): void {
  const clean = testMultiplex({ sampleRateHz: MULTIPLEX_RATE_HZ, groupCount: 400 });
  const x = [0, 1, 2, 3, 4, 5, 6];
  const results = x.map((ebN0Db) => scores('mpx', atEbN0(clean, ebN0Db, ebN0Db)));
  const series = Object.fromEntries(decoders.map((name, at) => [name, results.map((result) => result[at].percent)]));
  printCurves('rds', {
    title: 'RDS in white noise',
    xLabel: 'Eb/N0 (dB)',
    yLabel: 'Groups wholly right (%)',
    x,
    series,
  });
  printTable(
    ['Eb/N0 (dB)', ...decoders.map((name) => `${name}: wrong blocks of ${4 * clean.sent.length}`)],
    results.map((result, index) => [x[index], ...result.map(({ wrongBlocks }) => wrongBlocks)]),
  );
}

function impairments(): void {
  const request = { sampleRateHz: 480_000, groupCount: 100, loud: true };
  const wideRequest = { ...request, sampleRateHz: 960_000 };
  const [station, wide] = [testStation(request), testStation(wideRequest)];
  const neighbour = testStation({ ...wideRequest, seed: 2, pi: 0x1111 }).samples;
  const changed = (signal: TestSignal, change: (iq: Float32Array) => Float32Array): TestSignal => ({
    ...signal,
    samples: change(signal.samples),
  });
  const over = (...paths: [delayUs: number, gainDb: number, dopplerHz: number][]): TestSignal =>
    changed(station, (iq) => {
      const described = paths.map(([delayUs, gainDb, dopplerHz]) => ({ delayS: delayUs / 1e6, gainDb, dopplerHz }));
      return throughPaths(iq, station.sampleRateHz, described, new Random(3));
    });
  const beside = (offsetHz: number, gainDb: number): TestSignal =>
    changed(wide, (iq) => withNeighbour(iq, shifted(neighbour, wide.sampleRateHz, offsetHz), gainDb));
  const cases: [name: string, ratioDb: number, make: () => TestSignal][] = [
    ['None', 16, () => station],
    ['None', 14, () => station],
    ['At FM threshold, subcarrier at 6 kHz', 8, () => testStation({ ...request, deviationHz: 6000 })],
    ['Tuner 15 kHz off', 20, () => changed(station, (iq) => shifted(iq, station.sampleRateHz, 15_000))],
    ['Clock 100 ppm off', 20, () => changed(station, (iq) => withClockError(iq, 2, 100))],
    ['DC at -7 dB, IQ imbalance 1 dB and 5°', 20, () => changed(station, (iq) => withDcAndImbalance(iq, 0.3, 1, 5))],
    ['I and Q clipped 3 dB under the peak', 20, () => changed(station, (iq) => clipped(iq, Math.SQRT1_2))],
    ['Echo, 8 µs at -6 dB', 25, () => over([0, 0, 0], [8, -6, 0])],
    ['Echo, 20 µs at -3 dB', 25, () => over([0, 0, 0], [20, -3, 0])],
    ['Rayleigh fading, 10 Hz', 25, () => over([0, 0, 10])],
    ['Three fading paths to 10 µs, 5 Hz', 30, () => over([0, 0, 5], [4, -6, 5], [10, -12, 5])],
    ['Neighbour 40 dB up, 300 kHz away', 25, () => beside(300_000, 40)],
    ['Neighbour 40 dB up, 200 kHz away', 25, () => beside(200_000, 40)],
    ['Neighbour 6 dB down, 100 kHz away', 25, () => beside(100_000, -6)],
  ];
  console.log('RDS from FM IQ under loud stereo: groups wholly right (%), and wrong blocks of 400');
  printTable(
    ['Impairment', 'C/N in 200 kHz (dB)', ...decoders.flatMap((name) => [name, 'Wrong'])],
    cases.map(([name, ratioDb, make]) => {
      const results = scores('fm', atCarrierToNoise(make(), ratioDb));
      return [name, ratioDb, ...results.flatMap(({ percent, wrongBlocks }) => [percent, wrongBlocks])];
    }),
  );
}

function speed(): void {
  const COPIES = 10;
  const signal = atEbN0(testMultiplex({ sampleRateHz: MULTIPLEX_RATE_HZ, groupCount: 400 }), 10);
  const station = atCarrierToNoise(testStation({ sampleRateHz: 2_400_000, groupCount: 40, loud: true }), 30);
  const timesRealTime = ({ samples, sampleRateHz }: TestSignal, samplesAFloat: number, run: () => number): number =>
    Math.round((samplesAFloat * samples.length) / sampleRateHz / median([run(), run(), run()]));
  const path = wavOf(signal, COPIES);
  const command = [...BAUDSCOPE, 'decode', path, '--system', 'rds', '--output', 'json'];
  const rows = [
    [
      'Multiplex, receiver alone',
      timesRealTime(signal, 1, () => cpuSeconds(() => harness.hear('mpx', signal.samples, signal))),
    ],
    [
      'One station from 2.4 MS/s, with the front end',
      timesRealTime(station, 0.5, () => cpuSeconds(() => harness.hear('fm', station.samples, station))),
    ],
    ['Multiplex WAV to JSON, whole command', timesRealTime(signal, COPIES, () => runProgram(command).cpuS)],
  ];
  if (redsea)
    rows.push(['The same, redsea', timesRealTime(signal, COPIES, () => runProgram([redsea, '--file', path]).cpuS)]);
  printTable(['RDS speed', 'Times real time, in CPU time'], rows);
}

sensitivity();
impairments();
speed();
