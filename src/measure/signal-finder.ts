import { floatsOf, type Samples } from '../dsp/convert';
import { ReusedBuffer } from '../dsp/stage';
import { Periodogram, powerOfTwoFrom } from './periodogram';

export interface Sighting {
  offsetHz: number;
  /** Between the points 10 dB below its top. */
  coreWidthHz: number;
  /** Down to the noise, or 25 dB below its top. */
  fullWidthHz: number;
  /** How many times stronger it is than the higher of the dips beside it. */
  prominence: number;
}

const BINS_PER_SIGNAL = 8;
const LARGEST_FFT = 8192;
/** Spectra are taken this far apart, and a few at a time, so that an AIS burst of 26 ms fills one group. */
const HOP_S = 0.003;
const GROUP_SPECTRA = 6;
/** In standard deviations of the smoothed noise, from dip to peak: noise alone reaches it very seldom. */
const THRESHOLD_SIGMAS = 14;
const FLOOR_SHARE = 0.85;

function movingMean(values: Float32Array, reach: number, means: Float32Array): Float32Array {
  let sum = 0;
  for (let at = -reach; at < values.length; at++) {
    if (at + reach < values.length) sum += values[at + reach];
    if (at > reach) sum -= values[at - reach - 1];
    if (at >= 0) means[at] = sum / (Math.min(values.length - 1, at + reach) - Math.max(0, at - reach) + 1);
  }
  return means;
}

/** Finds signals of about one width in IQ: steady ones by a stretch's mean spectrum, and bursts by its parts. */
export class SignalFinder {
  private readonly periodogram: Periodogram;
  readonly binHz: number;
  private readonly signalBins: number;
  private readonly hop: number;
  private readonly smooth: Float32Array;
  private readonly floats = new ReusedBuffer();

  static canResolve(sampleRateHz: number, bandwidthHz: number): boolean {
    return sampleRateHz / LARGEST_FFT <= bandwidthHz / 4;
  }

  constructor(sampleRateHz: number, bandwidthHz: number) {
    const size = Math.max(32, Math.min(LARGEST_FFT, powerOfTwoFrom((BINS_PER_SIGNAL * sampleRateHz) / bandwidthHz)));
    this.periodogram = new Periodogram(size, 2, 'hann');
    this.binHz = sampleRateHz / size;
    this.signalBins = bandwidthHz / this.binHz;
    this.hop = Math.round(Math.max(1.5 * size, HOP_S * sampleRateHz));
    this.smooth = new Float32Array(size);
  }

  /** The steady signals come first, the strongest of them first. */
  find(iq: Samples): Sighting[] {
    const { periodogram } = this;
    const { size } = periodogram;
    const mean = new Float32Array(size);
    const groups: [powers: Float32Array, count: number][] = [];
    let spectra = 0;
    for (let first = 0; first + size <= iq.length / 2; first += this.hop) {
      periodogram.add(floatsOf(iq.subarray(2 * first, 2 * (first + size)), this.floats), 0);
      const { count } = periodogram;
      if (count < GROUP_SPECTRA && first + this.hop + size <= iq.length / 2) continue;
      const part = periodogram.take();
      for (let bin = 0; bin < size; bin++) mean[bin] += count * part[bin];
      spectra += count;
      groups.push([part, count]);
    }
    // In so few spectra the noise itself has deep dips, so its level is taken from the whole stretch.
    const leastFloor = (FLOOR_SHARE * mean.toSorted()[size >> 2]) / spectra;
    const bursts = groups.flatMap(([powers, count]) => this.peaksOf(powers, count, leastFloor));
    const strongestFirst = (a: Sighting, b: Sighting): number => b.prominence - a.prominence;
    const distinct: Sighting[] = [];
    for (const one of [...this.peaksOf(mean, spectra).sort(strongestFirst), ...bursts.sort(strongestFirst)]) {
      const isNew = distinct.every(
        (other) => Math.abs(other.offsetHz - one.offsetHz) > 0.75 * this.signalBins * this.binHz,
      );
      if (isNew) distinct.push(one);
    }
    return distinct;
  }

  private peaksOf(powers: Float32Array, spectra: number, leastFloor = 0): Sighting[] {
    const reach = Math.round(this.signalBins / 4);
    const smooth = movingMean(powers, reach, this.smooth);
    const threshold = Math.max(2, 1 + THRESHOLD_SIGMAS / Math.sqrt(spectra * (2 * reach + 1)));
    const sightings: Sighting[] = [];
    let lowest = Infinity;
    for (let bin = 0; bin < smooth.length; bin++) if (smooth[bin] < lowest) lowest = smooth[bin];
    for (let bin = 1; bin < smooth.length - 1; bin++) {
      if (
        smooth[bin] <= threshold * Math.max(lowest, leastFloor) ||
        smooth[bin] <= smooth[bin - 1] ||
        smooth[bin] < smooth[bin + 1]
      )
        continue;
      const floor = Math.max(this.dipBeside(bin, -1), this.dipBeside(bin, 1), 1e-20);
      if (smooth[bin] > threshold * floor) sightings.push(this.measure(powers, bin, floor));
    }
    return sightings;
  }

  /** The lowest level on one side, before the spectrum rises above the peak again. */
  private dipBeside(peak: number, direction: 1 | -1): number {
    const { smooth } = this;
    let lowest = smooth[peak];
    for (let step = 1, bin = peak + direction; step <= 1.5 * this.signalBins && smooth[bin] <= smooth[peak]; step++) {
      lowest = Math.min(lowest, smooth[bin]);
      bin += direction;
    }
    return lowest;
  }

  private measure(powers: Float32Array, peak: number, floor: number): Sighting {
    const half = Math.round(this.signalBins / 2);
    const near = (middle: number): [first: number, end: number] => [
      Math.max(0, middle - half),
      Math.min(powers.length, middle + half + 1),
    ];
    const centroid = ([first, end]: [number, number]): number => {
      let [moment, sum] = [0, 0];
      for (let bin = first; bin < end; bin++) {
        const weight = Math.max(1e-30, powers[bin] - floor);
        moment += bin * weight;
        sum += weight;
      }
      return moment / sum;
    };
    const middle = centroid(near(Math.round(centroid(near(peak)))));
    const top = Math.max(...powers.subarray(...near(peak)));
    const topBin = powers.indexOf(top, near(peak)[0]);
    // Tones and sidebands have gaps between them, which a quarter of the signal's width bridges.
    const widthAbove = (level: number): number => {
      const edge = (direction: number): number => {
        let last = topBin;
        for (
          let bin = topBin;
          Math.abs(bin - last) <= half / 2 + 1 && bin >= 0 && bin < powers.length;
          bin += direction
        )
          if (powers[bin] > level) last = bin;
        return last;
      };
      return (edge(1) - edge(-1) + 1) * this.binHz;
    };
    return {
      offsetHz: (middle - powers.length / 2) * this.binHz,
      coreWidthHz: widthAbove(Math.max(3 * floor, top / 10)),
      fullWidthHz: widthAbove(Math.max(2 * floor, top / 300)),
      prominence: this.smooth[peak] / floor,
    };
  }
}
