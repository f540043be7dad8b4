/** What the readers of word captures share. */
import type { WordSink } from '../../frame/word-stream';
import type { ByteSource } from '../byte-source';
import type { Description } from '../description';

/** A capture of a video interface's 10-bit words. */
export interface WordCapture {
  description: Description;
  /** Gives `take` every event in order, and yields the share that has been read after each piece of the file. */
  readWords(take: WordSink): AsyncGenerator<number, void>;
  /** After a reading: what else the capture held, such as other traffic, for the user. */
  findings(): string[];
}

/** One reading of a file. */
export interface WordReader {
  /** Returns how many bytes it is done with, which may be more than it was given. The rest come again, with more. */
  read(bytes: Uint8Array): number;
  end(leftBytes: number): void;
  findings(): string[];
}

/** No record that a reader needs whole is longer. */
export const PIECE_BYTES = 2 ** 19;

export function wordCapture(
  source: ByteSource,
  facts: Pick<Description, 'format'> & Partial<Description>,
  createReader: (take: WordSink) => WordReader,
): WordCapture {
  const kind = { value: 'words', origin: 'content' } as const;
  const none = { channelCount: 0, distinctChannels: [], tunings: [], annotations: [], warnings: [] };
  let latest: WordReader | undefined;
  return {
    description: { name: source.name, kind, ...none, ...facts },
    findings: () => latest?.findings() ?? [],
    async *readWords(take) {
      const reader = (latest = createReader(take));
      const room = new Uint8Array(PIECE_BYTES);
      for (let offset = 0; ;) {
        const bytes = await source.read(offset, PIECE_BYTES, room);
        const used = reader.read(bytes);
        if (bytes.length < PIECE_BYTES || used === 0) return reader.end(Math.max(0, bytes.length - used));
        offset += used;
        yield Math.min(1, offset / source.size);
      }
    },
  };
}
