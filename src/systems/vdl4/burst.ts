/** One burst from its opening on: its samples, its tones, and what they show of the signal. */
import { powerToDb } from '../../dsp/decibels';
import { lowPass } from '../../dsp/filter-design';
import { Resampler } from '../../dsp/resampler';
import { rotate } from '../../dsp/rotate';
import type { SampleRing } from '../../dsp/sample-ring';
import { meanOf } from '../../dsp/statistics';
import type { Trace } from '../../frame/trace';
import { BIT_RATE_HZ, MODULATION_INDEX, SAMPLES_PER_BIT, WORKING_RATE_HZ } from './air';
import { decideTones } from './detector';
import { OPENING_BITS, turnBetween, type Opening } from './training';

/** Half as wide as the bit rate, so that the noise is independent from bit to bit. */
const FILTER = lowPass(7000, 12_200, 40);
/** For the filter, before the burst and after it. */
const MARGIN_SAMPLES = 32;
/** A burst has ended where so many bits have less than this share of its opening's power. */
const QUIET_BITS = 8;
const QUIET_SHARE = 0.25;

/** The sample of the stream that must have come for so many bits. */
export function endSampleOf(opening: Opening, bitCount: number): number {
  return Math.floor(opening.position) + bitCount * SAMPLES_PER_BIT + MARGIN_SAMPLES;
}

export class GfskBurst {
  /** The signal was gone before the last bit that was asked for. */
  readonly hasEnded: boolean;
  /** After NRZI, one bit an element. */
  readonly line: Uint8Array;
  private readonly firstSample: number;
  private readonly iq: Float32Array;
  private readonly powers: Float32Array;

  constructor(
    ring: SampleRing,
    private readonly opening: Opening,
    mostBits: number,
  ) {
    this.firstSample = Math.floor(opening.position) - MARGIN_SAMPLES;
    const wide = ring.read(this.firstSample, new Float32Array(2 * (endSampleOf(opening, mostBits) - this.firstSample)));
    rotate(wide, 0, -opening.radiansPerBit / SAMPLES_PER_BIT);
    const iq = (this.iq = new Resampler(2, WORKING_RATE_HZ, WORKING_RATE_HZ, FILTER).process(wide));
    const between = opening.position - Math.floor(opening.position);
    const points = new Float32Array(2 * (mostBits + 1)).map((_, index) => {
      const at = 2 * (MARGIN_SAMPLES + SAMPLES_PER_BIT * (index >> 1)) + (index & 1);
      return iq[at] + between * (iq[at + 2] - iq[at]);
    });
    const powers = (this.powers = new Float32Array(mostBits).map(
      (_, bit) => points[2 * bit] ** 2 + points[2 * bit + 1] ** 2,
    ));
    const quiet = QUIET_SHARE * meanOf(powers, 0, OPENING_BITS);
    let end = OPENING_BITS;
    while (end < mostBits && meanOf(powers, end - QUIET_BITS, end) > quiet) end++;
    this.hasEnded = end < mostBits;
    const tones = decideTones(points.subarray(0, 2 * (end + 1)));
    this.line = Uint8Array.from(tones, (tone, bit) => Number(tone === tones[bit - 1]));
  }

  timeOfBitS(bit: number): number {
    return (this.opening.position + SAMPLES_PER_BIT * bit) / WORKING_RATE_HZ;
  }

  /** Over the first bits. The envelope is steady, so what moves it is half of the noise. */
  qualityOf(bitCount: number): { snrDb: number; levelDbfs: number; frequencyErrorHz: number } {
    const powers = this.powers.subarray(0, bitCount);
    const size = meanOf(powers.map(Math.sqrt));
    const noisePower = 2 * Math.max(meanOf(powers) - size * size, 1e-6 * size * size);
    return {
      snrDb: powerToDb((size * size) / noisePower),
      levelDbfs: powerToDb(size * size),
      frequencyErrorHz: (this.opening.radiansPerBit * BIT_RATE_HZ) / (2 * Math.PI),
    };
  }

  trace(bitCount: number, symbolOfBit: Int32Array): Trace {
    const { iq } = this;
    const hertzPerRadian = WORKING_RATE_HZ / (2 * Math.PI);
    const first = MARGIN_SAMPLES - SAMPLES_PER_BIT;
    const waveform = Float32Array.from(
      { length: (bitCount + 2) * SAMPLES_PER_BIT },
      (_, n) => hertzPerRadian * turnBetween(iq, first + n, first + n + 1),
    );
    const start = Math.round(this.opening.position) - this.firstSample;
    const constellation = new Float32Array(2 * bitCount);
    for (let bit = 0, at = start; bit < bitCount; bit++, at += SAMPLES_PER_BIT) {
      const turnFrom = (from: number): number =>
        turnBetween(iq, from, from + SAMPLES_PER_BIT) / (Math.PI * MODULATION_INDEX);
      constellation.set([turnFrom(at), turnFrom(at - SAMPLES_PER_BIT)], 2 * bit);
    }
    return {
      label: 'Frequency',
      unit: 'Hz',
      waveform,
      sampleRateHz: WORKING_RATE_HZ,
      startS: (this.firstSample + first + 0.5) / WORKING_RATE_HZ,
      symbolRateHz: BIT_RATE_HZ,
      symbolTimesS: Float64Array.from({ length: bitCount }, (_, bit) => this.timeOfBitS(bit + 0.5)),
      levelCount: 2,
      constellation,
      constellationAxes: ['This bit', 'The bit before'],
      symbolOfBit,
    };
  }
}
