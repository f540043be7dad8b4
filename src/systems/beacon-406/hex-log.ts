/** Messages and hex IDs as text. Nothing is corrected: text does not say which of its bits are doubtful. */
import { bitsOfHex, sliceBits } from '../../coding/bits';
import { findLogTime } from '../../coding/log-time';
import { countryOfMid } from '../../coding/mmsi';
import type { Frame } from '../../frame/frame';
import type { LogFormat } from '../system-code';
import { UNKNOWN_CHARACTER } from './baudot';
import { BCH_1, checks } from './bch';
import {
  COUNTRY,
  FIRST_FIELD,
  FORMAT_BIT,
  LONG_BITS,
  Message,
  NORMAL_SYNC,
  SELF_TEST_SYNC,
  SHORT_BITS,
} from './message';
import { hexIdOf } from './position';
import { codeSpanOf, protocolOf } from './protocols';
import { SYNC } from './status';

const ID_DIGITS = 15;
const DIGIT_COUNTS = [ID_DIGITS, 22, 28, 30, 36];
const LONGEST_LINE = 200;
const BARE_LINE = /^"?(?:0x)?[\da-f][\da-f\s:-]*"?$/i;
const MESSAGE_IN_LINE = /(?<![\w.])(?:0x)?([\da-f]{22,36})(?!\w)/i;
const LABELLED_ID = /\b(?:hex[ _-]?id|beacon[ _-]?id|15[ -]?hex|uin)\b\W*((?:[\da-f]{5}[ -]?){2}[\da-f]{5})(?!\w)/i;

interface Reading {
  frame: Omit<Frame, 'system'>;
  /** The line can be told from other systems' and from chance. */
  isCertain: boolean;
}

/** An ID has no check, but its country must exist, its position be the default, and its characters be in the code. */
function isWellFormedId(message: Message, hex: string): boolean {
  const { family, identity, purpose } = protocolOf(message);
  const texts = message.fields(codeSpanOf(message)[1] + 1, identity).map(({ value }) => value);
  return (
    countryOfMid(message.read(COUNTRY)) !== undefined &&
    purpose !== 'unknown' &&
    hexIdOf(message, family) === hex.toUpperCase() &&
    !texts.some((text) => typeof text === 'string' && text.includes(UNKNOWN_CHARACTER)) &&
    // Fifteen decimal digits are far more often some other number.
    /[a-f]/i.test(hex)
  );
}

function readHex(hex: string, isLabelled: boolean, utcMs?: number): Reading | undefined {
  const whole = DIGIT_COUNTS.includes(hex.length) ? bitsOfHex(hex) : undefined;
  const message = whole && Message.of({ bits: whole });
  if (!message) return undefined;
  if (hex.length === ID_DIGITS)
    return { frame: { bits: whole, check: 'none', utcMs }, isCertain: isLabelled || isWellFormedId(message, hex) };
  const isFilled = !message.bit(FORMAT_BIT) && message.has([LONG_BITS, LONG_BITS]);
  const bits = isFilled ? sliceBits(whole, 0, whole.length - (LONG_BITS - SHORT_BITS)) : whole;
  const hasSync = message.has(SYNC) && [NORMAL_SYNC, SELF_TEST_SYNC].includes(message.read(SYNC));
  // Zeros pass any cyclic code.
  const isSound = checks(message, BCH_1) && message.values(FIRST_FIELD).includes(1);
  return { frame: { bits, check: isSound ? 'ok' : 'failed', utcMs }, isCertain: isSound || hasSync };
}

function readLine(line: string): Reading | undefined {
  if (line.length < ID_DIGITS || line.length > LONGEST_LINE) return undefined;
  const bare = BARE_LINE.test(line) ? readHex(line.replace(/0x|[\s:"-]/gi, ''), false) : undefined;
  if (bare?.isCertain) return bare;
  const found = MESSAGE_IN_LINE.exec(line) ?? LABELLED_ID.exec(line);
  if (!found) return bare;
  return readHex(found[1].replace(/[ -]/g, ''), true, findLogTime(line.replace(found[0], ' '))) ?? bare;
}

function logFormat(label: string, ambiguous: boolean): LogFormat {
  return {
    label,
    ambiguous,
    createReader: (emit) => ({
      read(line) {
        const reading = readLine(line);
        if (!reading || !(ambiguous || reading.isCertain)) return 'foreign';
        emit(reading.frame);
        return 'taken';
      },
    }),
  };
}

export const checkedLog = logFormat('hex messages and IDs', false);
export const uncheckedLog = logFormat('hex that does not check', true);
