/** Random packets in noise, for tests and benchmarks. */
import { bitsOfBytes, hexOfBits } from '../../../coding/bits';
import { noiseSigma } from '../../../dsp/impairments';
import type { Random } from '../../../dsp/random';
import { SLOTS_PER_SECOND } from '../../ais/air';
import { CRC_BITS, linkOf, RAMP_S, symbolRateOf, type Link } from '../link/links';
import { packetOf } from '../link/packet-code';
import { symbolsOfPacket, waveformOf, type Emission } from './waveform';

export const TRIAL_AMPLITUDE = 0.05;

export interface Trial {
  linkId: number;
  sampleRateHz: number;
  count: number;
  esN0Db: number;
  /** Each burst's carrier is up to this far from `offsetHz`. */
  spreadHz?: number;
  /** Silence before the first burst, and between bursts. */
  leadSlots?: number;
  gapSlots?: number;
  emission?: Partial<Emission>;
  /** In place of a random packet's. */
  symbols?: (link: Link) => Float32Array;
}

export function modeOf({ service, chipRateHz }: Link): string {
  return service === 'asm' ? 'asm' : service !== 'terrestrial' && chipRateHz === linkOf(21).chipRateHz ? 'sat' : 'vde';
}

export function runTrial(trial: Trial, random: Random): { samples: Float32Array; sent: string[]; timesS: number[] } {
  const { sampleRateHz, count, spreadHz = 500, leadSlots = 1, gapSlots = 0, emission } = trial;
  const link = linkOf(trial.linkId);
  const slotOf = (index: number): number => leadSlots + index * (link.slotCount + gapSlots);
  const samples = new Float32Array(2 * Math.ceil(((slotOf(count) + 1) / SLOTS_PER_SECOND) * sampleRateHz));
  const sent: string[] = [];
  const timesS: number[] = [];
  const randomSymbols = (): Float32Array => {
    const payload = bitsOfBytes(
      Uint8Array.from({ length: (link.packetBits - CRC_BITS) / 8 }, () => random.integer(0, 256)),
    );
    sent.push(hexOfBits(payload));
    return symbolsOfPacket(link, packetOf(link, payload));
  };
  for (let index = 0; index < count; index++) {
    const syncS = slotOf(index) / SLOTS_PER_SECOND + RAMP_S * random.uniform(1, 1.5);
    timesS.push(syncS - 0.5 / link.chipRateHz);
    const pieces = waveformOf(link, trial.symbols?.(link) ?? randomSymbols(), {
      ...{ sampleRateHz, syncS, amplitude: TRIAL_AMPLITUDE, phase: random.uniform(0, 2 * Math.PI) },
      ...emission,
      offsetHz: (emission?.offsetHz ?? 0) + random.uniform(-spreadHz, spreadHz),
    });
    for (const { startSample, samples: piece } of pieces) {
      for (let at = Math.max(0, -2 * startSample); at < piece.length; at++) samples[2 * startSample + at] += piece[at];
    }
  }
  random.addNoise(samples, noiseSigma(TRIAL_AMPLITUDE ** 2, trial.esN0Db, symbolRateOf(link), sampleRateHz));
  return { samples, sent, timesS };
}
