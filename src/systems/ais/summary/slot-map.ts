/** Which of the minute's slots are in use. */
import type { SlotUse } from '../../../frame/report';
import { Recent } from '../../common/bounded';
import { numberIn } from '../../common/values';
import type { Entry } from '../../system-code';
import { channelAt, SLOTS_PER_MINUTE, SLOTS_PER_SECOND, slotsFor } from '../air';

/** The clock is set by the middle one of this many stated slots, so that one station in error cannot shift it. */
const WITNESSES = 7;
/** A minute of both channels when full, twice over since the store forgets by halves. */
const MOST_KEPT = 4 * SLOTS_PER_MINUTE;

function wrap(slots: number): number {
  return ((slots % SLOTS_PER_MINUTE) + SLOTS_PER_MINUTE) % SLOTS_PER_MINUTE;
}

/**
 * A received burst is placed by its time, on a clock set by the stations that state their slot number. A log's times
 * are too coarse for that, so of a log only the messages that state their slot appear.
 */
export class SlotMap {
  /** Their `slot` is the time in slots from the start of the source. */
  private readonly timed = new Recent<number, SlotUse>(MOST_KEPT);
  private readonly stated = new Map<string, SlotUse>();
  private readonly offsets: number[] = [];

  add({ id, frame, values, dissection }: Entry): void {
    const isGood = frame.check !== 'failed';
    // A repeater sends another station's state in a slot of its own.
    const slot = isGood && values.repeat === 0 ? (numberIn(values.slot) ?? Infinity) : Infinity;
    const timeS = frame.mode === undefined ? undefined : frame.timeS;
    if (timeS === undefined && slot >= SLOTS_PER_MINUTE) return;
    const use: SlotUse = {
      channel: channelAt(frame.frequencyHz)?.label ?? 'AIS',
      slot: timeS === undefined ? slot : timeS * SLOTS_PER_SECOND,
      slotCount: slotsFor(frame.bits.length),
      label: isGood ? dissection.sender : 'Failed its check',
      frameId: id,
      tone: isGood ? dissection.tone : 'muted',
    };
    if (timeS === undefined) {
      this.stated.set(`${use.channel}:${slot}`, use);
      return;
    }
    this.timed.set(id, use);
    if (slot < SLOTS_PER_MINUTE && this.offsets.push(slot - use.slot) > WITNESSES) this.offsets.shift();
  }

  /** How the slots got their numbers. */
  get basis(): string | undefined {
    if (this.offsets.length > 0) return 'By time, set by the stations';
    if (this.timed.values().length > 0) return 'By time, from the start of the recording';
    return this.stated.size > 0 ? 'Only those that messages state' : undefined;
  }

  /** Of a recording, the latest minute. */
  slots(): SlotUse[] {
    const half = SLOTS_PER_MINUTE / 2;
    const latest = this.offsets.at(-1) ?? 0;
    const near = this.offsets.map((offset) => wrap(offset - latest + half) - half).sort((a, b) => a - b);
    const offset = latest + (near[near.length >> 1] ?? 0);
    const timed = this.timed.values();
    const newest = timed.reduce((most, use) => Math.max(most, use.slot), 0);
    const recent = timed.filter((use) => use.slot > newest - SLOTS_PER_MINUTE + 0.5);
    return [...this.stated.values(), ...recent.map((use) => ({ ...use, slot: wrap(Math.round(use.slot + offset)) }))];
  }
}
