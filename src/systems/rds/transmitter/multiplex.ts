/** Builds an FM multiplex, in which 1 stands for 75 kHz of deviation, and puts it on a carrier. */
import { bitAt } from '../../../coding/bits';
import { biphaseShape } from '../../../dsp/biphase-clock';
import { lowPass } from '../../../dsp/filter-design';
import { Resampler } from '../../../dsp/resampler';
import { joinFloats } from '../../../dsp/stage';
import { BIT_RATE_HZ, blocksOf, FULL_DEVIATION_HZ, GROUP_BITS, packBlocks, rawOfWords, SUBCARRIERS_HZ } from '../group';
import type { Words } from '../group';

/** Twelve times the pilot, so that a bit and every carrier fit a whole number of samples. */
export const MULTIPLEX_RATE_HZ = 228_000;
export const AUDIO_RATE_HZ = 38_000;
const BIT_SAMPLES = MULTIPLEX_RATE_HZ / BIT_RATE_HZ;
export const GROUP_SAMPLES = GROUP_BITS * BIT_SAMPLES;
const PILOT_HZ = 19_000;
const PILOT_LEVEL = 0.09;
const SOUND_LEVEL = 0.8;
const PULSE_BITS = 6;
/** The largest value that a run of pulses reaches. */
export const PULSE_PEAK = 1.45;
/** The symbols of the upper streams are late by these parts of a bit, which keeps their peaks apart. */
const STREAM_DELAYS = [0, 0.5, 0.25, 0.75];

/** A carrier over one bit, after which it repeats. */
function carrier(frequencyHz: number): Float32Array {
  return Float32Array.from({ length: BIT_SAMPLES }, (_, n) =>
    Math.sin((2 * Math.PI * frequencyHz * n) / MULTIPLEX_RATE_HZ),
  );
}

/** One data stream, group by group. */
class Subcarrier {
  private readonly pulse: Float32Array;
  private readonly pending = new Float32Array(GROUP_SAMPLES + (PULSE_BITS + 1) * BIT_SAMPLES);
  private symbol = 1;

  constructor(stream: number, deviationHz: number) {
    const wave = carrier(SUBCARRIERS_HZ[stream]);
    this.pulse = Float32Array.from({ length: (PULSE_BITS + 1) * BIT_SAMPLES }, (_, n) => {
      const shape = biphaseShape(n / BIT_SAMPLES - (PULSE_BITS + 1) / 2 - STREAM_DELAYS[stream]);
      return (deviationHz / FULL_DEVIATION_HZ / PULSE_PEAK) * shape * wave[n % BIT_SAMPLES];
    });
  }

  add(blocks: readonly number[], output: Float32Array): void {
    const { pending, pulse } = this;
    const { bits } = packBlocks(blocks);
    for (let bit = 0; bit < GROUP_BITS; bit++) {
      if (bitAt(bits, bit)) this.symbol = -this.symbol;
      const { symbol } = this;
      for (let n = 0, at = bit * BIT_SAMPLES; n < pulse.length; n++, at++) pending[at] += symbol * pulse[n];
    }
    for (let n = 0; n < GROUP_SAMPLES; n++) output[n] += pending[n];
    pending.copyWithin(0, GROUP_SAMPLES).fill(0, pending.length - GROUP_SAMPLES);
  }
}

export interface MultiplexPlan {
  /** The groups of stream 0, and of any upper streams. Upper streams may share one source. */
  streams: readonly Iterator<Words, never>[];
  /** The peak deviation by each stream. */
  deviationHz: number;
  /** Sum and difference at `AUDIO_RATE_HZ`. Without sound there is no pilot either. */
  sound?: Iterator<Float32Array, never>;
}

export interface Piece {
  samples: Float32Array;
  sent: string[];
}

/** Pieces of one group's length at `MULTIPLEX_RATE_HZ`. A group's first bit begins three bits into its piece. */
export function* multiplex({ streams, deviationHz, sound }: MultiplexPlan): Generator<Piece, never> {
  const subcarriers = streams.map((_, stream) => new Subcarrier(stream, deviationHz));
  const upsampler = new Resampler(2, AUDIO_RATE_HZ, MULTIPLEX_RATE_HZ, lowPass(15_000, 18_500));
  const [pilot, stereo] = [carrier(PILOT_HZ), carrier(2 * PILOT_HZ)];
  let audio: Float32Array = new Float32Array(0);
  for (;;) {
    const samples = new Float32Array(GROUP_SAMPLES);
    while (sound && audio.length < 2 * GROUP_SAMPLES)
      audio = joinFloats([audio, upsampler.process(sound.next().value)]);
    for (let n = 0; sound && n < GROUP_SAMPLES; n++) {
      const phase = n % BIT_SAMPLES;
      samples[n] = SOUND_LEVEL * (audio[2 * n] + audio[2 * n + 1] * stereo[phase]) + PILOT_LEVEL * pilot[phase];
    }
    audio = audio.subarray(2 * GROUP_SAMPLES);
    const sent = streams.map((groups, stream) => {
      const words = groups.next().value;
      subcarriers[stream].add(blocksOf(words, stream), samples);
      return rawOfWords(words, stream);
    });
    yield { samples, sent };
  }
}

export function atRate(sampleRateHz: number): Resampler {
  const passHz = Math.min(80_000, 0.49 * sampleRateHz);
  return new Resampler(
    1,
    MULTIPLEX_RATE_HZ,
    sampleRateHz,
    lowPass(passHz, Math.min(sampleRateHz, MULTIPLEX_RATE_HZ) - passHz),
  );
}

/** The table's steps leave spurs 78 dB down. */
const TURN_BITS = 14;
let phasors: Float32Array | undefined;

export class FmTransmitter {
  /** In parts of a turn, of which 2 to the 32 make one. */
  private phase = 0;

  constructor(
    private readonly sampleRateHz: number,
    private readonly amplitude: number,
  ) {}

  process(samples: Float32Array): Float32Array {
    const table = (phasors ??= Float32Array.from({ length: 2 << TURN_BITS }, (_, at) =>
      (at & 1 ? Math.sin : Math.cos)((2 * Math.PI * (at >> 1)) / 2 ** TURN_BITS),
    ));
    const { amplitude } = this;
    const step = (2 ** 32 * FULL_DEVIATION_HZ) / this.sampleRateHz;
    const iq = new Float32Array(2 * samples.length);
    let { phase } = this;
    for (let n = 0; n < samples.length; n++) {
      phase = (phase + samples[n] * step) | 0;
      const at = 2 * (phase >>> (32 - TURN_BITS));
      iq[2 * n] = amplitude * table[at];
      iq[2 * n + 1] = amplitude * table[at + 1];
    }
    this.phase = phase;
    return iq;
  }
}
