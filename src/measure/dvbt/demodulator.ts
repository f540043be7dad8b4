/** Turns samples at the elementary rate into equalised symbols, a block at a time, and keeps frequency and timing. */
import { fft } from '../../dsp/fft';
import { History } from '../../dsp/history';
import { Mixer } from '../../dsp/mixer';
import type { Acquisition } from './acquisition';
import { layoutOf, PILOT_PHASES, type CarrierLayout } from './carriers';
import { firstSoundSymbol, scatteredPhaseOf, steady, tpsResponseOf, type Steadied } from './common-phase';
import { bestShiftOf, delayProfileOf, interferenceOf, type DelayProfile } from './delay-profile';
import { Equalizer, type EqualizedSymbol } from './equalizer';
import { guardSamplesOf } from './parameters';
import { fitPilots, type PilotFit } from './pilot-fit';

const BLOCK_SYMBOLS = 68;
const SHORTEST_BLOCK = 16;
const MOST_PASSES = 3;
/** A block is done again if a better window or frequency would take away this part of its noise. */
const WORTH_A_PASS = 0.02;

export interface BlockReport {
  symbolCount: number;
  /** What the acquisition left: the frequency offset in carriers, and the clock's error. */
  offsetCarriers: number;
  clockError: number;
  profile: DelayProfile;
  termCount: number;
}

export interface DemodulatorListener {
  /** Its arrays last until the call returns. */
  onSymbol(symbol: EqualizedSymbol): void;
  onBlock(report: BlockReport): void;
}

interface Analysis extends Steadied {
  symbols: Float32Array[];
  firstPhase: number;
  fit: PilotFit;
  profile: DelayProfile;
}

export class Demodulator {
  /** The signal is gone or has jumped. Nothing more will come. */
  isLost = false;
  private readonly layout: CarrierLayout;
  private readonly guard: number;
  private readonly period: number;
  private readonly history: History;
  private readonly rows: Float32Array[];
  private readonly samples: Float32Array;
  /** Of the next symbol's FFT. */
  private windowStart: number;
  private offsetCarriers = 0;
  private knownDelay: number;
  /** Undefined before the first block. */
  private nextPhase: number | undefined;

  /** @param searchedSamples How far into the samples the signal may begin. */
  constructor(
    private readonly acquisition: Acquisition,
    private readonly searchedSamples: number,
    private readonly listener: DemodulatorListener,
  ) {
    this.layout = layoutOf(acquisition.mode);
    this.guard = guardSamplesOf(acquisition);
    this.period = this.layout.fftSize + this.guard;
    this.history = new History(2, (BLOCK_SYMBOLS + 3) * this.period);
    this.rows = Array.from({ length: BLOCK_SYMBOLS }, () => new Float32Array(2 * this.layout.carrierCount));
    this.samples = new Float32Array(2 * this.period);
    this.knownDelay = this.guard / 2;
    this.windowStart = acquisition.symbolStart + this.knownDelay;
    // Leaves room for the window to move back.
    if (this.windowStart < this.guard) this.windowStart += this.period;
  }

  push(iq: Float32Array): void {
    this.history.append(iq, () => {
      while (!this.isLost && this.heldSymbols() > BLOCK_SYMBOLS) this.runBlock();
    });
  }

  /** Takes the symbols that wait for their block to fill. More samples may follow. */
  flush(): void {
    while (!this.isLost && this.heldSymbols() >= SHORTEST_BLOCK) this.runBlock();
  }

  private heldSymbols(): number {
    return Math.floor((this.history.end - this.windowStart) / this.period);
  }

  private runBlock(): void {
    const { layout, guard, period } = this;
    let symbols = this.transform(Math.min(BLOCK_SYMBOLS, this.heldSymbols()));
    const skipped = this.nextPhase === undefined ? firstSoundSymbol(layout, symbols) : 0;
    if (skipped > 0) {
      this.windowStart += skipped * period;
      this.isLost = this.windowStart > this.searchedSamples;
      return;
    }
    for (let pass = 1; ; pass++) {
      const analysis = this.analyse(symbols);
      if (!analysis) {
        this.isLost = true;
        return;
      }
      const { fit, profile, turn, drift } = analysis;
      const tolerance = WORTH_A_PASS * (profile.noise / fit.leverage);
      const shift = bestShiftOf(profile.paths, guard, layout.fftSize, tolerance / 2);
      const offsetLeft = (turn * layout.fftSize) / (2 * Math.PI * period);
      this.offsetCarriers += offsetLeft;
      this.windowStart += shift;
      this.knownDelay = profile.strongestDelay - shift;

      const interference = (at: number): number => interferenceOf(profile.paths, guard, layout.fftSize, at);
      const leakage = (profile.powers.reduce((sum, power) => sum + power) * (Math.PI * offsetLeft) ** 2) / 3;
      const isSettled = interference(0) - interference(shift) + leakage < tolerance;
      if (pass === MOST_PASSES || (isSettled && (pass > 1 || this.nextPhase !== undefined))) {
        this.emit(analysis);
        this.windowStart += Math.round(symbols.length * (period + drift));
        this.isLost = analysis.symbols.length < symbols.length;
        return;
      }
      symbols = this.transform(Math.min(symbols.length, this.heldSymbols()));
    }
  }

  private transform(count: number): Float32Array[] {
    const { fftSize, centre } = this.layout;
    const mixer = new Mixer(2, fftSize, -this.offsetCarriers);
    return this.rows.slice(0, count).map((cells, index) => {
      const samples = this.history.read(this.windowStart + index * this.period, this.samples);
      if (this.acquisition.isMirrored) for (let at = 1; at < samples.length; at += 2) samples[at] = -samples[at];
      const bins = mixer.process(samples).subarray(0, 2 * fftSize);
      fft(bins);
      cells.set(bins.subarray(-2 * centre));
      cells.set(bins.subarray(0, 2 * centre + 2), 2 * centre);
      return cells;
    });
  }

  /** Of the symbols up to where the signal ends, if it does. */
  private analyse(all: Float32Array[]): Analysis | undefined {
    const { layout } = this;
    const { isSound, turn, drift } = steady(layout, all);
    const soundEnd = isSound.lastIndexOf(true) + 1;
    // The symbol in which a signal ends may still pass as sound.
    const symbols = soundEnd < all.length ? all.slice(0, Math.max(0, soundEnd - 1)) : all;
    const firstPhase = scatteredPhaseOf(layout, symbols);
    if (firstPhase === undefined || firstPhase !== (this.nextPhase ?? firstPhase)) return undefined;
    const fit = fitPilots(layout, symbols, isSound, firstPhase);
    if (!fit) return undefined;
    const sound = symbols.filter((_, index) => isSound[index]);
    const profile = delayProfileOf(layout, fit, tpsResponseOf(layout, sound), this.knownDelay);
    return profile.paths.length > 0 ? { symbols, isSound, turn, drift, firstPhase, fit, profile } : undefined;
  }

  private emit({ symbols, firstPhase, fit, profile, drift }: Analysis): void {
    const equalizer = new Equalizer(this.layout, fit, profile);
    const { gains, pilotErrorScale } = equalizer;
    symbols.forEach((cells, index) => {
      equalizer.equalize(cells, index, symbols.length);
      this.listener.onSymbol({ phase: (firstPhase + index) % PILOT_PHASES, cells, gains, pilotErrorScale });
    });
    this.nextPhase = (firstPhase + symbols.length) % PILOT_PHASES;
    this.listener.onBlock({
      symbolCount: symbols.length,
      offsetCarriers: this.acquisition.isMirrored ? -this.offsetCarriers : this.offsetCarriers,
      clockError: drift / this.period,
      profile,
      termCount: fit.terms.length,
    });
  }
}
