import { LeastSquares } from './least-squares';

/** Stop-band attenuation of the front end's filters: above the range of an 8-bit receiver, with room to spare. */
export const STOP_BAND_DB = 70;

/** An impulse response over time in seconds, zero beyond `halfSpanS` on either side. Its area is the gain at 0 Hz. */
export interface Pulse {
  halfSpanS: number;
  at(timeS: number): number;
}

export function sinc(x: number): number {
  return Math.abs(x) < 1e-12 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** Kaiser's window at a position from -1 to 1. */
export function kaiser(position: number, attenuationDb: number): number {
  if (Math.abs(position) > 1) return 0;
  const beta = 0.1102 * (attenuationDb - 8.7);
  return besselI0(beta * Math.sqrt(1 - position * position)) / besselI0(beta);
}

/** A low-pass filter that is flat up to `passHz` and `attenuationDb` down from `stopHz` on. */
export function lowPass(passHz: number, stopHz: number, attenuationDb: number = STOP_BAND_DB): Pulse {
  const widthHz = passHz + stopHz;
  const halfSpanS = (attenuationDb - 7.95) / (14.36 * (stopHz - passHz)) / 2;
  return { halfSpanS, at: (timeS) => widthHz * sinc(widthHz * timeS) * kaiser(timeS / halfSpanS, attenuationDb) };
}

export function rootRaisedCosine(symbolRateHz: number, rollOff: number, halfSpanSymbols: number): Pulse {
  const shape = (t: number): number => {
    const quarter = 4 * rollOff * t;
    // The closed form is 0 / 0 at three points, where its limit is reached from one side.
    if (Math.abs(t) < 1e-7 || Math.abs(Math.abs(quarter) - 1) < 1e-7) return shape(t + 1e-6);
    const swing = Math.sin(Math.PI * t * (1 - rollOff)) + quarter * Math.cos(Math.PI * t * (1 + rollOff));
    return swing / (Math.PI * t * (1 - quarter * quarter));
  };
  const halfSpanS = halfSpanSymbols / symbolRateHz;
  return { halfSpanS, at: (timeS) => (Math.abs(timeS) > halfSpanS ? 0 : symbolRateHz * shape(timeS * symbolRateHz)) };
}

/** Least squares over Chebyshev's nodes, which comes close to equal ripple. The error is the same in both bands. */
function fitHalfBand(pass: number, pairs: number): { taps: Float32Array; error: number } {
  const nodeCount = 8 * pairs;
  const rows = Array.from({ length: nodeCount + 1 }, (_, node) => {
    const radians = 2 * Math.PI * pass * Math.cos((Math.PI * node) / (2 * nodeCount));
    return Float64Array.from({ length: pairs }, (_, index) => 2 * Math.cos(radians * (2 * (pairs - index) - 1)));
  });
  const fit = new LeastSquares(pairs);
  for (const row of rows) fit.add(row, 0.5);
  const taps = Float32Array.from(fit.solve(1e-12));
  const errors = rows.map((row) => Math.abs(row.reduce((sum, value, index) => sum + value * taps[index], -0.5)));
  return { taps, error: Math.max(...errors) };
}

/** The distinct non-zero side taps, outermost first, of the shortest half-band filter flat up to `pass` cycles a sample. */
export function halfBandTaps(pass: number): Float32Array {
  for (let pairs = 1; ; pairs++) {
    const { taps, error } = fitHalfBand(pass, pairs);
    if (error < 10 ** (-STOP_BAND_DB / 20)) return taps;
  }
}
