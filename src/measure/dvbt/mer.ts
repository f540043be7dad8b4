import { powerToDb } from '../../dsp/decibels';
import { Random } from '../../dsp/random';
import { PILOT_AMPLITUDE, PILOT_PHASES, PILOT_SPACING, type CarrierLayout } from './carriers';
import type { EqualizedSymbol } from './equalizer';
import type { Levels } from './inner-code';

const MOST_GROUPS = 850;
const SHOWN_CELLS = 4000;
/** With the boundary between two points this many deviations away, taking the nearest flatters the MER by 0.04 dB. */
const SAFE_DEVIATIONS = 3;
/** Data this many times worse than its pilots is hit by something that spares them, such as a spur. */
const SPARED_PILOTS = 2;

export interface MerFigures {
  merDb: number;
  merByCarrierDb: [number, number][];
  /** The part of the carriers that were measured on their pilots. */
  pilotShare: number;
}

/**
 * The modulation error ratio (BT.1735, Annex 1, § 2). A cell's error is from the nearest point. Where noise carries
 * cells over to other points that would read too well, and the error of the pilots, whose values are known, stands in.
 */
export class MerMeter {
  private readonly dataErrors: Float64Array;
  private readonly pilotErrors: Float64Array;
  private readonly symbolsByPhase = new Array<number>(PILOT_PHASES).fill(0);
  private readonly shown = new Float32Array(2 * SHOWN_CELLS);
  private readonly random = new Random(1);
  /** The nearest level, by the rounded steps from `inner` below the innermost. A look-up, as noise defeats branches. */
  private readonly nearest: Float64Array;
  private symbolCount = 0;

  constructor(
    private readonly layout: CarrierLayout,
    private readonly levels: Levels,
  ) {
    this.dataErrors = new Float64Array(layout.carrierCount);
    this.pilotErrors = new Float64Array(layout.carrierCount);
    this.nearest = Float64Array.from({ length: 256 }, (_, step) =>
      Math.min(levels.count - 1, Math.max(0, step - levels.inner)),
    );
  }

  /** A fair sample of all the data cells so far. */
  get constellation(): Float32Array {
    return this.shown.slice(0, 2 * this.symbolCount * this.layout.data[0].length);
  }

  add({ phase, cells, pilotErrorScale }: EqualizedSymbol): void {
    const { dataErrors, pilotErrors, nearest, layout } = this;
    const { inner, unit } = this.levels;
    const carriers = layout.data[phase];
    // In steps from one level to the next, counted from the innermost.
    const scale = 1 / (2 * unit);
    const offset = inner / 2;
    const stepPower = 4 * unit * unit;
    for (let cell = 0; cell < carriers.length; cell++) {
      const carrier = carriers[cell];
      const i = Math.abs(cells[2 * carrier]) * scale - offset;
      const q = Math.abs(cells[2 * carrier + 1]) * scale - offset;
      const errorI = i - nearest[(i + inner + 0.5) & 255];
      const errorQ = q - nearest[(q + inner + 0.5) & 255];
      dataErrors[carrier] += stepPower * (errorI * errorI + errorQ * errorQ);
    }
    for (let carrier = PILOT_SPACING * phase; carrier < layout.carrierCount; carrier += PILOT_SPACING * PILOT_PHASES) {
      const re = cells[2 * carrier] - PILOT_AMPLITUDE * layout.signs[carrier];
      pilotErrors[carrier] += pilotErrorScale * (re * re + cells[2 * carrier + 1] ** 2);
    }
    this.symbolsByPhase[phase]++;
    this.sample(cells, carriers);
  }

  figures(): MerFigures {
    const { carrierCount, data } = this.layout;
    const cellCounts = new Float64Array(carrierCount);
    data.forEach((carriers, phase) =>
      carriers.forEach((carrier) => (cellCounts[carrier] += this.symbolsByPhase[phase])),
    );
    const width = PILOT_SPACING * Math.ceil(carrierCount / MOST_GROUPS / PILOT_SPACING);
    const safeError = 2 * (this.levels.unit / SAFE_DEVIATIONS) ** 2;
    const merByCarrierDb: [number, number][] = [];
    const total = { error: 0, cells: 0, byPilots: 0 };
    for (let first = 0; first < carrierCount; first += width) {
      const sumOf = (values: Float64Array): number => values.subarray(first, first + width).reduce((a, b) => a + b);
      const cells = sumOf(cellCounts);
      if (cells === 0) continue;
      let pilots = 0;
      for (let carrier = first; carrier < Math.min(carrierCount, first + width); carrier += PILOT_SPACING) {
        pilots += this.symbolsByPhase[(carrier / PILOT_SPACING) % PILOT_PHASES];
      }
      // The data decides, as it has the more cells, and choosing by the pilots would pick out their worst.
      const dataError = sumOf(this.dataErrors) / cells;
      const pilotError = sumOf(this.pilotErrors) / pilots;
      const isByPilots = dataError > safeError && dataError < SPARED_PILOTS * pilotError;
      const error = isByPilots ? pilotError : dataError;
      merByCarrierDb.push([Math.min(carrierCount - 1, first + (width >> 1)), -powerToDb(error)]);
      total.error += error * cells;
      total.cells += cells;
      if (isByPilots) total.byPilots += cells;
    }
    return { merDb: -powerToDb(total.error / total.cells), merByCarrierDb, pilotShare: total.byPilots / total.cells };
  }

  private sample(cells: Float32Array, carriers: Int32Array): void {
    const { shown, random } = this;
    const show = (slot: number, cell: number): void =>
      shown.set(cells.subarray(2 * carriers[cell], 2 * carriers[cell] + 2), 2 * slot);
    const filled = this.symbolCount++ * carriers.length;
    if (filled < SHOWN_CELLS) {
      for (let cell = 0; cell < Math.min(carriers.length, SHOWN_CELLS - filled); cell++) show(filled + cell, cell);
      return;
    }
    for (let left = SHOWN_CELLS / this.symbolCount; left > random.uniform(); left--) {
      show(random.integer(0, SHOWN_CELLS), random.integer(0, carriers.length));
    }
  }
}
