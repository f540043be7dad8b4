/** DLAC, the six-bit text of FIS-B. */
import { BitWriter, readUnsigned, type BitRange, type Bits } from '../../coding/bits';

const CODE_BITS = 6;
const CODES = { end: 0, nothing: 27, tab: 28, separator: 29, newLine: 30, bar: 31 };
const LETTER_OFFSET = 0x40;

export interface TextRecord extends BitRange {
  text: string;
}

function characterOf(code: number): string {
  if (code === CODES.nothing) return '';
  if (code === CODES.newLine) return '\n';
  if (code === CODES.bar) return '|';
  return String.fromCharCode(code < CODES.nothing ? LETTER_OFFSET + code : code);
}

/** The records between two bits, up to an end mark. Blank ones are left out. */
export function readDlac(bits: Bits, from: number, end: number): TextRecord[] {
  const records: TextRecord[] = [];
  let [text, start, at] = ['', from, from];
  const close = (): void => {
    if (text.trim() !== '') records.push({ text: text.trimEnd(), start, width: at - start });
    [text, start] = ['', at];
  };
  for (let isCount = false; at + CODE_BITS <= end;) {
    const code = readUnsigned(bits, at, CODE_BITS);
    if (code === CODES.end && !isCount) break;
    at += CODE_BITS;
    if (isCount) text += ' '.repeat(code);
    else if (code === CODES.separator) close();
    else if (code !== CODES.tab) text += characterOf(code);
    isCount = !isCount && code === CODES.tab;
  }
  close();
  return records;
}

/** One record of capitals, digits, punctuation and line ends. */
export function bitsOfDlac(text: string): Bits {
  const writer = new BitWriter();
  for (const character of text) writer.write(character === '\n' ? CODES.newLine : character.charCodeAt(0), CODE_BITS);
  return writer.write(CODES.separator, CODE_BITS).finish();
}
