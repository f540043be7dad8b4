/** A call as the DSC and DSE sentences that a radio would hand to a chart plotter. */
import { writeSentence } from '../../coding/nmea';
import type { Field, FieldInfo } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { isSound, readStored, type Placed } from './call-frame';
import { dissect } from './dissect';
import { DATA_REQUESTED } from './expansion';
import { INFO } from './field-infos';
import { COMMAND_BASE, EOS_LETTERS } from './nmea-reader';
import { digitsOf, EOS, EXPANSION_SPECIFIERS, NO_INFORMATION } from './symbols';

/** Of the 82 characters of a sentence, those left for pairs of specifier and data. */
const DSE_DATA_CHARACTERS = 52;

/** Two digits a symbol; empty if any is lost. */
function written(symbols: readonly number[]): string {
  return digitsOf(symbols.map((symbol) => symbol % COMMAND_BASE)) ?? '';
}

function symbolsUnder({ start, width }: Field, { symbols, startBit, strideBits }: Placed): number[] {
  return symbols.slice((start - startBit) / strideBits, Math.ceil((start + width - startBit) / strideBits));
}

function expansionSentences(symbols: readonly number[], station: string, eos: number): string[] {
  const items: number[][] = [];
  for (const symbol of symbols.slice(0, -2)) {
    if (EXPANSION_SPECIFIERS.includes(symbol)) items.push([]);
    items.at(-1)?.push(symbol);
  }
  const parts: string[] = [];
  for (const [specifier, ...data] of items) {
    const pair = `${written([specifier])},${digitsOf(data) ?? ''}`;
    if (parts.length > 0 && `${parts.at(-1)},${pair}`.length <= DSE_DATA_CHARACTERS)
      parts[parts.length - 1] += `,${pair}`;
    else parts.push(pair);
  }
  const flag = items.some((item) => item[1] === DATA_REQUESTED) ? 'Q' : eos === EOS.acknowledgement ? 'R' : 'A';
  return parts.map((part, at) => writeSentence('$CDDSE', [parts.length, at + 1, flag, station, part]));
}

/** A failed call gives none: a sentence cannot say that it is doubtful. */
export function writeNmea(frame: Frame): string[] {
  if (!isSound(frame)) return [];
  const { call, expansion } = readStored(frame);
  const { fields } = dissect(frame);
  const under = (...infos: FieldInfo[]): number[] =>
    fields.filter((one) => infos.includes(one.info)).flatMap((one) => symbolsUnder(one, call));
  const command = (...infos: FieldInfo[]): string => written(under(...infos).slice(0, 1));
  const numeric = (...infos: FieldInfo[]): string => {
    const symbols = under(...infos);
    return symbols.every((symbol) => symbol === NO_INFORMATION) ? '' : written(symbols);
  };
  const station = numeric(INFO.from, INFO.atis) || numeric(INFO.area);
  if (station === '') return [];

  const [eos] = under(INFO.eos);
  const number = fields.find((one) => one.info === INFO.number)?.value;
  const isAlert = fields[0].value === 'distress';
  const following = expansion ? expansionSentences(expansion.symbols, station, eos) : [];
  const sentence = writeSentence('$CDDSC', [
    command(INFO.format),
    station,
    command(isAlert ? INFO.format : INFO.category),
    command(INFO.telecommand1, INFO.nature),
    command(INFO.telecommand2, INFO.followUp),
    numeric(INFO.position, INFO.rxFrequency, INFO.rxChannel, INFO.txFrequency, INFO.txChannel, INFO.callDuration),
    typeof number === 'string' ? number : numeric(INFO.positionTime),
    numeric(INFO.casualty),
    isAlert ? '' : command(INFO.nature),
    Object.keys(EOS_LETTERS).find((letter) => EOS_LETTERS[letter] === eos) ?? '',
    following.length > 0 ? 'E' : '',
  ]);
  return [sentence, ...following];
}
