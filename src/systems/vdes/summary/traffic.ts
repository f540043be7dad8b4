/** Bursts by link, and on the slot map. */
import { isVerified } from '../../../frame/frame';
import type { Fact, Panel, SlotUse } from '../../../frame/report';
import { SLOTS_PER_MINUTE, SLOTS_PER_SECOND } from '../../ais/air';
import { Recent } from '../../common/bounded';
import { tableOf, type Columns } from '../../common/summary-table';
import type { Entry } from '../../system-code';
import { channelOf } from '../channels';
import { describeLink } from '../link-fields';
import { isDecoded, type Link } from '../link/links';

/** A minute of eight full channels, twice over since the store forgets by halves. */
const MOST_SLOT_USES = 16 * SLOTS_PER_MINUTE;

interface Tally {
  link: Link;
  good: number;
  failed: number;
  partial: number;
  snrSumDb: number;
  bestEvm?: number;
  frameId: number;
}

const COLUMNS: Columns<Tally> = [
  [{ label: 'Link', digits: 0 }, ({ link }) => link.id],
  [{ label: 'Kind' }, ({ link }) => describeLink(link)],
  [{ label: 'Good', digits: 0 }, ({ link, good }) => (isDecoded(link) ? good : undefined)],
  [{ label: 'Failed', digits: 0 }, ({ link, failed }) => (isDecoded(link) ? failed : undefined)],
  [{ label: 'Partial', digits: 0 }, ({ partial }) => partial || undefined],
  [
    { label: 'Mean Es/N0', unit: 'dB', digits: 1 },
    ({ snrSumDb, good, failed, partial }) => snrSumDb / (good + failed + partial),
  ],
  [{ label: 'Best EVM', unit: '%', digits: 1 }, ({ bestEvm }) => bestEvm],
];

export class Traffic {
  private readonly tallies = new Map<Link, Tally>();
  /** Their `slot` counts from the start of the source. */
  private readonly uses = new Recent<number, SlotUse>(MOST_SLOT_USES);

  get isEmpty(): boolean {
    return this.tallies.size === 0;
  }

  add({ id: frameId, frame, dissection }: Entry, link: Link): void {
    const tally = this.tallies.get(link) ?? { link, good: 0, failed: 0, partial: 0, snrSumDb: 0, frameId };
    this.tallies.set(link, tally);
    tally[isVerified(frame) ? 'good' : isDecoded(link) ? 'failed' : 'partial']++;
    tally.snrSumDb += frame.snrDb ?? 0;
    tally.frameId = frameId;
    if (typeof frame.tags?.evm === 'number') tally.bestEvm = Math.min(tally.bestEvm ?? Infinity, frame.tags.evm);
    if (frame.timeS === undefined) return;
    const label = isVerified(frame) ? dissection.sender : isDecoded(link) ? 'Failed its check' : 'Not decoded';
    this.uses.set(frameId, {
      channel: channelOf(frame, link),
      slot: Math.round(frame.timeS * SLOTS_PER_SECOND),
      slotCount: link.slotCount,
      label: [label, `link ${link.id}`].filter(Boolean).join(', '),
      frameId,
      tone: dissection.tone,
    });
  }

  facts(): Fact[] {
    const sum = (key: 'good' | 'failed' | 'partial'): number =>
      [...this.tallies.values()].reduce((total, tally) => total + tally[key], 0);
    return [
      { label: 'Packets', value: sum('good'), prominent: true },
      { label: 'Failed', value: sum('failed') },
      ...(sum('partial') > 0 ? [{ label: 'Measured, not decoded', value: sum('partial') }] : []),
    ];
  }

  panel(): Panel {
    const tallies = [...this.tallies.values()].sort((a, b) => a.link.id - b.link.id);
    return tableOf('Links', COLUMNS, tallies, ({ frameId }) => ({ frameId }));
  }

  /** The latest minute. */
  slots(): SlotUse[] {
    const uses = this.uses.values();
    const newest = uses.reduce((most, use) => Math.max(most, use.slot), 0);
    return uses
      .filter(({ slot }) => slot > newest - SLOTS_PER_MINUTE)
      .map((use) => ({ ...use, slot: use.slot % SLOTS_PER_MINUTE }));
  }
}
