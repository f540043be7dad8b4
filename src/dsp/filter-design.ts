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

/** The distinct non-zero side taps, outermost first, of a half-band filter flat up to `pass` cycles a sample. */
export function halfBandTaps(pass: number): Float32Array {
  // Kaiser's estimate of the length runs short for very short filters.
  const pairs = Math.ceil(((STOP_BAND_DB - 7.95) / (14.36 * (0.5 - 2 * pass)) + 5) / 4);
  const reach = 2 * pairs - 1;
  const taps = Float64Array.from({ length: pairs }, (_, index) => {
    const distance = reach - 2 * index;
    return sinc(distance / 2) * kaiser(distance / (reach + 0.5), STOP_BAND_DB + 4);
  });
  const sum = taps.reduce((total, tap) => total + tap, 0);
  return Float32Array.from(taps, (tap) => tap / (4 * sum));
}
