/** Groups as hex, a line each: the logs of RDS Spy and RDS Surveyor, and the output of redsea. */
import { findLogTime } from '../../../coding/log-time';
import type { Frame } from '../../../frame/frame';
import type { LineVerdict, LogFormat, LogReader, TextWriter } from '../../system-code';
import { blocksOf, LOST, packBlocks, isGroup, rawOf, tagsOf } from '../group';

/** A block may be followed by how many errors were corrected in it. */
const BLOCK = String.raw`([0-9a-f]{4}|----)(?:/\d+)?`;
const GAP = String.raw`[\s,;]+`;
const BLOCKS = String.raw`(?:#S([0-3])\s+)?${[BLOCK, BLOCK, BLOCK, BLOCK].join(GAP)}`;
/** What follows may be a time or a remark, but no fifth block: that is a hex dump of something else. */
const END = String.raw`(?![^\s,;@])(?!${GAP}[0-9a-f]{4}(?:[\s,;]|$))`;
const GROUP = new RegExp(`^${BLOCKS}${END}`, 'i');
const TIME_THEN_GROUP = new RegExp(
  String.raw`^(.{0,30}?\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?\]?)${GAP}${BLOCKS}${END}`,
  'i',
);
const CUT_GROUP = new RegExp(String.raw`^(?:#S\d\s+)?${BLOCK}(?:\s+[^\s@]{1,5}){0,3}\s*(?:@.*)?$`, 'i');
const STAMP = /@(\d{4})\/(\d\d)\/(\d\d) (\d\d):(\d\d):(\d\d(?:\.\d+)?)$/;
const SPY_HEADER = /^<recorder=/i;
const SPY_FREQUENCY = /\bfrequency="\s*(\d+(?:[.,]\d+)?)/i;
const SURVEYOR_HEADER = /^%\s*(RDS|Freq)\b/i;
const SURVEYOR_FREQUENCY = /^%\s*Freq\s+(\d+(?:\.\d+)?)/i;

function wordOf(hex: string): number {
  return hex === '----' ? LOST : parseInt(hex, 16);
}

/** The loggers write their own local time and name no zone, so it is kept as if it were UTC. */
function utcMsOf(text: string): number | undefined {
  const stamp = STAMP.exec(text);
  if (!stamp) return text === '' ? undefined : findLogTime(text);
  return Date.UTC(+stamp[1], +stamp[2] - 1, +stamp[3], +stamp[4], +stamp[5]) + Math.round(1000 * +stamp[6]);
}

class HexReader implements LogReader {
  private frequencyHz: number | undefined;
  private firstMs: number | undefined;
  private isRdsLog = false;

  constructor(private readonly emit: (frame: Omit<Frame, 'system'>) => void) {}

  read(line: string): LineVerdict {
    const plain = GROUP.exec(line);
    if (plain) return this.take(plain.slice(1), line.slice(plain[0].length));
    if (SPY_HEADER.test(line)) return this.tune(SPY_FREQUENCY.exec(line)?.[1], 1e6);
    if (SURVEYOR_HEADER.test(line)) return this.tune(SURVEYOR_FREQUENCY.exec(line)?.[1], 1e3);
    const timed = TIME_THEN_GROUP.exec(line);
    if (timed) return this.take(timed.slice(2), timed[1]);
    if (!this.isRdsLog) return 'foreign';
    if (line.startsWith('%')) return 'taken';
    return CUT_GROUP.test(line) ? 'damaged' : 'foreign';
  }

  private tune(number: string | undefined, unitHz: number): LineVerdict {
    this.isRdsLog = true;
    this.frequencyHz =
      number === undefined ? undefined : Math.round(Number(number.replace(',', '.')) * unitHz) || undefined;
    return 'taken';
  }

  private take([streamDigit, a, b, c, d]: string[], time: string): LineVerdict {
    this.isRdsLog = true;
    const stream = Number(streamDigit ?? 0);
    const blocks = blocksOf([wordOf(a), wordOf(b), wordOf(c), wordOf(d)], stream);
    const { bits, lostBits } = packBlocks(blocks);
    const frame: Omit<Frame, 'system'> = { bits, check: lostBits?.length === blocks.length ? 'failed' : 'none' };
    if (lostBits) frame.lostBits = lostBits;
    if (stream !== 0) Object.assign(frame, tagsOf(stream));
    if (this.frequencyHz !== undefined) frame.frequencyHz = this.frequencyHz;
    const utcMs = utcMsOf(time);
    if (utcMs !== undefined) {
      this.firstMs ??= utcMs;
      frame.utcMs = utcMs;
      frame.timeS = Math.max(0, utcMs - this.firstMs) / 1000;
    }
    this.emit(frame);
    return 'taken';
  }
}

export const HEX_LOG: LogFormat = { label: 'RDS groups in hex', createReader: (emit) => new HexReader(emit) };

/** RDS Spy's form, with RDS Surveyor's comment wherever the frequency changes. */
export function createSpyWriter(): TextWriter {
  let started = false;
  let frequencyHz: number | undefined;
  return (frame) => {
    if (!isGroup(frame)) return [];
    const lines: string[] = [];
    const iso = frame.utcMs === undefined ? undefined : new Date(frame.utcMs).toISOString();
    if (!started) {
      const when = `date="${iso?.slice(0, 10) ?? ''}" time="${iso?.slice(11, 19).replaceAll(':', '-') ?? ''}"`;
      const where = frame.frequencyHz === undefined ? '' : ` frequency="${frame.frequencyHz / 1e6}"`;
      lines.push(`<recorder="Baudscope" ${when} source="1" name="" location="" notes=""${where}>`);
    } else if (frame.frequencyHz !== frequencyHz) {
      lines.push(`% Freq ${(frame.frequencyHz ?? 0) / 1e3}`);
    }
    started = true;
    frequencyHz = frame.frequencyHz;
    const stamp = iso === undefined ? '' : ` @${iso.slice(0, 10).replaceAll('-', '/')} ${iso.slice(11, 22)}`;
    return [...lines, rawOf(frame) + stamp];
  };
}
