/** Between beliefs about data symbols and log-likelihood ratios of the bits on the air, which are positive for a 0. */
import type { Equalized } from '../../dsp/block-equalizer';
import type { SoftSymbols } from '../../dsp/fading-channel';
import { ECHO_REACH } from './matched-burst';
import { placeOfData, pointsOf, scramblingOf, type Format } from './waveform';

/** Keeps a ratio finite when one side's probability rounds to zero. */
const TINY = 1e-30;

export class SoftMapping {
  private readonly points: Float64Array;
  private readonly width: number;
  private readonly chances: Float64Array;
  private readonly distances: Float64Array;

  /** @param isMirrored The spectrum is upside down, as from swapped I and Q or the wrong sideband. */
  constructor(format: Format, isMirrored: boolean) {
    this.points = pointsOf(format).map((value, at) => (isMirrored && at & 1 ? -value : value));
    this.width = format.bitsPerSymbol;
    this.chances = new Float64Array(1 << this.width);
    this.distances = new Float64Array(1 << this.width);
  }

  /** Sets the mean and variance of every data symbol. */
  toSymbols(beliefs: Float32Array, { means, variances }: SoftSymbols): void {
    const { points, chances } = this;
    for (let index = 0; index < beliefs.length / this.width; index++) {
      this.weighValues(beliefs, index);
      let re = 0;
      let im = 0;
      for (let value = 0; value < chances.length; value++) {
        re += chances[value] * points[2 * value];
        im += chances[value] * points[2 * value + 1];
      }
      const place = ECHO_REACH + placeOfData(index);
      means[2 * place] = scramblingOf(index) * re;
      means[2 * place + 1] = scramblingOf(index) * im;
      variances[place] = Math.max(0, 1 - re * re - im * im);
    }
  }

  /** What the equaliser, and the beliefs about a symbol's other bits, say of each bit. */
  toBits(equalized: Equalized, beliefs: Float32Array): Float32Array {
    const { points, chances, distances, width } = this;
    const ratios = new Float32Array(beliefs.length);
    for (let index = 0; index < beliefs.length / width; index++) {
      const place = ECHO_REACH + placeOfData(index);
      const scale = 2 * scramblingOf(index) * equalized.precisions[place];
      const re = scale * equalized.points[2 * place];
      const im = scale * equalized.points[2 * place + 1];
      let nearest = -Infinity;
      for (let value = 0; value < chances.length; value++)
        nearest = Math.max(nearest, (distances[value] = re * points[2 * value] + im * points[2 * value + 1]));
      this.weighValues(beliefs, index);
      for (let value = 0; value < chances.length; value++) chances[value] *= Math.exp(distances[value] - nearest);
      for (let bit = 0; bit < width; bit++) {
        let zero = TINY;
        let one = TINY;
        for (let value = 0; value < chances.length; value++) {
          if ((value >> (width - 1 - bit)) & 1) one += chances[value];
          else zero += chances[value];
        }
        ratios[index * width + bit] = Math.log(zero / one) - beliefs[index * width + bit];
      }
    }
    return ratios;
  }

  /** The probability of each value of one symbol. */
  private weighValues(beliefs: Float32Array, index: number): void {
    const { chances, width } = this;
    chances[0] = 1;
    for (let bit = 0; bit < width; bit++) {
      const odds = Math.exp(-beliefs[index * width + bit]);
      for (let value = (1 << bit) - 1; value >= 0; value--) {
        const zero = chances[value] / (1 + odds);
        chances[2 * value] = zero;
        chances[2 * value + 1] = zero * odds;
      }
    }
  }
}
