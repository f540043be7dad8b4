/** The six-bit ASCII of ITU-R M.1371. */
import { BitWriter, readUnsigned, type Bits } from '../../../coding/bits';

const CHARACTERS = '@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_ !"#$%&\'()*+,-./0123456789:;<=>?';

/** `@` ends a text. Outer spaces stay, for a text that goes on elsewhere. */
export function readPaddedText(bits: Bits, start: number, width: number): string {
  let text = '';
  for (let at = start; at + 6 <= start + width; at += 6) {
    const code = readUnsigned(bits, at, 6);
    if (code === 0) break;
    text += CHARACTERS[code];
  }
  return text;
}

/** An empty text is "not available". */
export function readText(bits: Bits, start: number, width: number): string | null {
  return readPaddedText(bits, start, width).trim() || null;
}

export function textBits(text: string): Bits {
  const writer = new BitWriter();
  for (const character of text) writer.write(Math.max(0, CHARACTERS.indexOf(character)), 6);
  return writer.finish();
}
