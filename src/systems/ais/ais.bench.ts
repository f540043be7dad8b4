/** Sensitivity, robustness and speed of the AIS receivers, beside AIS-catcher where it is on PATH. */
import { existsSync } from 'node:fs';
import {
  BAUDSCOPE,
  cpuSeconds,
  findOnPath,
  median,
  printCurves,
  printTable,
  runProgram,
  score,
  scratchFile,
} from '../../../scripts/bench-tools';
import { downconverter } from '../../dsp/downconverter';
import { FmDiscriminator } from '../../dsp/fm-discriminator';
import {
  clipped,
  throughPaths,
  withClockError,
  withDcAndImbalance,
  withNeighbour,
  type Path,
} from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { valuesOf } from '../../frame/field';
import { encodeSamples } from '../../sources/write-samples';
import { goodRaws } from '../common/test-heard';
import { ais } from '.';
import { DEVIATION_HZ, SYMBOL_RATE_HZ } from './air';
import { iqOfBurst } from './transmit/burst';
import { trialSignal, type Trial } from './transmit/trial';

const RATE_HZ = 192_000;
const OFFSETS_HZ = [-25_000, 25_000];
const BURSTS = 400;
const harness = await Harness.of(ais);
const peer = findOnPath('AIS-catcher');

const ours = (samples: Float32Array): string[] =>
  OFFSETS_HZ.flatMap((offsetHz) => goodRaws(harness.hear('gmsk', samples, { sampleRateHz: RATE_HZ, offsetHz })));

/** "-X off" keeps it from feeding its public network. */
const peerWords = (program: string, type: string, path: string, rateHz: number): (string | number)[] => [
  program,
  '-X',
  'off',
  '-r',
  type,
  path,
  '-s',
  rateHz,
  '-n',
];
const payloadsIn = (output: string): string[] =>
  output
    .split('\n')
    .filter((line) => line.startsWith('!'))
    .map((line) => line.split(',')[5]);

/** Ours, then the peer's with its default model and with its most sensitive one. */
function heardByAll(samples: Float32Array): string[][] {
  if (!peer) return [ours(samples)];
  const words = peerWords(peer, 'cf32', scratchFile('trial.cf32', encodeSamples(samples, 'f32')), RATE_HZ);
  return [ours(samples), ...[[], ['-m', 11]].map((model) => payloadsIn(runProgram([...words, ...model]).output))];
}
const NAMES = peer ? ['Baudscope', 'AIS-catcher', 'AIS-catcher -m 11'] : ['Baudscope'];

const signalOf = (changes: Partial<Trial>): ReturnType<typeof trialSignal> =>
  trialSignal({ count: BURSTS, ebN0Db: 10, sampleRateHz: RATE_HZ, offsetsHz: OFFSETS_HZ, spacing: 1.5, ...changes });

function sensitivity(): void {
  const x = [3, 4, 5, 6, 6.5, 7, 8, 9, 10];
  const scores = x.map((ebN0Db, seed) => {
    const { samples, sent } = signalOf({ ebN0Db, seed });
    return heardByAll(samples).map((heard) => score(sent, heard));
  });
  const series = Object.fromEntries(NAMES.map((name, index) => [name, scores.map((point) => point[index].percent)]));
  printCurves('ais-sensitivity', {
    title: 'AIS from IQ',
    xLabel: 'Eb/N0 (dB)',
    yLabel: 'Packets right (%)',
    x,
    series,
  });
  printTable(
    ['False frames in all', ...NAMES],
    [
      [
        `${x.length * BURSTS} sent`,
        ...NAMES.map((_, index) => scores.reduce((sum, point) => sum + point[index].wrong, 0)),
      ],
    ],
  );
}

function audioSensitivity(): void {
  const x = [8, 9, 10, 11, 12, 13, 14];
  const percents = x.map((ebN0Db, seed) => {
    const { samples, sent } = trialSignal({ count: BURSTS / 2, ebN0Db, sampleRateHz: 48_000, spacing: 1.5, seed });
    const narrow = downconverter(2, 48_000, 0, { bandwidthHz: 12_000, outputRateHz: 48_000 }).process(samples);
    const audio = new FmDiscriminator(48_000, DEVIATION_HZ).process(narrow);
    return score(sent, goodRaws(harness.hear('discriminator', audio, { sampleRateHz: 48_000 }))).percent;
  });
  const title = 'AIS from a discriminator behind a 12 kHz filter';
  printCurves('ais-audio-sensitivity', {
    title,
    xLabel: 'Eb/N0 (dB)',
    yLabel: 'Packets right (%)',
    x,
    series: { Baudscope: percents },
  });
}

function peakOf(samples: Float32Array): number {
  return samples.reduce((peak, value) => Math.max(peak, value), 0);
}

/** Unbroken GMSK at 162 MHz, 25 kHz from both channels. Two bursts at once peak at twice the amplitude of one. */
function besideNeighbour(samples: Float32Array, random: Random): Float32Array {
  const levels = Int8Array.from(
    { length: 1 + ((samples.length / 2) * SYMBOL_RATE_HZ) / RATE_HZ },
    () => 2 * random.integer(0, 2) - 1,
  );
  return withNeighbour(samples, iqOfBurst(levels, { sampleRateHz: RATE_HZ, amplitude: peakOf(samples) / 2 }), 40);
}

function robustness(): void {
  const through =
    (...paths: Path[]): Trial['path'] =>
    (samples, random) =>
      throughPaths(samples, RATE_HZ, paths, random);
  const direct = { delayS: 0, gainDb: 0, dopplerHz: 0 };
  const cases: [string, Partial<Trial>, ((samples: Float32Array) => Float32Array)?][] = [
    ['None', {}],
    ['Every slot in use', { spacing: 1 }],
    ['Tuner 9 kHz off', { offsetsHz: OFFSETS_HZ.map((hz) => hz - 9000) }],
    ['Tuner 11.5 kHz off', { offsetsHz: OFFSETS_HZ.map((hz) => hz + 11_500) }],
    ['Clock 100 ppm fast', { path: (samples) => withClockError(samples, 2, 100) }],
    ['Modulation index 0.45', { modulationIndex: 0.45 }],
    ['Modulation index 0.55', { modulationIndex: 0.55 }],
    ['Neighbour 25 kHz away, 40 dB up', { path: besideNeighbour }],
    ['Every other slot 40 dB up', { spacing: 1, alternateDb: 40 }],
    ['DC offset, IQ imbalance of 1 dB and 5°', {}, (samples) => withDcAndImbalance(samples, 0.3, 1, 5)],
    ['Clipped to one bit', {}, (samples) => clipped(samples, 0.01)],
    [
      'Echo 6 dB down after 50 µs, 15 dB',
      { ebN0Db: 15, path: through(direct, { delayS: 50e-6, gainDb: -6, dopplerHz: 2 }) },
    ],
    [
      'Echo 6 dB down after 150 µs, 15 dB',
      { ebN0Db: 15, path: through(direct, { delayS: 150e-6, gainDb: -6, dopplerHz: 2 }) },
    ],
    ['Rayleigh fading at 5 Hz, 20 dB', { ebN0Db: 20, path: through({ ...direct, dopplerHz: 5 }) }],
    ['Rayleigh fading at 40 Hz, 20 dB', { ebN0Db: 20, path: through({ ...direct, dopplerHz: 40 }) }],
  ];
  const rows = cases.map(([label, changes, after], seed) => {
    const { samples, sent } = signalOf({ ...changes, seed });
    const scores = heardByAll(after?.(samples) ?? samples).map((heard) => score(sent, heard));
    return [label, ...scores.map(({ percent }) => percent), scores[0].wrong];
  });
  printTable(
    ['Impairment, at Eb/N0 10 dB unless stated', ...NAMES.map((name) => `${name} (%)`), 'Baudscope, false'],
    rows,
  );
}

function decodingSpeed(): void {
  const [rateHz, copies] = [1_536_000, 12];
  const { samples } = signalOf({ count: 100, ebN0Db: 14, sampleRateHz: rateHz, spacing: 6 });
  const seconds = (copies * samples.length) / 2 / rateHz;
  const path = scratchFile('speed.cu8', ...new Array<Uint8Array>(copies).fill(encodeSamples(samples, 'u8')));
  const programs: [string, (string | number)[]][] = [];
  if (existsSync(BAUDSCOPE[1])) {
    programs.push([
      'Baudscope',
      [...BAUDSCOPE, 'decode', path, '--system', 'ais', '--rate', rateHz, '--center', 162e6, '--output', 'json'],
    ]);
  }
  if (peer) programs.push(['AIS-catcher', peerWords(peer, 'cu8', path, rateHz)]);
  const rows = programs.map(([name, words]) => [name, seconds / median([1, 2, 3].map(() => runProgram(words).cpuS))]);
  printTable([`${seconds.toFixed(0)} s of cu8 at 1.536 MS/s, whole process`, 'Times real time'], rows);
}

function dissectingSpeed(): void {
  const scene = harness.generate('discriminator', { sampleRateHz: 24_000 });
  const write = harness.code.writers?.nmea?.();
  const lines = harness.hear('discriminator', scene.samples, scene).flatMap(({ frame }) => write?.(frame) ?? []);
  const log = Array.from({ length: 2000 }, () => lines).flat();
  let frames = harness.read(lines);
  const readS = cpuSeconds(() => (frames = harness.read(log)));
  const dissector = harness.code.createDissector({});
  const carried = frames.map((frame) => dissector.follow?.(frame));
  const dissectS = cpuSeconds(() =>
    frames.forEach((frame, index) => valuesOf(dissector.dissect(frame, carried[index]).fields)),
  );
  printTable(
    ['Harbour log', 'Frames a second'],
    [
      ['Read NMEA', Math.round(frames.length / readS)],
      ['Dissect to values', Math.round(frames.length / dissectS)],
    ],
  );
}

dissectingSpeed();
sensitivity();
audioSensitivity();
robustness();
decodingSpeed();
