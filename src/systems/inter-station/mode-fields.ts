/** Time, video mode and audio mode, as fields. */
import { field, group, NO_BITS, type Field, type FieldInfo } from '../../frame/field';
import { bitRange, wordRange } from '../common/ancillary/frames';
import * as content from './content';
import { infosOf } from '../common/field-info';
import { AT } from './packet';

const RESERVED = { text: 'reserved', warning: 'This code is reserved.' };

function named(info: FieldInfo, code: number, range: ReturnType<typeof bitRange>, text: string | undefined): Field {
  return field(info, code, range, text === undefined ? RESERVED : { text });
}

const time = infosOf('BT.1685 Table 4');
const TIME = time('', 'Station time', 'The sending station’s clock, in its own zone.');
const STATION_TIME = time('stationTime', 'Date and time', 'As much as is sent. The year is taken to be from 2000 on.');
const TIME_PARTS: readonly (readonly [FieldInfo, least: number, most: number])[] = [
  [time('year', 'Year', 'Its last two digits.'), 0, 99],
  [time('month', 'Month', 'From 1.'), 1, 12],
  [time('day', 'Day', 'Of the month.'), 1, 31],
  [time('weekday', 'Weekday', 'Sunday is 0.'), 0, 6],
  [time('hour', 'Hour', 'Of 24.'), 0, 23],
  [time('minute', 'Minute', 'Of the hour.'), 0, 59],
  [time('second', 'Second', 'Of the minute.'), 0, 59],
  [time('millisecond', 'Millisecond', 'Of the second; often not sent.'), 0, 999],
];

export function timeField(words: Uint16Array): Field {
  const parts = TIME_PARTS.map(([info, least, most], index) => {
    const at = AT.time + index;
    const isMillisecond = most > 99;
    const [first, next] = [content.decimalOf(words[at]), content.decimalOf(words[at + 1])];
    const value = !isMillisecond || first === null ? first : 100 * first + (next ?? 0);
    const range = wordRange(at, isMillisecond ? 2 : 1);
    if (value === null) return field(info, null, range);
    if (!(value >= least && value <= most)) return field(info, null, range, { warning: 'This is no valid value.' });
    return field(info, value, range, { text: info.key === 'weekday' ? content.WEEKDAYS[value] : undefined });
  });
  const [year, month, day, , hour, minute, second, millisecond] = parts.map(({ value }, index) =>
    typeof value === 'number' ? String(value).padStart(index === parts.length - 1 ? 3 : 2, '0') : undefined,
  );
  const date = year && month && day && `20${year}-${month}-${day}`;
  const clock = hour && minute && second && `${hour}:${minute}:${second}${millisecond ? `.${millisecond}` : ''}`;
  const text = [date, clock].filter(Boolean).join('T');
  return group('section', TIME, [field(STATION_TIME, text || null, NO_BITS), ...parts], { text: text || 'not sent' });
}

const video = infosOf('BT.1685 Table 5');
const NAME = video('name', 'In short', 'As engineers say it.');
const VERSION = video('', 'Version', 'Always 1.');
const FORMAT = video('format', 'Format', 'The raster and its interface (Table 6).');
const TRANSPORT = video('progressiveTransport', 'Progressive transport', 'The interface sends whole pictures.');
const PROGRESSIVE = video('progressive', 'Progressive picture', 'The picture was scanned whole.');
const RATE = video('pictureRate', 'Picture rate', 'Whole pictures a second (Table 7).', 'Hz');
const ASPECT = video('aspect', 'Picture aspect', 'The shape of the whole picture.');
const SAMPLES = video('samples', 'Luma samples', 'Of an active line. 960 is ARIB’s alone.');
const DISPLAY = video('displayAspect', 'Display aspect', 'The shape of the part that holds the programme.');
const SAMPLING = video('sampling', 'Sampling', 'The components and their rates (Table 8).');
const LINK = video('link', 'Link', 'Which of a dual link this is.');
const DEPTH = video('depth', 'Bit depth', 'Of a sample.', 'bits');

export function videoField(info: FieldInfo, words: Uint16Array, at: number): Field {
  const text = content.videoText(words, at);
  if (text === undefined) return field(info, null, wordRange(at, 4), { text: 'not used' });
  const format = words[at] & 0x7f;
  const flag = <T extends string | number | boolean>(
    one: FieldInfo,
    index: number,
    bit: number,
    values: [T, T],
  ): Field => field(one, values[(words[at + index] >> bit) & 1], bitRange(at + index, bit));
  const [rateCode, sampling] = [words[at + 1] & 0xf, words[at + 2] & 0xf];
  const rateHz = content.PICTURE_RATES_HZ[rateCode];
  const fields = [
    field(NAME, text, NO_BITS),
    flag(VERSION, 0, 7, [0, 1]),
    named(FORMAT, format, bitRange(at, 6, 0), content.FORMATS[format]),
    format === content.FORMAT.hd1080 && flag(TRANSPORT, 1, 7, [false, true]),
    flag(PROGRESSIVE, 1, 6, [false, true]),
    field(RATE, rateHz ?? null, bitRange(at + 1, 3, 0), rateHz || rateCode === 0 ? undefined : RESERVED),
    flag(ASPECT, 2, 7, ['4:3', '16:9']),
    format === content.FORMAT.sd && flag(SAMPLES, 2, 6, [720, 960]),
    flag(DISPLAY, 2, 5, ['4:3', '16:9']),
    named(SAMPLING, sampling, bitRange(at + 2, 3, 0), content.SAMPLINGS[sampling]),
    format === content.FORMAT.progressiveSd && flag(LINK, 3, 6, [1, 2]),
    flag(DEPTH, 3, 0, [8, 10]),
  ];
  return group(
    'record',
    info,
    fields.filter((one) => one !== false),
    { text },
  );
}

const MODE = infosOf('BT.1685 Table 9a')('mode', 'Mode', 'The channels that are sent.');
const DOWNMIX = infosOf('BT.1685 Table 9b')('downmix', 'Downmix', 'The gain of the surround channels in a stereo mix.');

export function audioField(info: FieldInfo, words: Uint16Array, at: number): Field {
  const text = content.audioText(words[at]);
  if (text === undefined) return field(info, null, wordRange(at), { text: 'not used' });
  const [mode, code] = [words[at] & 0x1f, (words[at] >> 5) & 7];
  const downmix = content.DOWNMIXES[code];
  const warning = content.SURROUND_MODES.includes(mode) ? undefined : 'Only 3/2 and 5.1 may state a downmix.';
  const extras = downmix ? { text: downmix.text, warning } : code === 0 ? { text: 'not stated' } : RESERVED;
  const fields = [
    field(DOWNMIX, downmix?.gain ?? null, bitRange(at, 7, 5), extras),
    named(MODE, mode, bitRange(at, 4, 0), content.AUDIO_MODES[mode]),
  ];
  return group('record', info, fields, { text });
}
