/** A burst through the matched filter, and its timing and carrier as the known symbols show them. */
import type { History } from '../../dsp/history';
import { blankStatic, cancelCarriers } from '../../dsp/interference';
import { Resampler } from '../../dsp/resampler';
import { rotate } from '../../dsp/rotate';
import { CHANNEL_SHAPE } from './index';
import { BLOCK_SYMBOLS, PROBE, PULSE, SYMBOL_RATE_HZ, SYNC_WORD, type Format } from './waveform';

export const RATE_HZ = CHANNEL_SHAPE.outputRateHz;
export const SAMPLES_PER_SYMBOL = RATE_HZ / SYMBOL_RATE_HZ;
/** In symbols, either way: the 5 ms of multipath that Annex 10 asks for, and the pulse's tails. */
export const ECHO_REACH = 12;
/** Symbols kept round a burst: for echoes, a clock's drift and the filter's length. */
export const MARGIN_SYMBOLS = 32;
/** Out of the filter: so many that straight lines between them are true to 35 dB. */
const POINTS_PER_SYMBOL = 8;
/** A sound card's clock may be this far off. */
const MOST_CLOCK_ERROR = 600e-6;
/** The carrier's turn is measured between probes this many blocks apart, which is unambiguous to 10 Hz. */
const TURN_BLOCKS = 2;
/** A carrier in the channel is taken out by a notch about 2 Hz wide. */
const NOTCH_SAMPLES = RATE_HZ / 2;

export interface Sighting {
  /** The sample at the middle of the preamble's first symbol. */
  position: number;
  carrierHz: number;
  format: Format;
  /** To choose among sightings of one burst. */
  strength: number;
}

/** One complex sample a symbol, with `ECHO_REACH` more on either side. */
export interface SampledBurst {
  samples: Float32Array;
  /** The time of the preamble's first symbol. */
  startS: number;
  symbolS: number;
  carrierHz: number;
}

/** The sum of complex samples, `stride` apart, times signs. */
export function correlate(
  samples: Float32Array,
  first: number,
  stride: number,
  signs: readonly number[],
): [re: number, im: number] {
  let re = 0;
  let im = 0;
  for (let index = 0, at = 2 * first; index < signs.length; index++, at += 2 * stride) {
    re += signs[index] * samples[at];
    im += signs[index] * samples[at + 1];
  }
  return [re, im];
}

export class MatchedBurst {
  private readonly points: Float32Array;

  constructor(
    history: History,
    private readonly position: number,
    private readonly carrierHz: number,
    private readonly symbolCount: number,
  ) {
    const iq = new Float32Array(2 * SAMPLES_PER_SYMBOL * (symbolCount + 2 * MARGIN_SYMBOLS));
    history.read(position - SAMPLES_PER_SYMBOL * MARGIN_SYMBOLS, iq);
    cancelCarriers(iq, NOTCH_SAMPLES);
    blankStatic(iq);
    rotate(iq, 0, (-2 * Math.PI * carrierHz) / RATE_HZ);
    this.points = new Resampler(2, RATE_HZ, POINTS_PER_SYMBOL * SYMBOL_RATE_HZ, PULSE).process(iq);
  }

  /** @param delay In points. @param drift How much longer than nominal a symbol is, as a share. */
  symbols(delay: number, drift: number): Float32Array {
    const { points } = this;
    const samples = new Float32Array(2 * (this.symbolCount + 2 * ECHO_REACH));
    for (let at = 0; at < samples.length; at += 2) {
      const place = POINTS_PER_SYMBOL * (MARGIN_SYMBOLS + (at / 2 - ECHO_REACH) * (1 + drift)) + delay;
      const before = 2 * Math.floor(place);
      const share = place - before / 2;
      samples[at] = points[before] + share * (points[before + 2] - points[before]);
      samples[at + 1] = points[before + 1] + share * (points[before + 3] - points[before + 1]);
    }
    return samples;
  }

  /** The middle of the spectrum of what matches the sync word, from the carrier. */
  syncCentroidHz(): number {
    const [early, late] = [-1, 1].map((delay) =>
      correlate(this.points, POINTS_PER_SYMBOL * MARGIN_SYMBOLS + delay, POINTS_PER_SYMBOL, SYNC_WORD),
    );
    const turn = Math.atan2(late[1] * early[0] - late[0] * early[1], late[0] * early[0] + late[1] * early[1]);
    return (turn * POINTS_PER_SYMBOL * SYMBOL_RATE_HZ) / (4 * Math.PI);
  }

  /** Sampled at the timing and drift that gather most of the probes' power, with the carrier's last error taken out. */
  synchronized({ blockCount }: Format): SampledBurst {
    const probes = Array.from(
      { length: blockCount },
      (_, block) => this.symbolCount - PROBE.length - (blockCount - 1 - block) * BLOCK_SYMBOLS,
    );
    const { delay, drift } = this.timing(probes);
    const samples = this.symbols(delay, drift);
    const turn = turnPerSymbol(samples, probes);
    rotate(samples, 0, -turn);
    return {
      samples,
      startS: this.position / RATE_HZ + delay / POINTS_PER_SYMBOL / SYMBOL_RATE_HZ,
      symbolS: (1 + drift) / SYMBOL_RATE_HZ,
      carrierHz: this.carrierHz + (turn * SYMBOL_RATE_HZ) / (2 * Math.PI),
    };
  }

  private timing(probes: readonly number[]): { delay: number; drift: number } {
    const mostSlip = Math.ceil(MOST_CLOCK_ERROR * this.symbolCount * POINTS_PER_SYMBOL);
    const mostDelay = POINTS_PER_SYMBOL / 2;
    const reach = mostSlip + mostDelay;
    const powerAt = (symbol: number, offset: number, signs: readonly number[]): number => {
      const first = POINTS_PER_SYMBOL * (MARGIN_SYMBOLS + symbol) + offset;
      const [re, im] = correlate(this.points, first, POINTS_PER_SYMBOL, signs);
      return (re * re + im * im) / signs.length;
    };
    const powers = probes.map((symbol) =>
      Float32Array.from({ length: 2 * reach + 1 }, (_, index) => powerAt(symbol, index - reach, PROBE)),
    );
    let best = { delay: 0, drift: 0, power: 0 };
    for (let delay = -mostDelay; delay <= mostDelay; delay++) {
      const syncPower = powerAt(0, delay, SYNC_WORD);
      for (let slip = -mostSlip; slip <= mostSlip; slip++) {
        let power = syncPower;
        for (let block = 0; block < probes.length; block++)
          power += powers[block][reach + delay + Math.round((slip * probes[block]) / this.symbolCount)];
        if (power > best.power) best = { delay, drift: slip / POINTS_PER_SYMBOL / this.symbolCount, power };
      }
    }
    return best;
  }
}

/** The mean over all echoes, in radians. */
function turnPerSymbol(samples: Float32Array, probes: readonly number[]): number {
  let [sumRe, sumIm] = [0, 0];
  for (let echo = 0; echo <= 2 * ECHO_REACH; echo++) {
    const gains = probes.map((symbol) => correlate(samples, symbol + echo, 1, PROBE));
    let [re, im] = [0, 0];
    for (let block = TURN_BLOCKS; block < gains.length; block++) {
      const [late, early] = [gains[block], gains[block - TURN_BLOCKS]];
      re += late[0] * early[0] + late[1] * early[1];
      im += late[1] * early[0] - late[0] * early[1];
    }
    // Delays that hold only noise have short sums, and so count for little.
    sumRe += re * Math.hypot(re, im);
    sumIm += im * Math.hypot(re, im);
  }
  return Math.atan2(sumIm, sumRe) / (TURN_BLOCKS * BLOCK_SYMBOLS);
}
