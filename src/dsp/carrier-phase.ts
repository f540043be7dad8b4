/** Data sent as small swings of the phase of a carrier that is itself amplitude modulated. */
import type { Pulse } from './filter-design';
import { Resampler } from './resampler';
import { ReusedBuffer, type Stage } from './stage';

export const SAMPLES_PER_BIT = 8;

export interface PhaseKeying {
  bitRateHz: number;
  /** A one, centred on time 0. Random bits in this shape have a mean power of about 1. */
  pulse: Pulse;
  /** The phase swing for a waveform of 1. */
  deviationRad: number;
  /** The width of the channel that holds the data's sidebands. */
  bandwidthHz: number;
  /** The pulse has an area, so a run of equal bits looks like a turn of the carrier. */
  hasDc: boolean;
}

/** The carrier is averaged in cells of this length, under a triangle that reaches so many cells to either side. */
const CELL_S = 0.04;
const REFERENCE_REACH = 10;
const CELL_RING = 32;
/** The share of the carrier's frequency error that is taken out each cell: a time constant of a second. */
const TUNING_GAIN = 0.04;
/** A crash of static counts for no more than this swing, in radians. */
const LARGEST_SWING = 1.5;

/**
 * Gives the part of each sample that is in quadrature with the carrier, over the carrier's amplitude: about the phase
 * in radians. Unlike the phase itself, it stays small where the programme takes the envelope down into the noise.
 */
export class PhaseDetector implements Stage {
  /** How far the carrier is from 0 Hz. */
  offsetHz = 0;
  carrierPower = 0;
  private readonly cellSamples: number;
  private readonly samples: Float32Array;
  private readonly cells = new Float64Array(2 * CELL_RING);
  private readonly output = new ReusedBuffer();
  private cellCount = 0;
  private filled = 0;
  private phase = 0;
  private referenceRe = 0;
  private referenceIm = 0;

  constructor(private readonly sampleRateHz: number) {
    this.cellSamples = Math.round(CELL_S * sampleRateHz);
    this.samples = new Float32Array(2 * CELL_RING * this.cellSamples);
  }

  static readonly DELAY_S = (REFERENCE_REACH + 1) * CELL_S;

  process(iq: Float32Array): Float32Array {
    const { cellSamples, samples } = this;
    const output = this.output.take(iq.length / 2 + cellSamples);
    let outputCount = 0;
    for (let at = 0; at < iq.length; at += 2) {
      const slot = 2 * ((this.cellCount % CELL_RING) * cellSamples + this.filled);
      samples[slot] = iq[at];
      samples[slot + 1] = iq[at + 1];
      if (++this.filled < cellSamples) continue;
      this.filled = 0;
      this.tune(this.cellCount++ % CELL_RING);
      if (this.cellCount <= REFERENCE_REACH) continue;
      this.detect(this.cellCount - 1 - REFERENCE_REACH, output, outputCount);
      outputCount += cellSamples;
    }
    return output.subarray(0, outputCount);
  }

  private tune(slot: number): void {
    const { samples, cellSamples } = this;
    const step = (-2 * Math.PI * this.offsetHz) / this.sampleRateHz;
    const stepRe = Math.cos(step);
    const stepIm = Math.sin(step);
    let turnRe = Math.cos(this.phase);
    let turnIm = Math.sin(this.phase);
    let sumRe = 0;
    let sumIm = 0;
    for (let at = 2 * slot * cellSamples; at < 2 * (slot + 1) * cellSamples; at += 2) {
      const re = samples[at] * turnRe - samples[at + 1] * turnIm;
      const im = samples[at] * turnIm + samples[at + 1] * turnRe;
      sumRe += samples[at] = re;
      sumIm += samples[at + 1] = im;
      const nextRe = turnRe * stepRe - turnIm * stepIm;
      turnIm = turnRe * stepIm + turnIm * stepRe;
      turnRe = nextRe;
    }
    this.phase = (this.phase + step * cellSamples) % (2 * Math.PI);
    this.cells[2 * slot] = sumRe / cellSamples;
    this.cells[2 * slot + 1] = sumIm / cellSamples;
  }

  private detect(cell: number, output: Float32Array, first: number): void {
    const { samples, cells, cellSamples } = this;
    let re = 0;
    let im = 0;
    for (let away = -REFERENCE_REACH; away <= REFERENCE_REACH; away++) {
      const weight = (REFERENCE_REACH + 1 - Math.abs(away)) / (REFERENCE_REACH + 1) ** 2;
      re += weight * cells[2 * ((cell + away) & (CELL_RING - 1))];
      im += weight * cells[2 * ((cell + away) & (CELL_RING - 1)) + 1];
    }
    const power = re * re + im * im;
    if (!(power > 0 && power < Infinity)) return void output.fill(0, first, first + cellSamples);
    const { referenceRe, referenceIm } = this;
    const turn = Math.atan2(im * referenceRe - re * referenceIm, re * referenceRe + im * referenceIm);
    if (this.carrierPower > 0) this.offsetHz += (TUNING_GAIN * turn) / (2 * Math.PI * CELL_S);
    this.referenceRe = re;
    this.referenceIm = im;
    this.carrierPower = power;
    for (let n = 0, at = 2 * (cell % CELL_RING) * cellSamples; n < cellSamples; n++, at += 2) {
      const swing = (samples[at + 1] * re - samples[at] * im) / power;
      output[first + n] = Math.max(-LARGEST_SWING, Math.min(LARGEST_SWING, swing));
    }
  }
}

/** Bits over which the timing is averaged, and how many of them lie ahead of the bit being decided. */
const TIMING_MEMORY_BITS = 64;
const TIMING_LEAD_BITS = 48;
/** The middle between the two levels is followed over this many bits, and leaks to zero so that it cannot stick. */
const BASELINE_MEMORY_BITS = 32;
const BASELINE_KEPT = 0.997;
/** A power of two. */
export const KEPT_BITS = 2048;

/** From the channel at `SAMPLES_PER_BIT` to soft bits. A one of the nominal deviation is about +1. */
export class CarrierPhaseDemodulator {
  readonly detector: PhaseDetector;
  /** The matched filter's latest output, round the middle of the eye: sample n is at n modulo the length. */
  readonly waveform = new Float32Array(KEPT_BITS * SAMPLES_PER_BIT);
  /** The sample at which bit n was decided, at n modulo the length. */
  readonly positions = new Float64Array(KEPT_BITS);
  /** How long after a bit it is decided. */
  readonly delayS: number;
  private readonly matchedFilter: Stage;
  private readonly energies = new Float64Array(SAMPLES_PER_BIT);
  private sampleCount = 0;
  private bitCount = 0;
  private position = -SAMPLES_PER_BIT / 2;
  private baseline = 0;
  private leveledCount = 0;

  constructor(
    private readonly keying: PhaseKeying,
    private readonly onBit: (soft: number) => void,
  ) {
    const { bitRateHz, pulse, deviationRad } = keying;
    const rateHz = SAMPLES_PER_BIT * bitRateHz;
    this.detector = new PhaseDetector(rateHz);
    const matched = { halfSpanS: pulse.halfSpanS, at: (timeS: number) => pulse.at(-timeS) / deviationRad };
    this.matchedFilter = new Resampler(1, rateHz, rateHz, matched);
    this.delayS = PhaseDetector.DELAY_S + pulse.halfSpanS + (TIMING_LEAD_BITS + 3) / bitRateHz;
  }

  push(iq: Float32Array): void {
    const { waveform, energies } = this;
    const filtered = this.matchedFilter.process(this.detector.process(iq));
    for (let n = 0; n < filtered.length; n++) {
      const value = filtered[n];
      const phase = this.sampleCount % SAMPLES_PER_BIT;
      waveform[this.sampleCount++ % waveform.length] = value;
      energies[phase] += (value * value - energies[phase]) / TIMING_MEMORY_BITS;
      if (this.sampleCount > this.position + (TIMING_LEAD_BITS + 1) * SAMPLES_PER_BIT) this.decide();
    }
  }

  /** The eye is widest where the filter's output has the most energy. For biphase, half a bit away has half of it. */
  private bestPhase(): number {
    const { energies } = this;
    let best = 0;
    for (let phase = 1; phase < SAMPLES_PER_BIT; phase++) if (energies[phase] > energies[best]) best = phase;
    const before = energies[(best + SAMPLES_PER_BIT - 1) % SAMPLES_PER_BIT];
    const after = energies[(best + 1) % SAMPLES_PER_BIT];
    const curve = 2 * energies[best] - before - after;
    return curve > 0 ? best + (after - before) / (2 * curve) : best;
  }

  private decide(): void {
    const { waveform } = this;
    const phase = this.bestPhase();
    const bits = Math.round((this.position + SAMPLES_PER_BIT - phase) / SAMPLES_PER_BIT);
    const position = (this.position = Math.max(0, phase + bits * SAMPLES_PER_BIT));
    const whole = Math.floor(position);
    while (this.leveledCount <= whole + 1) waveform[this.leveledCount++ % waveform.length] -= this.baseline;
    const from = waveform[whole % waveform.length];
    const soft = from + (position - whole) * (waveform[(whole + 1) % waveform.length] - from);
    if (this.keying.hasDc)
      this.baseline = BASELINE_KEPT * this.baseline + (soft - Math.sign(soft)) / BASELINE_MEMORY_BITS;
    this.positions[this.bitCount++ % KEPT_BITS] = position;
    this.onBit(soft);
  }
}
