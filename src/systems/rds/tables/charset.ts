/** The basic RDS character set (IEC 62106-4), sixteen codes a row from 20 hex on. */
const ROWS = [
  ' !"#¤%&\'()*+,-./',
  '0123456789:;<=>?',
  '@ABCDEFGHIJKLMNO',
  'PQRSTUVWXYZ[\\]―_',
  '‖abcdefghijklmno',
  'pqrstuvwxyz{|}¯ ',
  'áàéèíìóòúùÑÇŞß¡Ĳ',
  'âäêëîïôöûüñçşğıĳ',
  'ªα©‰Ğěňőπ€£$←↑→↓',
  'º¹²³±İńűµ¿÷°¼½¾§',
  'ÁÀÉÈÍÌÓÒÚÙŘČŠŽÐĿ',
  'ÂÄÊËÎÏÔÖÛÜřčšžđŀ',
  'ÃÅÆŒŷÝÕØÞŊŔĆŚŹŦð',
  'ãåæœŵýõøþŋŕćśźŧ ',
];

export const END_OF_TEXT = 0x0d;
const LINE_BREAK = 0x0a;

/** Other control codes take a place on the display, and show nothing. */
const CHARACTERS =
  Array.from({ length: 0x20 }, (_, code): string => (code === LINE_BREAK ? '\n' : ' ')).join('') + ROWS.join('');

export function textOfCodes(codes: Iterable<number>): string {
  let text = '';
  for (const code of codes) text += CHARACTERS[code];
  return text;
}

/** Two characters as one block holds them, with the controls made visible. */
export function textOfWord(word: number): string {
  const shown = (code: number): string => (code < 0x20 ? String.fromCharCode(0x2400 + code) : CHARACTERS[code]);
  return shown(word >> 8) + shown(word & 0xff);
}

export function codesOfText(text: string): number[] {
  return Array.from(text, (character) => Math.max(0x20, CHARACTERS.indexOf(character, 0x20)));
}
