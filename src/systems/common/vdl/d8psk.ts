/** The line code and waveform of VDL Modes 2 and 3. Phases and their steps are in eighths of a turn. */
import { shiftRegisterSequence } from '../../../coding/shift-register';
import { sinc } from '../../../dsp/filter-design';
import { rotate } from '../../../dsp/rotate';
import { ROLL_OFF, SYMBOL_RATE_HZ } from './air';

export const BITS_PER_SYMBOL = 3;
export const EIGHTH_TURN: number = Math.PI / 4;
export const WORD_SYMBOLS = 16;
export const RAMP_SYMBOLS = 5;
/** The mean power of raised cosine pulses of unit height. */
export const PULSE_POWER: number = 1 - ROLL_OFF / 4;

/** The steps of a synchronisation word. The first is from the ramp, which a receiver cannot count on. */
export type SyncWord = readonly number[];

/** Table 6-1 is Gray's code. */
export function bitsOfStep(step: number): number {
  return step ^ (step >> 1);
}

function stepOfBits(bits: number): number {
  return bits ^ (bits >> 1) ^ (bits >> 2);
}

export function phasesOfSteps(steps: readonly number[]): number[] {
  let phase = 0;
  return steps.map((step) => (phase = (phase + step) & 7));
}

const SCRAMBLER_STAGES = [1, 1, 0, 1, 0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 1];
const SCRAMBLER_PERIOD = 2 ** SCRAMBLER_STAGES.length - 1;
/** x^15 + x + 1. The stages hold the latest outputs, the newest first. */
const SCRAMBLER = shiftRegisterSequence(
  SCRAMBLER_STAGES.toReversed(),
  [1, SCRAMBLER_STAGES.length],
  SCRAMBLER_STAGES.length + SCRAMBLER_PERIOD,
).subarray(SCRAMBLER_STAGES.length);

/** For a bit counted from the end of the synchronisation word. */
export function scramblerBit(index: number): number {
  return SCRAMBLER[index % SCRAMBLER_PERIOD];
}

/** The steps of a whole burst: ramp, word, and the bits scrambled and filled to a whole symbol. */
export function burstSteps(word: SyncWord, bits: ArrayLike<number>): number[] {
  const steps = [...new Array<number>(RAMP_SYMBOLS).fill(0), ...word];
  const scrambled = (index: number): number => (bits[index] ?? 0) ^ scramblerBit(index);
  for (let at = 0; at < bits.length; at += BITS_PER_SYMBOL) {
    steps.push(stepOfBits((scrambled(at) << 2) | (scrambled(at + 1) << 1) | scrambled(at + 2)));
  }
  return steps;
}

/** The pulse has fallen under 1e-3 this many symbols from its middle. */
const PULSE_REACH = 4;
const PULSE_STEPS = 512;
const PULSE = Float32Array.from({ length: 2 * PULSE_REACH * PULSE_STEPS + 1 }, (_, index) => {
  const time = index / PULSE_STEPS - PULSE_REACH;
  return (sinc(time) * Math.PI * (sinc(ROLL_OFF * time + 0.5) + sinc(ROLL_OFF * time - 0.5))) / 4;
});

export interface Carrier {
  amplitude: number;
  errorHz: number;
  phase: number;
}

/** The whole raised cosine is in the transmitter. The first symbol lies `PULSE_REACH` symbols after the start. */
export function d8pskWaveform(steps: readonly number[], sampleRateHz: number, carrier: Carrier): Float32Array {
  const perSymbol = sampleRateHz / SYMBOL_RATE_HZ;
  const iq = new Float32Array(2 * Math.ceil((steps.length + 2 * PULSE_REACH) * perSymbol));
  phasesOfSteps(steps).forEach((phase, symbol) => {
    // 90 % of the power must be there by the ramp's third symbol.
    const size = carrier.amplitude * Math.min(1, (symbol + 1) / 3);
    const re = size * Math.cos(EIGHTH_TURN * phase + carrier.phase);
    const im = size * Math.sin(EIGHTH_TURN * phase + carrier.phase);
    for (let n = Math.ceil(symbol * perSymbol); n < (symbol + 2 * PULSE_REACH) * perSymbol; n++) {
      const height = PULSE[Math.round((n / perSymbol - symbol) * PULSE_STEPS)];
      iq[2 * n] += re * height;
      iq[2 * n + 1] += im * height;
    }
  });
  rotate(iq, 0, (2 * Math.PI * carrier.errorHz) / sampleRateHz);
  return iq;
}
