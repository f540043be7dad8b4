/** Frames of random octets, as the meaning of a burst's fields is not known. */
import { hexOfBytes } from '../../coding/bits';
import { nrziLevels } from '../../coding/hdlc';
import { Random } from '../../dsp/random';
import type { Carrier } from '../common/vdl/d8psk';
import { lineOfFrames, withFcs } from '../common/vdl/hdlc-frames';
import { scheduleBursts, type DemoChannel } from '../common/vdl/schedule';
import type { Burst, TransmitRequest } from '../system-code';
import { BIT_RATE_HZ, MODULATION_INDEX, RAMP_BITS, TRAINING_BITS, UPPER_CHANNEL_HZ } from './air';
import { GFSK } from './detector';
import { OPENINGS } from './training';

/** The power must be 20 dB down within 300 µs. */
const DECAY_BITS = 4;
/** About what fits in one slot, and in two. */
const OCTET_COUNTS = [19, 19, 19, 50];

/** From the ramp to the decay. */
export function lineOfBurst(frames: readonly Uint8Array[], opening: readonly number[] = OPENINGS[0]): number[] {
  const ones = (count: number): number[] => new Array<number>(count).fill(1);
  return [...ones(RAMP_BITS), ...opening.slice(0, TRAINING_BITS), ...lineOfFrames(frames), ...ones(DECAY_BITS)];
}

export function gfskWaveform(
  line: readonly number[],
  sampleRateHz: number,
  { amplitude, errorHz, phase }: Carrier,
  index: number = MODULATION_INDEX,
): Float32Array {
  const step = BIT_RATE_HZ / sampleRateHz;
  const phases = GFSK.phases(nrziLevels(line, -1), index, 0, step, Math.floor(line.length / step));
  const iq = new Float32Array(2 * phases.length);
  for (let n = 0; n < phases.length; n++) {
    const size = amplitude * Math.min(1, (2 * n * step) / RAMP_BITS, (line.length - n * step) / DECAY_BITS);
    const angle = phases[n] + phase + (2 * Math.PI * errorHz * n) / sampleRateHz;
    iq[2 * n] = size * Math.cos(angle);
    iq[2 * n + 1] = size * Math.sin(angle);
  }
  return iq;
}

export function modulate(request: TransmitRequest): Iterable<Burst> {
  const random = new Random(request.seed);
  const channel: DemoChannel = {
    frequencyHz: UPPER_CHANNEL_HZ,
    pauseS: [0.001, 0.2],
    next(carrier) {
      const length = OCTET_COUNTS[random.integer(0, OCTET_COUNTS.length)];
      const frame = withFcs(Array.from({ length }, () => random.integer(0, 256)));
      return {
        samples: gfskWaveform(lineOfBurst([frame]), request.sampleRateHz, carrier),
        sent: [hexOfBytes(frame)],
      };
    },
  };
  return scheduleBursts(request, [channel]);
}
