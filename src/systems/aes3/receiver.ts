/** From a line's samples to frames and sound. */
import { FRAME_UI, hasEvenParity, PREAMBLE_SLOTS, PREAMBLE_UI, SUBFRAME_UI } from '../../coding/aes3-subframe';
import type { BitRange, Bits } from '../../coding/bits';
import { EdgeFinder } from '../../dsp/edge-finder';
import type { Check } from '../../frame/frame';
import { bitsOfStatus, checkOfStatus, isDoubleRate, STATUS_BITS } from '../common/channel-status';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import { BLOCK_SUBFRAMES, BlockCounter, type ChannelBlock } from './blocks';
import { LineClock, type Subframe, type SubframeSink } from './clock';
import { bitOfSlot, bitsOfSubframe, STATUS_SLOT, SUBFRAME_BITS, USER_SLOT, VALIDITY_SLOT, type Fault } from './frames';
import { Listing } from './listing';
import { LineMeter, MEASURED_SUBFRAMES } from './meter';
import { SoundGatherer } from './sound';
import { Waveform } from './waveform';

const NO_BITS: Bits = { bytes: new Uint8Array(0), length: 0 };
/** A bit shows in the second cell of its slot, which differs from the first or does not. */
const cellOfSlot = (slot: number): number => 2 * slot + 1;
const SUBFRAME_CELLS = Int32Array.from({ length: SUBFRAME_BITS }, (_, bit) =>
  bit < PREAMBLE_UI ? bit : cellOfSlot(bit - PREAMBLE_UI + PREAMBLE_SLOTS),
);

function lostBitsOf({ violations }: Subframe): BitRange[] | undefined {
  const ranges: { start: number; width: number }[] = [];
  for (let slot = PREAMBLE_SLOTS; slot < SUBFRAME_UI / 2; slot++) {
    if (((violations >> slot) & 1) === 0) continue;
    if ((violations >> (slot - 1)) & 1) ranges[ranges.length - 1].width++;
    else ranges.push({ start: bitOfSlot(slot), width: 1 });
  }
  return ranges.length > 0 ? ranges : undefined;
}

export class Aes3Receiver implements Receiver, SubframeSink {
  private readonly finder: EdgeFinder;
  private readonly clock: LineClock;
  private readonly waveform: Waveform;
  private readonly meter: LineMeter;
  private readonly counter = new BlockCounter();
  private readonly listing = new Listing();
  private readonly sound: SoundGatherer | undefined;
  /** How many of the latest subframes a measurement's trace may show. */
  private tracedCount = 0;

  constructor(private readonly context: ReceiverContext) {
    const { sampleRateHz, sought, sound } = context;
    this.waveform = new Waveform(sampleRateHz, sought?.tags?.unit === 'V');
    this.meter = new LineMeter(sampleRateHz);
    this.clock = new LineClock(sampleRateHz, this);
    this.sound = sound && new SoundGatherer(sound);
    this.finder = new EdgeFinder(sampleRateHz, (edges, samples) => {
      this.waveform.append(samples);
      this.clock.push(edges, this.finder.sampleCount);
    });
  }

  push(samples: Float32Array): void {
    this.finder.push(samples);
  }

  end(): void {
    this.finder.flush();
    this.clock.end(this.finder.sampleCount);
    this.emitMeasurement();
    this.sound?.flush();
  }

  take(subframe: Subframe): void {
    const { counter, listing, context } = this;
    const { data, preamble, start, unitInterval } = subframe;
    const misplacement = counter.step(preamble);
    const isMiscoded = preamble === undefined || subframe.violations !== 0;
    const damage = isMiscoded ? 'coding' : hasEvenParity(data) ? undefined : 'parity';
    const fault = damage ?? misplacement;
    this.measure(subframe, fault);
    const isSampled = listing.wantsSubframe(counter.place);
    const isListed = fault ? listing.wantsError(fault, start / context.sampleRateHz) : isSampled;
    if (context.sought ? this.isSought(subframe) : isListed) this.emitSubframe(subframe, fault);
    const block = counter.gather(data, damage !== undefined);
    if (block) this.emitBlock(block, start + SUBFRAME_UI * unitInterval);
    this.sound?.add(counter.channel, subframe.isInStep ? data : 0, context.sampleRateHz / FRAME_UI / unitInterval);
  }

  lose(first: Subframe, isIdle: boolean): void {
    const { meter, context } = this;
    meter.counts.lostLock++;
    if (meter.runCount >= BLOCK_SUBFRAMES && !context.sought) this.emitMeasurement();
    meter.endRun();
    this.counter.reset();
    this.sound?.interrupt();
    this.waveform.note(first, this.finder.middle);
    this.tracedCount++;
    if (context.sought ? this.isSought(first) : this.listing.wantsError('lostLock', first.start / context.sampleRateHz))
      this.emitSlots(first, 'failed', { kind: 'lostLock', cause: isIdle ? 'idle' : 'unreadable' });
  }

  /** Whether its middle lies in the frame that is being heard again. */
  private isSought({ start, unitInterval }: Subframe): boolean {
    const { sought, sampleRateHz } = this.context;
    const middleS = (start + (SUBFRAME_UI / 2) * unitInterval) / sampleRateHz;
    return sought !== undefined && middleS > sought.timeS && middleS < sought.timeS + sought.durationS;
  }

  private measure(subframe: Subframe, fault: Fault | undefined): void {
    const { meter, waveform, finder } = this;
    const isCounted = !this.context.sought || this.isSought(subframe);
    if (meter.counts.subframes === MEASURED_SUBFRAMES || !isCounted) this.emitMeasurement();
    waveform.note(subframe, finder.middle);
    if (!isCounted) return;
    // A trace has one steady clock, so it does not reach back over a loss of lock.
    this.tracedCount = meter.runCount === 0 ? 1 : this.tracedCount + 1;
    meter.add(subframe, this.clock);
    if (!finder.isTwoLevel) meter.addLevels(2 * finder.amplitude, waveform.eyeHeight(subframe, finder.middle));
    meter.counts.invalid += (subframe.data >> VALIDITY_SLOT) & 1;
    meter.counts.userOnes += (subframe.data >> USER_SLOT) & 1;
    if (fault) meter.counts[fault]++;
  }

  private emitSubframe(subframe: Subframe, fault: Fault | undefined): void {
    const tags: Reception['tags'] = { kind: 'subframe', channel: this.counter.channel + 1 };
    if (fault) tags.error = fault;
    this.emitSlots(subframe, fault ? 'failed' : 'ok', tags);
  }

  private emitSlots(subframe: Subframe, check: Check, tags: Reception['tags']): void {
    const { sampleRateHz } = this.context;
    const reception = {
      bits: bitsOfSubframe(subframe.clocks, subframe.data),
      check,
      timeS: subframe.start / sampleRateHz,
      durationS: (SUBFRAME_UI * subframe.unitInterval) / sampleRateHz,
      lostBits: lostBitsOf(subframe),
      tags,
    };
    this.context.emit(reception, () => this.waveform.trace(1, SUBFRAME_CELLS.slice()));
  }

  private emitBlock({ status, user, invalidCount, damagedCount }: ChannelBlock, end: number): void {
    const { waveform, context } = this;
    const channel = this.counter.channel + 1;
    const spanned = BLOCK_SUBFRAMES - 1;
    const timeS = waveform.startOf(spanned) / context.sampleRateHz;
    const durationS = end / context.sampleRateHz - timeS;
    const emit = (bytes: Uint8Array, slot: number, check: Check, tags: Reception['tags']): void => {
      const cellOfBit = (_: unknown, bit: number): number => bit * FRAME_UI + cellOfSlot(slot);
      context.emit({ bits: bitsOfStatus(bytes), check, timeS, durationS, tags }, () =>
        waveform.trace(spanned, Int32Array.from({ length: STATUS_BITS }, cellOfBit)),
      );
    };
    // Without a check of its own, a block is doubtful if any of its subframes is.
    const unchecked = damagedCount > 0 ? 'failed' : 'none';
    const ownCheck = checkOfStatus(status);
    const check = ownCheck === 'none' ? unchecked : ownCheck;
    emit(status, STATUS_SLOT, check, { kind: 'status', channel, invalid: invalidCount, damaged: damagedCount });
    if (user.some((byte) => byte !== 0)) emit(user, USER_SLOT, unchecked, { kind: 'user', channel });
    if (this.sound && channel === 1 && check !== 'failed') this.sound.isDoubleRate = isDoubleRate(status);
  }

  private emitMeasurement(): void {
    const { meter, context } = this;
    if (meter.counts.subframes === 0) return;
    const timeS = meter.start / context.sampleRateHz;
    const durationS = meter.end / context.sampleRateHz - timeS;
    context.emit({ bits: NO_BITS, check: 'none', timeS, durationS, tags: meter.take() }, () =>
      this.waveform.trace(Math.min(this.tracedCount, BLOCK_SUBFRAMES), new Int32Array(0)),
    );
  }
}
