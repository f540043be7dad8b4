/** The deviation of an FM signal, and what its multiplex holds. */
import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { joinFloats, type Stage } from '../../dsp/stage';
import { meanOf } from '../../dsp/statistics';
import { unwrappedAngles, sizesOf } from '../blind-timing';
import { integratorOf, type PowerSpectrum } from '../power-spectrum';
import { SpectrumMeter } from '../spectrum-meter';

const PILOT_HZ = 19_000;
const RDS_HZ = 57_000;
const PILOT_SHAPE = { bandwidthHz: 200, stopBandwidthHz: 1400, outputRateHz: 3800 };
const RDS_SHAPE = { bandwidthHz: 4750, stopBandwidthHz: 7000, outputRateHz: 38_000 };
/** ITU-R BS.412: 0 dBr is the power of a tone of this peak deviation. */
const REFERENCE_DEVIATION_HZ = 19_000;
/** The filters' first and last outputs have seen only part of a signal. */
const SETTLING_S = 0.01;
/** A carrier is there if its band holds this many times what the gap beside it does. */
const LEAST_PROMINENCE = 4;
/** Noise makes the very highest peaks, so the injection is read a little below them. */
const PEAK_SHARE = 0.99;

export interface FmFigures {
  peakDeviationHz: number;
  rmsDeviationHz: number;
  carrierErrorHz: number;
  multiplexPowerDbr: number;
  /** 99 % of the modulation's power lies below this. */
  audioBandwidthHz: number;
  measuredS: number;
  pilot?: { frequencyHz: number; deviationHz: number };
  /** The phase is against the pilot's third harmonic, from -90 to 90; absent if the two are not locked. */
  rds?: { deviationHz: number; phaseDeg?: number };
}

class Collector {
  private readonly parts: Float32Array[] = [];

  constructor(private readonly stage: Stage) {}

  push(samples: Float32Array): void {
    this.parts.push(this.stage.process(samples).slice());
  }

  settled(sampleRateHz: number): Float32Array {
    return joinFloats(this.parts).subarray(2 * Math.round(SETTLING_S * sampleRateHz));
  }
}

/** Takes the demodulated signal, in hertz. */
export class FmMeter {
  private readonly spectrum: SpectrumMeter;
  private readonly pilot: Collector | undefined;
  private readonly rds: Collector | undefined;
  private readonly totals = { count: 0, sum: 0, squares: 0, least: Infinity, most: -Infinity };
  private unsettled = 0;

  /** @param responseAt The gain of whatever came before, at a modulating frequency. */
  constructor(
    private readonly sampleRateHz: number,
    private readonly responseAt: (hz: number) => number,
  ) {
    const size = sampleRateHz > 100_000 ? 4096 : 1024;
    this.spectrum = new SpectrumMeter(sampleRateHz, 1, size, 'blackman-harris', size);
    this.interrupt();
    if (sampleRateHz < 2 * RDS_HZ + RDS_SHAPE.stopBandwidthHz) return;
    this.pilot = new Collector(downconverter(1, sampleRateHz, PILOT_HZ, PILOT_SHAPE));
    this.rds = new Collector(downconverter(1, sampleRateHz, RDS_HZ, RDS_SHAPE));
  }

  /** Another burst begins. */
  interrupt(): void {
    this.unsettled = Math.ceil(Math.min(200, SETTLING_S * this.sampleRateHz));
    this.spectrum.interrupt();
  }

  push(hertz: Float32Array): void {
    const settled = hertz.subarray(this.unsettled);
    this.unsettled = Math.max(0, this.unsettled - hertz.length);
    let { sum, squares, least, most } = this.totals;
    for (const value of settled) {
      sum += value;
      squares += value * value;
      if (value < least) least = value;
      if (value > most) most = value;
    }
    Object.assign(this.totals, { count: this.totals.count + settled.length, sum, squares, least, most });
    for (const part of [this.spectrum, this.pilot, this.rds]) part?.push(settled);
  }

  /** In hertz of peak deviation, squared. */
  multiplexSpectrum(): PowerSpectrum {
    return this.spectrum.result();
  }

  result(): FmFigures | undefined {
    const { count, sum, squares, least, most } = this.totals;
    if (count === 0) return undefined;
    const mean = sum / count;
    const power = Math.max(0, squares / count - mean * mean);
    const spectrum = this.spectrum.result();
    const between = integratorOf(spectrum, spectrum.powers);
    // The carrier's own error lies in the first bins.
    const audioUpTo = (bin: number): number => between(2 * spectrum.resolutionHz, bin * spectrum.binHz);
    const figures: FmFigures = {
      audioBandwidthHz:
        spectrum.binHz * spectrum.powers.findIndex((_, bin) => audioUpTo(bin) >= 0.99 * audioUpTo(Infinity)),
      peakDeviationHz: Math.max(most - mean, mean - least),
      rmsDeviationHz: Math.sqrt(power),
      carrierErrorHz: mean,
      multiplexPowerDbr: powerToDb((2 * power) / REFERENCE_DEVIATION_HZ ** 2),
      measuredS: count / this.sampleRateHz,
    };
    if (!this.pilot || !this.rds || figures.measuredS < 10 * SETTLING_S) return figures;

    const standsOut = (middleHz: number, gapHz: number, halfHz: number): boolean => {
      const inside = between(middleHz - halfHz, middleHz + halfHz);
      return inside > 1 && inside > LEAST_PROMINENCE * between(gapHz - halfHz, gapHz + halfHz);
    };
    const pilot = this.pilot.settled(PILOT_SHAPE.outputRateHz);
    const angles = standsOut(PILOT_HZ, 20_500, 400) ? unwrappedAngles(pilot) : undefined;
    if (angles) {
      const turnsPerSecond =
        ((angles[angles.length - 1] - angles[0]) * PILOT_SHAPE.outputRateHz) / (2 * Math.PI * (angles.length - 1));
      figures.pilot = {
        frequencyHz: PILOT_HZ + turnsPerSecond,
        deviationHz: (2 * meanOf(sizesOf(pilot))) / this.responseAt(PILOT_HZ),
      };
    }
    // RDS has its power in two lobes, and none at 60.5 kHz, where RDS2 has none either.
    if (standsOut(RDS_HZ + 1100, 60_500, 500))
      figures.rds = this.rdsFigures(this.rds.settled(RDS_SHAPE.outputRateHz), angles);
    return figures;
  }

  /** Squaring strips the data, and leaves twice the subcarrier's phase, to be held against six times the pilot's. */
  private rdsFigures(rds: Float32Array, pilotAngles: Float64Array | undefined): FmFigures['rds'] {
    const sizes = sizesOf(rds).sort();
    const deviationHz = (2 * sizes[Math.floor(PEAK_SHARE * sizes.length)]) / this.responseAt(RDS_HZ);
    if (!pilotAngles) return { deviationHz };
    const step = RDS_SHAPE.outputRateHz / PILOT_SHAPE.outputRateHz;
    let [re, im, energy] = [0, 0, 0];
    for (let n = 0; n < Math.min(pilotAngles.length, sizes.length / step); n++) {
      const [x, y] = [rds[2 * step * n], rds[2 * step * n + 1]];
      const angle = 2 * Math.atan2(y, x) - 6 * pilotAngles[n];
      re += (x * x + y * y) * Math.cos(angle);
      im += (x * x + y * y) * Math.sin(angle);
      energy += x * x + y * y;
    }
    return { deviationHz, phaseDeg: Math.hypot(re, im) > energy / 2 ? (90 * Math.atan2(im, re)) / Math.PI : undefined };
  }
}
