/** Network captures through the built command, start-up and output included. */
import { statSync } from 'node:fs';
import { BAUDSCOPE, printTable, runProgram, scratchFile } from '../../../scripts/bench-tools';
import type { Flow, WordEvent } from '../../frame/word-stream';
import { pcapOf } from '../../sources/words/write-words';
import { transmit } from '../inter-station/modulator';
import { HD_720P, linesOf } from './modulator';
import { sampleAt } from './test-signals';

const HD_1080I: Required<Flow> = { name: '', width: 1920, samples: 2640, lines: 1125, scan: 'i', rateHz: 25 };
const RUNS = 2;

function oneSecond(flow: Required<Flow>, groupCount: number): Iterable<WordEvent> {
  const groups = Array.from({ length: groupCount }, (_, index) => index + 1);
  return linesOf({ flow, pictureCount: Math.round(flow.rateHz), groups, rateHz: 48_000, sampleAt });
}

const CAPTURES: Record<string, Iterable<WordEvent>> = {
  'ST 2022-6, 720p59.94, 8 channels': oneSecond(HD_720P, 2),
  'ST 2022-6, 1080i50, 16 channels': oneSecond(HD_1080I, 4),
  'ST 2110-40, inter-station control': transmit({ durationS: 120, seed: 1 }),
};

const rows = Object.entries(CAPTURES).map(([label, events]) => {
  const path = scratchFile('capture.pcap', ...pcapOf(events));
  const megabytes = statSync(path).size / 1e6;
  let frameCount = 0;
  const speeds = ['text', 'json'].map((output) => {
    const times = Array.from({ length: RUNS }, () => {
      const run = runProgram([...BAUDSCOPE, 'decode', path, '--output', output]);
      frameCount = run.output.split('\n').length - 1;
      return run.cpuS;
    });
    return megabytes / Math.min(...times);
  });
  return [label, megabytes, frameCount, ...speeds];
});
printTable(['Capture', 'MB', 'Frames', 'Text, MB/s of CPU', 'JSON, MB/s of CPU'], rows);
