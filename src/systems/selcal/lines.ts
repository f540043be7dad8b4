/** The steady lines in a stretch that fits inside the shortest pulse. */
import { fft } from '../../dsp/fft';
import { peakOffset, peaksOf, quantile } from '../../dsp/statistics';
import type { Baseband } from '../common/window-receiver';
import { MOST_OFFSET_HZ } from './index';
import { TONES_HZ } from './tones';

export const RATE_HZ = 2048;
/** A quarter of a second parts tones A and T, 17 Hz apart, and is short enough for fading not to smear a line. */
const WINDOW_SAMPLES = 512;
const FFT_SIZE = 2 * WINDOW_SAMPLES;
const BIN_HZ = RATE_HZ / FFT_SIZE;
export const HOP_S = WINDOW_SAMPLES / 2 / RATE_HZ;
const STRETCH_SPECTRA = 5;
export const STRETCH_S = (STRETCH_SPECTRA + 1) * HOP_S;
/** The noise bandwidth of Hann's window. */
export const NOISE_HZ = (1.5 * RATE_HZ) / WINDOW_SAMPLES;

/** Over the noise around it. Noise has such a line in one stretch of twenty. */
const LEAST_PROMINENCE = 4;
/** Receiver audio is far from flat, so the noise is taken from this near. */
const NOISE_REACH_BINS = 40;
/** Lines further under the strongest are distortion. */
const LEAST_SHARE = 2e-4;
const LINES_APART_HZ = 11;
const MOST_LINES = 12;
const LOWEST_HZ = Math.min(...TONES_HZ) - MOST_OFFSET_HZ;
const HIGHEST_HZ = Math.max(...TONES_HZ) + MOST_OFFSET_HZ;

/** A tone of amplitude 1 comes out with power 1. */
const WINDOW = Float32Array.from(
  { length: 2 * WINDOW_SAMPLES },
  (_, at) => (2 / WINDOW_SAMPLES) * Math.sin((Math.PI * (at >> 1)) / WINDOW_SAMPLES) ** 2,
);

export interface Line {
  frequencyHz: number;
  power: number;
  noise: number;
}

export class Stretch {
  private found: Line[] | undefined;

  /** @param powers From the lowest frequency up. */
  constructor(
    private readonly powers: Float32Array,
    private readonly centerHz: number,
  ) {}

  /** The strongest first. */
  get lines(): readonly Line[] {
    return (this.found ??= this.findLines());
  }

  /** The highest within `reachHz`. */
  powerAt(frequencyHz: number, reachHz = BIN_HZ): number {
    return Math.max(...this.powers.subarray(this.binOf(frequencyHz - reachHz), this.binOf(frequencyHz + reachHz) + 1));
  }

  private binOf(frequencyHz: number): number {
    return Math.round((frequencyHz - this.centerHz) / BIN_HZ) + FFT_SIZE / 2;
  }

  private findLines(): Line[] {
    const first = this.binOf(LOWEST_HZ);
    const band = this.powers.subarray(first, this.binOf(HIGHEST_HZ));
    const least = Math.max(
      LEAST_PROMINENCE * quantile(band, 0.25),
      LEAST_SHARE * band.reduce((most, power) => Math.max(most, power)),
    );
    return peaksOf(band, least, LINES_APART_HZ / BIN_HZ, MOST_LINES).flatMap((bin) => {
      const noise = quantile(band.subarray(Math.max(0, bin - NOISE_REACH_BINS), bin + NOISE_REACH_BINS), 0.5);
      const place = first + bin + peakOffset(band[bin - 1], band[bin], band[bin + 1]);
      const frequencyHz = this.centerHz + (place - FFT_SIZE / 2) * BIN_HZ;
      return band[bin] > LEAST_PROMINENCE * noise ? { frequencyHz, power: band[bin], noise } : [];
    });
  }
}

export class Spectra {
  private readonly latest = Array.from({ length: STRETCH_SPECTRA }, () => new Float32Array(FFT_SIZE));
  private readonly samples = new Float32Array(2 * FFT_SIZE);
  private count = 0;

  constructor(private readonly band: Baseband) {}

  /** Called once a hop. */
  stretchUntil(endS: number): Stretch {
    const { samples, latest } = this;
    this.band.history.read(Math.round(endS * RATE_HZ) - WINDOW_SAMPLES, samples.subarray(0, WINDOW.length));
    for (let at = 0; at < WINDOW.length; at++) samples[at] *= WINDOW[at];
    fft(samples.fill(0, WINDOW.length));
    const spectrum = latest[this.count++ % STRETCH_SPECTRA];
    for (let bin = 0; bin < FFT_SIZE; bin++) {
      const at = 2 * (bin ^ (FFT_SIZE / 2));
      spectrum[bin] = (samples[at] * samples[at] + samples[at + 1] * samples[at + 1]) / STRETCH_SPECTRA;
    }
    const powers = new Float32Array(FFT_SIZE);
    for (const one of latest) for (let bin = 0; bin < FFT_SIZE; bin++) powers[bin] += one[bin];
    return new Stretch(powers, this.band.centerHz);
  }
}
