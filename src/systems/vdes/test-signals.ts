/** Other users of the band, and VDES bursts that no modulator here makes whole, for tests and benchmarks. */
import { bitsOfBytes } from '../../coding/bits';
import { lowPass } from '../../dsp/filter-design';
import { shifted } from '../../dsp/impairments';
import type { Random } from '../../dsp/random';
import { Resampler } from '../../dsp/resampler';
import { burstLevels, iqOfBurst } from '../ais/transmit/burst';
import { layoutOf } from './link/burst-layout';
import type { Link } from './link/links';

const VOICE_TOP_HZ = 3000;
const DSC_TONES_HZ = [1300, 2100];
const DSC_BAUD = 1200;
const DSC_INDEX = 2;

export function frequencyModulated(
  count: number,
  sampleRateHz: number,
  amplitude: number,
  hertzAt: (n: number) => number,
): Float32Array {
  const samples = new Float32Array(2 * count);
  for (let n = 0, phase = 0; n < count; n++) {
    phase += (2 * Math.PI * hertzAt(n)) / sampleRateHz;
    samples[2 * n] = amplitude * Math.cos(phase);
    samples[2 * n + 1] = amplitude * Math.sin(phase);
  }
  return samples;
}

export type Foreign = 'ais' | 'voice' | 'dsc';

/** One transmission on a carrier of 0 Hz. */
export function foreignBurst(kind: Foreign, sampleRateHz: number, amplitude: number, random: Random): Float32Array {
  if (kind === 'ais') {
    const bytes = Uint8Array.from({ length: [21, 53, 126][random.integer(0, 3)] }, () => random.integer(0, 256));
    return iqOfBurst(burstLevels(bitsOfBytes(bytes), 1), { sampleRateHz, amplitude, offsetHz: 0, delay: 0 });
  }
  const count = Math.round(random.uniform(0.1, 0.6) * sampleRateHz);
  if (kind === 'voice') {
    const filter = new Resampler(1, sampleRateHz, sampleRateHz, lowPass(VOICE_TOP_HZ / 2, VOICE_TOP_HZ));
    const sound = filter.process(random.addNoise(new Float32Array(count), Math.sqrt(sampleRateHz / VOICE_TOP_HZ)));
    const deviationHz = random.uniform(300, 2000);
    return frequencyModulated(sound.length, sampleRateHz, amplitude, (n) => deviationHz * sound[n]);
  }
  const tones = Array.from(
    { length: Math.ceil((count * DSC_BAUD) / sampleRateHz) },
    () => DSC_TONES_HZ[random.integer(0, 2)],
  );
  let tonePhase = 0;
  return frequencyModulated(count, sampleRateHz, amplitude, (n) => {
    const toneHz = tones[Math.floor((n * DSC_BAUD) / sampleRateHz)];
    tonePhase += (2 * Math.PI * toneHz) / sampleRateHz;
    return DSC_INDEX * toneHz * Math.cos(tonePhase);
  });
}

/** A link's known symbols, with random points of 8PSK for its data. */
export function eightPhaseSymbols(link: Link, random: Random): Float32Array {
  const { known, dataAt } = layoutOf(link);
  const symbols = known.slice();
  for (const at of dataAt) {
    const angle = (Math.PI / 4) * random.integer(0, 8);
    symbols.set([Math.cos(angle), Math.sin(angle)], 2 * at);
  }
  return symbols;
}

/** Foreign transmissions one after another, within `spreadHz` of the middle, from 0 to 40 dB over the noise in 10 kHz. */
export function foreignTraffic(
  kind: Foreign,
  sampleRateHz: number,
  durationS: number,
  spreadHz: number,
  random: Random,
): { samples: Float32Array; count: number } {
  const samples = random.addNoise(
    new Float32Array(2 * Math.round(durationS * sampleRateHz)),
    1e-3 * Math.sqrt(sampleRateHz / 20_000),
  );
  let count = 0;
  for (let at = 0; at < samples.length; count++) {
    const burst = shifted(
      foreignBurst(kind, sampleRateHz, 10 ** random.uniform(-3, -1), random),
      sampleRateHz,
      random.uniform(-spreadHz, spreadHz),
    );
    for (let n = 0; n < burst.length && at < samples.length; n++) samples[at++] += burst[n];
    at += 2 * Math.round(random.uniform(0, 0.1) * sampleRateHz);
  }
  return { samples, count };
}
