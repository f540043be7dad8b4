/** The international Morse code (ITU-R M.1677 Annex 1), and a frame's bits: one for each dot length, 1 with the key down. */
import { bitAt, BitWriter, type BitRange, type Bits } from '../../coding/bits';

export const LOST_MARK = '*';
/** In dots. */
export const LENGTHS = { dash: 3, letterGap: 3, wordGap: 7 };

const TABLE =
  `A .- B -... C -.-. D -.. E . F ..-. G --. H .... I .. J .--- K -.- L .-.. M -- N -. O --- P .--. Q --.- R .-.
  S ... T - U ..- V ...- W .-- X -..- Y -.-- Z --.. É ..-..
  1 .---- 2 ..--- 3 ...-- 4 ....- 5 ..... 6 -.... 7 --... 8 ---.. 9 ----. 0 -----
  . .-.-.- , --..-- : ---... ? ..--.. ' .----. - -....- / -..-. ( -.--. ) -.--.- " .-..-. @ .--.-. = -...- + .-.-.
  <AS> .-... <KA> -.-.- <VA> ...-.- <SN> ...-. <HH> ........ <SOS> ...---... <BK> -...-.-`.split(/\s+/);

const PAIRS = Array.from({ length: TABLE.length / 2 }, (_, at) => [TABLE[2 * at], TABLE[2 * at + 1]] as const);
const CODES = new Map(PAIRS);
const CHARACTERS = new Map(PAIRS.map(([character, code]) => [code, character]));

export interface Letter {
  /** Dots and dashes. */
  code: string;
  startsWord: boolean;
}

export function characterOf(code: string): string | undefined {
  return CHARACTERS.get(code);
}

/** Procedure signals are written as "<AS>". */
export function lettersOf(text: string): Letter[] {
  return text.split(' ').flatMap((word) =>
    [...word.matchAll(/<\w+>|./g)].map(([character], at) => {
      const code = CODES.get(character);
      if (code === undefined) throw new RangeError(`Morse has no "${character}".`);
      return { code, startsWord: at === 0 };
    }),
  );
}

/** With where each letter lies in them. */
export function bitsOfLetters(letters: readonly Letter[]): { bits: Bits; ranges: BitRange[] } {
  const writer = new BitWriter();
  const ranges = letters.map(({ code, startsWord }, at) => {
    if (at > 0) writer.write(0, startsWord ? LENGTHS.wordGap : LENGTHS.letterGap);
    const start = writer.length;
    [...code].forEach((element, place) => {
      if (place > 0) writer.write(0, 1);
      writer.write(-1, element === '-' ? LENGTHS.dash : 1);
    });
    return { start, width: writer.length - start };
  });
  return { bits: writer.finish(), ranges };
}

/** The runs of ones. */
export function marksOfBits(bits: Bits): BitRange[] {
  const marks: BitRange[] = [];
  for (let at = 0, start = 0; at <= bits.length; at++) {
    if (at < bits.length && bitAt(bits, at)) continue;
    if (at > start) marks.push({ start, width: at - start });
    start = at + 1;
  }
  return marks;
}

interface Written {
  start: number;
  width: number;
  text: string;
}

export interface Word extends Written {
  letters: (Written & { code: string })[];
}

export function wordsOf({ bits, lostBits = [] }: { bits: Bits; lostBits?: readonly BitRange[] }): Word[] {
  const words: Word[] = [];
  let end = -Infinity;
  for (const { start, width } of marksOfBits(bits)) {
    if (start - end >= LENGTHS.wordGap) words.push({ start, width, text: '', letters: [] });
    const word = words[words.length - 1];
    if (start - end >= LENGTHS.letterGap) word.letters.push({ start, width, code: '', text: '' });
    const letter = word.letters[word.letters.length - 1];
    end = start + width;
    letter.code += width > 1 ? '-' : '.';
    letter.width = end - letter.start;
    word.width = end - word.start;
  }
  for (const word of words) {
    for (const letter of word.letters) {
      const isLost = lostBits.some(({ start }) => start === letter.start);
      letter.text = (isLost ? undefined : characterOf(letter.code)) ?? LOST_MARK;
      word.text += letter.text;
    }
  }
  return words;
}

export function textOf(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}
