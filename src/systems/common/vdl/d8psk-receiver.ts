/** The burst receiver of VDL Modes 2 and 3. */
import { SampleRing } from '../../../dsp/sample-ring';
import { isVerified, type Frame } from '../../../frame/frame';
import type { Receiver, ReceiverContext } from '../../system-code';
import { SAMPLES_PER_SYMBOL, WORKING_RATE_HZ } from './air';
import { RAMP_SYMBOLS, WORD_SYMBOLS, type SyncWord } from './d8psk';
import { equalized } from './equalizer';
import { hopReceiver } from './hops';
import { demodulate, qualityOf, samplesFor, type Symbols } from './symbols';
import { SyncFinder, type Sync } from './sync';
import { d8pskTrace } from './trace';

const HOP_SAMPLES = 1024;
/** In symbols: for a steady carrier, and for one that wanders or fades. */
const STEADY_MEMORY = 64;
const NIMBLE_MEMORY = 12;
/** Random D8PSK data match a word this well about once in half an hour. */
const LEAST_MATCH_OF_FAILURE = 0.9;

export interface BurstFrame extends Pick<Frame, 'bits' | 'check' | 'correctedBits' | 'tags'> {
  symbolOfBit: () => Int32Array;
}

/** What the first symbols say of a burst. */
export interface BurstHead {
  /** After the word. */
  symbolCount: number;
  /** @param isRetry A frame that only just checks is more likely a fluke on each further look. */
  read(symbols: Symbols, isRetry: boolean): BurstFrame[];
}

export interface BurstFormat {
  words: readonly SyncWord[];
  captureHz: number;
  /** After the word: those that `headOf` needs, and the most that a burst has. */
  headSymbols: number;
  mostSymbols: number;
  /** Undefined if the head does not check. */
  headOf(symbols: Symbols): BurstHead | undefined;
  /** What is shown of such a burst. */
  brokenHead?: BurstHead;
}

interface Waiting {
  sync: Sync;
  head?: BurstHead;
}

interface Reading {
  symbols: Symbols;
  frames: BurstFrame[];
}

const isGood = ({ check }: BurstFrame): boolean => check !== 'failed';
const worthOf = ({ frames }: Reading): number => frames.filter(isGood).length + frames.filter(isVerified).length;

/** The search goes on inside a burst, so that a false header hides nothing. */
export function d8pskReceiver(context: ReceiverContext, format: BurstFormat): Receiver {
  const finder = new SyncFinder(format.words, format.captureHz, HOP_SAMPLES);
  const ring = new SampleRing(samplesFor(format.mostSymbols) + 2 * HOP_SAMPLES);
  let waiting: Waiting[] = [];
  /** Of the last burst that gave a good frame. */
  let heard = { from: 0, to: 0 };

  /** Ever more trouble is taken, until one is enough. */
  function* looksAt(sync: Sync, symbolCount: number): Generator<Symbols> {
    const steady = demodulate(ring, sync, symbolCount, STEADY_MEMORY);
    yield steady;
    const cleaned = equalized(steady);
    if (cleaned) yield cleaned;
    yield demodulate(ring, sync, symbolCount, NIMBLE_MEMORY);
  }

  function bestReading(sync: Sync, head: BurstHead): Reading | undefined {
    let best: Reading | undefined;
    for (const symbols of looksAt(sync, head.symbolCount)) {
      const reading = { symbols, frames: head.read(symbols, best !== undefined) };
      if (!best || worthOf(reading) > worthOf(best)) best = reading;
      if (best.frames.every(isVerified)) break;
    }
    return best;
  }

  function finish(sync: Sync, head: BurstHead): void {
    const reading = bestReading(sync, head);
    if (!reading) return;
    const { symbols, frames } = reading;
    const from = sync.firstSample + sync.position - (RAMP_SYMBOLS + 0.5) * SAMPLES_PER_SYMBOL;
    const to = sync.firstSample + symbols.positions[WORD_SYMBOLS + head.symbolCount - 1] + SAMPLES_PER_SYMBOL / 2;
    if (frames.some(isGood)) heard = { from, to };
    else if (sync.match < LEAST_MATCH_OF_FAILURE || (from > heard.from && from < heard.to)) return;
    const quality = qualityOf(symbols);
    for (const { bits, check, correctedBits, tags, symbolOfBit } of frames) {
      const reception = {
        bits,
        check,
        timeS: from / WORKING_RATE_HZ,
        durationS: (Math.min(to, ring.end) - from) / WORKING_RATE_HZ,
        correctedBits,
        tags: sync.isMirrored ? { mirrored: 1, ...tags } : tags,
        ...quality,
      };
      context.emit(reception, () => d8pskTrace(symbols, symbolOfBit()));
    }
  }

  function headOf(sync: Sync): BurstHead | undefined {
    for (const symbols of looksAt(sync, format.headSymbols)) {
      const head = format.headOf(symbols);
      if (head) return head;
    }
    return format.brokenHead;
  }

  /** False once the burst is done with. */
  function advance(burst: Waiting, now: number): boolean {
    const { sync } = burst;
    if (sync.firstSample + samplesFor(format.headSymbols) > now) return true;
    burst.head ??= headOf(sync);
    if (!burst.head) return false;
    if (sync.firstSample + samplesFor(burst.head.symbolCount) > now) return true;
    finish(sync, burst.head);
    return false;
  }

  const onSync = (sync: Sync): void => void waiting.push({ sync });
  return hopReceiver({
    ring,
    hopSamples: HOP_SAMPLES,
    lookAheadSamples: finder.lookAheadSamples,
    search: (from) => finder.find(ring, from, onSync),
    settle(now) {
      if (waiting.length > 0) waiting = waiting.filter((burst) => advance(burst, now));
    },
  });
}
