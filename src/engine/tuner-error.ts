import { isVerified, type Frame } from '../frame/frame';

const KEPT_FRAMES = 101;
const LEAST_FRAMES = 5;
/** Below this, a transmitter's own error in hertz outweighs a tuner's in parts per million. */
const LEAST_FREQUENCY_HZ = 60e6;
/** AIS transmitters themselves may be 3 ppm off. */
const LEAST_ERROR_PPM = 4;

/** How far the tuner is off, judged by where the carriers of good frames were found. */
export class TunerError {
  private readonly errorsPpm: number[] = [];

  add(frame: Frame): void {
    const { frequencyHz = 0, frequencyErrorHz } = frame;
    if (!isVerified(frame) || frequencyErrorHz === undefined || frequencyHz < LEAST_FREQUENCY_HZ) return;
    if (this.errorsPpm.push((1e6 * frequencyErrorHz) / frequencyHz) > KEPT_FRAMES) this.errorsPpm.shift();
  }

  /** What to add to the tuner's correction, if enough to matter. A fast crystal tunes high, so carriers seem low. */
  get correctionPpm(): number | undefined {
    const median = this.errorsPpm.toSorted((a, b) => a - b)[this.errorsPpm.length >> 1];
    return this.errorsPpm.length >= LEAST_FRAMES && Math.abs(median) >= LEAST_ERROR_PPM
      ? -Math.round(median)
      : undefined;
  }
}
