import { fskPhase } from '../../dsp/fsk';
import { Random } from '../../dsp/random';
import type { Burst, TransmitRequest } from '../system-code';
import { CHANNEL_70_HZ, MF_DISTRESS_HZ } from './index';
import { AUDIO_CENTER_HZ, MODEMS, MODULATION_INDEX, type Band } from './modems';
import { inventTraffic } from './traffic';
import { bitsOfSlots, weave, type Sequences } from './weave';

/** ITU-R M.493 §3.4. */
export const DOT_BITS = { short: 20, long: 200 };
/** The transmitter comes up, and goes down, over this many bits of steady tone. */
const RAMP_BITS = 3;
const PAUSE_S = { vhf: [0.25, 0.45], hf: [0.8, 1.6] } as const;
const AMPLITUDES = [0.15, 0.4] as const;
/** How far stations are off their channel: within the 10 Hz of MF/HF, and 3 ppm on VHF. */
const MOST_CARRIER_ERROR_HZ = { vhf: 450, hf: 8 };

export interface Signal {
  band: Band;
  form: 'iq' | 'audio';
  sampleRateHz: number;
  amplitude: number;
  /** Moves the carrier; on VHF that does not move the tones. */
  offsetHz?: number;
}

/** Each call behind its dot pattern. */
export function bitsOfCalls(calls: readonly Sequences[], dotBits: number): number[] {
  const dots = Array.from({ length: dotBits }, (_, bit) => bit % 2);
  return calls.flatMap((call) => [...dots, ...bitsOfSlots(weave(call))]);
}

export function modulate(
  bits: readonly number[],
  { band, form, sampleRateHz, amplitude, offsetHz = 0 }: Signal,
): Float32Array {
  const { baud, shiftHz } = MODEMS[band];
  const centerHz = band === 'vhf' ? AUDIO_CENTER_HZ : offsetHz + (form === 'audio' ? AUDIO_CENTER_HZ : 0);
  const ramp = new Array<number>(RAMP_BITS).fill(1);
  const tones = { oneHz: centerHz - shiftHz / 2, zeroHz: centerHz + shiftHz / 2 };
  const phase = fskPhase([...ramp, ...bits, ...ramp], baud, tones, sampleRateHz);
  const rampSamples = (RAMP_BITS * sampleRateHz) / baud;
  const samples = new Float32Array(phase.length * (form === 'iq' ? 2 : 1));
  phase.forEach((tone, n) => {
    const level = amplitude * Math.sin((Math.PI / 2) * Math.min(1, Math.min(n, phase.length - n) / rampSamples));
    if (form === 'audio') samples[n] = level * Math.sin(tone);
    else {
      const angle =
        band === 'hf' ? tone : MODULATION_INDEX * Math.sin(tone) + (2 * Math.PI * offsetHz * n) / sampleRateHz;
      samples[2 * n] = level * Math.cos(angle);
      samples[2 * n + 1] = level * Math.sin(angle);
    }
  });
  return samples;
}

export function modulator(band: Band, form: Signal['form']): (request: TransmitRequest) => Iterable<Burst> {
  const lanes = form === 'iq' ? 2 : 1;
  const frequencyHz = form === 'audio' ? undefined : band === 'vhf' ? CHANNEL_70_HZ : MF_DISTRESS_HZ;
  return function* ({ sampleRateHz, durationS, seed }) {
    const random = new Random(seed);
    const pieceSamples = Math.ceil(sampleRateHz);
    const [leastPauseS, mostPauseS] = PAUSE_S[band];
    let start = 0;
    for (const { calls, isAwaited } of inventTraffic(band, random)) {
      start += Math.round(random.uniform(leastPauseS, mostPauseS) * sampleRateHz);
      const bits = bitsOfCalls(calls, band === 'vhf' || isAwaited ? DOT_BITS.short : DOT_BITS.long);
      const offsetHz = random.uniform(-1, 1) * MOST_CARRIER_ERROR_HZ[band];
      const samples = modulate(bits, { band, form, sampleRateHz, amplitude: random.uniform(...AMPLITUDES), offsetHz });
      const count = samples.length / lanes;
      if (start + count > durationS * sampleRateHz) return;
      for (let at = 0; at < count; at += pieceSamples) {
        const sent = at === 0 ? calls.map(({ call }) => call.join(' ')) : [];
        yield {
          startSample: start + at,
          samples: samples.subarray(at * lanes, (at + pieceSamples) * lanes),
          frequencyHz,
          sent,
        };
      }
      start += count;
    }
  };
}
