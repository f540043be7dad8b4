/** What the data words mean (ITU-R BT.1685 §2.2.2.1, ARIB STD-B39). */
import { AT, bytesOf, NOT_SENT } from './packet';

type Names = Readonly<Record<number, string | undefined>>;

/** Table 6. Code 2 is ARIB's alone. */
export const FORMATS: Names = {
  1: 'SD at 270 or 360 Mbit/s',
  2: '525 or 625 lines, progressive',
  3: 'SD at 540 Mbit/s',
  4: '720 lines',
  5: '1080 lines',
};
export const FORMAT = { sd: 1, progressiveSd: 2, hd720: 4, hd1080: 5 };

/** Table 7. */
// prettier-ignore
export const PICTURE_RATES_HZ: Readonly<Record<number, number | undefined>> = {
  2: 23.976, 3: 24, 5: 25, 6: 29.97, 7: 30, 9: 50, 10: 59.94, 11: 60,
};

/** Table 8. */
export const SAMPLINGS: Names = {
  0: '4:2:2 YCbCr',
  1: '4:4:4 YCbCr',
  2: '4:4:4 GBR',
  3: '4:2:0',
  4: '4:2:2:4 YCbCrA',
  5: '4:4:4:4 YCbCrA',
  6: '4:4:4:4 GBRA',
  8: '4:2:2:4 YCbCrD',
  9: '4:4:4:4 YCbCrD',
  10: '4:4:4:4 GBRD',
};

/** Table 9a. */
// prettier-ignore
export const AUDIO_MODES: Names = [
  'not used', 'mono', 'dual mono', '3 mono', '4 mono', '5 mono', '6 mono', '7 mono', '8 mono',
  'stereo', '2 stereo', '3 stereo', '4 stereo', '3/0', '2/1', '3/1', '2/2', '3/2', '5.1',
  'stereo + mono', 'stereo + dual mono', '5.1 + stereo', '3/1 + stereo', '3/2 + stereo',
  '9 or more mono', '5 or more stereo', 'other',
];
/** Those with 3/2 or 5.1, which alone may state a downmix. */
export const SURROUND_MODES: readonly number[] = [0x11, 0x12, 0x15, 0x17];

/** Table 9b: the gain of the surround channels. */
export const DOWNMIXES: Readonly<Record<number, { gain: number; text: string } | undefined>> = {
  4: { gain: Math.SQRT1_2, text: '1/√2' },
  5: { gain: 0.5, text: '1/2' },
  6: { gain: Math.SQRT1_2 / 2, text: '1/(2√2)' },
  7: { gain: 0, text: '0' },
};

export const WEEKDAYS: Names = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** ARIB's 8-unit code has its one-byte katakana set here, in the order of Unicode's. */
const KATAKANA = { first: 0xa1, last: 0xf6, firstCodePoint: 0x30a1, after: 'ヽヾー。「」、・' };

/** Spaces within it are part of it. */
export function stationOf(words: Uint16Array): string {
  const characterOf = (byte: number): string => {
    if (byte >= 0x20 && byte < 0x7f) return String.fromCharCode(byte);
    if (byte > KATAKANA.last) return KATAKANA.after.at(byte - KATAKANA.last - 1) ?? '\ufffd';
    return byte < KATAKANA.first ? '\ufffd' : String.fromCharCode(KATAKANA.firstCodePoint + byte - KATAKANA.first);
  };
  return Array.from(bytesOf(words, AT.station, AT.time), characterOf)
    .join('')
    .trimEnd();
}

/** Null if it is not sent, and NaN if it is not BCD. */
export function decimalOf(word: number): number | null {
  const [tens, units] = [(word >> 4) & 0xf, word & 0xf];
  return (word & 0xff) === NOT_SENT ? null : tens > 9 || units > 9 ? NaN : 10 * tens + units;
}

/** Null if it is idle. */
export function countOf(word: number): number | null {
  return (word & 0xff) === NOT_SENT ? null : word & 0xff;
}

/** The numbers, from 1, of the bits that are set. */
export function setBitsOf(words: Uint16Array, start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let bit = 0; bit < 8 * (end - start); bit++)
    if ((words[start + (bit >> 3)] >> (bit & 7)) & 1) numbers.push(bit + 1);
  return numbers;
}

/** Such as "1080i59.94 16:9". Undefined if the mode is not used. */
export function videoText(words: Uint16Array, at: number): string | undefined {
  const [first, scan, shape] = bytesOf(words, at, at + 3);
  if (first === 0) return undefined;
  const format = first & 0x7f;
  if (!FORMATS[format]) return `reserved format ${format}`;
  const isSegmented = format === FORMAT.hd1080 && scan >> 6 === 1;
  const letter = isSegmented ? 'PsF' : scan & 0x40 ? 'p' : 'i';
  const rateHz = PICTURE_RATES_HZ[scan & 0xf];
  const rate = rateHz ? Number(((letter === 'i' ? 2 : 1) * rateHz).toFixed(2)) : '';
  const lines = format === FORMAT.hd1080 ? '1080' : format === FORMAT.hd720 ? '720' : 'SD ';
  // Appendix 1 §2.3.
  const aspect = ['4:3', '4:3, letterbox', '16:9, side panels', '16:9'][((shape >> 6) & 2) | ((shape >> 5) & 1)];
  return `${lines}${letter}${rate} ${aspect}`;
}

export function audioText(word: number): string | undefined {
  const [mode, downmix] = [word & 0x1f, DOWNMIXES[(word >> 5) & 7]];
  if (mode === 0) return undefined;
  return `${AUDIO_MODES[mode] ?? `reserved mode ${mode}`}${downmix ? `, downmix ${downmix.text}` : ''}`;
}
