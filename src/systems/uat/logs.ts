/** The lines of dump978 and of Stratux: "-" and ADS-B or "+" and an uplink, in hex, and then `;key=value` pairs. */
import { bitsOfHex } from '../../coding/bits';
import { findLogTime, utcMsOfUnix } from '../../coding/log-time';
import type { Frame } from '../../frame/frame';
import type { LogFormat } from '../system-code';
import { adsbFramingOf, BASIC, BASIC_BYTES, framingOf, LONG, UPLINK } from './air';

/** A logger may put a time or a count in front. */
const LINE = /^(?:([\d\sT:.,/Z+-]{1,40}?)[\s,]+)??([-+])([\da-f]{16,})(;.*)?$/i;
/** A line that was cut short or garbled. */
const START = /^[-+][\da-f]{16}/i;

function numberAt(key: string, pairs: string): number | undefined {
  const at = pairs.indexOf(`;${key}=`);
  const value = at < 0 ? NaN : parseFloat(pairs.slice(at + key.length + 2));
  return Number.isFinite(value) ? value : undefined;
}

export const dump978Log: LogFormat = {
  label: 'dump978',
  createReader: (emit) => ({
    read(line) {
      const match = LINE.exec(line);
      if (!match) return START.test(line) ? 'damaged' : 'foreign';
      const [, before = '', sign, hex, pairs = ''] = match;
      let bits = bitsOfHex(hex);
      let framing = bits && framingOf(bits.length);
      // Some receivers pad a basic message to the length of a long one.
      if (bits && framing === LONG && adsbFramingOf(bits.bytes) === BASIC)
        [bits, framing] = [bitsOfHex(hex.slice(0, 2 * BASIC_BYTES)), BASIC];
      if (!bits || framing !== (sign === '+' ? UPLINK : adsbFramingOf(bits.bytes))) return 'damaged';
      // The parity is not logged, so nothing here can check the line.
      const frame: Omit<Frame, 'system'> = { bits, check: 'none' };
      const utcMs = utcMsOfUnix(numberAt('t', pairs) ?? 0) ?? (/[:.]/.test(before) ? findLogTime(before) : undefined);
      if (utcMs !== undefined) frame.utcMs = utcMs;
      const levelDbfs = numberAt('rssi', pairs);
      if (levelDbfs !== undefined) frame.levelDbfs = levelDbfs;
      emit(frame);
      return 'taken';
    },
  }),
};
