import { DcBlocker } from '../../dsp/dc-blocker';
import { meanOf } from '../../dsp/statistics';
import type { Trace } from '../../frame/trace';
import { RecentSpectrum } from '../../measure/recent-spectrum';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import {
  bandTuning,
  channelTuning,
  tuningAfter,
  windowReceiver,
  type Baseband,
  type Watcher,
  type WatchPlan,
} from '../common/window-receiver';
import { CAPTURE_HZ } from './index';
import { Link, LONGEST_FADE_S, LONGEST_LINE_S } from './link';
import { demodulate, MODEMS, type Place } from './modems';
import { findPlaces } from './places';
import { traceOf } from './trace';
import { readRuns, scoreOf, type HeardRun } from './units';

export const AUDIO_CENTER_HZ = 1700;
const AUDIO_RATE_HZ = 3200;
const BIN_HZ = 12.5;
const HOP_S = 2.8;
const WINDOW_HOPS = 2;
const WINDOW_S = WINDOW_HOPS * HOP_S;
/** The last of a window is left to the next, which sees what follows it. */
const EDGE_S = 1.2;
/** A signal found further off than this is demodulated again where it is. */
const MOST_MISTUNING_HZ = 8;
/** A signal with this share of a stronger one's words at the same time is its harmonic or its splatter. */
const ECHO_SHARE = 0.5;
/** So much weaker, it need only be in step. */
const SPLATTER_POWER = 0.01;
/** About two thirds of what a clean signal scores in a window. */
const SURE_SCORE = { fec: 140, arq: 30 };
const DC_MEMORY_S = 6;

interface Reading {
  link: Link;
  runs: HeardRun[];
  centerHz: number;
}

function overlap(first: Place, second: Place): boolean {
  return Math.abs(first.centerHz - second.centerHz) < (MODEMS[first.modem].widthHz + MODEMS[second.modem].widthHz) / 2;
}

function isEcho(reading: Reading, source: Reading): boolean {
  const [own, others] = [reading, source].map(({ runs }) => runs.flatMap(({ units }) => units));
  const [ownPower, otherPower] = [own, others].map((units) => meanOf(units.map(({ power }) => power)));
  if (ownPower >= otherPower) return false;
  const shared = own.map(({ startS, bitS, words, power }) => {
    const other = others.find((one) => Math.abs(one.startS - startS) < 2 * bitS);
    return Number(
      other !== undefined && (other.words[0].value === words[0].value || power < SPLATTER_POWER * other.power),
    );
  });
  return meanOf(shared) > ECHO_SHARE;
}

class TelegraphWatcher implements Watcher {
  private readonly spectrum: RecentSpectrum;
  private links: Link[] = [];

  constructor(
    private readonly band: Baseband,
    private readonly emit: (reception: Reception) => void,
  ) {
    this.spectrum = new RecentSpectrum(band.rateHz, band.rateHz / BIN_HZ, HOP_S, WINDOW_HOPS);
  }

  look(nowS: number): void {
    this.spectrum.advance(this.band.history, nowS);
    for (const { link, runs, centerHz } of this.readAll(nowS)) {
      const { modem } = link.place;
      // What an earlier link on this spot has taken must not be printed twice.
      const owner = this.links.includes(link)
        ? link
        : (this.links.find(({ place }) => overlap(place, link.place)) ?? link);
      if (!this.links.includes(owner)) this.links.push(owner);
      if (owner.place.modem !== modem) owner.close();
      owner.place = { modem, centerHz };
      for (const run of runs) owner.take(run, nowS - EDGE_S);
    }
    this.links = this.links.filter((link) => {
      const isAlive = link.heardS > nowS - LONGEST_FADE_S - HOP_S;
      if (!isAlive) link.close();
      return isAlive;
    });
  }

  traceOf(reception: Reception): Trace {
    return traceOf(this.band, reception);
  }

  /** The best reading of each signal. One modem can half read another's signal, so only a sure one goes unopposed. */
  private readAll(nowS: number): Reading[] {
    const followed = this.links.flatMap((link) => this.read(link, nowS));
    const isTaken = (place: Place): boolean =>
      followed.some(({ link, runs }) => {
        const isSame = link.place.modem === place.modem && Math.abs(link.place.centerHz - place.centerHz) < 2 * BIN_HZ;
        return isSame || (overlap(link.place, place) && scoreOf(runs) >= SURE_SCORE[runs[0].units[0].scheme]);
      });
    const found = findPlaces(this.spectrum, this.band).flatMap((place) =>
      isTaken(place) ? [] : this.acquire(place, nowS),
    );
    const kept: Reading[] = [];
    for (const reading of [...followed, ...found].sort((first, second) => scoreOf(second.runs) - scoreOf(first.runs))) {
      if (!kept.some((other) => overlap(other.link.place, reading.link.place))) kept.push(reading);
    }
    return kept.filter((reading) => !kept.some((other) => isEcho(reading, other)));
  }

  private acquire(place: Place, nowS: number): Reading[] {
    const link = new Link(place, this.band, this.emit);
    return this.read(link, nowS).flatMap((first) => {
      if (Math.abs(first.centerHz - place.centerHz) < MOST_MISTUNING_HZ) return first;
      link.place = { modem: place.modem, centerHz: first.centerHz };
      return this.read(link, nowS).find(({ runs }) => scoreOf(runs) > scoreOf(first.runs)) ?? first;
    });
  }

  /** One reading, or none. */
  private read(link: Link, nowS: number): Reading[] {
    const soft = demodulate(this.band, link.place, nowS - WINDOW_S, WINDOW_S);
    const runs = readRuns(soft).filter((run) => link.believes(run));
    return runs.length > 0 ? [{ link, runs, centerHz: soft.centerHz }] : [];
  }
}

const PLAN: WatchPlan = {
  hopS: HOP_S,
  memoryS: LONGEST_LINE_S + LONGEST_FADE_S + 2 * WINDOW_S,
  flushS: LONGEST_FADE_S + WINDOW_S,
  create: (band, emit) => new TelegraphWatcher(band, emit),
};

export function audioReceiver(context: ReceiverContext): Receiver {
  return windowReceiver(context, bandTuning(context.sampleRateHz, AUDIO_CENTER_HZ, AUDIO_RATE_HZ), PLAN);
}

export function iqReceiver(context: ReceiverContext): Receiver {
  const { sampleRateHz } = context;
  // A radio tuned straight to the channel has its own spike there.
  const tuning = tuningAfter(new DcBlocker(DC_MEMORY_S * sampleRateHz), channelTuning(sampleRateHz, CAPTURE_HZ));
  return windowReceiver(context, tuning, PLAN);
}
