/** The three VDL modes: speed on a band with four busy channels and on one channel, sensitivity, and false frames. */
import { cpuSeconds, median, printCurves, printTable, score } from '../../../../scripts/bench-tools';
import { hexOfBytes } from '../../../coding/bits';
import { Random } from '../../../dsp/random';
import { decodeRecording } from '../../../engine/decode-recording';
import { Harness } from '../../../engine/harness';
import { LoneChannel } from '../../../engine/receive';
import type { Frame } from '../../../frame/frame';
import type { Recording } from '../../../sources/recording';
import { openBytes } from '../../../sources/test-files';
import { encodeSamples } from '../../../sources/write-samples';
import { vdl2 } from '../../vdl2';
import { stepsOfFrames } from '../../vdl2/radio/burst';
import { vdl3 } from '../../vdl3';
import { vdl4 } from '../../vdl4';
import { BIT_RATE_HZ } from '../../vdl4/air';
import { gfskWaveform, lineOfBurst } from '../../vdl4/modulator';
import { goodRaws } from '../test-heard';
import { SYMBOL_RATE_HZ } from './air';
import { d8pskWaveform, PULSE_POWER, type Carrier } from './d8psk';
import { randomFrames, RATE_HZ, trainOf, withNoise } from './test-signals';

const BAND_S = 10;
const NOISE_S = 600;
const LEVELS_DB = [11, 12, 13, 14, 15, 16, 17, 18, 20];
const BURST_COUNT = 200;

const harnesses = await Promise.all([vdl2, vdl3, vdl4].map((system) => Harness.of(system)));
const [mode2, , mode4] = harnesses;
const random = new Random(1);
const hear = (harness: Harness, iq: Float32Array): string[] =>
  goodRaws(harness.hear(harness.system.modes[0].id, iq, { sampleRateHz: RATE_HZ }));

async function bandRows(sampleRateHz: number): Promise<(string | number)[][]> {
  const { samples, sent, centerHz } = mode2.generate('d8psk', { sampleRateHz, durationS: BAND_S, noiseDbfs: -30 });
  const recording = await openBytes({ 'x.cu8': encodeSamples(samples, 'u8') }, { sampleRateHz, centerHz });
  const rows = [];
  for (const systems of [['vdl2'], []]) {
    let frames: Frame[] = [];
    const cpuS = [];
    for (let run = 0; run < 3; run++) {
      frames = [];
      const before = process.cpuUsage();
      await decodeRecording(recording as Recording, { systems }, { onFrames: (batch) => frames.push(...batch) >= 0 });
      const { user, system } = process.cpuUsage(before);
      cpuS.push((user + system) / 1e6);
    }
    const raws = frames.filter(({ check }) => check !== 'failed').map((frame) => mode2.code.raw(frame));
    rows.push([
      sampleRateHz / 1e6,
      systems[0] ?? 'automatic',
      Math.round(BAND_S / median(cpuS)),
      score(sent, raws).percent,
    ]);
  }
  return rows;
}

console.log('VDL2, four busy channels in 8-bit IQ');
printTable(
  ['MS/s', 'System', 'Times real time', 'Frames (%)'],
  [...(await bandRows(1_024_000)), ...(await bandRows(2_400_000))],
);

/** Made a second at a time, to spare memory. */
function onNoise({ system, code }: Harness): number {
  let count = 0;
  const sampleRateHz = 48_000;
  const channel = new LoneChannel(
    { system, code, mode: system.modes[0], offsetHz: 0 },
    { sampleRateHz },
    () => count++,
  );
  for (let second = 0; second < NOISE_S; second++)
    channel.push(random.addNoise(new Float32Array(2 * sampleRateHz), 0.1));
  channel.end();
  return count;
}

const traffic = harnesses.map((harness) => {
  const changes = { sampleRateHz: RATE_HZ, centerHz: undefined, durationS: 30, noiseDbfs: -40 };
  return harness.generate(harness.system.modes[0].id, changes).samples;
});
const noise = random.addNoise(new Float32Array(traffic[0].length), 0.1);
console.log('One channel at 96 kS/s: times real time, and frames that were not sent');
printTable(
  ['System', 'Demo traffic', 'Noise', 'Frames in 10 min of noise', 'Good frames on the other modes'],
  harnesses.map((harness, index) => [
    harness.system.name,
    ...[traffic[index], noise].map((iq) =>
      Math.round(30 / median([0, 1, 2].map(() => cpuSeconds(() => hear(harness, iq))))),
    ),
    onNoise(harness),
    traffic.flatMap((iq, other) => (other === index ? [] : hear(harness, iq))).length,
  ]),
);

const carrier = (): Carrier => ({ amplitude: 0.1, errorHz: random.uniform(-2000, 2000), phase: random.uniform(0, 7) });
let wrongCount = 0;

function curve(harness: Harness, octetCount: number): number[] {
  const frames = randomFrames(random, BURST_COUNT, octetCount);
  const isGfsk = harness === mode4;
  const waveformOf = (frame: Uint8Array): Float32Array =>
    isGfsk
      ? gfskWaveform(lineOfBurst([frame]), RATE_HZ, carrier())
      : d8pskWaveform(stepsOfFrames([frame]), RATE_HZ, carrier());
  const clean = trainOf(frames.map(waveformOf));
  return LEVELS_DB.map((levelDb) => {
    const iq = withNoise(
      clean,
      random,
      isGfsk ? 0.01 : 0.01 * PULSE_POWER,
      isGfsk ? BIT_RATE_HZ : SYMBOL_RATE_HZ,
      levelDb,
    );
    const { percent, wrong } = score(frames.map(hexOfBytes), hear(harness, iq));
    wrongCount += wrong;
    return percent;
  });
}

printCurves('vdl', {
  title: 'VDL, up to 2 kHz off tune',
  xLabel: 'Es/N0 (dB)',
  yLabel: 'Frames received (%)',
  x: LEVELS_DB,
  series: {
    'Mode 2, 11 octets': curve(mode2, 11),
    'Mode 2, 240 octets': curve(mode2, 240),
    'Mode 4, 21 octets': curve(mode4, 21),
  },
});
console.log(`Good frames that were not sent, at all levels: ${wrongCount}`);
