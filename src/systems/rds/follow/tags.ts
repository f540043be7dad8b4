/** The two tags of a RadioText Plus group (IEC 62106-6). */
import { LOST } from '../group';
import type { TaggedText } from './carried';

export interface Tag {
  type: number;
  start: number;
  /** In characters. The group holds one less. */
  length: number;
}

export function firstTagOf(b: number, c: number): Tag | undefined {
  if (c === LOST) return undefined;
  return { type: ((b & 7) << 3) | (c >> 13), start: (c >> 7) & 0x3f, length: ((c >> 1) & 0x3f) + 1 };
}

export function secondTagOf(c: number, d: number): Tag | undefined {
  if (c === LOST || d === LOST) return undefined;
  return { type: ((c & 1) << 5) | (d >> 11), start: (d >> 5) & 0x3f, length: (d & 0x1f) + 1 };
}

export type Excerpt = (start: number, count: number) => string | undefined;

const INSIDE_A_WORD = /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]{2}$/u;

function cutsWord(at: number, excerpt: Excerpt): boolean {
  return at > 0 && INSIDE_A_WORD.test(excerpt(at - 1, 2) ?? '');
}

export function taggedTextsOf(b: number, c: number, d: number, excerpt: Excerpt): TaggedText[] {
  const texts: TaggedText[] = [];
  for (const tag of [firstTagOf(b, c), secondTagOf(c, d)]) {
    if (!tag || tag.type === 0) continue;
    const text = excerpt(tag.start, tag.length)?.trim();
    if (text)
      texts.push({
        type: tag.type,
        text,
        misfit: cutsWord(tag.start, excerpt) || cutsWord(tag.start + tag.length, excerpt),
      });
  }
  return texts;
}
