import { INPUT, kernel, OUTPUT, TABLE } from './kernels/workspace';

const toneMagnitudes = kernel('toneMagnitudes');

/** Measures the amplitude of each of a list of tones in complex samples, through a sliding Hann window. */
export class ToneBank {
  /** Floats in a row of results: the tones, filled up to a whole vector. */
  readonly rowLength: number;
  private readonly taps: Float32Array;

  /** @param tones In cycles a sample. */
  constructor(
    tones: readonly number[],
    readonly windowSamples: number,
    readonly hopSamples: number,
  ) {
    this.rowLength = 4 * Math.ceil(tones.length / 4);
    this.taps = new Float32Array(2 * this.rowLength * windowSamples);
    tones.forEach((cycles, tone) => {
      for (let n = 0; n < windowSamples; n++) {
        const weight = (2 * Math.sin((Math.PI * (n + 0.5)) / windowSamples) ** 2) / windowSamples;
        const at = 8 * ((tone >> 2) * windowSamples + n) + (tone & 3);
        this.taps[at] = weight * Math.cos(2 * Math.PI * cycles * n);
        this.taps[at + 4] = -weight * Math.sin(2 * Math.PI * cycles * n);
      }
    });
  }

  samplesFor(rowCount: number): number {
    return (rowCount - 1) * this.hopSamples + this.windowSamples;
  }

  /** Fills `rows`, from as many samples as `samplesFor` gives. */
  measure(samples: Float32Array, rows: Float32Array): void {
    const { rowLength, hopSamples, windowSamples } = this;
    INPUT.floats.set(samples);
    TABLE.floats.set(this.taps);
    const rowCount = rows.length / rowLength;
    toneMagnitudes(INPUT.address, OUTPUT.address, rowCount, hopSamples, TABLE.address, windowSamples, rowLength);
    rows.set(OUTPUT.floats.subarray(0, rows.length));
  }
}
