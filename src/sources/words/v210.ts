/** Lines of v210, three words to 32 bits: bare, or in the records that libklvanc's tools save. */
import { isStandardDefinition, linesOf, scanOf } from '../../frame/raster';
import { counted } from '../../frame/units';
import type { Flow, LineEvent, WordSink } from '../../frame/word-stream';
import { findPackets, isSound } from '../../systems/common/ancillary/finder';
import { viewOf, type ByteSource } from '../byte-source';
import { InputError } from '../input-error';
import { wordCapture, type WordCapture, type WordReader } from './word-file';

const MOST_WIDTH = 8192;
const MOST_LINE = 4095;
/** Pictures of a bare file whose name does not tell, the likeliest first. */
// prettier-ignore
const SIZES: readonly (readonly [width: number, height: number])[] = [
  [1920, 1080], [1280, 720], [720, 576], [2048, 1080], [3840, 2160],
];
/** Blanking, or black: 200 040 200, 040 200 040. */
const BLANK_PAIR = [0x20010200, 0x04080040];
const LEAST_BLANK_PAIRS = 32;

const RECORD_START = 0xdeadbeef;
const RECORD_END = 0xdeadfeed;
const RECORD_HEAD_BYTES = 20;
const RECORD_TAIL_BYTES = 4;

/** A line is padded to 128 bytes, which hold 48 samples. */
function strideOf(width: number): number {
  return 128 * Math.ceil(width / 48);
}

function unpackLine(view: DataView, start: number, width: number, words: Uint16Array): Uint16Array {
  for (let to = 0, at = start; to < 2 * width; to += 3, at += 4) {
    const three = view.getUint32(at, true);
    words[to] = three & 0x3ff;
    words[to + 1] = (three >> 10) & 0x3ff;
    words[to + 2] = (three >> 20) & 0x3ff;
  }
  return words.subarray(0, 2 * width);
}

/** The file does not say which lines are blanking, so all may hold packets. */
function lineOf(flow: Flow, picture: number, line: number, words: Uint16Array): LineEvent {
  const streamCount = isStandardDefinition(flow.width ?? 0) ? 1 : 2;
  const constant = { activeStart: 0, isVerticalBlanking: true, isIntact: true, follows: false };
  return { kind: 'line', flow, picture, line, words, streamCount, ...constant };
}

function findingsOf(lineCount: number, leftBytes: number): string[] {
  return [
    `The file holds ${counted(lineCount, 'line')} of v210, which has no horizontal blanking and so no embedded audio.`,
    ...(leftBytes > 0 ? ['Its last line is cut short, and was left out.'] : []),
  ];
}

function recordAt(view: DataView, at: number): { line: number; width: number; stride: number } | undefined {
  if (view.getUint32(at) !== RECORD_START) return undefined;
  const [line, width, , stride] = [4, 8, 12, 16].map((offset) => view.getUint32(at + offset, true));
  const fits = width > 0 && width <= MOST_WIDTH && 3 * stride >= 8 * width && stride % 4 === 0;
  return fits && stride <= strideOf(MOST_WIDTH) && line <= MOST_LINE ? { line, width, stride } : undefined;
}

function recordReader(take: WordSink): WordReader {
  const words = new Uint16Array(2 * MOST_WIDTH + 2);
  let flow: Flow = { name: '' };
  let [picture, lastLine, lineCount, skippedBytes, leftBytes] = [0, -1, 0, 0, 0];
  return {
    read(bytes) {
      const view = viewOf(bytes);
      let at = 0;
      while (at + RECORD_HEAD_BYTES <= bytes.length) {
        const record = recordAt(view, at);
        const end = at + RECORD_HEAD_BYTES + (record?.stride ?? 0);
        if (record && end + RECORD_TAIL_BYTES > bytes.length) break;
        if (!record || view.getUint32(end) !== RECORD_END) {
          at++;
          skippedBytes++;
          continue;
        }
        const { line, width } = record;
        if (width !== flow.width) flow = { name: '', width, lines: linesOf(width), scan: scanOf(linesOf(width)) };
        if (line <= lastLine) picture++;
        lastLine = line;
        lineCount++;
        take(lineOf(flow, picture, line, unpackLine(view, at + RECORD_HEAD_BYTES, width, words)));
        at = end + RECORD_TAIL_BYTES;
      }
      return at;
    },
    end: (left) => void (leftBytes = left),
    findings: () => [
      ...findingsOf(lineCount, leftBytes),
      ...(skippedBytes > 0 ? [`Passed over ${counted(skippedBytes, 'byte')} of damaged records.`] : []),
    ],
  };
}

export function openV210Records(source: ByteSource, head: Uint8Array): WordCapture | undefined {
  const first = head.length >= RECORD_HEAD_BYTES ? recordAt(viewOf(head), 0) : undefined;
  return first && wordCapture(source, { format: `v210 in libklvanc records, ${first.width} wide` }, recordReader);
}

function bareReader(width: number, height: number, take: WordSink): WordReader {
  const words = new Uint16Array(2 * width + 2);
  const flow = { name: '', width };
  let [row, leftBytes] = [0, 0];
  return {
    read(bytes) {
      const view = viewOf(bytes);
      let at = 0;
      for (; at + strideOf(width) <= bytes.length; at += strideOf(width), row++)
        take(lineOf(flow, Math.floor(row / height), (row % height) + 1, unpackLine(view, at, width, words)));
      return at;
    },
    end: (left) => void (leftBytes = left),
    findings: () => findingsOf(row, leftBytes),
  };
}

/** It has blanking or a sound packet, and the two bits that v210 leaves over are never set. */
function looksLikeV210(head: Uint8Array): boolean {
  const view = viewOf(head);
  let blankPairs = 0;
  for (let at = 0; at + 8 <= head.length; at += 8) {
    const [first, second] = [view.getUint32(at, true), view.getUint32(at + 4, true)];
    if ((first | second) >>> 30 !== 0) return false;
    if (first === BLANK_PAIR[0] && second === BLANK_PAIR[1]) blankPairs++;
  }
  const width = 3 * (head.length >> 3);
  let hasPacket = false;
  const line = lineOf({ name: '' }, 0, 0, unpackLine(view, 0, width, new Uint16Array(2 * width)));
  findPackets(line, ({ words }) => (hasPacket ||= isSound(words)));
  return hasPacket || blankPairs >= LEAST_BLANK_PAIRS;
}

/** Padding tells the width where there is any, and else the file's length. */
function guessSize(head: Uint8Array, fileBytes: number): (typeof SIZES)[number] {
  const isPadded = ([width]: (typeof SIZES)[number]): boolean => {
    const padding = head.subarray(16 * Math.ceil(width / 6), strideOf(width));
    return padding.length > 0 && padding.every((byte) => byte === 0);
  };
  return (
    SIZES.find(isPadded) ??
    SIZES.find(([width, height]) => fileBytes % (strideOf(width) * height) === 0) ??
    SIZES.find(([width]) => fileBytes % strideOf(width) === 0) ??
    SIZES[0]
  );
}

export function openBareV210(source: ByteSource, head: Uint8Array): WordCapture | undefined {
  const isNamed = /\.v210$/i.test(source.name);
  if (!isNamed && !looksLikeV210(head)) return undefined;
  const named = /(\d{3,})x(\d+)[^/\\]*$/i.exec(source.name)?.slice(1).map(Number);
  const [width, height] = named ?? guessSize(head, source.size);
  if (width < 1 || width > MOST_WIDTH || height < 1 || height > MOST_LINE)
    throw new InputError(`Its name says ${width}x${height}; v210 can be read up to ${MOST_WIDTH}x${MOST_LINE}.`);
  const guessed = `Taken for ${width}x${height}. If it is not, put its size in that form into the file’s name.`;
  const kind = { value: 'words', origin: isNamed ? 'extension' : 'content' } as const;
  return wordCapture(source, { format: `v210, ${width}x${height}`, kind, warnings: named ? [] : [guessed] }, (take) =>
    bareReader(width, height, take),
  );
}
