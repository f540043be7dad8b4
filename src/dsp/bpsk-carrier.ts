import { fft } from './fft';

/** Squared symbols are summed in cells, which limits the carrier's error to a sixteenth of the symbol rate. */
const CELL_SYMBOLS = 4;
/** Cells to either side that give the phase: a few tens of milliseconds of RDS, so that it follows multipath. */
const PHASE_REACH = 14;
/** Cells to either side that give the frequency, and how often it is found again. */
const FREQUENCY_REACH = 64;
const FREQUENCY_STRIDE = 64;
const FFT_SIZE = 256;
const SPECTRUM_MEMORY = 0.6;
const CELL_MASK = 255;

export const CARRIER_DELAY_SYMBOLS = (FREQUENCY_REACH + 2) * CELL_SYMBOLS;

/**
 * Recovers a suppressed carrier from the squares of BPSK symbols: its frequency from their spectrum, and its phase
 * from their mean around each symbol. With no loop there is no pull-in time, and no way to run off to a neighbour.
 */
export class BpskCarrier {
  /** Symbol n is at `n & mask` in each of these, once n is below `count`. The sign of the whole stream is unknown. */
  readonly inPhase: Float32Array;
  readonly quadrature: Float32Array;
  readonly cos: Float32Array;
  readonly sin: Float32Array;
  readonly positions: Float64Array;
  readonly mask: number;
  count = 0;
  /** The carrier's error, in turns a symbol. */
  frequency = 0;

  private takenCount = 0;
  private readonly cells = new Float64Array(2 * (CELL_MASK + 1));
  private readonly spectrum = new Float32Array(FFT_SIZE);
  private readonly work = new Float32Array(2 * FFT_SIZE);
  /** The phase window, turning against the carrier. */
  private readonly window = new Float64Array(2 * (2 * PHASE_REACH + 1));
  /** The carrier's turn from the middle of a cell to each of its symbols, and then over a whole cell. */
  private readonly turns = new Float64Array(2 * (CELL_SYMBOLS + 1));
  private phaseRe = 1;
  private phaseIm = 0;

  /** @param keptSymbols A power of two. */
  constructor(keptSymbols: number) {
    this.inPhase = new Float32Array(keptSymbols);
    this.quadrature = new Float32Array(keptSymbols);
    this.cos = new Float32Array(keptSymbols);
    this.sin = new Float32Array(keptSymbols);
    this.positions = new Float64Array(keptSymbols);
    this.mask = keptSymbols - 1;
    this.setFrequency(0);
  }

  take(re: number, im: number, position: number, power: number): void {
    const { cells } = this;
    const at = this.takenCount & this.mask;
    this.inPhase[at] = re;
    this.quadrature[at] = im;
    this.positions[at] = position;
    const slot = 2 * (Math.floor(this.takenCount / CELL_SYMBOLS) & CELL_MASK);
    if (at % CELL_SYMBOLS === 0) cells[slot] = cells[slot + 1] = 0;
    if (power > 0) {
      // Bounded, so that a click counts no more than a good symbol.
      const scale = 1 / (re * re + im * im + 2 * power);
      cells[slot] += (re * re - im * im) * scale;
      cells[slot + 1] += 2 * re * im * scale;
    }
    this.takenCount++;
    if (at % CELL_SYMBOLS !== CELL_SYMBOLS - 1) return;
    const cell = this.takenCount / CELL_SYMBOLS - 1 - FREQUENCY_REACH;
    if (cell < 0) return;
    if (cell % FREQUENCY_STRIDE === 0) this.findFrequency(cell);
    this.findPhase(cell);
    this.derotate();
  }

  private findFrequency(cell: number): void {
    const { work, spectrum, cells } = this;
    work.fill(0);
    for (let index = 0; index < 2 * FREQUENCY_REACH; index++) {
      const slot = 2 * ((cell + FREQUENCY_REACH - index) & CELL_MASK);
      work[2 * index] = cells[slot];
      work[2 * index + 1] = cells[slot + 1];
    }
    // The cells stand latest first, so the inverse transform gives their spectrum.
    fft(work, 'inverse');
    let peak = 0;
    for (let bin = 0; bin < FFT_SIZE; bin++) {
      spectrum[bin] = SPECTRUM_MEMORY * spectrum[bin] + work[2 * bin] ** 2 + work[2 * bin + 1] ** 2;
      if (spectrum[bin] > spectrum[peak]) peak = bin;
    }
    const frequency = (peak < FFT_SIZE / 2 ? peak : peak - FFT_SIZE) / (2 * FFT_SIZE * CELL_SYMBOLS);
    if (frequency !== this.frequency) this.setFrequency(frequency);
  }

  private setFrequency(frequency: number): void {
    this.frequency = frequency;
    for (let away = -PHASE_REACH; away <= PHASE_REACH; away++) {
      const weight = PHASE_REACH + 1 - Math.abs(away);
      const angle = -2 * Math.PI * 2 * frequency * CELL_SYMBOLS * away;
      this.window[2 * (away + PHASE_REACH)] = weight * Math.cos(angle);
      this.window[2 * (away + PHASE_REACH) + 1] = weight * Math.sin(angle);
    }
    for (let index = 0; index <= CELL_SYMBOLS; index++) {
      const angle = 2 * Math.PI * frequency * (index < CELL_SYMBOLS ? index - (CELL_SYMBOLS - 1) / 2 : CELL_SYMBOLS);
      this.turns[2 * index] = Math.cos(angle);
      this.turns[2 * index + 1] = Math.sin(angle);
    }
  }

  private findPhase(cell: number): void {
    const { cells, window, turns } = this;
    let re = 0;
    let im = 0;
    for (let tap = 0, slot = 2 * ((cell - PHASE_REACH) & CELL_MASK); tap < window.length; tap += 2) {
      re += cells[slot] * window[tap] - cells[slot + 1] * window[tap + 1];
      im += cells[slot] * window[tap + 1] + cells[slot + 1] * window[tap];
      slot = (slot + 2) & (2 * CELL_MASK + 1);
    }
    const expectedRe = this.phaseRe * turns[2 * CELL_SYMBOLS] - this.phaseIm * turns[2 * CELL_SYMBOLS + 1];
    const expectedIm = this.phaseRe * turns[2 * CELL_SYMBOLS + 1] + this.phaseIm * turns[2 * CELL_SYMBOLS];
    // With u the expected phasor, |s| u + s u* points along the square root of s that lies nearer to u.
    const size = Math.sqrt(re * re + im * im);
    const rootRe = size * expectedRe + re * expectedRe + im * expectedIm;
    const rootIm = size * expectedIm + im * expectedRe - re * expectedIm;
    const length = Math.sqrt(rootRe * rootRe + rootIm * rootIm);
    this.phaseRe = length > 0 ? rootRe / length : expectedRe;
    this.phaseIm = length > 0 ? rootIm / length : expectedIm;
  }

  private derotate(): void {
    const { inPhase, quadrature, turns, phaseRe, phaseIm } = this;
    for (let index = 0, at = this.count & this.mask; index < CELL_SYMBOLS; index++, at++) {
      const cos = phaseRe * turns[2 * index] - phaseIm * turns[2 * index + 1];
      const sin = phaseRe * turns[2 * index + 1] + phaseIm * turns[2 * index];
      const re = inPhase[at];
      inPhase[at] = re * cos + quadrature[at] * sin;
      quadrature[at] = quadrature[at] * cos - re * sin;
      this.cos[at] = cos;
      this.sin[at] = sin;
    }
    this.count += CELL_SYMBOLS;
  }
}
