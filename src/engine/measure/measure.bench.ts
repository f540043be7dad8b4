/** How fast `baudscope measure` holds a 2.4 MS/s file against a mask, start-up and reading included. */
import { BAUDSCOPE, median, printTable, runProgram, scratchFile } from '../../../scripts/bench-tools';
import { Random } from '../../dsp/random';
import { encodeSamples } from '../../sources/write-samples';

const [RATE_HZ, SECONDS] = [2_400_000, 60];
const second = new Random(1).addNoise(new Float32Array(2 * RATE_HZ), 0.01);
for (let n = 0; n < RATE_HZ; n++) {
  const angle = 2 * Math.PI * (n / 8) + 3 * Math.sin((2 * Math.PI * 1000 * n) / RATE_HZ);
  second[2 * n] += 0.5 * Math.cos(angle);
  second[2 * n + 1] += 0.5 * Math.sin(angle);
}
const path = scratchFile('fm_156500k_2400k.cu8', ...Array<Uint8Array>(SECONDS).fill(encodeSamples(second, 'u8')));
const cases = {
  '16 kHz channel': ['--channel', '156.8M', '--bandwidth', '16k', '--mask', 'sm1541-maritime'],
  '200 kHz channel': ['--channel', '156.8M', '--bandwidth', '200k', '--mask', 'sm1541-fm'],
  'channel not named': ['--mask', 'sm1541-maritime'],
};
printTable(
  ['Mask on 60 s of cu8', 'Times real time'],
  Object.entries(cases).map(([name, flags]) => [
    name,
    SECONDS / median([1, 2, 3].map(() => runProgram([...BAUDSCOPE, 'measure', path, ...flags]).cpuS)),
  ]),
);
