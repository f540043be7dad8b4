/** Small signals, and the way from a file to frames, for the tests of video words. */
import { decodeWords } from '../../engine/decode-words';
import type { Frame } from '../../frame/frame';
import type { SoundBlock } from '../../frame/sound';
import type { LineEvent, WordEvent } from '../../frame/word-stream';
import { openBytes } from '../../sources/test-files';
import { pcapOf } from '../../sources/words/write-words';
import { HD_720P, linesOf, type Programme } from './modulator';

/** Every sample differs, and all 24 bits are used. */
export function sampleAt(channel: number, index: number): number {
  return Math.imul(64 * index + channel + 1, 0x9e3779b1) >> 8;
}

/** The first `count` lines, each with words of its own. */
export function someLines(count: number, changes: Partial<Programme> = {}): LineEvent[] {
  const lines: LineEvent[] = [];
  for (const line of linesOf({ flow: HD_720P, pictureCount: 99, groups: [1], rateHz: 48_000, sampleAt, ...changes })) {
    if (lines.push({ ...line, words: line.words.slice() }) === count) break;
  }
  return lines;
}

export function joined(pieces: Iterable<Uint8Array>): Uint8Array {
  const all = [...pieces];
  const bytes = new Uint8Array(all.reduce((sum, piece) => sum + piece.length, 0));
  all.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

export function pcapBytes(events: Iterable<WordEvent>): Uint8Array {
  return joined(pcapOf(events));
}

export interface Decoded {
  frames: Frame[];
  sound: SoundBlock[];
  said: string;
}

export async function decodeBytes(bytes: Uint8Array, systems: string[] = ['sdi'], name = 'capture'): Promise<Decoded> {
  const capture = await openBytes({ [name]: bytes });
  if (!('readWords' in capture)) throw new Error(`It was taken for ${capture.description.format}.`);
  const frames: Frame[] = [];
  const sound: SoundBlock[] = [];
  const listener = { onFrames: (batch: readonly Frame[]) => frames.push(...batch) >= 0 };
  const keep = (block: SoundBlock): void => void sound.push({ ...block, samples: block.samples.slice() });
  const { notices, whyNothing } = await decodeWords(capture, { systems }, listener, keep);
  return { frames, sound, said: [...notices, ...whyNothing].join(' ') };
}
