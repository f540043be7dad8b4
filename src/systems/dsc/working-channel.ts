/** Frequencies, channels and telephone numbers (ITU-R M.493 Table A1-5). */
import type { FieldInfo } from '../../frame/field';
import type { Cursor } from './cursor';
import { INFO } from './field-infos';
import { NUMBER_LEAD } from './symbols';

/** An element's first digit says what it is; 0 to 2 begin a frequency in steps of 100 Hz. */
const LEAD = { hfChannel: 3, fineFrequency: 4, m586Channel: 8, vhfChannel: 9 };
const VHF_USES = ['', ', simplex on the ship’s frequency', ', simplex on the coast’s frequency'];

/** A frequency in steps of 10 Hz takes four symbols, and so does its partner. */
export function elementSymbols(firstSymbol: number): number {
  return Math.floor(firstSymbol / 10) === LEAD.fineFrequency ? 4 : 3;
}

function takeElement(cursor: Cursor, count: number, frequency: FieldInfo, channel: FieldInfo): string | undefined {
  if (!cursor.has(count)) return undefined;
  const digits = cursor.digits(count);
  if (digits === undefined) {
    cursor.takeUnreadable(frequency, count);
    return undefined;
  }
  const lead = Number(digits[0]);
  const rest = Number(digits.slice(1));
  if (lead < LEAD.hfChannel || lead === LEAD.fineFrequency) {
    const kHz = lead === LEAD.fineFrequency ? rest / 100 : Number(digits.slice(0, 6)) / 10;
    cursor.take(frequency, count, kHz);
    return `${kHz} kHz`;
  }
  if (lead === LEAD.vhfChannel && rest < 1000 * VHF_USES.length) {
    // The thousands are part of the channel's number, as on a radio's display: 1019, 2019.
    const text = `VHF channel ${rest % 1000}${VHF_USES[Math.floor(rest / 1000)]}`;
    cursor.take(channel, count, rest, text, rest % 1000 === 0 ? 'there is no channel 0' : undefined);
  } else if (lead === LEAD.hfChannel) cursor.take(channel, count, rest, `MF/HF channel ${rest}`);
  else if (lead === LEAD.m586Channel) cursor.take(channel, count, rest, `Channel ${rest} of ITU-R M.586`);
  else {
    cursor.take(channel, count, null, digits, 'neither a frequency nor a channel');
    return undefined;
  }
  return `channel ${rest}`;
}

export function isNumberLead(symbol: number): boolean {
  return symbol === NUMBER_LEAD.odd || symbol === NUMBER_LEAD.even;
}

/** Returns them in words, if any is given. */
export function takeFrequencies(cursor: Cursor, secondIsOptional: boolean): string | undefined {
  const count = cursor.isFiller(4) && elementSymbols(cursor.peek(4)) === 4 ? 4 : elementSymbols(cursor.peek());
  const rx = takeElement(cursor, count, INFO.rxFrequency, INFO.rxChannel);
  if (secondIsOptional && (cursor.left === 0 || isNumberLead(cursor.peek()))) return rx;
  const txCount = cursor.isFiller(count) ? count : elementSymbols(cursor.peek());
  const tx = takeElement(cursor, txCount, INFO.txFrequency, INFO.txChannel);
  return rx && tx && rx !== tx ? `${rx} / ${tx}` : (rx ?? tx);
}

/** The rest of the call. A number with an odd count of digits is filled with a leading zero. */
export function takeNumber(cursor: Cursor): string | undefined {
  const count = cursor.left;
  const start = cursor.peek() === NUMBER_LEAD.odd ? 1 : 0;
  cursor.at++;
  const digits = cursor.digits(count - 1)?.slice(start);
  cursor.at--;
  if (digits === undefined) cursor.takeUnreadable(INFO.number, count);
  else cursor.take(INFO.number, count, digits);
  return digits;
}

export function takeDuration(cursor: Cursor): void {
  if (!cursor.has(3)) return;
  if (cursor.digits(3) === undefined) cursor.takeUnreadable(INFO.callDuration, 3);
  else cursor.take(INFO.callDuration, 3, 3600 * cursor.peek() + 60 * cursor.peek(1) + cursor.peek(2));
}
