/** The engine in Node: the front end, detection, live reception and the frame store. */
import { BAUDSCOPE, cpuSeconds, median, printTable, runProgram, scratchFile } from '../../scripts/bench-tools';
import { shifted } from '../dsp/impairments';
import { Random } from '../dsp/random';
import { Resampler } from '../dsp/resampler';
import type { Frame } from '../frame/frame';
import { encodeSamples, wavHeader } from '../sources/write-samples';
import { FRAME_CAPACITY, FrameStore } from './frame-store';
import { Harness } from './harness';
import { LivePipeline } from './live/pipeline';
import { loadSystem, loadSystems } from './systems';

const WIDE_RATE_HZ = 2_400_000;
const [rds, ais, dsc] = await Promise.all(
  ['rds', 'ais', 'dsc'].map(async (id) => Harness.of((await loadSystem(id)).system)),
);
const repeated = (bytes: Uint8Array, count: number): Uint8Array[] => new Array<Uint8Array>(count).fill(bytes);
const commandSeconds = (...words: (string | number)[]): number =>
  median([1, 2, 3].map(() => runProgram([...BAUDSCOPE, 'decode', '--output', 'json', ...words]).cpuS));

/** Stations at these offsets, as 4 s of cu8. The upper RDS2 streams are on, which costs more than most stations do. */
function fmBand(offsetsHz: readonly number[]): Uint8Array {
  const station = new Resampler(2, 240_000, WIDE_RATE_HZ).process(
    rds.generate('fm', { durationS: 4, sampleRateHz: 240_000, noiseDbfs: -90 }).samples,
  );
  const band = new Random(1).addNoise(new Float32Array(station.length), 0.004);
  for (const offsetHz of offsetsHz)
    shifted(station, WIDE_RATE_HZ, offsetHz).forEach((value, at) => (band[at] += value / offsetsHz.length));
  return encodeSamples(band, 'u8');
}

function filesAndDetection(): void {
  const iq = (harness: Harness, mode: string): Uint8Array =>
    encodeSamples(harness.generate(mode, { durationS: 6, sampleRateHz: WIDE_RATE_HZ }).samples, 'u8');
  const audio = (harness: Harness, mode: string, sampleRateHz: number, count: number): Uint8Array[] => [
    wavHeader({ sampleRateHz, channelCount: 1 }),
    ...repeated(encodeSamples(harness.generate(mode, { durationS: 15, sampleRateHz }).samples, 's16'), count),
  ];
  const cases: [string, string, string, number, Uint8Array[]][] = [
    ['RDS, one station, 2.4 MS/s cu8', 'rds', 'fm_98M_2400k.cu8', 60, repeated(fmBand([300_000]), 15)],
    ['AIS, both channels, 2.4 MS/s cu8', 'ais', 'ais_162M_2400k.cu8', 60, repeated(iq(ais, 'gmsk'), 10)],
    ['DSC, channel 70, 2.4 MS/s cu8', 'dsc', 'dsc_156.5M_2400k.cu8', 60, repeated(iq(dsc, 'vhf'), 10)],
    ['RDS, multiplex, 192 kS/s', 'rds', 'mpx.wav', 120, audio(rds, 'mpx', 192_000, 8)],
    ['AIS, audio, 48 kS/s', 'ais', 'ais.wav', 300, audio(ais, 'discriminator', 48_000, 20)],
    ['DSC, audio, 48 kS/s', 'dsc', 'dsc.wav', 300, audio(dsc, 'vhf-audio', 48_000, 20)],
  ];
  printTable(
    ['The whole command', 'Named: × real time', 'Found by itself: × the CPU time'],
    cases.map(([label, system, name, durationS, parts]) => {
      const path = scratchFile(name, ...parts);
      const namedS = commandSeconds(path, '--system', system);
      return [label, Math.round(durationS / namedS), commandSeconds(path) / namedS];
    }),
  );
}

async function live(): Promise<void> {
  const BLOCK_BYTES = 120_000;
  const band = fmBand([-900e3, -400e3, 100e3, 400e3, 900e3]);
  const frequencies = new Set<number | undefined>();
  const request = { systems: await loadSystems([]), areNamed: false, wishes: { added: [], removed: [] }, wished: [] };
  const pipeline = new LivePipeline(request, (frame) => frequencies.add(frame.frequencyHz));
  pipeline.retune({ kind: 'iq', sampleRateHz: WIDE_RATE_HZ, centerHz: 98e6, audioChannels: [0] }, 'u8', 0);
  pipeline.listen({ request: { mode: 'wfm', offsetHz: 400e3, deemphasisUs: 50 }, sink: () => undefined });
  const cpuS = cpuSeconds(() => {
    for (let at = 0; pipeline.nowS < 60; at = at + 2 * BLOCK_BYTES <= band.length ? at + BLOCK_BYTES : 0) {
      pipeline.feed(band.subarray(at, at + BLOCK_BYTES));
      while (pipeline.step());
    }
  });
  printTable(
    ['Live, 2.4 MS/s, with waterfall and stereo sound', 'Stations', '% of one core'],
    [['60 s', frequencies.size, (100 * cpuS) / pipeline.nowS]],
  );
}

async function store(): Promise<void> {
  const heard = (harness: Harness, mode: string, sampleRateHz: number): Frame[] =>
    harness
      .hear(mode, harness.generate(mode, { durationS: 14, sampleRateHz }).samples, { sampleRateHz })
      .map(({ frame }) => frame);
  const samples = {
    RDS: heard(rds, 'mpx', 128_000),
    AIS: heard(ais, 'discriminator', 48_000),
    DSC: heard(dsc, 'vhf-audio', 22_050),
  };
  const filters = { RDS: 'pty == 10 and ps ~ baud', AIS: 'speed > 5 and mmsi != 232001234', DSC: 'from == 232001234' };
  const seconds = async (work: () => Promise<void>): Promise<number> => {
    const startMs = performance.now();
    await work();
    return (performance.now() - startMs) / 1000;
  };
  const fill = async (target: FrameStore, frames: readonly Frame[], count: number): Promise<void> => {
    const batch = Array.from({ length: 5000 }, (_, index) => frames[index % frames.length]);
    for (let done = 0; done < count; done += batch.length) await target.add(batch);
  };
  const rows = [];
  for (const name of ['RDS', 'AIS', 'DSC'] as const) {
    const target = new FrameStore({});
    const addS = await seconds(() => fill(target, samples[name], 100_000));
    rows.push([
      name,
      addS,
      await seconds(() => target.setFilter(filters[name])),
      await seconds(() => target.setFilter('nowhere')),
    ]);
  }
  printTable(['100,000 frames', 'Dissect, sum up and store (s)', 'Filter by fields (s)', 'Filter by a word (s)'], rows);

  const full = new FrameStore({});
  const heapBefore = process.memoryUsage().heapUsed;
  await fill(full, samples.AIS, FRAME_CAPACITY);
  printTable(
    ['AIS frames held', 'Heap (MB)'],
    [[full.endId - full.firstId, Math.round((process.memoryUsage().heapUsed - heapBefore) / 1e6)]],
  );
}

const PARTS: Record<string, () => unknown> = { files: filesAndDetection, live, store };
for (const name of process.env.BENCH_PARTS?.split(',') ?? Object.keys(PARTS)) await PARTS[name]();
