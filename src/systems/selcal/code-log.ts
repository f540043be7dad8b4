import { findLogTime } from '../../coding/log-time';
import type { LogFormat } from '../system-code';
import { bitsOfTones, CALL_TONES, DESIGNATORS } from './tones';

const PAIR = `([${DESIGNATORS}]{2})`;
const LONGEST_LINE = 200;

function logFormat(label: string, pattern: RegExp, ambiguous: boolean): LogFormat {
  return {
    label,
    ambiguous,
    createReader: (emit) => ({
      read(line) {
        const found = line.length <= LONGEST_LINE ? pattern.exec(line) : null;
        if (!found) return 'foreign';
        const tones = [...(found[1] + found[2]).toUpperCase()].map((letter) => DESIGNATORS.indexOf(letter));
        if (new Set(tones).size < CALL_TONES) return 'damaged';
        emit({ bits: bitsOfTones(tones), check: 'none', utcMs: findLogTime(line) });
        return 'taken';
      },
    }),
  };
}

export const codeLogs: readonly LogFormat[] = [
  // As loggers write it, or as item 18 of a flight plan does.
  logFormat('"SELCAL AB-CD" or "SEL/ABCD"', new RegExp(String.raw`\b(?:SELCAL\W+|SEL/)${PAIR}-?${PAIR}\b`, 'i'), false),
  logFormat('bare codes', new RegExp(String.raw`^"?${PAIR}[- ]?${PAIR}"?$`, 'i'), true),
];
