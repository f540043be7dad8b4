import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';

/** How a carrier may behave, as deviations in radians and symbols. */
export interface CarrierModel {
  /** What is not known at the start: the phase, the turn a symbol, and the extra turn a unit of drive. */
  phase: number;
  frequency: number;
  gain: number;
  /** The random steps that phase and frequency take each symbol. */
  phaseWander: number;
  frequencyWander: number;
}

const followMsk = kernel('followMsk');
const smoothMsk = kernel('smoothMsk');
const weighMsk = kernel('weighMsk');

export interface BurstModel extends CarrierModel {
  /** How many symbols the amplitude is followed over. */
  amplitudeSymbols: number;
}

/** What the preamble told. The noise is that of one part of a symbol, with the amplitude as 1. */
export interface BurstStart {
  phase: number;
  amplitude: number;
  noiseVariance: number;
  signs: Int8Array;
}

/** What the linear model leaves unexplained even without noise. */
const LEAST_NOISE_VARIANCE = 0.02;
/** A symbol under this share of the recent amplitude speaks for the burst's end, and so much of that in sum ends it. */
const FADED = 0.6;
const MOST_DEFICIT = 5;
/** A symbol is weighed by the amplitude of this many to either side. */
const AMPLITUDE_SYMBOLS = 32;

/**
 * Follows the carrier of one GMSK burst, with a Kalman smoother, on symbols that read
 * b[k] + j near (b[k+1] - b[k-1]) - far (b[k+2] + b[k-2]) for signs b. No other kernel may run between `follow` and
 * `weigh`, which share the workspace.
 */
export class MskTracker {
  /** For the caller to fill. `weigh` takes the carrier out of them. */
  readonly symbols: Float32Array;
  readonly signs: Int8Array;
  /** After `follow`: the symbol after the last that was clearly there. */
  fadeEnd = 0;
  /** The rest is set by `weigh`. */
  readonly phases: Float64Array;
  /** Each symbol's real part, times the amplitude round it. */
  readonly evidence: Float32Array;
  amplitude = 0;
  /** With the amplitude as 1. */
  noiseVariance = 0;
  /** In radians a symbol. */
  frequency = 0;
  /** How badly the model foresaw the symbols: minus their mean log-likelihood, but for a constant. */
  surprise = 0;

  constructor(
    mostSymbols: number,
    private readonly near: number,
    private readonly far: number,
  ) {
    this.symbols = new Float32Array(2 * mostSymbols);
    this.signs = new Int8Array(mostSymbols);
    this.phases = new Float64Array(mostSymbols);
    this.evidence = new Float32Array(mostSymbols);
  }

  /** Makes first decisions, and their `levels`, until the burst has faded. Returns how many of `count` it took. */
  follow(start: BurstStart, model: BurstModel, count: number, levels: Int8Array): number {
    INPUT.floats.set(this.symbols.subarray(0, 2 * (count + 1)));
    OUTPUT.bytes.set(start.signs);
    TABLE.doubles.set([
      start.phase,
      start.amplitude,
      Math.max(LEAST_NOISE_VARIANCE, start.noiseVariance),
      model.phase ** 2,
      model.frequency ** 2,
      model.gain ** 2,
      model.phaseWander ** 2,
      model.frequencyWander ** 2,
      1 / model.amplitudeSymbols,
      this.near,
      FADED,
      MOST_DEFICIT,
    ]);
    const { address: signs } = OUTPUT;
    const taken = followMsk(
      INPUT.address,
      count,
      TABLE.address,
      signs,
      start.signs.length,
      signs + count,
      SCRATCH.address,
    );
    this.signs.set(OUTPUT.bytes.subarray(0, taken));
    levels.set(OUTPUT.bytes.subarray(count, count + taken));
    this.fadeEnd = TABLE.doubles[0] | 0;
    return taken;
  }

  /** Smooths the phase of `count` symbols and measures them. Those after `heardCount`, two at least, are a run-out. */
  weigh(count: number, heardCount: number): void {
    const results = TABLE.address + 8 * count;
    smoothMsk(SCRATCH.address, count, heardCount, TABLE.address, results);
    weighMsk(
      INPUT.address,
      count,
      heardCount,
      TABLE.address,
      OUTPUT.address,
      this.far,
      AMPLITUDE_SYMBOLS,
      SCRATCH.address,
      results + 16,
    );
    this.symbols.set(INPUT.floats.subarray(0, 2 * count));
    this.phases.set(TABLE.doubles.subarray(0, count));
    this.evidence.set(SCRATCH.floats.subarray(0, count));
    this.frequency = TABLE.doubles[count];
    this.surprise = TABLE.doubles[count + 1];
    this.amplitude = TABLE.doubles[count + 2] + 1e-20;
    this.noiseVariance = TABLE.doubles[count + 3] / this.amplitude ** 2 + 1e-6;
  }
}
