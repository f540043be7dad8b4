import { dbToPower } from '../dsp/decibels';
import { Mixer } from '../dsp/mixer';
import { Random } from '../dsp/random';
import type { Mode, Scene } from '../systems/system';
import type { Burst, SystemCode } from '../systems/system-code';

const BLOCK_SAMPLES = 65_536;

export interface GeneratedBlock {
  samples: Float32Array;
  /** The raw forms of the frames whose burst starts in this block. */
  sent: string[];
}

/** Moves a burst to its carrier, in phase with any earlier piece of the same transmission. */
function onCarrier(burst: Burst, scene: Scene): Burst | undefined {
  const offsetHz = burst.frequencyHz === undefined ? 0 : burst.frequencyHz - (scene.centerHz ?? burst.frequencyHz);
  if (Math.abs(offsetHz) >= scene.sampleRateHz / 2) return undefined;
  if (offsetHz === 0) return burst;
  return { ...burst, samples: new Mixer(2, scene.sampleRateHz, offsetHz, burst.startSample).process(burst.samples) };
}

/** A mode's traffic in noise, block by block. Transmissions outside the band are left out. */
export function* generate(code: SystemCode, mode: Mode, scene: Scene, seed: number): Generator<GeneratedBlock> {
  const { sampleRateHz, durationS } = scene;
  const lanes = mode.input === 'iq' ? 2 : 1;
  const sampleCount = Math.round(durationS * sampleRateHz);
  const noise = new Random(~seed);
  const bursts = code.modulators[mode.id]({ sampleRateHz, durationS, seed })[Symbol.iterator]();
  let next = bursts.next();
  let onAir: Burst[] = [];

  for (let start = 0; start < sampleCount; start += BLOCK_SAMPLES) {
    const end = Math.min(sampleCount, start + BLOCK_SAMPLES);
    const sent: string[] = [];
    for (; !next.done && next.value.startSample < end; next = bursts.next()) {
      const burst = lanes === 2 ? onCarrier(next.value, scene) : next.value;
      if (!burst) continue;
      onAir.push(burst);
      sent.push(...burst.sent);
    }
    const samples = new Float32Array((end - start) * lanes);
    noise.addNoise(samples, Math.sqrt(dbToPower(scene.noiseDbfs) / lanes));
    for (const burst of onAir) {
      const shift = (burst.startSample - start) * lanes;
      const stop = Math.min(samples.length, shift + burst.samples.length);
      for (let at = Math.max(0, shift); at < stop; at++) samples[at] += burst.samples[at - shift];
    }
    onAir = onAir.filter((burst) => burst.startSample + burst.samples.length / lanes > end);
    yield { samples, sent };
  }
}
