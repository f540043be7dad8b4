/** The professional layout, BS.647-3 Part 3 §3.3. Codes have their lowest-numbered bit as the least significant. */
import { hexOfNumber } from '../../../coding/bits';
import { crccOf } from './block';
import { defineItems, flag, named, NOT_INDICATED, quantity, reserved, wordLength } from './items';
import type { Item, Reader } from './items';

export const BASIC_RATES_HZ: Readonly<Record<number, number>> = { 1: 44100, 2: 48000, 3: 32000 };
export const EXTENDED_RATES_HZ: Readonly<Record<number, number>> = {
  1: 24000,
  2: 96000,
  3: 192000,
  4: 384000,
  9: 22050,
  10: 88200,
  11: 176400,
  12: 352800,
};
export const CHANNEL_MODES: Readonly<Record<number, string>> = {
  0: NOT_INDICATED,
  8: 'two channels',
  4: 'mono',
  12: 'primary and secondary',
  2: 'stereo',
  10: 'user-defined',
  6: 'user-defined',
  14: 'one channel at double rate',
  1: 'left at double rate',
  9: 'right at double rate',
  15: 'multichannel',
};
/** In these modes both subframes carry one signal. */
export const DOUBLE_RATE_MODES: readonly number[] = [14, 1, 9];

const EMPHASES = { 0: NOT_INDICATED, 1: 'none', 3: '50/15 µs', 7: 'ITU-T J.17' };
const USER_BITS = {
  0: 'no user data indicated',
  8: 'blocks of 192 bits',
  4: 'AES18',
  12: 'user-defined',
  2: 'IEC 60958-3',
  10: 'AES52',
  6: 'IEC 62537',
};
const AUXILIARY_USES = {
  0: 'not defined; audio of up to 20 bits',
  4: 'audio of up to 24 bits',
  2: 'talkback; audio of up to 20 bits',
  6: 'user-defined',
};
const LONGEST_WORDS: Readonly<Record<number, number | undefined>> = { 0: 20, 4: 24, 2: 20 };
const ALIGNMENTS = { 0: NOT_INDICATED, 2: 'SMPTE RP155, −20 dBFS', 1: 'EBU R68, −18.06 dBFS' };
const MULTICHANNEL_MODES = { 0: 'mode 0', 1: 'mode 1', 2: 'mode 2', 3: 'mode 3', 7: 'user-defined' };
const REFERENCES = { 0: 'not a reference', 2: 'grade 1', 1: 'grade 2' };

const countedFromOne: Reader = (code) => ({ value: code + 1 });
const plain: Reader = (code) => ({ value: code });

/** Four characters of ISO 646. Zeros stand for none. */
const name: Reader = (code) => {
  const characters = [0, 8, 16, 24].map((shift) => (code >>> shift) & 0xff);
  while (characters.at(-1) === 0) characters.pop();
  if (characters.length === 0) return { value: null, text: NOT_INDICATED };
  const isPrintable = (character: number): boolean => character >= 0x20 && character < 0x7f;
  const value = characters.map((one) => (isPrintable(one) ? String.fromCharCode(one) : one ? '\ufffd' : ' ')).join('');
  return { value, warning: value.includes('\ufffd') ? 'Only printable ASCII is allowed here.' : undefined };
};

const crcc: Reader = (code, status) => {
  const expected = crccOf(status);
  return {
    value: hexOfNumber(code, 8),
    warning: code === expected ? undefined : `Bytes 0 to 22 give ${hexOfNumber(expected, 8)}.`,
  };
};

const hasMode = (status: Uint8Array): boolean => status[3] >= 0x80;
const clause = (number: number): string => `BS.647-3 Part 3 §3.3.${number}`;
const HERTZ = { unit: 'Hz' };

// prettier-ignore
export const PROFESSIONAL_ITEMS: readonly Item[] = [
  ...defineItems(clause(1), [
    ['professional', [0, 0, 1], 'Professional', 'The block has the professional layout, not the consumer one.', flag],
    ['nonPcm', [0, 1, 1], 'Not linear PCM', 'The audio words carry something else, such as coded audio.', flag],
    ['emphasis', [0, 2, 3], 'Emphasis', 'The pre-emphasis of the audio.', named(EMPHASES)],
    ['unlocked', [0, 5, 1], 'Unlocked', "The source's sampling frequency is not locked.", flag],
    ['basicRate', [0, 6, 2], 'Sampling frequency', 'One of the three basic rates.', quantity({ 0: NOT_INDICATED, ...BASIC_RATES_HZ }), HERTZ],
  ]),
  ...defineItems(clause(2), [
    ['channelMode', [1, 0, 4], 'Channel mode', 'How the two subframes are used.', named(CHANNEL_MODES)],
    ['userBitsFormat', [1, 4, 4], 'User bits', 'What the user bits carry.', named(USER_BITS)],
  ]),
  ...defineItems(clause(3), [
    ['auxiliaryUse', [2, 0, 3], 'Auxiliary bits', 'What time slots 4 to 7 carry.', named(AUXILIARY_USES)],
    ['wordLength', [2, 3, 3], 'Word length', 'How many bits of an audio word may be active.', wordLength((status) => LONGEST_WORDS[status[2] & 7]), { unit: 'bits' }],
    ['alignment', [2, 6, 2], 'Alignment level', 'The level of line-up tone.', named(ALIGNMENTS)],
  ]),
  ...defineItems(clause(4), [
    ['channelNumber', [3, 0, 7], 'Channel number', 'Which channel of a larger set this is.', countedFromOne, { isIn: (status) => !hasMode(status) }],
    ['channelNumber', [3, 0, 4], 'Channel number', 'Which channel of the multichannel mode this is.', countedFromOne, { isIn: hasMode }],
    ['multichannelMode', [3, 4, 3], 'Multichannel mode', 'Which mapping of numbers to functions applies.', named(MULTICHANNEL_MODES), { isIn: hasMode }],
    ['hasMultichannelMode', [3, 7, 1], 'Mode is defined', 'Byte 3 names a multichannel mode.', flag],
  ]),
  ...defineItems(clause(5), [
    ['reference', [4, 0, 2], 'Reference signal', 'The grade of a digital audio reference signal.', named(REFERENCES)],
    ['hiddenData', [4, 2, 1], 'Hidden data', 'The lowest bits of the audio carry more, so it should not be processed.', flag],
    ['extendedRate', [4, 3, 4], 'Other sampling frequency', 'A rate that byte 0 cannot state.', quantity({ 0: NOT_INDICATED, 15: 'user-defined', ...EXTENDED_RATES_HZ }), HERTZ],
    ['pullDown', [4, 7, 1], 'Scaled by 1/1.001', 'The sampling frequency is the stated one divided by 1.001.', flag],
  ]),
  ...defineItems(clause(6), [['', [5, 0, 8], 'Reserved', 'Byte 5.', reserved]]),
  ...defineItems(clause(7), [['origin', [6, 0, 32], 'Origin', 'Four characters that name the source.', name]]),
  ...defineItems(clause(8), [['destination', [10, 0, 32], 'Destination', 'Four characters that name the destination.', name]]),
  ...defineItems(clause(9), [['localAddress', [14, 0, 32], 'Local sample address', "The number of the block's first sample, like a recorder's counter.", plain]]),
  ...defineItems(clause(10), [['timeOfDayAddress', [18, 0, 32], 'Time-of-day sample address', "Samples from midnight to the block's first, when it was recorded.", plain]]),
  ...defineItems(clause(11), [['', [22, 0, 8], 'Reserved', 'Byte 22. Older equipment sends reliability flags here.', reserved]]),
  ...defineItems(clause(12), [['crcc', [23, 0, 8], 'CRCC', 'The check on bytes 0 to 22.', crcc]]),
];
