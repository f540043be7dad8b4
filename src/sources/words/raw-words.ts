/** Files of a whole raster's words with no header: one to 16 bits, or packed. */
import { bitsOfBytes, readUnsigned } from '../../coding/bits';
import { WORD_BITS } from '../../coding/ten-bit-words';
import { timingWord } from '../../coding/timing-words';
import { isStandardDefinition, rasterName } from '../../frame/raster';
import type { WordSink } from '../../frame/word-stream';
import { viewOf, type ByteSource } from '../byte-source';
import type { Overrides } from '../description';
import { LineFramer, MOST_PUSHED_WORDS } from './line-framer';
import { findTimingZeros, PackedWords } from './packed-words';
import { wordCapture, type WordCapture, type WordReader } from './word-file';

/** Several of the longest lines. */
const TRIAL_BYTES = 2 ** 17;
const SD_CLOCK_HZ = 13.5e6;
const HD_CLOCK_HZ = 74.25e6;

interface Packing {
  label: string;
  /** A quick look for a timing reference. */
  mayFit(head: Uint8Array): boolean;
  createFeed(framer: LineFramer): (bytes: Uint8Array) => number;
}

function sixteenBits(label: string, isLittleEndian: boolean, shift: number): Packing {
  return {
    label,
    mayFit(head) {
      const view = viewOf(head);
      const wordAt = (at: number): number => view.getUint16(at, isLittleEndian) >> shift;
      for (let at = 0; at + 12 <= head.length; at += 2) {
        if (wordAt(at) !== 0x3ff || wordAt(at + 2) !== 0 || wordAt(at + 4) !== 0) continue;
        const last = wordAt(at + 6) || wordAt(at + 10);
        if (last === timingWord(last)) return true;
      }
      return false;
    },
    createFeed: (framer) => (bytes) => {
      const view = viewOf(bytes);
      const { words } = framer;
      for (let done = 0; done < bytes.length >> 1; done += MOST_PUSHED_WORDS) {
        const count = Math.min(MOST_PUSHED_WORDS, (bytes.length >> 1) - done);
        const to = framer.reserve(count);
        for (let index = 0; index < count; index++)
          words[to + index] = (view.getUint16(2 * (done + index), isLittleEndian) >> shift) & 0x3ff;
        framer.commit(count);
      }
      return bytes.length & ~1;
    },
  };
}

const PACKED: Packing = {
  label: 'packed',
  mayFit(head) {
    const zerosAt = findTimingZeros(head);
    const wordAt = (index: number): number => readUnsigned(bitsOfBytes(head), zerosAt + index * WORD_BITS, WORD_BITS);
    const last = zerosAt < 0 ? 0 : wordAt(2) || wordAt(4);
    return last === timingWord(last);
  },
  createFeed(framer) {
    const packed = new PackedWords(framer);
    return (bytes) => {
      packed.push(bytes);
      return bytes.length;
    };
  },
};

const PACKINGS: readonly Packing[] = [
  sixteenBits('in 16 bits, little-endian', true, 0),
  sixteenBits('in 16 bits, big-endian', false, 0),
  sixteenBits('at the top of 16 bits, little-endian', true, 6),
  sixteenBits('at the top of 16 bits, big-endian', false, 6),
  PACKED,
];

function createReader(packing: Packing, take: WordSink, clockHz?: number): WordReader & { framer: LineFramer } {
  const framer = new LineFramer('', take, (wordIndex, { width = 0 }) => ({
    timeS: wordIndex / 2 / (clockHz ?? (isStandardDefinition(width) ? SD_CLOCK_HZ : HD_CLOCK_HZ)),
  }));
  return {
    framer,
    read: packing.createFeed(framer),
    end: () => framer.interrupt(),
    findings: () => [`The file holds ${framer.lineCount.toLocaleString('en')} lines of ${rasterName(framer.flow)}.`],
  };
}

/** Samples could hold a timing reference by chance, but not three that frame a line of a known raster. */
export async function openRawWords(
  source: ByteSource,
  head: Uint8Array,
  { sampleRateHz }: Overrides,
): Promise<WordCapture | undefined> {
  for (const packing of PACKINGS.filter((one) => one.mayFit(head))) {
    const trial = createReader(packing, () => undefined);
    trial.read(await source.read(0, TRIAL_BYTES));
    if (trial.framer.lineCount === 0) continue;
    const format = `10-bit words ${packing.label}, ${rasterName(trial.framer.flow)}`;
    return wordCapture(source, { format }, (take) => createReader(packing, take, sampleRateHz));
  }
  return undefined;
}
