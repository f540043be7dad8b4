import { HermitianSolver } from './hermitian-solver';
import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';
import { ReusedBuffer, type Stage } from './stage';

const filterComplex = kernel('filterComplex');
const correlateComplex = kernel('correlateComplex');
const modulusErrors = kernel('modulusErrors');

/** The taps are renewed after each slice. */
const SLICE = 512;
/** Echoes come late, so most taps look back. */
const TAPS_BACK = 17;
const TAPS_AHEAD = 6;
const TAP_COUNT = TAPS_BACK + 1 + TAPS_AHEAD;
/** The envelope is to be flat over this many samples. */
const STRETCH = 128;
/** Of a full Newton step. */
const STEP = 0.7;
/** Added to the input's power at every frequency, which keeps the taps calm where there is no signal. */
const LOADING = 0.02;
/**
 * Where the signal is weak, noise would close the filter, and the programme's next peak would be distorted. So the
 * taps are pulled towards a plain wire, with this multiple of the ripple that is left.
 */
const PULL = 2;
const MOST_PULL = 0.012;
const SLICES_A_FACTORING = 8;
/** The share of the power in the envelope's ripple, under which there is nothing to mend. */
const FLAT_RIPPLE = 0.002;
const FLAT_REST_SLICES = 16;
/** The output is used while it has less than this share of the input's ripple. */
const USEFUL_SHARE = 0.5;
/** With this share the channel has changed faster than the taps, and they start again. */
const ASTRAY_SHARE = 1.5;
const RIPPLE_MEMORY = 0.85;
/** An equalizer that does no good for so many slices rests for so many, which keeps idle channels cheap. */
const TRIAL_SLICES = 48;
const REST_SLICES = 480;
/** One that has done good goes on for longer, since echoes come and go. */
const PATIENT_SLICES = 2000;

/**
 * Undoes echoes, a DC offset and part of a neighbour's splatter on an FM signal, by seeking the filter that makes its
 * envelope flat again: the constant modulus algorithm, with Newton's steps. It passes other signals unchanged.
 */
export class ModulusEqualizer implements Stage {
  private readonly window = new Float32Array(2 * (SLICE + TAP_COUNT - 1));
  private filled = 2 * TAPS_BACK;
  private readonly output = new ReusedBuffer();
  /** The filter's taps, and last a constant. */
  private readonly taps = new Float32Array(2 * (TAP_COUNT + 1));
  private readonly step = new Float64Array(2 * (TAP_COUNT + 1));
  private readonly solver = new HermitianSolver(TAP_COUNT + 1);
  private readonly ones = new Float32Array(2 * SLICE).map((_, at) => 1 - (at & 1));
  private factoredPower = 0;
  private sliceCount = 0;
  private patience = 0;
  private restCount = 0;
  private inputRipple = 0;
  private outputRipple = 0;

  constructor() {
    this.rest(0);
  }

  process(input: Float32Array): Float32Array {
    const { window } = this;
    const output = this.output.take(input.length + 2 * SLICE);
    let length = 0;
    for (let at = 0; at < input.length;) {
      const piece = input.subarray(at, at + window.length - this.filled);
      window.set(piece, this.filled);
      this.filled += piece.length;
      at += piece.length;
      if (this.filled < window.length) break;
      const equalized = this.restCount-- <= 0 && this.equalize();
      output.set(
        equalized ? OUTPUT.floats.subarray(0, 2 * SLICE) : window.subarray(2 * TAPS_BACK, 2 * (TAPS_BACK + SLICE)),
        length,
      );
      length += 2 * SLICE;
      window.copyWithin(0, 2 * SLICE);
      this.filled -= 2 * SLICE;
    }
    return output.subarray(0, length);
  }

  private rest(slices: number): void {
    this.restCount = slices;
    this.clearTaps();
    this.patience = TRIAL_SLICES;
    this.sliceCount = this.inputRipple = this.outputRipple = 0;
  }

  private noiseGain(): number {
    let sum = 0;
    for (let at = 0; at < 2 * TAP_COUNT; at++) sum += this.taps[at] * this.taps[at];
    return sum;
  }

  private clearTaps(): void {
    this.taps.fill(0)[2 * TAPS_BACK] = 1;
  }

  /** Returns whether `OUTPUT` holds a better slice than the input. */
  private equalize(): boolean {
    INPUT.floats.set(this.window);
    const ripple = modulusErrors(INPUT.address + 8 * TAPS_BACK, SCRATCH.address, SLICE, STRETCH);
    this.inputRipple = RIPPLE_MEMORY * this.inputRipple + ripple;
    if (this.sliceCount === 0 && ripple < FLAT_RIPPLE) {
      this.rest(FLAT_REST_SLICES);
      return false;
    }
    TABLE.floats.set(this.taps);
    filterComplex(INPUT.address, OUTPUT.address, SLICE, TABLE.address, TAP_COUNT);
    const left = modulusErrors(OUTPUT.address, SCRATCH.address, SLICE, STRETCH);
    // A narrow filter has less ripple merely by passing less noise, and would cut the signal's weak sidebands too.
    this.outputRipple = RIPPLE_MEMORY * this.outputRipple + left / Math.min(1, this.noiseGain());
    const useful = this.outputRipple < USEFUL_SHARE * this.inputRipple;
    this.patience = useful ? PATIENT_SLICES : this.patience - 1;
    if (!this.adapt(left) || this.patience < 0) this.rest(REST_SLICES);
    else if (left > ASTRAY_SHARE * ripple) this.clearTaps();
    return useful;
  }

  /** The means of reference[n] * conj(input[n + k]), until the next call. */
  private correlate(reference: number, input: number, lagCount: number): Float32Array {
    correlateComplex(reference, input, TABLE.address, SLICE, lagCount);
    for (let at = 0; at < 2 * lagCount; at++) TABLE.floats[at] /= SLICE;
    return TABLE.floats;
  }

  private adapt(ripple: number): boolean {
    const { taps, step } = this;
    const ones = SCRATCH.address + 8 * SLICE;
    SCRATCH.floats.set(this.ones, 2 * SLICE);
    const [power] = this.correlate(INPUT.address, INPUT.address, 1);
    step.set(this.correlate(SCRATCH.address, INPUT.address, TAP_COUNT).subarray(0, 2 * TAP_COUNT));
    step.set(this.correlate(SCRATCH.address, ones, 1).subarray(0, 2), 2 * TAP_COUNT);
    if (this.sliceCount++ % SLICES_A_FACTORING === 0 && !this.factor(ones, power)) return false;
    const pull = Math.min(MOST_PULL, PULL * ripple) * power;
    for (let at = 0; at < 2 * TAP_COUNT; at++) step[at] += pull * (Number(at === 2 * TAPS_BACK) - taps[at]);
    this.solver.solve(step);
    // The errors do not fix the gain, so it is held at 1.
    const gain = Math.sqrt(power / this.correlate(OUTPUT.address, OUTPUT.address, 1)[0]);
    const size = STEP * Math.min(1, this.factoredPower / power);
    for (let at = 0; at < taps.length; at++) taps[at] = gain * (taps[at] + size * step[at]);
    return Number.isFinite(gain);
  }

  /** The covariance of the taps' inputs, from the slice's autocorrelation and mean. */
  private factor(ones: number, power: number): boolean {
    const { matrix, size } = this.solver;
    // Only the autocorrelation of one and the same stretch makes a positive matrix.
    INPUT.floats.fill(0, 2 * SLICE, this.window.length);
    const lags = this.correlate(INPUT.address, INPUT.address, TAP_COUNT);
    for (let row = 0; row < TAP_COUNT; row++) {
      for (let column = 0; column <= row; column++) {
        matrix[2 * (row * size + column)] = lags[2 * (row - column)] + (row === column ? LOADING * power : 0);
        matrix[2 * (row * size + column) + 1] = lags[2 * (row - column) + 1];
      }
    }
    const [re, im] = this.correlate(INPUT.address, ones, 1);
    for (let column = 0; column < size; column++) {
      matrix[2 * (TAP_COUNT * size + column)] = column < TAP_COUNT ? re : 1 + LOADING;
      matrix[2 * (TAP_COUNT * size + column) + 1] = column < TAP_COUNT ? im : 0;
    }
    this.factoredPower = power;
    return this.solver.factor();
  }
}
