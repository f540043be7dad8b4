/** Reads the call that follows a hit of the search. */
import { powerToDb } from '../../dsp/decibels';
import { UNKNOWN_BIT, type FskFormat, type KnownBits } from '../../dsp/fsk';
import { magnitudeAt, type FskBurst } from '../../dsp/fsk-burst';
import { compareTones, FADING_DETECTOR, PHASE_DETECTOR, PLAIN_DETECTOR } from '../../dsp/fsk-detectors';
import type { Trace } from '../../frame/trace';
import type { Reception } from '../system-code';
import { storeReceived } from './call-frame';
import { decideCall, decideExpansion, surelyBegan, type Sequence } from './soft-call';
import { SoftSlots } from './soft-slots';
import { bitsOfSlots, weave } from './weave';

export interface Reading {
  burst: FskBurst;
  slots: SoftSlots;
  call: Sequence;
  expansion: Sequence | undefined;
}

/** Larger for a reading that has more to show. */
function worthOf({ call, expansion }: Reading): number {
  const known = call.symbols.filter((symbol) => symbol >= 0).length;
  if (!call.good) return known / (known + 1);
  return expansion?.good ? 3 : expansion ? 2 : 1;
}

/** The second, unless the first has more to show. */
export function better(first: Reading | undefined, second: Reading | undefined): Reading | undefined {
  return !second || (first && worthOf(first) > worthOf(second)) ? first : second;
}

/** The plain one is first: it serves every clear call, and shows its bits as any receiver would have them. */
const DETECTORS = [PLAIN_DETECTOR, PHASE_DETECTOR, FADING_DETECTOR];
/** The noise is estimated from a few characters, and is now and then taken for less than it is. */
const TRUST_IN_NOISE_ESTIMATE = 0.9;

export function readCall(burst: FskBurst): Reading | undefined {
  const guess = SoftSlots.of(compareTones(burst.outputs)).guess();
  let best: Reading | undefined;
  for (const detector of DETECTORS) {
    const soft = detector.detect(burst.outputs, guess);
    const ownGuess = detector === PLAIN_DETECTOR ? guess : SoftSlots.of(soft).guess();
    const slots = SoftSlots.of(soft, ownGuess, TRUST_IN_NOISE_ESTIMATE * detector.independence);
    const call = decideCall(slots);
    if (!call || !(call.good || surelyBegan(slots, call.symbols[0]))) continue;
    const expansion = call.good ? decideExpansion(slots, call.symbols.length) : undefined;
    best = better({ burst, slots, call, expansion }, best);
    if (call.good && (!expansion || expansion.good || expansion.runsOn)) break;
  }
  return best;
}

/** The mean powers in the filter of the tone that was sent and in the other one. */
function tonePowers({ outputs }: FskBurst, sent: KnownBits): { on: number; off: number } {
  let [on, off, count] = [0, 0, 0];
  sent.forEach((tone, bit) => {
    if (tone === UNKNOWN_BIT) return;
    on += magnitudeAt(outputs[tone], bit) ** 2;
    off += magnitudeAt(outputs[1 - tone], bit) ** 2;
    count++;
  });
  return { on: on / count, off: off / count };
}

/** The highest ratio that is told apart from the tones' own leakage into each other. */
const MOST_SNR = 1000;

/** Frequencies and level are those of the complex samples that the burst was cut from. */
export function receptionOf({ burst, slots, call, expansion }: Reading, { baud, shiftHz }: FskFormat): Reception {
  const sequences = { call: call.symbols, expansion: expansion?.good ? expansion.symbols : undefined };
  const stored = storeReceived(sequences, slots.soft);
  const sent = bitsOfSlots(weave(sequences));
  const { oneHz, zeroHz } = burst.measureTones(sent);
  const { on, off } = tonePowers(burst, sent);
  const leakage = (Math.sin((Math.PI * shiftHz) / baud) / ((Math.PI * shiftHz) / baud)) ** 2;
  const signal = Math.max(on / MOST_SNR, (on - off) / (1 - leakage));
  const timeS = burst.timeOfBitS(-0.5);
  const tags = {
    ...stored.tags,
    ...(oneHz > zeroHz && { inverted: 1 }),
    ...(expansion && !expansion.good && { expansionLost: 1 }),
  };
  return {
    ...stored,
    tags: Object.keys(tags).length > 0 ? tags : undefined,
    check: !call.good ? 'failed' : stored.correctedBits ? 'corrected' : 'ok',
    timeS,
    durationS: burst.timeOfBitS(stored.bits.length - 0.5) - timeS,
    signalOffsetHz: (oneHz + zeroHz) / 2,
    snrDb: powerToDb(signal / Math.max(on - signal, signal / MOST_SNR)),
    levelDbfs: powerToDb(signal),
  };
}

export function traceOf({ burst }: Reading, bitCount: number, baud: number): Trace {
  const [zero, one] = burst.outputs;
  const constellation = new Float32Array(2 * bitCount);
  let level = Number.MIN_VALUE;
  for (let bit = 0; bit < bitCount; bit++) {
    constellation[2 * bit] = magnitudeAt(one, bit);
    constellation[2 * bit + 1] = magnitudeAt(zero, bit);
    level += Math.max(constellation[2 * bit], constellation[2 * bit + 1]) / bitCount;
  }
  const end = Math.ceil((burst.timeOfBitS(bitCount + 2) - burst.waveformStartS) * burst.rateHz);
  return {
    label: 'Y less B',
    unit: '',
    waveform: burst.waveform.slice(0, end).map((value) => value / level),
    sampleRateHz: burst.rateHz,
    startS: burst.waveformStartS,
    symbolRateHz: baud,
    symbolTimesS: Float64Array.from({ length: bitCount }, (_, bit) => burst.timeOfBitS(bit)),
    levelCount: 2,
    constellation: constellation.map((value) => value / level),
    constellationAxes: ['Tone Y (1)', 'Tone B (0)'],
    symbolOfBit: Int32Array.from({ length: bitCount }, (_, bit) => bit),
  };
}
