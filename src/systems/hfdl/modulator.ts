import type { Bits } from '../../coding/bits';
import { shifted, throughPaths } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Resampler } from '../../dsp/resampler';
import type { Lanes } from '../../dsp/stage';
import type { Burst, TransmitRequest } from '../system-code';
import { CARRIER_HZ, DEMO_DIAL_HZ } from './index';
import { bitsOnAir, hexOfPacket } from './packet';
import { frameOfTraffic } from './traffic';
import { burstSymbols, durationOf, formatOf, PULSE, SLOT_S, SYMBOL_RATE_HZ, type Format } from './waveform';

/** Silence round the symbols, for the tails of their pulses and for echoes. */
const BEFORE_SYMBOLS = 9;
const AFTER_SYMBOLS = 27;
const FIRST_SLOT_S = 0.1;
const GROUND_AMPLITUDE = 0.2;
/** An aircraft is weaker, has a Doppler shift, and comes by two hops as well as one. */
const AIRCRAFT_AMPLITUDES = [0.1, 0.16] as const;
const MOST_DOPPLER_HZ = 8;
const AIRCRAFT_PATHS = [
  { delayS: 0, gainDb: 0, dopplerHz: 0 },
  { delayS: 0.0015, gainDb: -8, dopplerHz: 0.3 },
];

/** A burst round its carrier, with power 1. */
export function modulate(packet: Bits, format: Format, sampleRateHz: number): Float32Array {
  const symbols = burstSymbols(packet, format);
  const padded = new Float32Array(symbols.length + 2 * (BEFORE_SYMBOLS + AFTER_SYMBOLS));
  padded.set(symbols, 2 * BEFORE_SYMBOLS);
  return new Resampler(2, SYMBOL_RATE_HZ, sampleRateHz, PULSE).process(padded);
}

/** With one lane, as the audio of a USB receiver. */
export function* transmit({ sampleRateHz, durationS, seed }: TransmitRequest, lanes: Lanes): Generator<Burst> {
  const random = new Random(seed);
  for (let frameIndex = 0, startS = FIRST_SLOT_S; ; frameIndex++) {
    for (const { octets, bitRate, slots, isFromAircraft } of frameOfTraffic(frameIndex, random)) {
      const format = formatOf(bitRate, slots);
      if (!format || startS + durationOf(format) > durationS) return;
      const bits = bitsOnAir(Uint8Array.from(octets));
      const sent = modulate(bits, format, sampleRateHz);
      const arrived = isFromAircraft ? throughPaths(sent, sampleRateHz, AIRCRAFT_PATHS, random) : sent;
      const amplitude = isFromAircraft ? random.uniform(...AIRCRAFT_AMPLITUDES) : GROUND_AMPLITUDE;
      const dopplerHz = isFromAircraft ? random.uniform(-MOST_DOPPLER_HZ, MOST_DOPPLER_HZ) : 0;
      const iq = shifted(arrived, sampleRateHz, dopplerHz + (lanes === 1 ? CARRIER_HZ : 0));
      const samples = new Float32Array((lanes * iq.length) / 2);
      for (let at = 0; at < samples.length; at++) samples[at] = amplitude * iq[(2 * at) / lanes];
      const frequencyHz = lanes === 2 ? DEMO_DIAL_HZ + CARRIER_HZ : undefined;
      yield { startSample: Math.round(startS * sampleRateHz), samples, frequencyHz, sent: [hexOfPacket(bits)] };
      startS += slots * SLOT_S;
    }
  }
}
