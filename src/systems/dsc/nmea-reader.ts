/**
 * The DSC and DSE sentences of NMEA 0183 (IEC 61162-1), turned back into symbols. A sentence gives neither the called
 * address nor the ECC, so those are lost symbols, and it is the sentence's checksum that vouches for the call.
 */
import { stationOf } from '../../coding/mmsi';
import { findSentence, type Sentence } from '../../coding/nmea';
import type { Frame } from '../../frame/frame';
import type { LineVerdict, LogFormat, LogReader } from '../system-code';
import { storeLogged } from './call-frame';
import { DATA_REQUESTED } from './expansion';
import { IDENTITY_SYMBOLS } from './identities';
import {
  CATEGORY,
  EOS,
  FORMAT,
  FORMATS,
  LOST,
  NO_INFORMATION,
  NUMBER_LEAD,
  POSITION_FOLLOWS,
  symbolsOfDigits,
  TELECOMMAND,
} from './symbols';

export const EOS_LETTERS: Readonly<Record<string, number | undefined>> = {
  R: EOS.request,
  B: EOS.acknowledgement,
  S: EOS.other,
};
/** Commands are written as their last two digits. */
export const COMMAND_BASE = 100;
/** Three times symbol 126. As a frequency it would be 26,262.6 kHz, which is not maritime. */
const NO_FREQUENCY = '262626';

const DSC_SENTENCE = /\$[a-z]{2}DS[CE],/i;
/** Format, identity, category, two commands, position or frequencies, time or number, casualty, nature, EOS, flag. */
const DSC_FIELDS =
  /^\d\d?,\d{9,10},(?:(?:[01]?\d|2[0-7])?,){3}(?:\d\d){0,8},\d{0,18},(?:\d{9,10})?,(?:[01]?\d|2[0-7])?,[RBS]?(?:,|$)/;
/** Count, number, flag, identity, then pairs of specifier and data. */
const DSE_FIELDS = /^\d+,\d+,[QRA]?,\d{9,10}(?:,0?[0-6],(?:\d\d){0,20}){1,8},*$/;
const MOST_EXPANSION_SYMBOLS = 200;

function filled(count: number, symbol: number = NO_INFORMATION): number[] {
  return new Array<number>(count).fill(symbol);
}

function command(text: string, absent: number = NO_INFORMATION): number {
  return text === '' ? absent : COMMAND_BASE + Number(text);
}

/** Some makers leave out the tenth digit. */
function identity(text: string): number[] {
  return text === '' ? filled(IDENTITY_SYMBOLS) : symbolsOfDigits(text.padEnd(10, '0'));
}

function digits(text: string, count: number): number[] {
  return text.length === 2 * count ? symbolsOfDigits(text) : filled(count, text === '' ? NO_INFORMATION : LOST);
}

function frequencies(text: string, isAutomatic: boolean): number[] {
  const count = text.length > 0 && text.length % 8 === 0 ? 4 : 3;
  const elements = [text.slice(0, 2 * count), text.slice(2 * count)].slice(0, isAutomatic && text.length <= 8 ? 1 : 2);
  return elements.flatMap((element) => digits(element.startsWith(NO_FREQUENCY) ? '' : element, count));
}

function telephoneNumber(text: string): number[] {
  if (text === '') return [];
  return text.length % 2
    ? [NUMBER_LEAD.odd, ...symbolsOfDigits(`0${text}`)]
    : [NUMBER_LEAD.even, ...symbolsOfDigits(text)];
}

/** In a call to an area, some makers write the sender and others the area. */
function namesSender(text: string): boolean {
  const { kind, country } = stationOf(Number(text.slice(0, 9)));
  return (kind === 'ship' || kind === 'coast') && country !== undefined && text.padEnd(10, '0').endsWith('0');
}

function contentOf(format: number, fields: readonly string[]): number[] {
  const [, station, categoryText, first, second, place, timeOrNumber, casualty, nature] = fields;
  const distress = (what: string): number[] => [
    command(what, LOST),
    ...digits(place, 5),
    ...digits(timeOrNumber, 2),
    command(second),
  ];
  if (format === FORMAT.distress) return [...identity(station), ...distress(first)];
  if (format === FORMAT.atis) return identity(station);

  const unknown = filled(IDENTITY_SYMBOLS, LOST);
  const [address, sender] =
    format === FORMAT.area && !namesSender(station) ? [identity(station), unknown] : [unknown, identity(station)];
  const [category, telecommand] = [command(categoryText, LOST), command(first)];
  const head = [...(format === FORMAT.allShips ? [] : address), category, ...sender, telecommand];
  const passesOn = telecommand === TELECOMMAND.distressAcknowledgement || telecommand === TELECOMMAND.distressRelay;
  if (passesOn && (category === CATEGORY.distress || category === LOST))
    return [...head, ...identity(casualty), ...distress(nature)];

  head.push(command(second));
  const isPosition = place.length === 10;
  if (telecommand === TELECOMMAND.position && (isPosition || timeOrNumber !== '')) {
    return [...head, ...digits(place, 5), NO_INFORMATION, ...digits(timeOrNumber, 2)];
  }
  const message = isPosition
    ? [POSITION_FOLLOWS, ...digits(place, 5)]
    : frequencies(place, format === FORMAT.automatic);
  return [...head, ...message, ...(format === FORMAT.automatic ? telephoneNumber(timeOrNumber) : [])];
}

/** A call that waits for its DSE sentences. */
interface Held {
  sentence: Sentence;
  call: number[];
  station: string;
  expansion: number[];
  partCount: number;
}

class NmeaReader implements LogReader {
  private held: Held | undefined;

  constructor(private readonly emit: (frame: Omit<Frame, 'system'>) => void) {}

  read(line: string): LineVerdict {
    const sentence = DSC_SENTENCE.test(line) ? findSentence(line) : undefined;
    if (sentence?.type !== 'DSC' && sentence?.type !== 'DSE') return 'foreign';
    // Even a damaged call ends the wait: the next expansion would be its own.
    if (sentence.type === 'DSC') this.end();
    if (sentence.checksum === 'wrong') return 'damaged';
    const fields = sentence.fields.map((text) => text.trim().toUpperCase());
    return sentence.type === 'DSC' ? this.readCall(sentence, fields) : this.readExpansion(sentence, fields);
  }

  end(): void {
    if (this.held) this.release(this.held, { expansionLost: 1 });
  }

  private readCall(sentence: Sentence, fields: readonly string[]): LineVerdict {
    const format = command(fields[0]);
    if (!DSC_FIELDS.test(fields.join(',')) || !FORMATS.includes(format)) return 'damaged';
    const call = [format, format, ...contentOf(format, fields), EOS_LETTERS[fields[9]] ?? EOS.other, LOST];
    this.held = { sentence, call, station: fields[1].slice(0, 9), expansion: [], partCount: 0 };
    if (fields[10] !== 'E') this.release(this.held);
    return 'taken';
  }

  private readExpansion(sentence: Sentence, fields: readonly string[]): LineVerdict {
    const { held } = this;
    const [count, index, flag, station, ...pairs] = fields;
    if (!held || !DSE_FIELDS.test(fields.join(',')) || sentence.checksum !== held.sentence.checksum) return 'damaged';
    if (!station.startsWith(held.station) || Number(index) !== held.partCount + 1) return 'damaged';
    if (held.expansion.length > MOST_EXPANSION_SYMBOLS) return 'damaged';
    for (let at = 0; pairs[at]; at += 2) {
      const noData = flag === 'Q' ? DATA_REQUESTED : NO_INFORMATION;
      held.expansion.push(command(pairs[at]), ...(pairs[at + 1] ? symbolsOfDigits(pairs[at + 1]) : [noData]));
    }
    if (++held.partCount >= Number(count))
      this.release(held, {}, [...held.expansion, held.call[held.call.length - 2], LOST]);
    return 'taken';
  }

  private release({ sentence, call }: Held, tags: Frame['tags'] = {}, expansion?: number[]): void {
    this.held = undefined;
    const stored = storeLogged({ call, expansion }, 'nmea');
    const check = sentence.checksum === 'ok' ? 'ok' : 'none';
    this.emit({ ...stored, tags: { ...stored.tags, ...tags }, check, utcMs: sentence.utcMs });
  }
}

export const nmeaLog: LogFormat = { label: 'NMEA 0183 DSC and DSE', createReader: (emit) => new NmeaReader(emit) };
