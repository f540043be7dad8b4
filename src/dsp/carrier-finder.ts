import { fft } from './fft';
import type { Lanes } from './stage';

/** A window is the first power of two of samples that lasts this long. */
const LEAST_WINDOW_S = 0.3;
/** How far a carrier stands over the median around it, in both windows. Noise alone does so once in 2^20 bins. */
const LEAST_PROMINENCE = 10;
const FLOOR_REACH_BINS = 40;

/** Finds the strongest steady line in a band: the carrier of an AM station, in IQ or as a tone in SSB audio. */
export class CarrierFinder {
  /** The samples that `find` takes. */
  readonly spanCount: number;
  private readonly size: number;
  private readonly window: Float32Array;
  private readonly work: Float32Array;
  private readonly firstBin: number;
  private readonly powers: Float32Array[];

  constructor(
    private readonly lanes: Lanes,
    private readonly sampleRateHz: number,
    fromHz: number,
    toHz: number,
  ) {
    const size = (this.size = 2 ** Math.ceil(Math.log2(LEAST_WINDOW_S * sampleRateHz)));
    this.spanCount = 2 * size;
    this.window = new Float32Array(size).map((_, n) => Math.sin((Math.PI * n) / size) ** 2);
    this.work = new Float32Array(2 * size);
    this.firstBin = Math.floor((fromHz * size) / sampleRateHz) - 1;
    const binCount = Math.ceil((toHz * size) / sampleRateHz) + 2 - this.firstBin;
    this.powers = [new Float32Array(binCount), new Float32Array(binCount)];
  }

  /** The frequency of a line that is there in both halves of the samples, which a syllable or a note seldom is. */
  find(samples: Float32Array): number | undefined {
    const [early, late] = this.powers;
    this.measure(samples, 0, early);
    this.measure(samples, this.size * this.lanes, late);
    let peak = 0;
    let steady = 0;
    for (let bin = 1; bin < late.length - 1; bin++) {
      const power = Math.min(early[bin], late[bin]);
      if (power <= steady) continue;
      steady = power;
      peak = bin;
    }
    const around = late.slice(Math.max(0, peak - FLOOR_REACH_BINS), peak + FLOOR_REACH_BINS).sort();
    if (!(steady > LEAST_PROMINENCE * around[around.length >> 1])) return undefined;
    // Exact for a lone tone under a Hann window.
    const [below, at, above] = [peak - 1, peak, peak + 1].map((bin) => Math.sqrt(early[bin] + late[bin]));
    const fraction = (2 * (above - below)) / (below + 2 * at + above);
    return ((this.firstBin + peak + fraction) * this.sampleRateHz) / this.size;
  }

  private measure(samples: Float32Array, first: number, powers: Float32Array): void {
    const { work, window, size, lanes } = this;
    for (let n = 0, at = first; n < size; n++, at += lanes) {
      work[2 * n] = samples[at] * window[n];
      work[2 * n + 1] = lanes === 2 ? samples[at + 1] * window[n] : 0;
    }
    fft(work);
    for (let bin = 0; bin < powers.length; bin++) {
      const at = 2 * ((this.firstBin + bin) & (size - 1));
      powers[bin] = work[at] * work[at] + work[at + 1] * work[at + 1];
    }
  }
}
