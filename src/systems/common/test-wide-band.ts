/** What the benchmarks of Mode S and UAT share: whole decodes of 8-bit IQ, timed. */
import { cpuSeconds, median } from '../../../scripts/bench-tools';
import { Random } from '../../dsp/random';
import { Decoder } from '../../engine/decoder';
import type { Harness } from '../../engine/harness';
import { valuesOf } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import type { Report } from '../../frame/report';

const BLOCK_BYTES = 2 ** 19;
const RTL_ZERO = 127.5;
/** A shorter signal is repeated: over its first seconds, a run would time the compiler more than the receiver. */
const LEAST_RUN_S = 4;

export function rtlBytesOf(samples: Float32Array): Uint8Array {
  const bytes = new Uint8ClampedArray(samples.length);
  for (let at = 0; at < samples.length; at++) bytes[at] = RTL_ZERO * (1 + samples[at]);
  return new Uint8Array(bytes.buffer);
}

function decoderOf({ system, code }: Harness, sampleRateHz: number, frames: Frame[]): Decoder {
  const band = { kind: 'iq', sampleRateHz, centerHz: system.presets[0].centerHz, audioChannels: [] } as const;
  return new Decoder({ band, systems: [{ system, code }], areNamed: true }, (frame) => frames.push(frame));
}

/** As the engine does it: each dissection is dropped once the summary has seen it. Neither system has options. */
function summarize({ code }: Harness, frames: readonly Frame[]): Report {
  const [dissector, summarizer] = [code.createDissector({}), code.createSummarizer({})];
  frames.forEach((frame, id) => {
    const carried = dissector.follow?.(frame);
    const dissection = dissector.dissect(frame, carried);
    summarizer.add({ id, frame, carried, dissection, values: valuesOf(dissection.fields) });
  });
  return summarizer.report();
}

/** Frames a second, and times real time, from bytes to summary. The median of five runs. */
export function speedOf(harness: Harness, samples: Float32Array, sampleRateHz: number): [number, number] {
  const bytes = rtlBytesOf(samples);
  const onceS = bytes.length / 2 / sampleRateHz;
  const repeatCount = Math.ceil(LEAST_RUN_S / onceS);
  const durationS = repeatCount * onceS;
  const frames: Frame[] = [];
  const run = (): void => {
    frames.length = 0;
    const decoder = decoderOf(harness, sampleRateHz, frames);
    for (let repeat = 0; repeat < repeatCount; repeat++)
      for (let at = 0; at < bytes.length; at += BLOCK_BYTES) decoder.push([bytes.subarray(at, at + BLOCK_BYTES)]);
    decoder.end();
    summarize(harness, frames);
  };
  const cpuS = median([1, 2, 3, 4, 5].map(() => cpuSeconds(run)));
  return [Math.round(frames.length / durationS), durationS / cpuS];
}

/**
 * Good frames and failed ones in noise. Making Gaussian noise is far slower than decoding it, so each block is the sum
 * of two stretches of a pool, at a distance that is new each time.
 */
export function framesInNoise(harness: Harness, sampleRateHz: number, durationS: number): [number, number] {
  const random = new Random(1);
  const pool = new Uint8Array(random.addNoise(new Float32Array(32 * BLOCK_BYTES).fill(RTL_ZERO / 2 + 0.5), 6));
  // No sum reaches 256, so four are made at once.
  const [words, block] = [new Uint32Array(pool.buffer), new Uint32Array(BLOCK_BYTES / 4)];
  const frames: Frame[] = [];
  const decoder = decoderOf(harness, sampleRateHz, frames);
  for (let done = 0; done < 2 * durationS * sampleRateHz; done += BLOCK_BYTES) {
    const [first, second] = [0, 1].map(() => random.integer(0, words.length - block.length));
    for (let at = 0; at < block.length; at++) block[at] = words[first + at] + words[second + at];
    decoder.push([new Uint8Array(block.buffer)]);
  }
  decoder.end();
  const failedCount = frames.filter(({ check }) => check === 'failed').length;
  return [frames.length - failedCount, failedCount];
}
