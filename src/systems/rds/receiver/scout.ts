import { SAMPLES_PER_SYMBOL } from '../../../dsp/biphase-clock';
import { fft } from '../../../dsp/fft';
import type { Stage } from '../../../dsp/stage';
import { BIT_RATE_HZ } from '../group';
import { subcarrierFilter } from './stream';

const CELL_COUNT = 64;
const CELL_SAMPLES = 4 * SAMPLES_PER_SYMBOL;
/** How much multiplex a look needs, with some for the filter to settle. */
export const SCOUT_S = ((CELL_COUNT + 3) * CELL_SAMPLES) / SAMPLES_PER_SYMBOL / BIT_RATE_HZ;
/** Noise puts this share of its power in one line once in some thousands of looks; a stream that can be read, twice it. */
const LINE_SHARE = 0.19;

/** Tells from a short stretch whether a subcarrier is in use: the square of BPSK holds a spectral line. */
export class Scout {
  private readonly filter: Stage;
  /** Half of it stays zero, so that a line between two bins is not missed. */
  private readonly cells = new Float32Array(4 * CELL_COUNT);

  constructor(stream: number, sampleRateHz: number) {
    this.filter = subcarrierFilter(stream, sampleRateHz);
  }

  findsSignal(pieces: readonly Float32Array[]): boolean {
    const { cells } = this;
    cells.fill(0);
    let count = -2 * CELL_SAMPLES;
    for (const piece of pieces) {
      const filtered = this.filter.process(piece);
      for (let at = 0; at < filtered.length && count < CELL_COUNT * CELL_SAMPLES; at += 2, count++) {
        if (count < 0) continue;
        const cell = 2 * Math.floor(count / CELL_SAMPLES);
        cells[cell] += filtered[at] * filtered[at] - filtered[at + 1] * filtered[at + 1];
        cells[cell + 1] += 2 * filtered[at] * filtered[at + 1];
      }
    }
    fft(cells);
    let peak = 0;
    let total = 0;
    for (let at = 0; at < cells.length; at += 2) {
      const power = cells[at] ** 2 + cells[at + 1] ** 2;
      peak = Math.max(peak, power);
      total += power / 2;
    }
    return peak > LINE_SHARE * total;
  }
}
