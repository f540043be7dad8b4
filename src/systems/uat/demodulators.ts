/** From samples at two a bit to bits: for IQ, and for what an FM discriminator has made of it. */
import type { BurstSearch } from '../../dsp/burst-scanner';
import { powerToDb } from '../../dsp/decibels';
import { lowPass } from '../../dsp/filter-design';
import type { History } from '../../dsp/history';
import { Interpolator } from '../../dsp/interpolator';
import { kernel } from '../../dsp/kernels/workspace';
import { energyOf } from '../../dsp/statistics';
import { decideFsk } from '../../dsp/two-state';
import type { Reception } from '../system-code';
import { BIT_RATE_HZ, MODULATION_INDEX, SYNC_BITS, SYNC_WORD, UPLINK } from './air';

const toBitTurns = kernel('toBitTurns');
const findSignWord = kernel('findSignWord');

export const BIT_SAMPLES = 2;
export const MOST_BITS = 8 * UPLINK.codedBytes;
const MOST_SYNC_ERRORS = 6;

/** A run of bits in the history. */
export interface Span {
  /** Where the first bit begins. */
  position: number;
  bitSamples: number;
  bitCount: number;
  /** The frequency midway between a 0 and a 1, in the demodulator's own unit. */
  middle: number;
}

export interface Demodulator extends Pick<BurstSearch, 'lanes' | 'find'> {
  /** From a place that the search found to where its first bit begins. */
  lag: number;
  /** Hertz for one of its units, if that is known. */
  unitHz?: number;
  /** The frequency at `count` instants, `step` samples apart from `position` on. */
  frequencies(history: History, position: number, step: number, count: number, output: Float32Array): void;
  /** Ways to decide a span's bits, the best first. */
  deciders: readonly ((history: History, span: Span, bits: Uint8Array) => void)[];
  measure(history: History, span: Span): Pick<Reception, 'snrDb' | 'levelDbfs'>;
}

const findSync = (input: number, output: number, count: number): number =>
  findSignWord(input, output, count, SYNC_WORD, SYNC_BITS, MOST_SYNC_ERRORS);

/** In cycles a sample: ±0.65 MHz. */
const CHANNEL_FILTER = new Interpolator(2, lowPass(0.16, 0.46, 25));
const BIT_TURN = Math.PI * MODULATION_INDEX;
/** The filters round off the corner that the phase makes between unlike bits by this many radians. */
const CORNER = 0.35;
/** What is left of the carrier's estimate after each bit: short, since transmitters differ in their deviation. */
const CARRIER_MEMORY = 0.65;

function decideSequence(history: History, { position, bitSamples, bitCount, middle }: Span, bits: Uint8Array): void {
  const model = { downRad: middle - BIT_TURN, upRad: middle + BIT_TURN, cornerRad: CORNER, memory: CARRIER_MEMORY };
  decideFsk(CHANNEL_FILTER.read(history, position, bitSamples, bitCount + 1), model, bits, bitCount);
}

/** Each bit by its own turn, which asks nothing of the deviation. */
function decideTurns(history: History, { position, bitSamples, bitCount, middle }: Span, bits: Uint8Array): void {
  const iq = CHANNEL_FILTER.read(history, position, bitSamples, bitCount + 1);
  const [cos, sin] = [Math.cos(middle), Math.sin(middle)];
  for (let bit = 0, at = 0; bit < bitCount; bit++, at += 2) {
    const re = iq[at + 2] * iq[at] + iq[at + 3] * iq[at + 1];
    const im = iq[at + 3] * iq[at] - iq[at + 2] * iq[at + 1];
    bits[bit] = Number(im * cos > re * sin);
  }
}

/** The noise is measured before the transmitter may start, eight bits ahead of its sync word. */
const NOISE = { samples: 128, gapSamples: 20 };
const LEVEL_SAMPLES = 256;
const MOST_SNR_DB = 60;

function powerOf({ floats, start }: History, first: number, count: number): number {
  return energyOf(floats.subarray(2 * Math.max(0, first - start), 2 * (first - start + count))) / count;
}

/** Its unit is radians a bit. */
export const IQ_DEMODULATOR: Demodulator = {
  lanes: 2,
  find(input, output, count) {
    toBitTurns(input, count + BIT_SAMPLES * SYNC_BITS);
    return findSync(input, output, count);
  },
  lag: 1,
  unitHz: BIT_RATE_HZ / (2 * Math.PI),
  frequencies(history, position, step, count, output) {
    output.set(CHANNEL_FILTER.readTurns(history, position, step, count, BIT_SAMPLES).subarray(0, count));
  },
  deciders: [decideSequence, decideTurns],
  measure(history, { position }) {
    const first = Math.round(position);
    const power = powerOf(history, first, LEVEL_SAMPLES);
    const noiseAt = first - NOISE.gapSamples - NOISE.samples;
    const ratio = noiseAt < 0 ? 0 : power / powerOf(history, noiseAt, NOISE.samples) - 1;
    const snrDb = ratio > 0 ? Math.min(MOST_SNR_DB, powerToDb(BIT_SAMPLES * ratio)) : undefined;
    return { levelDbfs: powerToDb(power), snrDb };
  },
};

/** The first is about matched to a bit. The second suits a discriminator that has a narrow filter of its own. */
const BIT_FILTERS = [0.32, 0.5].map((edge) => new Interpolator(1, lowPass(edge - 0.15, edge + 0.15, 25)));

export const DISCRIMINATOR_DEMODULATOR: Demodulator = {
  lanes: 1,
  find: findSync,
  lag: -BIT_SAMPLES / 2,
  frequencies(history, position, step, count, output) {
    output.set(BIT_FILTERS[0].read(history, position, step, count).subarray(0, count));
  },
  deciders: BIT_FILTERS.map((filter) => (history, { position, bitSamples, bitCount, middle }, bits) => {
    const levels = filter.read(history, position + bitSamples / 2, bitSamples, bitCount);
    for (let bit = 0; bit < bitCount; bit++) bits[bit] = Number(levels[bit] > middle);
  }),
  measure: () => ({}),
};
