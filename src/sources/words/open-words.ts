import type { WordEvent } from '../../frame/word-stream';
import type { ByteSource } from '../byte-source';
import type { Description, Overrides } from '../description';

/** A capture of a video interface's 10-bit words. */
export interface WordCapture {
  description: Description;
  /** Gives `take` every event in order, and yields the share that has been read after each piece of the file. */
  readWords(take: (event: WordEvent) => void): AsyncGenerator<number, void>;
  /** After a reading: what else the capture held, such as other traffic, for the user. */
  findings(): string[];
}

type Opener = (source: ByteSource, head: Uint8Array, overrides: Overrides) => Promise<WordCapture | undefined>;

const OPENERS: readonly Opener[] = [];

/** Undefined for any other kind of file. */
export async function openWords(...given: Parameters<Opener>): Promise<WordCapture | undefined> {
  for (const open of OPENERS) {
    const capture = await open(...given);
    if (capture) return capture;
  }
  return undefined;
}
