import { fft } from './fft';
import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';
import type { SampleRing } from './sample-ring';

const multiplyConjugate = kernel('multiplyConjugate');
const cumulatePower = kernel('cumulatePower');

/** Neighbouring bins under a Hann window are alike: this many count as one. */
const BINS_PER_FREEDOM = 1.94;
const HANN_MEAN_SQUARE = 3 / 8;

/** The power in any band of a stream's latest samples, cheaply enough to watch an idle channel with. */
export class BandPowers {
  /** Complex. Its signs alternate, which puts 0 Hz in the middle bin. */
  private readonly window: Float32Array;
  private readonly input: Float32Array;
  private readonly spectrum: Float32Array;
  private readonly freshSums: Float64Array;
  private readonly sums: Float64Array;
  private readonly binHz: number;

  constructor(
    sampleRateHz: number,
    private readonly size: number,
  ) {
    const gain = 1 / Math.sqrt(HANN_MEAN_SQUARE * size * sampleRateHz);
    this.window = new Float32Array(2 * size);
    for (let n = 0; n < size; n++) this.window[2 * n] = (n % 2 ? -gain : gain) * Math.sin((Math.PI * n) / size) ** 2;
    this.input = INPUT.floats.subarray(0, 2 * size);
    this.spectrum = OUTPUT.floats.subarray(0, 2 * size);
    this.freshSums = new Float64Array(SCRATCH.floats.buffer, SCRATCH.address, size + 1);
    this.sums = new Float64Array(size + 1);
    this.binHz = sampleRateHz / size;
  }

  update(ring: SampleRing): void {
    ring.read(ring.end - this.size, this.input);
    TABLE.floats.set(this.window);
    multiplyConjugate(INPUT.address, TABLE.address, OUTPUT.address, this.size);
    fft(this.spectrum);
    cumulatePower(OUTPUT.address, SCRATCH.address, this.size);
    this.sums.set(this.freshSums);
  }

  /** The first bin at or above a frequency. */
  binAt(frequencyHz: number): number {
    return Math.ceil(this.size / 2 + frequencyHz / this.binHz);
  }

  /** Power a hertz. */
  density(firstBin: number, endBin: number): number {
    return (this.sums[endBin] - this.sums[firstBin]) / (endBin - firstBin);
  }

  /** The relative deviation of the power of noise in a band, averaged over some updates that do not overlap. */
  sigma(widthHz: number, updateCount: number): number {
    return Math.sqrt((BINS_PER_FREEDOM * this.binHz) / (widthHz * updateCount));
  }
}
