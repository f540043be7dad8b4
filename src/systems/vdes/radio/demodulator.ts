/** From where a burst is to what it says: carrier, timing, soft bits and the code, with other readings if it fails. */
import { derotated, type Carrier } from '../../../dsp/sweep';
import { mapBurst } from '../link/burst-layout';
import { isDecoded, linkOf } from '../link/links';
import { packetCodeOf } from '../link/packet-code';
import { findCarriers, raised } from './carrier';
import { meanPower, tonePower } from './correlation';
import type { Stream, Sync } from './stream';
import { SymbolFit, type Following } from './symbol-fit';
import { MOST_CLOCK_ERROR } from './syncwords';

const MOST_CARRIERS = 3;
/** A carrier with odds worse than the best's by this much, as a log, is not tried. */
const HOPELESS_ODDS = 8;
const MOST_TIMING_ROUNDS = 3;
/** A smaller change of timing is not worth another round. */
const SETTLED_CHIPS = 0.02;
const EARLY_LATE_CHIPS = 0.25;
/** How a raised cosine's late value less its early one changes with the timing, a chip. */
const EARLY_LATE_SLOPE = 1.6;
/** From this Es/N0 on, the fourth power of QPSK keeps more than this share of its size as a tone; that of 8PSK none. */
const LEAST_TELLING_SNR = 1.6;
const LEAST_QPSK_SHARE = 0.03;
/** It has the syncwords of link 26. */
const EIGHT_PHASE_DOWNLINK = linkOf(27);

export interface Reading {
  sync: Sync;
  carrier: Carrier;
  fit: SymbolFit;
  /** Undefined on a link that is not decoded. */
  packet?: { bits: Uint8Array; isRight: boolean };
  /** Channel bits that the code put right. */
  bitErrors?: number;
}

/** Fits a straight line to the timing error along the burst. Returns the better timing, and its largest change in chips. */
function retime(stream: Stream, sync: Sync, carrier: Carrier, fit: SymbolFit): [Sync, number] {
  const { link, first, step } = sync;
  const { gains, means } = fit;
  const [early, late] = [-1, 1].map((side) => derotated(stream.symbols(sync, side * EARLY_LATE_CHIPS), carrier));
  let [weight, moment, inertia, error, errorMoment] = [0, 0, 0, 0, 0];
  for (let at = 0; at < means.length; at += 2) {
    const re = gains[at] * means[at] - gains[at + 1] * means[at + 1];
    const im = gains[at] * means[at + 1] + gains[at + 1] * means[at];
    const chip = (at / 2) * link.chipsPerSymbol;
    const own = EARLY_LATE_SLOPE * (re * re + im * im);
    const lean = (late[at] - early[at]) * re + (late[at + 1] - early[at + 1]) * im;
    weight += own;
    moment += own * chip;
    inertia += own * chip * chip;
    error += lean;
    errorMoment += lean * chip;
  }
  // A short or weak burst says little of the clock, which is then held near its nominal rate.
  const stiffness = fit.noise / (MOST_CLOCK_ERROR / 2) ** 2 / 4;
  const stretch = (step * link.chipRateHz) / stream.sampleRateHz - 1;
  const slope =
    (errorMoment - (error * moment) / weight - stiffness * stretch) / (inertia - moment ** 2 / weight + stiffness);
  const shift = (error - slope * moment) / weight;
  const change = Math.max(Math.abs(shift), Math.abs(shift + slope * link.symbolCount * link.chipsPerSymbol));
  return change < 1 ? [{ ...sync, first: first + shift * step, step: step * (1 + slope) }, change] : [sync, 0];
}

function settle(stream: Stream, start: Sync, symbols: Float32Array, carrier: Carrier, following: Following): Reading {
  let sync = start;
  let fit = new SymbolFit(sync.link, derotated(symbols, carrier), following);
  for (let round = 0, change = Infinity; round < MOST_TIMING_ROUNDS && change > SETTLED_CHIPS; round++) {
    [sync, change] = retime(stream, sync, carrier, fit);
    fit = new SymbolFit(sync.link, derotated(stream.symbols(sync), carrier), following);
  }
  return { sync, carrier, fit };
}

/** Once the packet is right every symbol is known, and the quality is measured against them. */
function decode(reading: Reading, following: Following): Reading {
  const { link } = reading.sync;
  const code = packetCodeOf(link);
  const soft = reading.fit.softBits();
  const packet = code.decode(soft);
  if (!packet.isRight) return { ...reading, packet };
  const { sent, errorCount: bitErrors } = code.reencode(packet.bits, soft);
  return {
    ...reading,
    packet,
    bitErrors,
    fit: new SymbolFit(link, reading.fit.symbols, following, mapBurst(link, sent)),
  };
}

/** Goes by the pilots alone, since decisions would pull 8PSK towards QPSK. */
function isEightPhase(symbols: Float32Array): boolean {
  const fit = new SymbolFit(EIGHT_PHASE_DOWNLINK, symbols, 'tracked');
  const points = fit.points();
  return (
    fit.snr > LEAST_TELLING_SNR && Math.sqrt(tonePower(raised(points, 4), 0)) < LEAST_QPSK_SHARE * meanPower(points)
  );
}

export function demodulate(stream: Stream, sync: Sync): Reading {
  const { link } = sync;
  const symbols = stream.symbols(sync);
  const [best, ...others] = findCarriers(symbols, sync);
  const [usual, fallback]: Following[] = link.service === 'downlink' ? ['tracked', 'steady'] : ['steady', 'tracked'];
  const settled = settle(stream, sync, symbols, best, usual);
  if (link.id === 26 && isEightPhase(settled.fit.symbols))
    return demodulate(stream, { ...settled.sync, link: EIGHT_PHASE_DOWNLINK });
  if (!isDecoded(link)) return settled;

  const first = decode(settled, usual);
  if (first.packet?.isRight) return first;
  const hopeful = others.filter(({ score }) => score > best.score - HOPELESS_ODDS).slice(0, MOST_CARRIERS - 1);
  for (const [carrier, following] of [[best, fallback] as const, ...hopeful.map((one) => [one, usual] as const)]) {
    const other = decode(settle(stream, sync, symbols, carrier, following), following);
    if (other.packet?.isRight) return other;
  }
  return first;
}
