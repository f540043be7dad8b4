import { fft } from './fft';
import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';

const multiplyConjugate = kernel('multiplyConjugate');
const cumulatePower = kernel('cumulatePower');
const keepStrongest = kernel('keepStrongest');

/** Carriers are tried this part of the reciprocal of the word's length apart, which loses at most 1.1 dB. */
const CARRIER_STEP = 0.55;
/** The power in the matched filter is taken anew when the carrier has moved by this part of the chip rate. */
const POWER_STEP = 0.15;
/** A peak is the best within this many chips. */
const PEAK_REACH_CHIPS = 3;
/** Keeps rounding noise in digital silence, this far under the block's mean power, from being taken for a signal. */
const SILENCE = 1e-7;

export interface Word {
  /** Complex, each of magnitude 1, sent with root raised cosine pulses. */
  chips: Float32Array;
  chipRateHz: number;
  rollOff: number;
}

export interface WordPeak {
  /** The middle of the first chip, in samples from the start of the block. */
  position: number;
  carrierHz: number;
}

function rootRaisedCosineGain(cyclesPerChip: number, rollOff: number): number {
  const into = (Math.abs(cyclesPerChip) - (1 - rollOff) / 2) / rollOff;
  return Math.cos((Math.PI / 2) * Math.max(0, Math.min(1, into)));
}

/**
 * Finds a known word at any time and carrier in the spectrum of a block, by one short inverse FFT a carrier. A match
 * is the share of the power there that the word explains, so that it does not depend on the level.
 */
export class WordSearch {
  private readonly binHz: number;
  private readonly decimation: number;
  /** The word's last bin on either side. */
  private readonly reach: number;
  /** The spectra of the word and of its pulse, each with a zero bin added to make whole vectors. */
  private readonly shapes: Float32Array;
  /** These lie in the workspace, and last for one search. */
  private readonly powerSums: Float64Array;
  private readonly work: Float32Array;
  private readonly weights: Float32Array;
  private readonly matches: Float32Array;
  private readonly shifts: Float32Array;
  private readonly chipCount: number;
  private readonly pointsPerChip: number;

  constructor(
    sampleRateHz: number,
    private readonly blockSamples: number,
    private readonly word: Word,
  ) {
    const { chips, chipRateHz, rollOff } = word;
    this.binHz = sampleRateHz / blockSamples;
    this.decimation = 2 ** Math.floor(Math.log2(sampleRateHz / (2 * chipRateHz)));
    this.chipCount = chips.length / 2;
    this.pointsPerChip = sampleRateHz / this.decimation / chipRateHz;
    const points = blockSamples / this.decimation;
    this.powerSums = new Float64Array(SCRATCH.floats.buffer, SCRATCH.address + 12 * points, points + 1);
    this.work = OUTPUT.floats.subarray(0, 2 * points);
    [this.weights, this.matches, this.shifts] = [0, 1, 2].map((n) =>
      SCRATCH.floats.subarray(n * points, (n + 1) * points),
    );
    this.reach = Math.floor(((1 + rollOff) * chipRateHz) / 2 / this.binHz);
    this.shapes = new Float32Array(8 * (this.reach + 1));
    for (let bin = -this.reach, at = 0; bin <= this.reach; bin++, at += 2) {
      const cycles = (bin * this.binHz) / chipRateHz;
      const cos = Math.cos(2 * Math.PI * cycles);
      const sin = -Math.sin(2 * Math.PI * cycles);
      let re = 0;
      let im = 0;
      for (let chip = chips.length - 2; chip >= 0; chip -= 2) {
        const turned = re * cos - im * sin;
        im = re * sin + im * cos + chips[chip + 1];
        re = turned + chips[chip];
      }
      const gain = rootRaisedCosineGain(cycles, rollOff);
      this.shapes[at] = gain * re;
      this.shapes[at + 1] = gain * im;
      this.shapes[this.shapes.length / 2 + at] = gain;
    }
  }

  /**
   * @param spectrum The block's FFT.
   * @param startCount Words may begin in this many samples; the rest of the block must hold a whole word.
   * @param falseRate How often noise may pass at one time and carrier.
   */
  find(spectrum: Float32Array, startCount: number, centerHz: number, captureHz: number, falseRate: number): WordPeak[] {
    const { binHz, weights, matches, shifts, chipCount } = this;
    const step = Math.max(1, Math.round((CARRIER_STEP * this.word.chipRateHz) / chipCount / binHz));
    const stepsAside = Math.round(captureHz / binHz / step);
    const group = Math.max(1, Math.floor((POWER_STEP * this.word.chipRateHz) / binHz / step));
    const count = startCount / this.decimation;
    // Twice over, so that the bins round any carrier lie in one run.
    INPUT.floats.set(spectrum);
    INPUT.floats.set(spectrum, spectrum.length);
    TABLE.floats.set(this.shapes);
    matches.fill(0);
    for (let index = 0; index <= 2 * stepsAside; index++) {
      const shift = Math.round(centerHz / binHz) + (index - stepsAside) * step;
      if (index % group === 0) this.weigh(shift + step * (Math.min(group - 1, 2 * stepsAside - index) >> 1), count);
      this.filter(shift, 'word');
      keepStrongest(OUTPUT.address, weights.byteOffset, matches.byteOffset, shifts.byteOffset, shift, count);
    }
    // On noise a match has the distribution Beta(1, chips - 1).
    return this.peaks(count, 1 - falseRate ** (1 / (chipCount - 1)));
  }

  /** Leaves the filter's output in `work`, off frequency, which does not change its power. */
  private filter(shift: number, shape: 'word' | 'pulse'): void {
    const binCount = 2 * (this.reach + 1);
    const first = (shift - this.reach) & (this.blockSamples - 1);
    multiplyConjugate(
      INPUT.address + 8 * first,
      TABLE.address + (shape === 'word' ? 0 : 8 * binCount),
      OUTPUT.address,
      binCount,
    );
    fft(this.work.fill(0, 2 * binCount), 'inverse');
  }

  private weigh(shift: number, count: number): void {
    const { powerSums, weights, chipCount } = this;
    this.filter(shift, 'pulse');
    const points = weights.length;
    cumulatePower(OUTPUT.address, powerSums.byteOffset, points);
    const span = Math.round(chipCount * this.pointsPerChip);
    const least = (SILENCE * powerSums[points] * span) / points + 1e-30;
    const scale = span / chipCount ** 2;
    for (let n = 0; n < count; n++) weights[n] = scale / (powerSums[n + span] - powerSums[n] + least);
  }

  private peaks(count: number, threshold: number): WordPeak[] {
    const { matches } = this;
    const reach = Math.ceil(PEAK_REACH_CHIPS * this.pointsPerChip);
    const peaks: WordPeak[] = [];
    for (let n = 0; n < count; n++) {
      if (matches[n] < threshold) continue;
      if (matches.subarray(Math.max(0, n - reach), n + reach).some((other) => other > matches[n])) continue;
      peaks.push({ position: n * this.decimation, carrierHz: this.shifts[n] * this.binHz });
    }
    return peaks;
  }
}
