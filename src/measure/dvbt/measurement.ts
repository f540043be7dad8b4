/** Gathers the figures of one signal from its symbols, across any losses of lock. */
import { powerToDb } from '../../dsp/decibels';
import { indexOfLargest } from '../../dsp/statistics';
import type { Acquisition } from './acquisition';
import { layoutOf, type CarrierLayout } from './carriers';
import { BIN_SAMPLES, type DelayProfile } from './delay-profile';
import type { BlockReport, DemodulatorListener } from './demodulator';
import type { EqualizedSymbol } from './equalizer';
import { ErrorCounter } from './error-counter';
import { caveatsOf } from './caveats';
import { levelsOf } from './inner-code';
import { MerMeter } from './mer';
import { elementaryRateHz, FRAME_SYMBOLS, guardSamplesOf, type Coding } from './parameters';
import { MOST_TERMS } from './pilot-fit';
import type { DvbtReception, DvbtResult } from './result';
import { TpsReader } from './tps';

/** Symbols wait for the TPS to say what they hold. Two frames always have a whole word. */
const MOST_WAITING = 2 * FRAME_SYMBOLS;
const MOST_RESPONSE_POINTS = 1024;

export interface Lock extends Acquisition {
  channelBandwidthHz: number;
}

export class Measurement implements DemodulatorListener {
  /** Why nothing more can be measured. */
  stop: string | undefined;
  private readonly layout: CarrierLayout;
  private readonly rateHz: number;
  private readonly tps = new TpsReader();
  private waiting: EqualizedSymbol[] = [];
  private meters: { coding: Coding; mer: MerMeter; errors: ErrorCounter } | undefined;
  private measuredSymbols = 0;
  private relocks = 0;
  /** Over the blocks, each weighted by its symbols. */
  private readonly sums = { symbols: 0, offsetCarriers: 0, clockError: 0, restless: 0 };
  /** The latest of the longest. */
  private shownBlock: BlockReport | undefined;

  constructor(public lock: Lock) {
    this.layout = layoutOf(lock.mode);
    this.rateHz = elementaryRateHz(lock.channelBandwidthHz);
  }

  get hasTps(): boolean {
    return this.meters !== undefined;
  }

  get measuredS(): number {
    return (this.measuredSymbols * (this.layout.fftSize + guardSamplesOf(this.lock))) / this.rateHz;
  }

  /** The signal was lost and is found again. */
  resume(lock: Lock): void {
    if (lock.mode !== this.lock.mode || lock.guardInterval !== this.lock.guardInterval) {
      this.stop = 'The mode or the guard interval changed, and the measurement ends there.';
      return;
    }
    this.lock = lock;
    this.relocks++;
    this.meters?.errors.restart();
  }

  onSymbol(symbol: EqualizedSymbol): void {
    if (this.stop) return;
    const { cells, gains } = symbol;
    const { tps, signs } = this.layout;
    const coding = this.tps.push(tps.reduce((sum, k) => sum + signs[k] * gains[k] * cells[2 * k], 0));
    if (typeof coding === 'string') {
      this.stop = coding;
    } else if (coding && !this.meters) {
      const mer = new MerMeter(this.layout, levelsOf(coding));
      this.meters = { coding, mer, errors: new ErrorCounter(this.lock.mode, coding) };
    } else if (coding && JSON.stringify(coding) !== JSON.stringify(this.meters?.coding)) {
      this.stop = 'The TPS announced another constellation or code rate, and the measurement ends there.';
    }
    if (!this.meters) {
      this.waiting.push({ ...symbol, cells: cells.slice(), gains: gains.slice() });
      if (this.waiting.length > MOST_WAITING) this.waiting.shift();
      return;
    }
    for (const each of [...this.waiting, symbol]) {
      this.meters.mer.add(each);
      this.meters.errors.add(each);
      this.measuredSymbols++;
    }
    this.waiting = [];
  }

  onBlock(report: BlockReport): void {
    const { sums, lock } = this;
    const { symbolCount } = report;
    sums.symbols += symbolCount;
    sums.offsetCarriers += symbolCount * (lock.offsetCarriers + report.offsetCarriers);
    sums.clockError += symbolCount * (lock.clockError + report.clockError);
    if (report.termCount === MOST_TERMS) sums.restless += symbolCount;
    if (symbolCount >= (this.shownBlock?.symbolCount ?? 0)) this.shownBlock = report;
  }

  /** @param notes Caveats of the caller's. */
  result(notes: readonly string[]): DvbtResult {
    const { lock, meters, sums, shownBlock } = this;
    if (!meters || !shownBlock) return { fault: this.stop ?? this.whyNoTps() };
    const { merDb, merByCarrierDb, pilotShare } = meters.mer.figures();
    const [errors, ...others] = meters.errors.errors();
    const { cellId } = this.tps;
    const reception: DvbtReception = {
      channelBandwidthHz: lock.channelBandwidthHz,
      mode: lock.mode,
      guardInterval: lock.guardInterval,
      tps: cellId === undefined ? { ...meters.coding } : { ...meters.coding, cellId },
      isMirrored: lock.isMirrored,
      frequencyErrorHz: ((sums.offsetCarriers / sums.symbols) * this.rateHz) / this.layout.fftSize,
      clockErrorPpm: (1e6 * sums.clockError) / sums.symbols,
      measuredS: this.measuredS,
      merDb,
      merByCarrierDb,
      constellation: meters.mer.constellation,
      impulseResponse: this.impulseResponseOf(shownBlock.profile),
      guardUs: this.microseconds(guardSamplesOf(lock)),
      guardStartUs: this.microseconds(-shownBlock.profile.strongestDelay),
      ...errors,
      ...(others.length > 0 && { lowPriority: others[0] }),
      caveats: [],
    };
    const circumstances = { pilotShare, relocks: this.relocks, restlessShare: sums.restless / sums.symbols };
    reception.caveats.push(...caveatsOf(reception, circumstances), ...(this.stop ? [this.stop] : []), ...notes);
    return reception;
  }

  private whyNoTps(): string {
    const found = `The pilots of DVB-T are there (${this.lock.mode}, guard interval ${this.lock.guardInterval})`;
    if (this.sums.symbols >= MOST_WAITING) return `${found}, but no TPS word passed its check: the signal is too weak.`;
    const neededMs = this.microseconds((MOST_WAITING + 2) * (this.layout.fftSize + guardSamplesOf(this.lock))) / 1000;
    return `${found}, but too briefly for a whole TPS word: record at least ${Math.ceil(neededMs)} ms without a break.`;
  }

  private microseconds(samples: number): number {
    return (1e6 * samples) / this.rateHz;
  }

  /** Each point is the strongest of its bins, so that no echo is thinned away. */
  private impulseResponseOf({ powers, firstDelay, strongestDelay }: DelayProfile): [number, number][] {
    const width = powers.length / MOST_RESPONSE_POINTS;
    const peak = powers[indexOfLargest(powers)];
    return Array.from({ length: MOST_RESPONSE_POINTS }, (_, point) => {
      const bin = point * width + indexOfLargest(powers.subarray(point * width, (point + 1) * width));
      return [this.microseconds(firstDelay + bin * BIN_SAMPLES - strongestDelay), powerToDb(powers[bin] / peak)];
    });
  }
}
