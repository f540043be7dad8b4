/** NMEA 0183 (IEC 61162-1) sentences, as they stand in the lines of real logs. */
import { findLogTime, utcMsOfUnix } from './log-time';

export interface SentenceGroup {
  /** From 1. */
  index: number;
  count: number;
  id: string;
}

export interface Sentence {
  /** Upper case: "AI". It is "P" for a maker's own sentence. */
  talker: string;
  /** Upper case: "VDM", or "GHP" for $PGHP. */
  type: string;
  /** Those after the address, in the letter case of the line. */
  fields: string[];
  checksum: 'ok' | 'wrong' | 'absent';
  /** From the tag block, or else from a time stamp before or after the sentence. */
  utcMs: number | undefined;
  /** The station that heard it: from the tag block, or from a receiver's `r` or `b` field. */
  source: string | undefined;
  group: SentenceGroup | undefined;
  /** What follows the checksum, without its first separator: "d-109,S2105,r003669946,1325394060". */
  trailer: string;
}

const ADDRESS = /[!$][A-Za-z][A-Za-z0-9]{3,5},/g;
const CHECKSUM = /[0-9A-Fa-f]{2}/y;
/** A sentence without a checksum ends where a logger's next column begins. */
const UNCHECKED_END = /[\t"]| +\S*\d[-/:.]\d|$/;
const TRAILER_SOURCE = /(?:^|,)([rb][\w-]+)/;
const OLD_GROUP_KEY = /^(\d+)G(\d+)$/i;

/** The XOR of the characters from `start` up to `end`. */
export function nmeaChecksum(text: string, start = 0, end: number = text.length): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum ^= text.charCodeAt(at);
  return sum;
}

function statedChecksum(line: string, star: number): number | undefined {
  CHECKSUM.lastIndex = star + 1;
  return CHECKSUM.test(line) ? parseInt(line.slice(star + 1, star + 3), 16) : undefined;
}

/** A tag block whose own checksum is wrong is passed over. */
function readTagBlock(block: string, sentence: Sentence): void {
  const star = block.lastIndexOf('*');
  if (star >= 0 && statedChecksum(block, star) !== nmeaChecksum(block, 0, star)) return;
  for (const tag of (star < 0 ? block : block.slice(0, star)).split(',')) {
    const colon = tag.indexOf(':');
    const key = tag.slice(0, Math.max(0, colon));
    const value = tag.slice(colon + 1);
    if (key === 'c') sentence.utcMs = utcMsOfUnix(Number(value));
    else if (key === 's') sentence.source = value;
    else if (key === 'g') {
      const [index, count, id] = value.split('-');
      if (id !== undefined) sentence.group = { index: Number(index), count: Number(count), id };
    } else {
      // IEC 62320-1 writes a group as 1G2:id.
      const old = OLD_GROUP_KEY.exec(key);
      if (old) sentence.group = { index: Number(old[1]), count: Number(old[2]), id: value };
    }
  }
}

/** Tag blocks stand between pairs of backslashes; the rest is the logger's. */
function readPrefix(prefix: string, sentence: Sentence): void {
  const parts = prefix.split('\\');
  for (let at = 1; at < parts.length - 1; at += 2) readTagBlock(parts[at], sentence);
  if (parts[0] !== '') sentence.utcMs ??= findLogTime(parts[0]);
}

/**
 * Letter case carries data in `!` sentences. In `$` sentences it does not, so a log that was turned to lower case
 * is still checked, against the upper case in which it was sent.
 */
function verdictOn(line: string, start: number, star: number): Sentence['checksum'] {
  const stated = statedChecksum(line, star);
  if (stated === nmeaChecksum(line, start + 1, star)) return 'ok';
  return line[start] === '$' && stated === nmeaChecksum(line.slice(start + 1, star).toUpperCase()) ? 'ok' : 'wrong';
}

/** The first sentence in a line, whatever stands round it. */
export function findSentence(line: string): Sentence | undefined {
  ADDRESS.lastIndex = 0;
  const match = ADDRESS.exec(line);
  if (!match) return undefined;
  const start = match.index;
  const firstField = ADDRESS.lastIndex;
  const address = line.slice(start + 1, firstField - 1).toUpperCase();
  const talkerLength = address[0] === 'P' && line[start] === '$' ? 1 : 2;
  const star = line.indexOf('*', firstField);
  const end = star >= 0 ? star : firstField + line.slice(firstField).search(UNCHECKED_END);
  const sentence: Sentence = {
    talker: address.slice(0, talkerLength),
    type: address.slice(talkerLength),
    fields: line.slice(firstField, end).split(','),
    checksum: star < 0 ? 'absent' : verdictOn(line, start, star),
    utcMs: undefined,
    source: undefined,
    group: undefined,
    trailer: '',
  };
  if (start > 0) readPrefix(line.slice(0, start), sentence);
  const trailerStart = star < 0 ? end : star + 3;
  if (trailerStart < line.length) {
    sentence.trailer = line.slice(trailerStart).replace(/^[",;\s]+/, '');
    sentence.utcMs ??= findLogTime(sentence.trailer);
    sentence.source ??= TRAILER_SOURCE.exec(sentence.trailer)?.[1];
  }
  return sentence;
}

/** The time in a Gatehouse `$PGHP,1` line, which belongs to the message that follows it. */
export function gatehouseTimeOf({ talker, type, fields, checksum }: Sentence): number | undefined {
  if (talker !== 'P' || type !== 'GHP' || fields[0] !== '1' || checksum === 'wrong') return undefined;
  const [year, month, day, hour, minute, second, ms] = fields.slice(1).map(Number);
  return utcMsOfUnix(Date.UTC(year, month - 1, day, hour, minute, second, ms));
}

function withChecksum(body: string): string {
  return `${body}*${nmeaChecksum(body).toString(16).toUpperCase().padStart(2, '0')}`;
}

/** `address` includes its first character: "!AIVDM". The line has no end. */
export function writeSentence(address: string, fields: readonly (string | number)[]): string {
  return address[0] + withChecksum(`${address.slice(1)},${fields.join(',')}`);
}

/** A tag block that gives the next sentence its time, in whole seconds as the standard has it. */
export function writeTimeTag(utcMs: number): string {
  return `\\${withChecksum(`c:${Math.floor(utcMs / 1000)}`)}\\`;
}
