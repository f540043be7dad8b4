/** The 7-unit code of ITU-R M.625 Tables 1 and 2. In a word, B is a one and the first element is the highest bit. */

export const WORD_BITS = 7;
export const WORD_MASK = 2 ** WORD_BITS - 1;
export const WORD_COUNT = 35;
/** Of the seven elements, so many are B. */
export const WORD_WEIGHT = 4;
/** Stands for a word that was not received. */
export const LOST = -1;
export const LOST_MARK = '*';

function wordOf(elements: string): number {
  return parseInt(elements.replaceAll('B', '1').replaceAll('Y', '0'), 2);
}

export const CARRIAGE_RETURN = wordOf('YYYBBBB');
export const LINE_FEED = wordOf('YYBBYBB');
export const LETTERS = wordOf('YBYBBYB');
export const FIGURES = wordOf('YBBYBBY');
export const SPACE = wordOf('YYBBBYB');
export const ALPHA = wordOf('BBBBYYY');
export const BETA = wordOf('BBYYBBY');
export const RQ = wordOf('YBBYYBB');

/** A to Z. */
const LETTER_WORDS =
  `BBBYYYB YBYYBBB BYBBBYY BBYYBYB YBBYBYB BBYBBYY BYBYBBY BYYBYBB BYBBYYB BBBYBYY YBBBBYY BYBYYBB BYYBBBY
  BYYBBYB BYYYBBB BYBBYBY YBBBYBY BYBYBYB BBYBYYB YYBYBBB YBBBYYB YYBBBBY BBBYYBY YBYBBBY BBYBYBY BBYYYBB`
    .split(/\s+/)
    .map(wordOf);
const LETTER_CASE = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** D is "who are you" and J the bell. F, G and H are unassigned, and print as many teleprinters have them. */
const FIGURE_CASE = "-?:✠3!&#8⍾().,9014'57=2/6+";

/** In the letter case; '' for a word that is no letter. */
export function letterOf(word: number): string {
  return LETTER_CASE.charAt(LETTER_WORDS.indexOf(word));
}

export function wordsOfLetters(letters: string): number[] {
  return [...letters].map((letter) => LETTER_WORDS[LETTER_CASE.indexOf(letter)]);
}

export function isService(word: number): boolean {
  return word === ALPHA || word === BETA || word === RQ;
}

/** Turns words into text, and keeps the case between them. */
export class Printer {
  constructor(public inFigures = false) {}

  print(word: number): string {
    if (word === LETTERS || word === FIGURES) this.inFigures = word === FIGURES;
    if (word === LOST) return LOST_MARK;
    if (word === SPACE) return ' ';
    if (word === LINE_FEED) return '\n';
    return (this.inFigures ? FIGURE_CASE : LETTER_CASE).charAt(LETTER_WORDS.indexOf(word));
  }
}

/** With the shifts that the text needs. */
export function encode(text: string): number[] {
  let shift: number | undefined;
  return [...text].flatMap((character) => {
    if (character === ' ') return [SPACE];
    if (character === '\n') return [CARRIAGE_RETURN, LINE_FEED];
    const [wanted, characters] = LETTER_CASE.includes(character) ? [LETTERS, LETTER_CASE] : [FIGURES, FIGURE_CASE];
    if (!characters.includes(character)) throw new RangeError(`The telegraph alphabet has no "${character}".`);
    const word = LETTER_WORDS[characters.indexOf(character)];
    const words = shift === wanted ? [word] : [wanted, word];
    shift = wanted;
    return words;
  });
}
