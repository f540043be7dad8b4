import { field, group, NO_BITS, spanOf, type Dissection, type FieldInfo } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { meaningOf } from './abbreviations';
import { textOf, wordsOf, type Word } from './alphabet';

const CODE = 'ITU-R M.1677 Annex 1';

const INFO = {
  text: {
    key: 'text',
    label: 'Text',
    meaning: 'What was sent. A star is a letter that could not be read.',
    clause: CODE,
  },
  word: {
    key: '',
    label: 'Word',
    meaning: 'A word, with its meaning if it is an abbreviation.',
    clause: 'ITU-R M.1172',
  },
  letter: { key: '', label: 'Letter', meaning: 'Its dots and dashes.', clause: CODE },
  speed: {
    key: 'speed',
    label: 'Speed',
    unit: 'wpm',
    meaning: 'From the length of a dot, at 50 dots a word.',
    clause: CODE,
  },
  from: { key: 'from', label: 'From', meaning: 'The call sign after DE.', clause: 'ITU-R M.1170 Annex 1' },
  meanings: {
    key: 'meanings',
    label: 'Abbreviations',
    meaning: 'The Q codes and abbreviations in the text.',
    clause: 'ITU-R M.1172',
  },
} satisfies Record<string, FieldInfo>;

/** Three letters for a coast station, four for a ship, and others with a digit. Portable stations add a part. */
const CALL_SIGN = /^(?:[A-Z]{3,4}\d{0,2}|[A-Z\d/]*[A-Z]\d[A-Z\d/]*[A-Z\d]|\d[A-Z]{2,3}\d?)$/;

/** "CQ [call to all stations] DE [from] …", each explained once. */
export function explained(words: readonly string[]): string {
  return words
    .map((word, at) => (meaningOf(word) && words[at + 1] !== word ? `${word} [${meaningOf(word)}]` : word))
    .join(' ');
}

export function dissect(frame: Frame): Dissection {
  const words = wordsOf(frame);
  const text = textOf(words);
  const from = words.find((word, at) => words[at - 1]?.text === 'DE' && CALL_SIGN.test(word.text));
  const wordFields = words.map((word) => {
    const children = word.letters.map((letter) => field({ ...INFO.letter, label: letter.text }, letter.code, letter));
    return field({ ...INFO.word, label: word.text }, meaningOf(word.text) ?? word.text, word, { children });
  });
  const known = new Map<string, Word>(words.filter((word) => meaningOf(word.text)).map((word) => [word.text, word]));
  const meanings = [...known].map(([key, word]) =>
    field({ ...INFO.word, key, label: key }, meaningOf(key) ?? null, word),
  );
  const wpm = frame.tags?.wpm;
  const isUrgent = frame.check !== 'failed' && words.some((word) => /^(<?SOS>?|XXX)$/.test(word.text));
  return {
    sender: from?.text ?? '',
    summary: explained(words.map((word) => word.text)),
    fields: [
      field(INFO.text, text, spanOf(words), { children: wordFields }),
      ...(from ? [field(INFO.from, from.text, from)] : []),
      field(INFO.speed, typeof wpm === 'number' ? wpm : null, NO_BITS),
      ...(meanings.length > 0 ? [group('record', INFO.meanings, meanings)] : []),
    ],
    // Never an alert, since no check vouches for it.
    tone: isUrgent ? 'warning' : undefined,
  };
}
