/** The bursts that are believed to be on the air. Lanes overlap, so one burst may be found, or half found, in several. */
import { hasGoldCode, symbolRateOf } from '../link/links';
import type { LaneWatch } from './lane-watch';
import { endOf, type Sync } from './stream';
import type { FoundWord } from './syncwords';

/** A burst that matches this much better than another in its place is what the other really saw. */
const BETTER_MATCH = 1.25;
/** A burst this much weaker than another at the same time is its image in the filters. */
const IMAGE_POWER = 1e-6;
/** A header that matches this well is a burst beyond doubt. */
export const SURE_MATCH = 0.75;
/** Guard time and ramps, with room for the delays of far stations. */
const GAP_S = 0.003;
/** Two finds this close in time are one. */
const SAME_CHIPS = 4;

export interface Claim {
  sync: Sync;
  watch: LaneWatch;
  /** For a downlink, the word that led to it. */
  found?: FoundWord;
  hasClearId?: boolean;
  /** Samples to wait after its end. */
  delay: number;
  state: 'waiting' | 'emitted' | 'dropped';
}

type Place = Pick<Sync, 'link' | 'goldCode' | 'carrierHz'>;

/** Two satellites may send at once under different Gold codes. */
function sharesChannel(a: Place, b: Place): boolean {
  if (hasGoldCode(a.link) && hasGoldCode(b.link) && a.goldCode !== b.goldCode) return false;
  return Math.abs(a.carrierHz - b.carrierHz) < 0.4 * (a.link.chipRateHz + b.link.chipRateHz);
}

function holds(sync: Sync, sample: number, margin = 0): boolean {
  return sample > sync.first - margin && sample < endOf(sync) + margin;
}

export class Claims {
  all: Claim[] = [];

  constructor(private readonly sampleRateHz: number) {}

  forgetBefore(sample: number): void {
    if (this.all.length > 0)
      this.all = this.all.filter(
        ({ sync, state }) => state === 'waiting' || (state === 'emitted' && endOf(sync) > sample),
      );
  }

  /** Whether no burst of the lane could begin between two samples and be heard, for those that are there. */
  covers(watch: LaneWatch, from: number, to: number): boolean {
    const { model, lane } = watch;
    const place = { link: model, goldCode: lane.goldCode, carrierHz: lane.offsetHz };
    const covering = this.all.filter(({ sync, state, watch: owner }) => {
      if (state === 'dropped' || !sharesChannel(sync, place)) return false;
      if (sync.link.service === 'downlink') return model.service === 'downlink';
      const isInside = owner !== watch && model.chipRateHz < sync.link.chipRateHz;
      return sync.match > SURE_MATCH && (isInside || model.service === 'downlink');
    });
    // The next downlink begins in the gap after one, but nothing narrower can between two bursts in a row.
    if (model.service === 'downlink') return covering.some(({ sync }) => holds(sync, from) && holds(sync, to));
    return [from, to].every((sample) => covering.some(({ sync }) => holds(sync, sample, GAP_S * this.sampleRateHz)));
  }

  /** Whether a found word belongs to a downlink that is already known. */
  explains({ link, goldCode, position, carrierHz }: FoundWord): boolean {
    return this.all.some(({ sync, state }) => {
      if (state === 'dropped' || sync.link !== link || sync.goldCode !== goldCode) return false;
      const distance = link.syncwordDistance * link.chipsPerSymbol * sync.step;
      const words = (position - sync.first) / distance;
      const isOnTime = Math.abs(words - Math.round(words)) * distance < SAME_CHIPS * sync.step;
      const isOnCarrier = Math.abs(carrierHz - sync.carrierHz) < symbolRateOf(link) / link.syncword.length;
      return isOnTime && isOnCarrier && holds(sync, position, SAME_CHIPS * sync.step);
    });
  }

  isOutdone(claim: Claim): boolean {
    const own = claim.sync;
    return this.all.some(({ sync, state }) => {
      if (sync === own || state === 'dropped') return false;
      const overlap = Math.min(endOf(sync), endOf(own)) - Math.max(sync.first, own.first);
      if (overlap < (endOf(own) - own.first) / 2) return false;
      if (own.power < IMAGE_POWER * sync.power) return true;
      const isSameBurst = sync.link === own.link && Math.abs(sync.first - own.first) < SAME_CHIPS * own.step;
      const isAlike = (sync.link.service === 'downlink') === (own.link.service === 'downlink');
      return (
        sharesChannel(sync, own) &&
        ((isAlike && sync.match > BETTER_MATCH * own.match) || (isSameBurst && state === 'emitted'))
      );
    });
  }

  /** Whether the claim begins inside a burst that has been listed, or inside a downlink. */
  isCrossed({ sync: own }: Claim, kinds: 'downlinks' | 'all'): boolean {
    return this.all.some(({ sync, state }) => {
      const counts = sync.link.service === 'downlink' ? state !== 'dropped' : kinds === 'all' && state === 'emitted';
      return counts && sharesChannel(sync, own) && holds(sync, own.first, SAME_CHIPS * sync.step);
    });
  }
}
