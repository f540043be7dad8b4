/** Hears every lane of one channel. It works in fixed ticks, so the size of the blocks that it is given does not matter. */
import { BandPowers } from '../../../dsp/band-powers';
import { dbToPower } from '../../../dsp/decibels';
import type { WordPeak } from '../../../dsp/word-search';
import type { Receiver, ReceiverContext, Reception } from '../../system-code';
import { durationOf, findLink, symbolRateOf, type Link } from '../link/links';
import { Claims, SURE_MATCH, type Claim } from './claims';
import { demodulate } from './demodulator';
import { TICKS_PER_SECOND } from './gate';
import { readHeader } from './header';
import { LaneWatch } from './lane-watch';
import type { Lane } from './lanes';
import { receptionOf } from './reception';
import { findSpreadUplink, SPREAD_UPLINK } from './spread-uplink';
import { endOf, Stream } from './stream';
import { hasNeighbours, NEIGHBOURS, placeBurst, type FoundWord } from './syncwords';
import { traceOf } from './trace';

/** Samples are kept for the longest burst, and for the time that gate and search take to come to it. */
const SEARCH_DELAY_S = 0.6;
/** The matched filter's tail, and what a clock error may add to a burst's length. */
const TAIL_S = 0.002;
/** Noise makes a header that matches this well about once in a day of searching. */
const CLEAR_MATCH = 0.5;
/** What a header leaves unexplained must be about the noise; AIS or FM that resembles one leaves far more. */
const MOST_RESIDUE_OVER_NOISE = 2.5;
/** The gate sees a burst of link 20 for its length and up to this much more. */
const RISE_SLACK_TICKS = 5;

/** The gate of the widest channel hears every other piece of this length, which is enough. */
const LARGEST_GATE_FFT = 1024;

function isLaneOf(lane: Lane, link: Link | undefined, offsetHz: number): boolean {
  const isKin = (other: Link): boolean => other.service === link?.service && other.chipRateHz === link.chipRateHz;
  return lane.offsetHz === offsetHz && lane.links.some(isKin);
}

export class VdesReceiver implements Receiver {
  private readonly stream: Stream;
  private readonly spectrum: BandPowers;
  private readonly watches: LaneWatch[];
  private readonly claims: Claims;
  private readonly tickSamples: number;
  /** Words of downlinks that wait for their neighbours. */
  private words: { found: FoundWord; watch: LaneWatch; due: number }[] = [];
  /** For each uplink lane, how long its power has been up. */
  private readonly riseTicks = new Map<LaneWatch, number>();

  constructor(
    private readonly context: ReceiverContext,
    lanes: readonly Lane[],
  ) {
    const { sampleRateHz, sought } = context;
    const wanted = lanes.filter(
      (lane) => !sought || isLaneOf(lane, findLink(sought.tags?.link), sought.signalOffsetHz ?? 0),
    );
    const longestS = Math.max(...lanes.flatMap((lane) => lane.links.map(durationOf)));
    this.stream = new Stream(sampleRateHz, longestS + SEARCH_DELAY_S);
    this.spectrum = new BandPowers(sampleRateHz, Math.min(LARGEST_GATE_FFT, sampleRateHz / TICKS_PER_SECOND));
    this.watches = wanted.map((lane) => new LaneWatch(lane, this.stream, this.spectrum, sought !== undefined));
    for (const watch of this.watches) if (watch.model.service === 'uplink' && !sought) this.riseTicks.set(watch, 0);
    this.claims = new Claims(sampleRateHz);
    this.tickSamples = sampleRateHz / TICKS_PER_SECOND;
  }

  push(samples: Float32Array): void {
    const { ring } = this.stream;
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + 2 * (this.tickSamples - (ring.end % this.tickSamples)));
      ring.append(piece);
      at += piece.length;
      if (ring.end % this.tickSamples !== 0) continue;
      const now = ring.end / this.tickSamples;
      this.spectrum.update(ring);
      for (const watch of this.watches) watch.listen(now);
      for (const watch of this.riseTicks.keys()) this.watchForSpreadUplink(watch, now);
      this.work(now, ring.end);
    }
  }

  end(): void {
    const last = Math.floor(this.stream.ring.end / this.tickSamples);
    for (let now = last + 1; now <= last + SEARCH_DELAY_S * TICKS_PER_SECOND; now++)
      this.work(now, this.stream.ring.end);
    this.work(0, Infinity);
    const { sought } = this.context;
    if (sought?.tags?.link === SPREAD_UPLINK.id) this.traceSpreadUplink(sought);
  }

  /** @param arrived What is due by this sample is done. */
  private work(now: number, arrived: number): void {
    const { claims, stream } = this;
    for (const watch of this.watches) {
      for (const peak of watch.search(now, claims)) this.consider(watch, peak);
    }
    if (this.words.length > 0) this.followWords(arrived);
    if (claims.all.length === 0) return;
    const dueBy = arrived - TAIL_S * stream.sampleRateHz;
    const due = claims.all.filter(({ state, sync, delay }) => state === 'waiting' && endOf(sync) + delay <= dueBy);
    for (const claim of due.sort((a, b) => b.sync.match - a.sync.match)) this.settle(claim, dueBy);
    claims.forgetBefore(stream.ring.end - 2 * SEARCH_DELAY_S * stream.sampleRateHz);
  }

  private consider(watch: LaneWatch, { position, carrierHz }: WordPeak): void {
    const { lane, model } = watch;
    if (model.service !== 'downlink') {
      const header = readHeader(this.stream, lane, position, carrierHz);
      if (header) this.claims.all.push({ ...header, watch, delay: 0, state: 'waiting' });
      return;
    }
    for (const link of lane.links) {
      const waitChips = (NEIGHBOURS * link.syncwordDistance + 2 * link.syncword.length) * link.chipsPerSymbol;
      const due = position + (waitChips * this.stream.sampleRateHz) / link.chipRateHz;
      this.words.push({ found: { link, goldCode: lane.goldCode, position, carrierHz }, watch, due });
    }
  }

  private followWords(arrived: number): void {
    const ready = this.words.filter(({ due }) => due <= arrived);
    this.words = this.words.filter(({ due }) => due > arrived);
    for (const { found, watch } of ready) {
      if (this.claims.explains(found) || !hasNeighbours(this.stream, found)) continue;
      const sync = placeBurst(this.stream, found);
      if (sync) this.claims.all.push({ sync, watch, found, delay: 0, state: 'waiting' });
    }
  }

  private settle(claim: Claim, dueBy: number): void {
    const { stream, claims, context } = this;
    const { watch, found } = claim;
    // With all its words in, a downlink may turn out to begin later than it seemed.
    const sync = found ? placeBurst(stream, found) : claim.sync;
    if (sync) claim.sync = sync;
    if (sync && endOf(sync) > dueBy) return;
    claim.state = 'dropped';
    if (!sync || claims.isOutdone(claim)) return;
    const reading = demodulate(stream, sync);
    if (!reading.packet?.isRight && !context.sought) {
      if (!this.isClear(claim)) return;
      // Downlinks have the syncword of uplinks, and are found later.
      if (sync.link.service === 'uplink' && claim.delay === 0 && dueBy < Infinity) {
        claim.delay = SEARCH_DELAY_S * stream.sampleRateHz;
        claim.state = 'waiting';
        return;
      }
    }
    claim.state = 'emitted';
    // A satellite goes from link to link, and is heard best if all their lanes stay open.
    for (const other of this.watches) {
      if (other === watch || (found && other.model.service === 'downlink')) other.holdAfter(endOf(sync));
    }
    const reception = receptionOf(reading, stream.sampleRateHz, watch.lane.offsetHz);
    // Measured again from other samples the figures differ a little, and the frame would not be known by them.
    if (context.sought?.tags?.link === reading.sync.link.id) reception.tags = context.sought.tags;
    context.emit(reception, () => traceOf(stream, reading));
  }

  /** Whether a burst that no CRC vouches for is worth listing. */
  private isClear(claim: Claim): boolean {
    const { match, power, link } = claim.sync;
    if (link.service === 'downlink') return true;
    if (!claim.hasClearId || (link.service === 'uplink' && this.claims.isCrossed(claim, 'downlinks'))) return false;
    if (match > SURE_MATCH) return true;
    const noise = claim.watch.gate.noiseDensity * link.chipRateHz;
    return (
      match > CLEAR_MATCH &&
      (1 - match) * power < MOST_RESIDUE_OVER_NOISE * noise &&
      !this.claims.isCrossed(claim, 'all')
    );
  }

  private watchForSpreadUplink(watch: LaneWatch, now: number): void {
    const ticks = this.riseTicks.get(watch) ?? 0;
    this.riseTicks.set(watch, watch.gate.hasRisen ? ticks + 1 : 0);
    const extra = ticks - durationOf(SPREAD_UPLINK) * TICKS_PER_SECOND;
    if (watch.gate.hasRisen || extra < -2 || extra > RISE_SLACK_TICKS) return;
    const fromS = (now - ticks - RISE_SLACK_TICKS) / TICKS_PER_SECOND;
    const heard = findSpreadUplink(
      this.stream,
      watch.lane.offsetHz,
      fromS,
      now / TICKS_PER_SECOND,
      watch.gate.noiseDensity,
    );
    if (heard) this.context.emit(...heard);
  }

  private traceSpreadUplink(sought: Reception): void {
    const { timeS, durationS, signalOffsetHz = 0, levelDbfs = 0, snrDb = 0 } = sought;
    const noiseDensity = dbToPower(levelDbfs - snrDb) / symbolRateOf(SPREAD_UPLINK);
    const heard = findSpreadUplink(
      this.stream,
      signalOffsetHz,
      timeS - 2 * TAIL_S,
      timeS + durationS + 2 * TAIL_S,
      noiseDensity,
    );
    if (heard) this.context.emit(...heard);
  }
}
