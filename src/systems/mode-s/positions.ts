/** Follows each aircraft's position codes from frame to frame. */
import { readUnsigned } from '../../coding/bits';
import type { Frame } from '../../frame/frame';
import type { LonLat } from '../../frame/report';
import { Recent } from '../common/bounded';
import { decodeGlobally, decodeLocally, milesBetween, type CprCode } from './cpr';
import { ADDRESS_AT, cprOf, hasIcaoAddress } from './squitter';

/** What earlier frames add to a position report. */
export type Located = { position: LonLat; method: 'global' | 'local' } | { method: 'rejected' } | undefined;

const MOST_AIRCRAFT = 10_000;
/** Two codes make a pair if the aircraft cannot have moved about 3 NM between them, or 0.7 NM on the surface. */
const PAIR_LIFE_S = { airborne: 10, surface: 25 };
/** At the greatest speed, it is then still within half a zone of its last position. */
const FIX_LIFE_S = 300;
const MOST_SPEED_KN = { airborne: 1500, surface: 300 };
/** For clocks that are coarse, and for recordings whose quiet stretches were cut out. */
const SLACK_MILES = 3;
/** After so many positions that do not fit, with no pair between them that does, the last good one is given up. */
const MOST_REJECTS = 2;
/** A log without times is taken to run at a quiet receiver's pace, and its aircraft get more slack. */
const UNTIMED = { frameS: 0.02, slackMiles: 20 };

interface Craft {
  /** The last even code, and the last odd one. */
  codes: ({ code: CprCode; atS: number } | undefined)[];
  fix?: { position: LonLat; atS: number };
  rejectCount: number;
}

export class Positions {
  private readonly crafts = new Recent<number, Craft>(MOST_AIRCRAFT);
  private frameCount = 0;
  /** Of any aircraft: the receiver cannot be far from it. */
  private lastPosition: LonLat | undefined;

  follow(frame: Frame): Located {
    this.frameCount++;
    const code = frame.check === 'failed' ? undefined : cprOf(frame.bits);
    if (!code) return undefined;
    const key = 2 * readUnsigned(frame.bits, ADDRESS_AT, 24) + Number(hasIcaoAddress(frame.bits));
    const craft = this.crafts.get(key) ?? { codes: [], rejectCount: 0 };
    this.crafts.set(key, craft);
    const clockS = frame.timeS ?? (frame.utcMs === undefined ? undefined : frame.utcMs / 1000);
    const nowS = clockS ?? this.frameCount * UNTIMED.frameS;
    const located = this.locate(craft, code, nowS, clockS === undefined ? UNTIMED.slackMiles : SLACK_MILES);
    if (located?.method === 'rejected') {
      // Either code of the pair may be the wrong one.
      craft.codes = [];
      if (++craft.rejectCount >= MOST_REJECTS) this.crafts.delete(key);
      return located;
    }
    craft.codes[Number(code.isOdd)] = { code, atS: nowS };
    if (!located) return undefined;
    craft.rejectCount = 0;
    craft.fix = { position: (this.lastPosition = located.position), atS: nowS };
    return located;
  }

  private locate({ codes, fix, rejectCount }: Craft, code: CprCode, nowS: number, slackMiles: number): Located {
    const where = code.isSurface ? 'surface' : 'airborne';
    const other = codes[Number(!code.isOdd)];
    const isPair = other?.code.isSurface === code.isSurface && Math.abs(nowS - other.atS) <= PAIR_LIFE_S[where];
    const global = isPair ? decodeGlobally(code, other.code, fix?.position ?? this.lastPosition) : undefined;
    const ageS = Math.abs(nowS - (fix?.atS ?? Infinity));
    if (!fix || ageS > FIX_LIFE_S) return global && { position: global, method: 'global' };
    // While the last position is in doubt, nothing is built on it.
    if (!global && rejectCount > 0) return undefined;
    const position = global ?? decodeLocally(code, fix.position);
    if (!position || milesBetween(position, fix.position) > slackMiles + (MOST_SPEED_KN[where] * ageS) / 3600)
      return { method: 'rejected' };
    return { position, method: global ? 'global' : 'local' };
  }
}
