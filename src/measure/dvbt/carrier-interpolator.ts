import { HermitianSolver } from '../../dsp/hermitian-solver';
import { PILOT_SPACING, type CarrierLayout } from './carriers';
import type { DelayProfile } from './delay-profile';

const TAPS = 32;
const SPAN_CARRIERS = PILOT_SPACING * (TAPS - 1);
/**
 * The profile is blind at the edges of the band, where a receiver's filter may fall away. So this part of each path's
 * power is taken to change within this part of the band.
 */
const ROUGH_POWER = 0.01;
const ROUGH_WIDTH = 0.02;

/** How the response at a carrier correlates with that 0 to `SPAN_CARRIERS` below it. */
function correlationsOf({ fftSize, carrierCount }: CarrierLayout, { paths }: DelayProfile): Float64Array {
  const sums = new Float64Array(2 * (SPAN_CARRIERS + 1));
  for (const { delay, power } of paths) {
    const stepRe = Math.cos((2 * Math.PI * delay) / fftSize);
    const stepIm = -Math.sin((2 * Math.PI * delay) / fftSize);
    for (let at = 0, re = power, im = 0; at < sums.length; at += 2) {
      sums[at] += re;
      sums[at + 1] += im;
      const nextRe = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = nextRe;
    }
  }
  return sums.map((sum, at) => sum * (1 + ROUGH_POWER * Math.exp(-(((at >> 1) / (ROUGH_WIDTH * carrierCount)) ** 2))));
}

/** Wiener's filter from every third carrier to all of them, for the paths that the channel is seen to have. */
export class CarrierInterpolator {
  /** For each carrier under the taps. All but the middle three serve only at the edges of the band. */
  private readonly filters: Float64Array[];

  constructor(
    private readonly layout: CarrierLayout,
    profile: DelayProfile,
  ) {
    const correlations = correlationsOf(layout, profile);
    const put = (target: Float64Array, at: number, lag: number): void => {
      target[2 * at] = correlations[2 * Math.abs(lag)];
      target[2 * at + 1] = Math.sign(lag) * correlations[2 * Math.abs(lag) + 1];
    };
    const solver = new HermitianSolver(TAPS);
    for (let row = 0; row < TAPS; row++) {
      for (let column = 0; column <= row; column++)
        put(solver.matrix, row * TAPS + column, PILOT_SPACING * (row - column));
      solver.matrix[2 * (row * TAPS + row)] += profile.noise;
    }
    solver.factor();
    this.filters = Array.from({ length: SPAN_CARRIERS + 1 }, (_, carrier) => {
      const filter = new Float64Array(2 * TAPS);
      for (let tap = 0; tap < TAPS; tap++) put(filter, tap, PILOT_SPACING * tap - carrier);
      solver.solve(filter);
      return filter;
    });
  }

  /** The weight of a pilot in the estimate at its own carrier: about the part of the noise that passes. */
  get ownWeight(): number {
    return this.filters[(PILOT_SPACING * TAPS) / 2][TAPS];
  }

  interpolate(pilots: Float32Array): Float32Array {
    const { carrierCount, scatteredCount } = this.layout;
    const response = new Float32Array(2 * carrierCount);
    for (let carrier = 0; carrier < carrierCount; carrier++) {
      const first = Math.max(0, Math.min(scatteredCount - TAPS, Math.floor(carrier / PILOT_SPACING) - TAPS / 2 + 1));
      const filter = this.filters[carrier - PILOT_SPACING * first];
      let re = 0;
      let im = 0;
      for (let tap = 0, at = 2 * first; tap < 2 * TAPS; tap += 2, at += 2) {
        re += filter[tap] * pilots[at] + filter[tap + 1] * pilots[at + 1];
        im += filter[tap] * pilots[at + 1] - filter[tap + 1] * pilots[at];
      }
      response[2 * carrier] = re;
      response[2 * carrier + 1] = im;
    }
    return response;
  }
}
