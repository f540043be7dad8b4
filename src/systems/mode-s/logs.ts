/** Replies in hex, one a line: bare, after a time stamp, or in the AVR forms of dump1090 and the Mode-S Beast. */
import { bitsOfHex } from '../../coding/bits';
import { findLogTime } from '../../coding/log-time';
import type { Frame } from '../../frame/frame';
import type { LogFormat } from '../system-code';
import { ParityJudge } from './judge';
import { bitCountOf, formatOf, isAnnounced, overlayOf } from './parity';

type Logged = Omit<Frame, 'system'>;

/** `@` has a count of a 12 MHz clock before the reply, and `<` a signal level after that count. */
const AVR = /^(?:\*|@([\da-f]{12})|<([\da-f]{12})[\da-f]{2})([\da-f]+)(?=[\s;,]|$)/i;
/** A cut or garbled line, but no other format's that begins with the same mark. */
const AVR_START = /^[*@<][\da-f]{8}/i;
const COUNTER_HZ = 12e6;
/** A Mode A or C reply, or the zeros that keep a connection alive. */
const MODE_AC_DIGITS = 4;
/** One field of a line. */
const REPLY = /(?:^|[\s,;"*]|\b0x)([\da-f]{28}|[\da-f]{14})(?=$|[\s,;"])/gi;
const LONGEST_LINE = 200;

/** A log's addresses never grow stale, since its times may be missing or coarse. Nothing is repaired in it. */
function loggedOf(hex: string, judge: ParityJudge): Logged | undefined {
  const bits = bitsOfHex(hex);
  if (!bits || bits.length !== bitCountOf(formatOf(bits.bytes))) return undefined;
  const { check } = judge.judge(bits.bytes, 0, () => false);
  return { bits, check: check === 'unconfirmed' ? 'none' : check };
}

export const avrLog: LogFormat = {
  label: 'AVR',
  createReader(emit) {
    const judge = new ParityJudge();
    let firstCount: number | undefined;
    return {
      read(line) {
        const match = AVR.exec(line);
        if (match?.[3].length === MODE_AC_DIGITS && line[match[0].length] === ';') return 'taken';
        const frame = match && loggedOf(match[3], judge);
        if (!frame) return AVR_START.test(line) ? 'damaged' : 'foreign';
        const count = parseInt(match[1] ?? match[2], 16);
        // Replies that a server made up or passed on have a count of zero.
        if (count > 0) frame.timeS = Math.max(0, count - (firstCount ??= count)) / COUNTER_HZ;
        emit(frame);
        return 'taken';
      },
    };
  },
};

/** @param needsProof Lines are taken only from the first whose parity shows it to be Mode S. */
function hexLog(label: string, needsProof: boolean): LogFormat {
  return {
    label,
    ambiguous: !needsProof,
    createReader(emit) {
      const judge = new ParityJudge();
      let isProven = !needsProof;
      return {
        read(line) {
          // A time stamp of 14 digits may come before the reply.
          const match = line.length > LONGEST_LINE ? undefined : [...line.matchAll(REPLY)].at(-1);
          const frame = match && loggedOf(match[1], judge);
          if (!frame) return 'foreign';
          isProven ||= isAnnounced(formatOf(frame.bits.bytes)) && overlayOf(frame.bits.bytes) === 0;
          if (!isProven) return 'foreign';
          const utcMs = match.index > 0 ? findLogTime(line.slice(0, match.index)) : undefined;
          if (utcMs !== undefined) frame.utcMs = utcMs;
          emit(frame);
          return 'taken';
        },
      };
    },
  };
}

export const hexLogs: readonly LogFormat[] = [hexLog('hex, from the first squitter on', true), hexLog('hex', false)];
