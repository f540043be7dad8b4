/** Fields that several kinds of message share. */
import { sliceBits, type Bits } from '../../../coding/bits';
import { formatMmsi } from '../../../coding/mmsi';
import { field, NO_BITS, type Field } from '../../../frame/field';
import { defineField, type Coding, type Row } from '../../../frame/layout';
import { formatHertz } from '../../../frame/units';
import { heading, type Cursor } from '../../ais/messages/cursor';
import { position } from '../../ais/messages/rows';
import { instantText } from '../../common/time-text';

export function clauseOf(part: string): string {
  return `ITU-R M.2092-1, ${part}`;
}

/** Up to nine digits it is an MMSI, and above that a number of free form (Annex 1 § 2.4). */
export function station(key: string, label: string, meaning: string, zeroMeans?: string): Row {
  const zero: Coding = zeroMeans ? { notAvailable: 0, names: { 0: zeroMeans } } : {};
  return [key, 32, label, meaning, { convert: formatMmsi, ...zero }];
}

export function cqi(label: string, meaning: string): Row {
  return ['cqi', 8, label, meaning, { names: (raw) => `SINR ${(raw - 40) / 4} dB` }];
}

/** Its set bits are listed in words, the lowest as 0. */
export function mask(key: string, width: number, label: string, meaning: string): Row {
  const names = (raw: number): string => {
    const lost = Array.from({ length: width }, (_, bit) => bit).filter((bit) => (raw >> bit) & 1);
    return lost.length > 0 ? `lost ${lost.join(', ')}` : 'none lost';
  };
  return [key, width, label, meaning, { names }];
}

/** The numbers of ITU-R M.1084: thousands for the leg, 2 in the hundreds for 12.5 kHz more, and the channel. */
export function frequencyOfChannel(number: number): number | undefined {
  const [leg, step, channel] = [Math.floor(number / 1000), Math.floor(number / 100) % 10, number % 100];
  const isChannel = (channel >= 1 && channel <= 28) || (channel >= 60 && channel <= 88);
  if ((leg !== 1 && leg !== 2) || (step !== 0 && step !== 2) || !isChannel) return undefined;
  const lowerHz = channel < 60 ? 156e6 + 50e3 * channel : 156.025e6 + 50e3 * (channel - 60);
  return lowerHz + 4.6e6 * (leg - 1) + 6250 * step;
}

export function channelNumber(key: string, width: number, label: string): Row {
  const names = (raw: number): string | undefined => {
    const frequencyHz = frequencyOfChannel(raw);
    return frequencyHz === undefined ? undefined : formatHertz(frequencyHz);
  };
  return [key, width, label, 'The middle of the channel, by its number in ITU-R M.1084.', { names }];
}

export const SOURCE = station('source', 'Source', 'The station that sends the data.');
export const DESTINATION = station('destination', 'Destination', 'The station that it is for.', 'All stations');
export const SESSION: Row = ['session', 8, 'Session', 'Tells the transfers between two stations apart.'];
export const BOARD_VERSION: Row = ['version', 16, 'Bulletin board version', 'Changes when the board does.'];
export const AREA: readonly Row[] = [
  ...position(18, { key: 'northEast', label: 'North-east' }),
  ...position(18, { key: 'southWest', label: 'South-west' }),
];
const EPOCH_MS = Date.UTC(2000, 0, 1);
export const VALIDITY: readonly Row[] = [
  [
    'validFrom',
    32,
    'Valid from',
    'When this version takes effect, in UTC.',
    { convert: (raw) => instantText(EPOCH_MS + 1000 * raw) },
  ],
  ['validFor', 16, 'Valid for', 'How long it stays in effect.', { unit: 'min' }],
];

const DATA = defineField(clauseOf('Annexes 4 and 5'), ['data', 0, 'Data', 'The application’s bytes.', { as: 'data' }]);
export const TEXT = heading(
  clauseOf('Annexes 4 and 5'),
  'text',
  'As text',
  'The data, where all of it reads as text. The standard gives it no format.',
);

const UTF_8 = new TextDecoder('utf-8');
/** Fewer bytes read as text by chance too often. */
const SHORTEST_TEXT = 4;

export function textOf(bytes: Uint8Array): string | undefined {
  const text = UTF_8.decode(bytes);
  return bytes.length < SHORTEST_TEXT || /[^\P{Cc}\t\r\n]|\ufffd/u.test(text) ? undefined : text;
}

/** Gives the data field that the cursor took last its reading as text. */
export function addText(bits: Bits, fields: Field[]): void {
  const data = fields.at(-1);
  if (data?.info.key !== 'data' || data.width % 8 !== 0) return;
  const text = textOf(sliceBits(bits, data.start, data.width).bytes);
  if (text !== undefined) fields[fields.length - 1] = { ...data, children: [field(TEXT, text, data)] };
}

export function takeData(cursor: Cursor): void {
  cursor.takeRest(DATA);
  addText(cursor.bits, cursor.fields);
}

/** Reads no further than `width` bits, and shows raw what `read` leaves of them. */
export function within(cursor: Cursor, width: number, read: () => void): void {
  const { end } = cursor;
  cursor.end = Math.min(end, cursor.at + width);
  read();
  cursor.finish();
  cursor.end = end;
}

/** A field read from other bits: moved to where those stand in the frame, or to nowhere. */
export function moved(one: Field, offset?: number): Field {
  const range = offset === undefined || one.width === 0 ? NO_BITS : { start: one.start + offset };
  return { ...one, ...range, children: one.children.map((child) => moved(child, offset)) };
}

export function warn(cursor: Cursor, warning: string): void {
  const last = cursor.fields.pop();
  if (last) cursor.fields.push({ ...last, warning });
}
