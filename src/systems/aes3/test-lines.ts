/** Lines with known content and faults, for tests and benchmarks. */
import { FRAME_UI, PREAMBLE_SLOTS } from '../../coding/aes3-subframe';
import { toSigned } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { buildStatus } from '../common/channel-status';
import type { Reception } from '../system-code';
import { AUDIO_BITS } from './frames';
import { edgeCellsOf, LineDrawer, subframesOfBlock, type LineShape, type SentSubframe } from './modulator';
import { Aes3Receiver } from './receiver';

export const TEST_STATUS: Uint8Array = buildStatus({ sampleRateHz: 48_000, wordLength: 24, origin: 'TEST' });
export const LEAD_UI = 8;
const FULL_SCALE = 2 ** (AUDIO_BITS - 1);

/** Blocks of random words. */
export function randomSubframes(count: number, status = TEST_STATUS, users: Uint8Array[] = []): SentSubframe[] {
  const random = new Random(count);
  const subframes: SentSubframe[] = [];
  while (subframes.length < count)
    subframes.push(...subframesOfBlock(() => random.integer(-FULL_SCALE, FULL_SCALE), [status, status], users));
  return subframes.slice(0, count);
}

export function wordsOf(subframes: readonly SentSubframe[]): number[] {
  return subframes.map(({ data }) => toSigned((data >>> PREAMBLE_SLOTS) % 2 ** AUDIO_BITS, AUDIO_BITS));
}

/** A logic analyzer's view unless `shape` says otherwise. `edit` may change the edges. */
export function lineOf(
  subframes: readonly SentSubframe[],
  shape: Partial<LineShape> & { sampleRateHz: number },
  edit: (cells: number[]) => number[] = (cells) => cells,
): Float32Array {
  const cells = [...edgeCellsOf(subframes, LEAD_UI), LEAD_UI + (subframes.length * FRAME_UI) / 2];
  return new LineDrawer({ frameRateHz: 48_000, amplitude: 1, edgeUi: 0, ...shape }).draw(edit(cells));
}

export interface Received {
  receptions: Reception[];
  words: number[];
  /** Each as "channels × rate". */
  formats: string[];
}

export function receiveLine(samples: Float32Array, sampleRateHz: number, blockSamples = 65_536): Received {
  const received: Received = { receptions: [], words: [], formats: [] };
  const receiver = new Aes3Receiver({
    sampleRateHz,
    emit: (reception) => received.receptions.push(reception),
    sound(block) {
      for (const sample of block.samples) received.words.push(sample * FULL_SCALE);
      const format = `${block.channelCount} × ${block.sampleRateHz}`;
      if (received.formats.at(-1) !== format) received.formats.push(format);
    },
  });
  for (let at = 0; at < samples.length; at += blockSamples) receiver.push(samples.subarray(at, at + blockSamples));
  receiver.end();
  return received;
}
