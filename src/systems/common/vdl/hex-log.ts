import { bitsOfBytes, bitsOfHex, type Bits } from '../../../coding/bits';
import { findLogTime } from '../../../coding/log-time';
import type { Check } from '../../../frame/frame';
import type { LogFormat } from '../../system-code';
import { fcsHolds } from './hdlc-frames';

const FLAG = 0x7e;
const SEPARATORS = /[\s,;]+/;

/** A frame in one word or an octet a word, at the end of its line; and what stands before it. */
function splitLine(line: string): { bits: Bits; before: string } | undefined {
  const words = line
    .replace(/\b0x|["']/gi, '')
    .split(SEPARATORS)
    .filter(Boolean);
  let first = words.length - 1;
  if (words[first]?.length === 2) while (first > 0 && /^[\da-f]{2}$/i.test(words[first - 1])) first--;
  const hex = words.slice(first).join('');
  const bits = bitsOfHex(/^[\da-f]{2}([:-][\da-f]{2})+$/i.test(hex) ? hex.replace(/[:-]/g, '') : hex);
  return bits && { bits, before: words.slice(0, first).join(' ') };
}

export interface HexLog {
  label: string;
  leastOctets: number;
  /** Takes off what a log may write round a frame. */
  unwrap?(bits: Bits): Bits;
  /** Undefined if no frame has that length. */
  checkOf(bits: Bits): Check | undefined;
  /** If given, only good frames that pass it are taken, and so the user need not name the system. */
  isOwn?(octets: Uint8Array): boolean;
}

/** Frames in hex, one a line, after a time stamp or alone. */
export function hexLog(log: HexLog): LogFormat {
  return {
    label: log.label,
    ambiguous: !log.isOwn,
    createReader: (emit) => ({
      read(line) {
        const found = line.length >= 2 * log.leastOctets && !line.startsWith('#') ? splitLine(line) : undefined;
        if (!found) return 'foreign';
        const bits = log.unwrap?.(found.bits) ?? found.bits;
        const check = bits.length % 8 === 0 && bits.length >= 8 * log.leastOctets ? log.checkOf(bits) : undefined;
        if (log.isOwn && !(check === 'ok' && log.isOwn(bits.bytes))) return 'foreign';
        if (!check) return 'damaged';
        emit({ bits, check, utcMs: findLogTime(found.before) });
        return 'taken';
      },
    }),
  };
}

/** For HDLC frames with their check sequence, and with or without their flags. */
export const HDLC_LINES: Pick<HexLog, 'unwrap' | 'checkOf'> = {
  unwrap(bits) {
    const isFlagged = bits.length % 8 === 0 && bits.bytes[0] === FLAG && bits.bytes.at(-1) === FLAG;
    return isFlagged && !fcsHolds(bits) ? bitsOfBytes(bits.bytes.slice(1, -1)) : bits;
  },
  checkOf: (bits) => (fcsHolds(bits) ? 'ok' : 'failed'),
};
