/** A chain of a plain master and a secondary with data, as a receiver of the given rate would deliver it. */
import { hexOfBits } from '../../coding/bits';
import type { Lanes } from '../../dsp/stage';
import type { Burst, TransmitRequest } from '../system-code';
import { LORAN_HZ } from './index';
import { encodeMessage, MESSAGE_SYMBOLS } from './message';
import {
  AUDIO_CENTER_HZ,
  GRI_UNIT_S,
  NO_DATA,
  PATTERNS,
  PHASE_CODES,
  PULSE_RATE_HZ,
  SHIFT_RAD,
  SHIFT_S,
  type Role,
} from './pulses';
import { traffic } from './traffic';

export const DEMO_CHAIN = { gri: 7499, delayS: 0.0273 };
const FIRST_GROUP_S = 0.01;
const PEAK = 0.4;
export const MASTER_GAIN = 0.6;
/** The envelope is t² exp(-2t / τ), and peaks at τ. */
const RISE_S = 65e-6;
const EMISSION_HALF_WIDTH_HZ = 10_000;
const AUDIO_HALF_WIDTH_HZ = 1400;
/** The band-limited envelope is tabled this far to either side of its start, in these steps. */
const ENVELOPE = { reachS: 0.001, stepS: 2e-6, frequencyCount: 100 };

/** The envelope through a filter that is flat to 70 % of `halfWidthHz`, by its spectrum 1 / (1 + jπfτ)³. */
function envelopeWithin(halfWidthHz: number): Float64Array {
  const { reachS, stepS, frequencyCount } = ENVELOPE;
  const table = new Float64Array(Math.round((2 * reachS) / stepS) + 2);
  for (let index = 0.5; index < frequencyCount; index++) {
    const share = index / frequencyCount;
    const lag = Math.atan(Math.PI * share * halfWidthHz * RISE_S);
    const gain = Math.cos(lag) ** 3 * Math.sin((Math.PI / 2) * Math.min(1, (1 - share) / 0.3)) ** 2;
    for (let n = 0; n < table.length; n++)
      table[n] += gain * Math.cos(2 * Math.PI * share * halfWidthHz * (n * stepS - reachS) - 3 * lag);
  }
  const peak = Math.max(...table);
  return table.map((value) => (PEAK * value) / peak);
}

export function* transmit(
  { sampleRateHz, durationS, seed }: TransmitRequest,
  lanes: Lanes,
  chain = DEMO_CHAIN,
): Generator<Burst> {
  const { reachS, stepS } = ENVELOPE;
  const envelope = envelopeWithin(
    lanes === 1 ? AUDIO_HALF_WIDTH_HZ : Math.min(EMISSION_HALF_WIDTH_HZ, sampleRateHz / 2),
  );
  const carrierHz = lanes === 1 ? AUDIO_CENTER_HZ : 0;

  function groupAt(startS: number, role: Role, parity: number, symbol: number, sent: string[]): Burst {
    // The master has a ninth pulse, two steps after its eighth.
    const gains =
      role === 'master'
        ? [...PHASE_CODES.master[parity], 0, parity ? -1 : 1].map((sign) => MASTER_GAIN * sign)
        : PHASE_CODES.secondary[parity];
    const startSample = Math.floor((startS - reachS) * sampleRateHz);
    const samples = new Float32Array(lanes * Math.ceil((gains.length / PULSE_RATE_HZ + 2 * reachS) * sampleRateHz));
    gains.forEach((gain, pulse) => {
      const shift = PATTERNS[symbol].at(pulse) ?? 0;
      const fromS = startS + pulse / PULSE_RATE_HZ + shift * SHIFT_S - reachS;
      for (let n = Math.ceil(fromS * sampleRateHz); n < (fromS + 2 * reachS) * sampleRateHz; n++) {
        const level = gain * envelope[Math.round((n / sampleRateHz - fromS) / stepS)];
        const phase = shift * SHIFT_RAD + (2 * Math.PI * carrierHz * n) / sampleRateHz;
        samples[lanes * (n - startSample)] += level * Math.cos(phase);
        if (lanes === 2) samples[2 * (n - startSample) + 1] += level * Math.sin(phase);
      }
    });
    return { startSample, samples, frequencyHz: lanes === 2 ? LORAN_HZ : undefined, sent };
  }

  const intervalS = chain.gri * GRI_UNIT_S;
  let count = 0;
  for (const data of traffic(seed, MESSAGE_SYMBOLS * intervalS)) {
    const fits = FIRST_GROUP_S + (count + MESSAGE_SYMBOLS) * intervalS <= durationS;
    for (const [index, symbol] of encodeMessage(data).entries()) {
      const startS = FIRST_GROUP_S + count * intervalS;
      if (startS > durationS) return;
      yield groupAt(startS, 'master', count % 2, NO_DATA, []);
      yield groupAt(
        startS + chain.delayS,
        'secondary',
        count++ % 2,
        symbol,
        index === 0 && fits ? [hexOfBits(data)] : [],
      );
    }
  }
}
