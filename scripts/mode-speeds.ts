import { Random } from '../src/dsp/random';
import type { Harness } from '../src/engine/harness';
import { cpuSeconds, median, printTable } from './bench-tools';

const DURATION_S = 120;
const LEAST_RATE_HZ = 12_000;

/** The speed of each mode of a narrow system on its own scene and on noise, at 12 kS/s or the least it takes. */
export function printModeSpeeds(harness: Harness): void {
  const rows = harness.system.modes.map(({ id, minimumRateHz }) => {
    const scene = { sampleRateHz: Math.max(LEAST_RATE_HZ, minimumRateHz), durationS: DURATION_S, centerHz: undefined };
    const { samples } = harness.generate(id, scene);
    const speeds = [samples, new Random(1).addNoise(new Float32Array(samples.length), 0.1)].map((input) => {
      const runs = Array.from({ length: 7 }, () => cpuSeconds(() => harness.hear(id, input, scene)));
      return Math.round(DURATION_S / median(runs));
    });
    return [id, scene.sampleRateHz, ...speeds];
  });
  printTable(['Mode', 'Rate (S/s)', 'Traffic (times real time)', 'Noise (times real time)'], rows);
}
