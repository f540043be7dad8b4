import { fft } from './fft';
import { History } from './history';
import { ReusedBuffer, type Stage } from './stage';

export const BLOCK_SAMPLES = 512;
/** The spectrum is summed into this many bands. */
const BAND_COUNT = 64;
/** Blocks on either side of one that help to place it. */
const REACH_BLOCKS = 4;
const SPAN_BLOCKS = 2 * REACH_BLOCKS + 1;

const WINDOW = Float32Array.from({ length: BLOCK_SAMPLES }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / BLOCK_SAMPLES));

export interface CenteringPlan {
  sampleRateHz: number;
  /** That of the signal. */
  bandwidthHz: number;
  /** How far from 0 Hz its middle is sought. */
  reachHz: number;
}

/**
 * Moves whatever is strongest in a wide channel to 0 Hz, so that a narrow filter can follow. It looks ahead, and so
 * is in place when a burst begins.
 */
export class BurstCenterer implements Stage {
  /** How many samples must follow one before it comes out. */
  static readonly LATENCY_SAMPLES: number = (REACH_BLOCKS + 1) * BLOCK_SAMPLES;

  private readonly history = new History(2, 2 * BurstCenterer.LATENCY_SAMPLES);
  private readonly output = new ReusedBuffer();
  private readonly block = new Float32Array(2 * BLOCK_SAMPLES);
  /** A ring of the latest blocks' spectra. */
  private readonly spectra = new Float32Array(SPAN_BLOCKS * BAND_COUNT);
  private readonly powers = new Float64Array(BAND_COUNT);
  /** A hump as wide as the signal, by distance in bands. */
  private readonly hump: Float64Array;
  private readonly reachBands: number;
  private blockCount = 0;

  /** @param onBlock Told by how much each block was moved down. */
  constructor(
    private readonly plan: CenteringPlan,
    private readonly onBlock: (offsetHz: number) => void,
  ) {
    const bandHz = plan.sampleRateHz / BAND_COUNT;
    const halfWidth = plan.bandwidthHz / 2 / bandHz;
    this.hump = Float64Array.from({ length: Math.ceil(halfWidth) }, (_, band) => 1 - (band / halfWidth) ** 2);
    this.reachBands = Math.round(plan.reachHz / bandHz);
  }

  process(input: Float32Array): Float32Array {
    const { history } = this;
    const output = this.output.take(input.length + 2 * BLOCK_SAMPLES);
    let filled = 0;
    history.append(input, () => {
      for (; (this.blockCount + 1) * BLOCK_SAMPLES <= history.end; this.blockCount++) {
        this.measureBlock();
        if (this.blockCount < REACH_BLOCKS) continue;
        const offsetHz = this.findOffsetHz();
        this.shiftBlock((this.blockCount - REACH_BLOCKS) * BLOCK_SAMPLES, offsetHz, output, filled);
        filled += 2 * BLOCK_SAMPLES;
        this.onBlock(offsetHz);
      }
    });
    return output.subarray(0, filled);
  }

  private measureBlock(): void {
    const { block, spectra } = this;
    this.history.read(this.blockCount * BLOCK_SAMPLES, block);
    for (let at = 0; at < block.length; at++) block[at] *= WINDOW[at >> 1];
    fft(block);
    const start = (this.blockCount % SPAN_BLOCKS) * BAND_COUNT;
    const bandFloats = block.length / BAND_COUNT;
    for (let band = 0; band < BAND_COUNT; band++) {
      let power = 0;
      for (let at = (band - 0.5) * bandFloats; at < (band + 0.5) * bandFloats; at++) {
        power += block[at & (block.length - 1)] ** 2;
      }
      spectra[start + band] = power;
    }
  }

  private findOffsetHz(): number {
    const { powers, spectra, hump, reachBands } = this;
    powers.fill(0);
    for (let at = 0; at < spectra.length; at++) powers[at % BAND_COUNT] += spectra[at];
    let bestBand = 0;
    let bestFit = 0;
    for (let center = -reachBands; center <= reachBands; center++) {
      let fit = 0;
      for (let away = 1 - hump.length; away < hump.length; away++) {
        fit += hump[Math.abs(away)] * powers[(center + away) & (BAND_COUNT - 1)];
      }
      if (fit <= bestFit) continue;
      bestFit = fit;
      bestBand = center;
    }
    return (bestBand * this.plan.sampleRateHz) / BAND_COUNT;
  }

  /** Every offset makes whole turns in a block, so retuning never breaks the oscillator's phase. */
  private shiftBlock(first: number, offsetHz: number, output: Float32Array, start: number): void {
    const block = this.history.read(first, this.block);
    const step = (-2 * Math.PI * offsetHz) / this.plan.sampleRateHz;
    const stepRe = Math.cos(step);
    const stepIm = Math.sin(step);
    let re = 1;
    let im = 0;
    for (let at = 0; at < block.length; at += 2) {
      output[start + at] = block[at] * re - block[at + 1] * im;
      output[start + at + 1] = block[at] * im + block[at + 1] * re;
      const nextRe = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = nextRe;
    }
  }
}
