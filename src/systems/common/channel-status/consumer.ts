/** The consumer layout (S/PDIF): mode 0 of IEC 60958-3. It has no check. */
import { hexOfBytes } from '../../../coding/bits';
import { defineItems, flag, named, NOT_INDICATED, quantity, wordLength, type Item, type Reader } from './items';

export const CONSUMER_RATES_HZ: Readonly<Record<number, number>> = {
  0: 44100,
  2: 48000,
  3: 32000,
  4: 22050,
  5: 384000,
  6: 24000,
  8: 88200,
  9: 768000,
  10: 96000,
  12: 176400,
  14: 192000,
};
const ORIGINAL_RATES_HZ = {
  0: NOT_INDICATED,
  1: 192000,
  2: 12000,
  3: 176400,
  5: 96000,
  6: 8000,
  7: 88200,
  8: 16000,
  9: 24000,
  10: 11025,
  11: 22050,
  12: 32000,
  13: 48000,
  15: 44100,
};
const ACCURACIES = {
  0: 'level II, ±1000 ppm',
  1: 'level I, ±50 ppm',
  2: 'level III, variable pitch',
  3: 'not matched',
};
const COPY_RULES = { 0: 'copy freely', 1: 'copy once', 2: 'no more copies', 3: 'copy never' };

/** The first that matches names a category: products, then their groups. */
const CATEGORIES: readonly (readonly [mask: number, code: number, name: string])[] = [
  [0x7f, 0x00, 'general'],
  [0x7f, 0x01, 'compact disc'],
  [0x7f, 0x49, 'MiniDisc'],
  [0x7f, 0x19, 'DVD'],
  [0x7f, 0x02, 'PCM encoder or decoder'],
  [0x7f, 0x12, 'digital mixer'],
  [0x7f, 0x1a, 'sample-rate converter'],
  [0x7f, 0x22, 'sampler'],
  [0x7f, 0x2a, 'sound processor'],
  [0x7f, 0x03, 'DAT'],
  [0x7f, 0x0b, 'video recorder'],
  [0x7f, 0x43, 'DCC'],
  [0x7f, 0x05, 'synthesizer'],
  [0x7f, 0x0d, 'microphone'],
  [0x7f, 0x40, 'experimental'],
  [0x07, 0x01, 'optical disc'],
  [0x07, 0x02, 'digital converter or processor'],
  [0x07, 0x03, 'magnetic tape or disc'],
  [0x07, 0x04, 'broadcast receiver'],
  [0x0f, 0x0e, 'broadcast receiver'],
  [0x07, 0x05, 'musical instrument'],
  [0x1f, 0x06, 'A/D converter'],
  [0x1f, 0x16, 'A/D converter with copyright information'],
  [0x0f, 0x08, 'solid-state memory'],
];

const category: Reader = (code) => ({
  value: code,
  text: CATEGORIES.find(([mask, wanted]) => (code & mask) === wanted)?.[2] ?? 'not known',
});
const optional: Reader = (code) => (code === 0 ? { value: null, text: NOT_INDICATED } : { value: code });
const plain: Reader = (code) => ({ value: code });
const bytesFrom =
  (first: number): Reader =>
  (_, status) => ({ value: hexOfBytes(status.subarray(first)) });

const isPcm = (status: Uint8Array): boolean => (status[0] & 2) === 0;
export const isModeZero = (status: Uint8Array): boolean => status[0] >> 6 === 0;
const CLAUSE = 'IEC 60958-3, channel status';

// prettier-ignore
const FIRST_BYTE = defineItems(CLAUSE, [
  ['professional', [0, 0, 1], 'Professional', 'The block has the professional layout, not the consumer one.', flag],
  ['nonPcm', [0, 1, 1], 'Not linear PCM', 'The audio words carry something else, such as coded audio.', flag],
  ['copyPermitted', [0, 2, 1], 'Copying permitted', 'No copyright is asserted.', flag],
  ['consumerEmphasis', [0, 3, 3], 'Emphasis', 'The pre-emphasis of the audio.', named({ 0: 'none', 1: '50/15 µs' }), { isIn: isPcm }],
  ['', [0, 3, 3], 'Format information', 'More about words that are not linear PCM.', plain, { isIn: (status) => !isPcm(status) }],
  ['statusMode', [0, 6, 2], 'Mode', 'The layout of the bytes that follow.', named({ 0: 'mode 0' })],
]);

// prettier-ignore
export const CONSUMER_ITEMS: readonly Item[] = [
  ...FIRST_BYTE,
  ...defineItems(CLAUSE, [
    ['category', [1, 0, 7], 'Category', 'The kind of equipment that sends.', category],
    ['generationBit', [1, 7, 1], 'Generation (L bit)', 'Tells an original from a copy; which value means which depends on the category.', plain],
    ['sourceNumber', [2, 0, 4], 'Source number', 'Which of several sources this is.', optional],
    ['channelNumber', [2, 4, 4], 'Channel number', 'In stereo, 1 is left and 2 is right.', optional],
    ['basicRate', [3, 0, 4], 'Sampling frequency', 'The rate that the source states.', quantity({ 1: NOT_INDICATED, ...CONSUMER_RATES_HZ }), { unit: 'Hz' }],
    ['clockAccuracy', [3, 4, 2], 'Clock accuracy', 'How near the rate is to the stated one.', named(ACCURACIES)],
    ['', [3, 6, 2], 'Rate extension', 'Later editions state more rates with these bits. They are not read.', plain],
    ['longestWord', [4, 0, 1], 'Longest word', 'Whether the auxiliary bits carry audio.', quantity({ 0: 20, 1: 24 }), { unit: 'bits' }],
    ['wordLength', [4, 1, 3], 'Word length', 'How many bits of an audio word may be active.', wordLength((status) => (status[4] & 1 ? 24 : 20)), { unit: 'bits' }],
    ['originalRate', [4, 4, 4], 'Original sampling frequency', 'The rate before any conversion.', quantity(ORIGINAL_RATES_HZ), { unit: 'Hz' }],
    ['copyRule', [5, 0, 2], 'CGMS-A', 'Copy management for analog outputs.', named(COPY_RULES)],
    ['', [5, 2, 6], 'Rest of byte 5', 'Not read.', plain],
    ['otherBytes', [6, 0, 144], 'Bytes 6 to 23', 'Not read.', bytesFrom(6)],
  ]),
];

export const OTHER_MODE_ITEMS: readonly Item[] = [
  ...FIRST_BYTE,
  ...defineItems(CLAUSE, [['otherBytes', [1, 0, 184], 'Bytes 1 to 23', 'Only mode 0 has a layout.', bytesFrom(1)]]),
];
