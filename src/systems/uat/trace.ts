import type { History } from '../../dsp/history';
import { meanOf } from '../../dsp/statistics';
import type { Trace } from '../../frame/trace';
import type { Reception } from '../system-code';
import { BIT_RATE_HZ, framingOf, LONG, SYNC_BITS } from './air';
import type { Demodulator } from './demodulators';
import { CHANNEL_RATE_HZ } from './index';

const POINTS_A_BIT = 6;

/** Midway between the high levels and the low ones, however few there are of one kind. */
export function middleOf(levels: Float32Array): number {
  const ROUNDS = 4;
  let middle = meanOf(levels);
  for (let round = 0; round < ROUNDS; round++) {
    const split = middle;
    middle = (meanOf(levels.filter((level) => level > split)) + meanOf(levels.filter((level) => level <= split))) / 2;
  }
  return middle;
}

/** The frequency through the sync word, the payload and the parity. */
export function traceOf(history: History, demodulator: Demodulator, { bits, timeS, durationS }: Reception): Trace {
  const framing = framingOf(bits.length) ?? LONG;
  // A capture may lack the sync word.
  const syncBits = durationS * BIT_RATE_HZ > 8 * framing.codedBytes + SYNC_BITS / 2 ? SYNC_BITS : 0;
  const bitCount = syncBits + 8 * framing.codedBytes;
  const bitS = durationS / bitCount;
  const sampleRateHz = POINTS_A_BIT / bitS;
  const frequencies = new Float32Array(POINTS_A_BIT * bitCount + 1);
  demodulator.frequencies(
    history,
    timeS * CHANNEL_RATE_HZ,
    CHANNEL_RATE_HZ / sampleRateHz,
    frequencies.length,
    frequencies,
  );
  const decided = frequencies.filter((_, at) => at % POINTS_A_BIT === POINTS_A_BIT / 2);
  // An uplink may be nearly all zeros, but its start never is.
  const middle = middleOf(decided.subarray(0, syncBits || 8 * LONG.codedBytes));
  const swing = meanOf(decided.map((level) => Math.abs(level - middle))) || 1;
  const scale = demodulator.unitHz ? demodulator.unitHz / 1000 : 1 / swing;
  return {
    label: 'Frequency',
    unit: demodulator.unitHz ? 'kHz' : '',
    waveform: frequencies.map((level) => scale * (level - middle)),
    sampleRateHz,
    startS: timeS,
    symbolRateHz: 1 / bitS,
    symbolTimesS: Float64Array.from(decided, (_, bit) => timeS + (bit + 0.5) * bitS),
    levelCount: 2,
    constellation: new Float32Array(2 * bitCount).map((_, at) => (at % 2 ? 0 : (decided[at / 2] - middle) / swing)),
    constellationAxes: ['Frequency', ''],
    symbolOfBit: new Int32Array(bits.length).map((_, bit) => syncBits + 8 * framing.placeOf(bit >> 3) + (bit & 7)),
  };
}
