/** The benchmark of a system that is on the air all the time: its speed, busy and idle, and its sensitivity. */
import { Random } from '../src/dsp/random';
import { Harness } from '../src/engine/harness';
import type { Frame } from '../src/frame/frame';
import type { System } from '../src/systems/system';
import { cpuSeconds, median, printCurves, printTable, score } from './bench-tools';

const SAMPLE_RATE_HZ = 12_000;
const IDLE_S = 600;
const SILENT_DBFS = -200;

export interface StreamBench {
  durationS: number;
  /** What the levels are: "Eb/N0 (dB)". */
  levelLabel: string;
  levelsDb: number[];
  /** The energy that a level refers to, as so many seconds of the whole signal. */
  energyS: (modeId: string) => number;
  /** What of a raw form must be as sent, if not all. */
  nameOf?: (raw: string) => string;
  /** Leaves out frames that the modulator does not list as sent. */
  ignores?: (frame: Frame) => boolean;
}

export async function benchStream(system: System, bench: StreamBench): Promise<void> {
  const { durationS, levelLabel, levelsDb, energyS, nameOf = String } = bench;
  const harness = await Harness.of(system);
  const rows: (string | number)[][] = [];
  const series: Record<string, number[]> = {};
  for (const mode of system.modes) {
    const lanes = mode.input === 'iq' ? 2 : 1;
    const changes = { sampleRateHz: SAMPLE_RATE_HZ, centerHz: undefined, durationS, noiseDbfs: SILENT_DBFS };
    const { samples, sent } = harness.generate(mode.id, changes);
    const hear = (input: Float32Array): string[] =>
      harness
        .hear(mode.id, input, { sampleRateHz: SAMPLE_RATE_HZ })
        .flatMap(({ frame, raw }) => (frame.check === 'failed' || frame.lostBits || bench.ignores?.(frame) ? [] : raw));
    const energy = (energyS(mode.id) * lanes * samples.reduce((sum, value) => sum + value * value, 0)) / samples.length;
    const noisy = (levelDb: number): Float32Array =>
      new Random(levelDb).addNoise(samples.slice(), Math.sqrt((energy * SAMPLE_RATE_HZ) / 2 / 10 ** (levelDb / 10)));
    const scores = levelsDb.map((levelDb) => score(sent.map(nameOf), hear(noisy(levelDb)).map(nameOf)));
    series[mode.id] = scores.map(({ percent }) => percent);

    const speedOf = (input: Float32Array): number => {
      const cpuS = median([0, 1, 2].map(() => cpuSeconds(() => hear(input))));
      return Math.round(input.length / lanes / SAMPLE_RATE_HZ / cpuS);
    };
    const noise = new Random(1).addNoise(new Float32Array(lanes * IDLE_S * SAMPLE_RATE_HZ), 0.1);
    const wrongCount = scores.reduce((sum, { wrong }) => sum + wrong, 0);
    const speeds = [noisy(Math.max(...levelsDb)), noisy(levelsDb[1]), noise].map(speedOf);
    rows.push([
      mode.id,
      ...speeds,
      harness.hear(mode.id, noise, { sampleRateHz: SAMPLE_RATE_HZ }).length,
      `${wrongCount} of ${sent.length * levelsDb.length}`,
    ]);
  }
  console.log(`${system.name} at 12 kS/s: times real time`);
  printTable(['Mode', 'Strong', 'Weak', 'Noise', 'Frames in 10 min of noise', 'Not as sent, all levels'], rows);
  printCurves(system.id, {
    title: system.name,
    xLabel: levelLabel,
    yLabel: 'Frames received (%)',
    x: levelsDb,
    series,
  });
}
