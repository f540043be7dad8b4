/** AES3: speed through the command for each kind of capture, and the jitter that the clock bears. */
import { crc32, deflateRawSync } from 'node:zlib';
import { strToU8, Zip, type ZipInputFile } from 'fflate';
import { BAUDSCOPE, median, printTable, runProgram, scratchFile } from '../../../scripts/bench-tools';
import { Random } from '../../dsp/random';
import { encodeSamples } from '../../sources/write-samples';
import { BLOCK_SUBFRAMES } from './blocks';
import { LEAD_UI, lineOf, randomSubframes, receiveLine, wordsOf } from './test-lines';

const SIGROK_CHUNK_BYTES = 2 ** 22;
const PROBE_BIT = 5;

/** Five blocks at 48 kHz, cut so that copies of them join. */
function loopOf(sampleRateHz: number, edgeUi = 0): Float32Array {
  const lead = Math.round(((LEAD_UI - 0.3) * sampleRateHz) / 6.144e6);
  const line = lineOf(randomSubframes(5 * BLOCK_SUBFRAMES), { sampleRateHz, amplitude: 0.5, edgeUi });
  return line.subarray(lead, lead + sampleRateHz / 50);
}

function repeated(bytes: Uint8Array, times: number): Uint8Array {
  const all = new Uint8Array(bytes.length * times);
  for (let at = 0; at < times; at++) all.set(bytes, at * bytes.length);
  return all;
}

function logicOf(sampleRateHz: number, sampleCount: number): Uint8Array {
  const loop = Uint8Array.from(loopOf(sampleRateHz), (value) => Number(value > 0) << PROBE_BIT);
  return repeated(loop, sampleCount / loop.length);
}

function sigrokOf(bytes: Uint8Array, sampleRateHz: number): Uint8Array {
  const metadata = `[device 1]\ncapturefile=logic-1\nsamplerate=${sampleRateHz} Hz\nunitsize=1\n`;
  const members: Record<string, Uint8Array> = { version: strToU8('2'), metadata: strToU8(metadata) };
  for (let n = 0; n * SIGROK_CHUNK_BYTES < bytes.length; n++)
    members[`logic-1-${n + 1}`] = bytes.subarray(n * SIGROK_CHUNK_BYTES, (n + 1) * SIGROK_CHUNK_BYTES);
  const pieces: Uint8Array[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  for (const [filename, data] of Object.entries(members)) {
    // Packed by zlib, as sigrok's are.
    const file: ZipInputFile = { filename, size: data.length, crc: crc32(data), compression: 8 };
    zip.add(file);
    file.ondata?.(null, new Uint8Array(deflateRawSync(data)), true);
  }
  zip.end();
  return Buffer.concat(pieces);
}

function speed(
  label: string,
  name: string,
  bytes: Uint8Array,
  sampleRateHz: number,
  sampleCount: number,
): (string | number)[] {
  const words = [...BAUDSCOPE, 'decode', scratchFile(name, bytes), '--rate', sampleRateHz, '--output', 'json'];
  const runs = [0, 1, 2].map(() => runProgram(words));
  const blockCount = runs[0].output.split('\n').filter((line) => /"check":"ok".*"kind":"status"/.test(line)).length;
  const sentCount = Math.round((500 * sampleCount) / sampleRateHz);
  const cpuS = median(runs.map((run) => run.cpuS));
  return [label, sampleCount / 1e6, `${blockCount} of ${sentCount}`, cpuS, sampleCount / 1e6 / cpuS];
}

const slow = logicOf(24e6, 240e6);
const analog = encodeSamples(new Random(1).addNoise(loopOf(100e6, 0.4), 0.01), 's16');
const rows = Array.from(loopOf(50e6, 0.4), (volts, n) => `${(n / 50e6).toExponential(6)},${volts.toFixed(3)}\n`);
console.log('A 48 kHz line of random words through the command, start-up included');
printTable(
  ['Capture', 'Million samples', 'Status blocks', 'CPU s', 'MS/s'],
  [
    speed('raw logic, 24 MS/s', 'x.logic8', slow, 24e6, 240e6),
    speed('raw logic, 100 MS/s', 'x.logic8', logicOf(100e6, 240e6), 100e6, 240e6),
    speed('sigrok, 24 MS/s', 'x.sr', sigrokOf(slow, 24e6), 24e6, 240e6),
    speed('analog s16, 100 MS/s', 'x.s16', repeated(analog, 50), 100e6, 100e6),
    speed('CSV, 50 MS/s', 'x.csv', strToU8(`Time (s),CH1 (V)\n${rows.join('')}`), 50e6, 1e6),
  ],
);

/** The share of the random words that came out as they were sent. */
function percentRead(frameRateHz: number, sampleRateHz: number, peakUi: number): number {
  const random = new Random(1);
  const sent = randomSubframes(4000);
  const jitterUi = (): number => random.uniform(-peakUi, peakUi);
  const heard = new Set(receiveLine(lineOf(sent, { frameRateHz, sampleRateHz, jitterUi }), sampleRateHz).words);
  return (100 * wordsOf(sent).filter((word) => heard.has(word)).length) / sent.length;
}

const PEAKS_UI = [0, 0.1, 0.2, 0.25, 0.3, 0.35, 0.4];
const CAPTURES = [
  [44_100, 12e6],
  [44_100, 16e6],
  [192_000, 100e6],
  [48_000, 100e6],
];
console.log('Words read (%), by the peak of uniform jitter on each edge (UI)');
printTable(
  ['Samples a UI', ...PEAKS_UI.map(String)],
  CAPTURES.map(([frameRateHz, rateHz]) => [
    rateHz / frameRateHz / 128,
    ...PEAKS_UI.map((peakUi) => percentRead(frameRateHz, rateHz, peakUi)),
  ]),
);
