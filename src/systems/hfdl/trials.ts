/** Bursts of random content through a channel and the receiver, for the tests and the benchmark. */
import { noiseSigma, shifted } from '../../dsp/impairments';
import { throughIonosphere, type SkyWave } from '../../dsp/ionosphere';
import { Random } from '../../dsp/random';
import type { Reception } from '../system-code';
import { RATE_HZ } from './matched-burst';
import { modulate } from './modulator';
import { bitsOnAir, hexOfPacket, withCheck } from './packet';
import { iqReceiver } from './receiver';
import { FORMATS, type Format } from './waveform';

/** The bandwidth in which Annex 10 states its signal-to-noise ratios. */
const NOISE_BANDWIDTH_HZ = 3000;

export interface Conditions {
  format: Format;
  octetCount: number;
  /** Of the mean power over all fades. */
  snrDb: number;
  offsetHz: number;
  sky?: SkyWave;
  /** Anything else that happens to the noisy samples. */
  spoil?: (iq: Float32Array, random: Random) => Float32Array;
}

function annexRow(bitRate: number, delayMs: number, spreadHz: number, snrDb: number, octetCount: number): Conditions {
  const [format] = FORMATS.filter((one) => one.bitRate === bitRate && one.slots === 1);
  const sky = delayMs > 0 ? { delaysS: [0, delayMs / 1000], spreadHz } : undefined;
  return { format, octetCount, snrDb, offsetHz: 40, sky };
}

/** Tables 11-3 and 11-3a of Annex 10, under each of which at most 5 % of packets may be lost. */
export const ANNEX_CONDITIONS: readonly Conditions[] = [
  annexRow(1200, 0, 0, 4, 256),
  annexRow(1800, 2, 1, 16, 400),
  annexRow(1200, 2, 1, 11.5, 256),
  annexRow(600, 2, 1, 8, 128),
  annexRow(300, 2, 1, 5, 64),
  annexRow(1200, 4, 1, 13, 256),
  annexRow(1200, 2, 2, 11.5, 256),
];

/** A downlink with two LPDUs of random octets. */
export function randomPacket(octetCount: number, random: Random): Uint8Array {
  const headerOctets = 10;
  const sizes = [Math.floor, Math.ceil].map((round) => round((octetCount - headerOctets) / 2));
  const lpdus = sizes.map((size) => withCheck(Array.from({ length: size - 2 }, () => random.integer(0, 256))));
  return Uint8Array.from([...withCheck([0x0b, 7, 1, 0, 0, 0, ...sizes.map((size) => size - 1)]), ...lpdus.flat()]);
}

export function trial(conditions: Conditions, seed: number): { sent: string; heard: Reception[] } {
  const { format, octetCount, snrDb, offsetHz, sky, spoil } = conditions;
  const random = new Random(seed);
  const bits = bitsOnAir(randomPacket(octetCount, random));
  // Past the receiver's first search, which is wider than the others, and at any phase of the symbol clock.
  const burst = modulate(bits, format, 2 * RATE_HZ);
  const faded = sky ? throughIonosphere(burst, 2 * RATE_HZ, sky, random) : burst;
  const lead = random.integer(2 * RATE_HZ, 4 * RATE_HZ);
  const clean = new Float32Array(2 * Math.ceil((lead + faded.length / 2) / 2));
  for (let n = lead & 1; 2 * n < faded.length; n += 2) {
    clean[lead + n] = faded[2 * n];
    clean[lead + n + 1] = faded[2 * n + 1];
  }
  const noisy = random.addNoise(shifted(clean, RATE_HZ, offsetHz), noiseSigma(1, snrDb, NOISE_BANDWIDTH_HZ, RATE_HZ));
  const heard: Reception[] = [];
  const receiver = iqReceiver({ sampleRateHz: RATE_HZ, emit: (reception) => heard.push(reception) });
  receiver.push(spoil?.(noisy, random) ?? noisy);
  receiver.end();
  return { sent: hexOfPacket(bits), heard };
}

/** Over the seeds from 1 to `count`: the packets that were lost, and the good frames that were never sent. */
export function tally(conditions: Conditions, count: number): { lost: number; wrong: number } {
  let [lost, wrong] = [0, 0];
  for (let seed = 1; seed <= count; seed++) {
    const { sent, heard } = trial(conditions, seed);
    const good = heard.filter(({ check }) => check === 'ok').map(({ bits }) => hexOfPacket(bits));
    if (!good.includes(sent)) lost++;
    wrong += good.filter((hex) => hex !== sent).length;
  }
  return { lost, wrong };
}
