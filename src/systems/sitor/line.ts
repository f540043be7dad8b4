/** What a frame holds: a line of text, or a stretch of calling, as the words that were sent. */
import { readUnsigned, type BitRange } from '../../coding/bits';
import type { Frame } from '../../frame/frame';
import { ALPHA, BETA, CARRIAGE_RETURN, letterOf, LINE_FEED, LOST, Printer, RQ, WORD_BITS } from './alphabet';
import { SCHEMES } from './framing';
import { isIdentity } from './identity';

export const SERVICES = {
  collective: 'Mode B, collective',
  selective: 'Mode B, selective',
  arq: 'Mode A (ARQ)',
} as const;
export type Service = keyof typeof SERVICES;

export const BLOCK_KINDS = {
  text: 'Text',
  repeat: 'Repeat',
  idle: 'Idle',
  request: 'Request for repetition',
  call: 'Call',
  identity: 'Identification',
  over: 'Change of direction',
  end: 'End of communication',
} as const;
export type BlockKind = keyof typeof BLOCK_KINDS;

const BLOCK_WORDS = SCHEMES.arq.wordCount;

export interface Block extends BitRange {
  kind: BlockKind;
  words: number[];
}

export interface Identity extends BitRange {
  letters: string;
}

export interface Line {
  service: Service;
  /** What each word printed; '' for most that are not text. */
  printed: string[];
  /** The case after the last word. */
  inFigures: boolean;
  blocks: Block[];
  called?: Identity;
  caller?: Identity;
}

/** Whether they may be the same block. One that is wholly lost may be any. */
export function agree(first: readonly number[], second: readonly number[]): boolean {
  return first.every((word, at) => word === second[at] || word === LOST || second[at] === LOST);
}

/** ITU-R M.625 §3.9.1. The third block of a seven-signal identity is known only by the block before it. */
export function kindOfBlock(words: readonly number[], before: readonly number[] | undefined): BlockKind {
  const isAll = (wanted: number): boolean => words.includes(wanted) && agree(words, [wanted, wanted, wanted]);
  if (isAll(RQ)) return 'request';
  if (isAll(ALPHA)) return 'end';
  if (isAll(BETA)) return 'idle';
  if (words[0] === BETA && words[1] === ALPHA) return 'over';
  const isThirdAfter = (mark: number): boolean =>
    before?.[0] === mark && !before.includes(mark, 1) && before[1] !== LOST;
  if (words.includes(RQ)) return 'call';
  if (words.includes(ALPHA)) return 'identity';
  return isThirdAfter(RQ) ? 'call' : isThirdAfter(ALPHA) ? 'identity' : 'text';
}

/** Repeats are a guess: only the other station's control signals would tell them from text that repeats itself. */
function readBlocks(words: readonly number[]): Block[] {
  const blocks: Block[] = [];
  let original: Block | undefined;
  for (let at = 0; at + BLOCK_WORDS <= words.length; at += BLOCK_WORDS) {
    const own = words.slice(at, at + BLOCK_WORDS);
    const kind = kindOfBlock(own, blocks.at(-1)?.words);
    const block = { kind, words: own, start: at * WORD_BITS, width: BLOCK_WORDS * WORD_BITS };
    blocks.push(block);
    if (kind === 'request') continue;
    const isBlank = [own, original?.words].some((some) => some?.every((word) => word === LOST));
    if (kind === 'text' && original?.kind === 'text' && !isBlank && agree(own, original.words)) {
      original.words = original.words.map((word, place) => (word === LOST ? own[place] : word));
      block.kind = 'repeat';
    } else original = block;
  }
  return blocks;
}

/** §3.5.3 and §3.6: the place of the marking signal tells which block of the identity each is. */
function identityIn(blocks: readonly Block[], kind: BlockKind, mark: number): Identity | undefined {
  const own = blocks.filter((block) => block.kind === kind && !block.words.includes(LOST));
  const [first, second, third, last] = [1, 0, -1, 2].map((place) =>
    own.find(({ words }) => words.indexOf(mark) === place),
  );
  const parts = first && last ? [first, last] : first && second && third ? [first, second, third] : [];
  const letters = parts.flatMap(({ words }) => words.map(letterOf)).join('');
  if (!isIdentity(letters)) return undefined;
  const start = own[0].start;
  return { letters, start, width: own[own.length - 1].start + own[0].width - start };
}

/** §4.5.1: the identity and an idle signal, six times. Two whole ones are enough. */
function selectiveCall(words: readonly number[]): Identity | undefined {
  const lineEnd = words.findIndex((word) => word === CARRIAGE_RETURN || word === LINE_FEED);
  const head = lineEnd < 0 ? words : words.slice(0, lineEnd);
  const groups = head
    .map((word) => (word === BETA ? ' ' : letterOf(word) || '?'))
    .join('')
    .split(' ');
  const letters = groups.find((one, at) => isIdentity(one) && groups.includes(one, at + 1));
  return letters === undefined ? undefined : { letters, start: 0, width: head.length * WORD_BITS };
}

export function readWords(words: readonly number[], service: Service, inFigures: boolean): Line {
  const printer = new Printer(inFigures);
  const blocks = service === 'arq' ? readBlocks(words) : [];
  const called = service === 'selective' ? selectiveCall(words) : identityIn(blocks, 'call', RQ);
  const printed =
    service === 'arq'
      ? blocks.flatMap((block) => block.words.map((word) => (block.kind === 'text' ? printer.print(word) : '')))
      : words.map((word, at) => (at * WORD_BITS < (called?.width ?? 0) ? '' : printer.print(word)));
  return {
    service,
    printed,
    inFigures: printer.inFigures,
    blocks,
    called,
    caller: identityIn(blocks, 'identity', ALPHA),
  };
}

export function readLine({ bits, lostBits = [], tags }: Pick<Frame, 'bits' | 'lostBits' | 'tags'>): Line {
  const words = Array.from({ length: Math.floor(bits.length / WORD_BITS) }, (_, word) => {
    const at = word * WORD_BITS;
    return lostBits.some(({ start, width }) => at >= start && at < start + width)
      ? LOST
      : readUnsigned(bits, at, WORD_BITS);
  });
  const service = tags?.service === 'arq' || tags?.service === 'selective' ? tags.service : 'collective';
  return readWords(words, service, tags?.figures === 1);
}

/** The text on one line, after any identities in brackets. */
export function rawOf({ printed, called, caller, blocks }: Line): string {
  const parts = [
    called && `[to ${called.letters}]`,
    caller && `[from ${caller.letters}]`,
    printed.join('').replaceAll('\n', ' ').trim(),
    ...(['over', 'end'] as const).map((kind) => blocks.some((block) => block.kind === kind) && `[${kind}]`),
  ];
  return parts.filter(Boolean).join(' ') || '[call]';
}
