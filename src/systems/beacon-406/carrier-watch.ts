/** Watches a block of channels for carriers that come on. */
import { fft } from '../../dsp/fft';
import type { History } from '../../dsp/history';
import { peakOffset, peaksOf, quantile } from '../../dsp/statistics';
import { BLOCK_HZ, BLOCK_RATE_HZ } from './index';

const FFT_SIZE = 1024;
const BIN_HZ = BLOCK_RATE_HZ / FFT_SIZE;
/** Three spectra side by side last as long as a burst's bare carrier. */
const SPECTRA = 3;
export const HOP_SAMPLES = FFT_SIZE;
export const WATCHED_SAMPLES = SPECTRA * FFT_SIZE;
/** Over the median bin; noise reaches it in one bin of 200 000. */
const LEAST_PROMINENCE = 6.5;
/** Over what the bin held before. */
const LEAST_RISE = 3;
/** A channel that a narrow source fills only in part has empty bins, and its noise is far above their median. */
const NEIGHBOURHOOD_BINS = 32;
const MOST_CARRIERS = 4;
/** Weaker lines within half a channel of a carrier are its sidebands. */
const CLEAR_BINS = 1500 / BIN_HZ;

const WINDOW = Float32Array.from({ length: 2 * FFT_SIZE }, (_, at) => Math.sin((Math.PI * (at >> 1)) / FFT_SIZE));

export class CarrierWatch {
  /** The latest first, each from the lowest frequency up. */
  private readonly spectra = Array.from({ length: 2 * SPECTRA }, () => new Float32Array(FFT_SIZE));
  private readonly samples = new Float32Array(2 * FFT_SIZE);
  private readonly powers = new Float32Array(FFT_SIZE);

  /** Takes the hop that ends at sample `end`, and gives the carriers that are new in the last `WATCHED_SAMPLES`. */
  look(history: History, end: number): number[] {
    const { spectra, samples, powers } = this;
    history.read(end - FFT_SIZE, samples);
    for (let at = 0; at < samples.length; at++) samples[at] *= WINDOW[at];
    fft(samples);
    spectra.unshift(...spectra.splice(-1));
    const [latest, second, third] = spectra;
    for (let bin = 0; bin < FFT_SIZE; bin++) {
      const at = 2 * (bin ^ (FFT_SIZE / 2));
      latest[bin] = samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
      powers[bin] = latest[bin] + second[bin] + third[bin];
    }
    return peaksOf(this.risen(), 0, CLEAR_BINS, MOST_CARRIERS)
      .filter((bin) => Math.abs((bin + 0.5 - FFT_SIZE / 2) * BIN_HZ) < BLOCK_HZ / 2)
      .map((bin) => (bin + peakOffset(powers[bin - 1], powers[bin], powers[bin + 1]) - FFT_SIZE / 2) * BIN_HZ);
  }

  /** The powers of the bins that stand out and have risen, with zeros for the others. */
  private risen(): Float32Array {
    const { spectra, powers } = this;
    const risen = this.samples.subarray(0, FFT_SIZE).fill(0);
    const [fourth, fifth, sixth] = spectra.slice(SPECTRA);
    for (let first = 0; first < FFT_SIZE; first += 2 * NEIGHBOURHOOD_BINS) {
      const end = first + 2 * NEIGHBOURHOOD_BINS;
      let sum = 0;
      for (let bin = first; bin < end; bin++) sum += powers[bin];
      const mean = sum / (end - first);
      for (let bin = first; bin < end; bin++) {
        // The mean is a cheap first test, which spares nearly all of the medians.
        if (powers[bin] <= 0.6 * LEAST_PROMINENCE * mean) continue;
        if (powers[bin] <= LEAST_RISE * (fourth[bin] + fifth[bin] + sixth[bin])) continue;
        const around = powers.subarray(Math.max(0, bin - NEIGHBOURHOOD_BINS), bin + NEIGHBOURHOOD_BINS);
        if (powers[bin] > LEAST_PROMINENCE * quantile(around, 0.5)) risen[bin] = powers[bin];
      }
    }
    return risen;
  }
}
