import { HDLC_FLAG } from '../../coding/hdlc';
import { SampleRing } from '../../dsp/sample-ring';
import { framesOfLine, type LineFrame } from '../common/vdl/hdlc-frames';
import { hopReceiver } from '../common/vdl/hops';
import type { Receiver, ReceiverContext } from '../system-code';
import { LEAST_FRAME_OCTETS, RAMP_BITS, SAMPLES_PER_BIT } from './air';
import { endSampleOf, GfskBurst } from './burst';
import { BLOCK_SAMPLES, OPENING_BITS, OpeningFinder, SEARCHED_SAMPLES, type Opening } from './training';

const HOP_SAMPLES = 16 * BLOCK_SAMPLES;
/** A burst's length is not announced. So many bits are looked at, until it is seen to end: its opening, then slots. */
const LOOKS_BITS = [2 * OPENING_BITS, 256, 1024, 4096];
/** The training repeats, so it also matches a few bits early and late. */
const PEAK_REACH_SAMPLES = 12 * SAMPLES_PER_BIT;
/** One wrong tone spoils two line bits. */
const MOST_OPENING_ERRORS = 2;

interface Waiting {
  opening: Opening;
  look: number;
}

const isGood = ({ holds, bits }: LineFrame): boolean => holds && bits.length >= 8 * LEAST_FRAME_OCTETS;

/** The good frames from the start, or else the first alone. */
function framesOf(line: Uint8Array): LineFrame[] {
  const frames: LineFrame[] = [];
  for (const frame of framesOfLine(line, OPENING_BITS)) {
    if (isGood(frame) || frames.length === 0) frames.push(frame);
    if (!isGood(frame)) break;
  }
  return frames;
}

export function createReceiver(context: ReceiverContext): Receiver {
  const finder = new OpeningFinder(HOP_SAMPLES);
  const ring = new SampleRing(Math.max(...LOOKS_BITS) * SAMPLES_PER_BIT + 2 * HOP_SAMPLES);
  let waiting: Waiting[] = [];
  /** Of the last burst that gave a good frame. */
  let heardUntilS = 0;

  function note(opening: Opening): void {
    const rival = waiting.find((other) => Math.abs(other.opening.position - opening.position) <= PEAK_REACH_SAMPLES);
    if (!rival) waiting.push({ opening, look: 0 });
    else if (opening.match > rival.opening.match) rival.opening = opening;
  }

  function finish(burst: GfskBurst): void {
    const frames = framesOf(burst.line);
    const last = frames.at(-1);
    const timeS = burst.timeOfBitS(-RAMP_BITS);
    if (!last || (!isGood(last) && burst.timeOfBitS(0) < heardUntilS)) return;
    const bitCount = Math.min(burst.line.length, Math.max(...last.lineIndexOfBit) + 1 + HDLC_FLAG.length);
    const endS = burst.timeOfBitS(bitCount);
    if (isGood(last)) heardUntilS = endS;
    const quality = burst.qualityOf(bitCount);
    for (const frame of frames) {
      const check = isGood(frame) ? 'ok' : 'failed';
      context.emit({ bits: frame.bits, check, timeS, durationS: endS - timeS, ...quality }, () =>
        burst.trace(bitCount, frame.lineIndexOfBit),
      );
    }
  }

  /** False once the burst is done with. */
  function advance(one: Waiting, now: number): boolean {
    const { opening } = one;
    for (; endSampleOf(opening, LOOKS_BITS[one.look]) <= now; one.look++) {
      const burst = new GfskBurst(ring, opening, LOOKS_BITS[one.look]);
      // The first line bit depends on a tone of the ramp.
      const errorCount = opening.line.filter((bit, at) => at > 0 && bit !== burst.line[at]).length;
      if (errorCount > MOST_OPENING_ERRORS) return false;
      if (!burst.hasEnded && one.look < LOOKS_BITS.length - 1) continue;
      finish(burst);
      return false;
    }
    return true;
  }

  return hopReceiver({
    ring,
    hopSamples: HOP_SAMPLES,
    lookAheadSamples: SEARCHED_SAMPLES - BLOCK_SAMPLES,
    search: (from) => finder.find(ring, from, note),
    settle(now) {
      if (waiting.length > 0) waiting = waiting.filter((one) => advance(one, now));
    },
  });
}
