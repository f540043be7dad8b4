import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { History } from '../../dsp/history';
import { pushBounded } from '../common/bounded';
import type { Receiver, ReceiverContext } from '../system-code';
import { findHeader, measureHeader, type Header } from './header';
import { CAPTURE_HZ, CARRIER_SPACING_HZ, FFT_SIZE, SAMPLE_RATE_HZ } from './index';
import { AUDIO_CENTER_HZ, FRAME_S, FRAME_SAMPLES, FRAME_SYMBOLS, GUARD_SAMPLES, SYMBOL_SAMPLES } from './ofdm';
import { findRaster } from './symbols';
import { traceOf } from './trace';

/**
 * A frame has no check that can be read, so the header must vouch for it: the 1 kHz header is short enough for other
 * OFDM to mimic it now and then, but not so many times in a row at one tuning.
 */
const RUN_FRAMES = 4;
/** Once a run has shown the signal, it may fade for this many frames. */
const MOST_GAP_FRAMES = 5;
const VOTING_FRAMES = 5;
const KEPT_SAMPLES = Math.ceil((RUN_FRAMES + MOST_GAP_FRAMES + 2) * FRAME_SAMPLES);
/** A search reads a frame's length of symbols, from anywhere in the first. */
const SEARCH_SAMPLES = FRAME_SAMPLES + SYMBOL_SAMPLES;
const SAME_TUNING_SPACINGS = 0.25;
const AUDIO_BAND = { bandwidthHz: 3400, stopBandwidthHz: 4200, outputRateHz: SAMPLE_RATE_HZ };
const AUDIO_CAPTURE_HZ = 1250;

/** How many frames later `next` is, if it is of the same signal. */
function framesBetween(header: Header, next: Header): number | undefined {
  const count = Math.round((next.position - header.position) / FRAME_SAMPLES);
  const isOnTime = Math.abs(next.position - header.position - count * FRAME_SAMPLES) < GUARD_SAMPLES / 2;
  return isOnTime && next.sense === header.sense && Math.abs(next.offset - header.offset) < SAME_TUNING_SPACINGS
    ? count
    : undefined;
}

export class NavdatReceiver implements Receiver {
  private readonly history = new History(2, KEPT_SAMPLES);
  private readonly mostShift: number;
  private from = 0;
  /** Headers not yet emitted: a frame waits for the next header, by which its cells are drawn. */
  private run: Header[] = [];
  /** The occupancies that the latest headers showed. One weak header may be wrong, so their median counts. */
  private reaches: number[] = [];
  private isLocked = false;

  constructor(
    private readonly context: ReceiverContext,
    private readonly captureHz = CAPTURE_HZ,
  ) {
    this.mostShift = Math.ceil(captureHz / CARRIER_SPACING_HZ);
    if (context.sought) this.from = Math.max(0, context.sought.timeS * SAMPLE_RATE_HZ - SYMBOL_SAMPLES / 2);
  }

  push(samples: Float32Array): void {
    this.history.append(samples, () => {
      while (this.from + SEARCH_SAMPLES < this.history.end) this.search();
    });
  }

  end(): void {
    this.release();
  }

  private search(): void {
    const raster = findRaster(this.history, this.from, FRAME_SYMBOLS);
    const found = raster && findHeader(this.history, raster, this.mostShift);
    // What lies further off is left to the channel that is opened for it.
    const header = found && Math.abs(found.offset) * CARRIER_SPACING_HZ <= this.captureHz ? found : undefined;
    const last = this.run.at(-1);
    const count = last && header && framesBetween(last, header);
    const mostCount = this.isLocked ? MOST_GAP_FRAMES : 1;
    const isOver = last && this.from > last.position + mostCount * FRAME_SAMPLES;
    if (isOver || (header && !count && !this.isLocked)) this.release();
    this.from += FRAME_SAMPLES;
    if (!header || (this.isLocked && !count)) return;
    // The next search begins half a symbol before the header that is due, so that it spans just that frame.
    this.from = header.position + FRAME_SAMPLES - SYMBOL_SAMPLES / 2;
    pushBounded(this.reaches, header.reach, VOTING_FRAMES);
    if (this.run.push(header) >= RUN_FRAMES || this.context.sought) this.isLocked = true;
    while (this.isLocked && this.run.length > 1) this.emitFirst();
  }

  private release(): void {
    if (this.isLocked) this.emitFirst();
    this.run = [];
    this.reaches = [];
    this.isLocked = false;
  }

  private emitFirst(): void {
    const [found] = this.run.splice(0, 1);
    const { sought } = this.context;
    const reach = sought ? sought.bits.length / 2 : [...this.reaches].sort((a, b) => a - b)[this.reaches.length >> 1];
    const header = reach === found.reach ? found : measureHeader(this.history, found.position, found, reach);
    const { position, offset, sense, bits, signalPower, noisePower } = header;
    const next = this.run.find((one) => framesBetween(header, one) === 1);
    const reception = {
      timeS: position / SAMPLE_RATE_HZ,
      durationS: FRAME_S,
      bits,
      check: 'none' as const,
      snrDb: powerToDb(signalPower) - powerToDb(noisePower),
      levelDbfs: powerToDb((2 * reach * signalPower) / FFT_SIZE ** 2),
      frequencyErrorHz: offset * CARRIER_SPACING_HZ,
      tags: sense < 0 ? { mirrored: 1 } : undefined,
    };
    this.context.emit(reception, () => traceOf(this.history, header, next));
  }
}

export function audioReceiver(context: ReceiverContext): Receiver {
  const toComplex = downconverter(1, context.sampleRateHz, AUDIO_CENTER_HZ, AUDIO_BAND);
  const emit: ReceiverContext['emit'] = ({ frequencyErrorHz = 0, levelDbfs = 0, ...rest }, trace) =>
    // A real signal leaves half of its power at negative frequencies.
    context.emit(
      { signalOffsetHz: AUDIO_CENTER_HZ + frequencyErrorHz, levelDbfs: levelDbfs + powerToDb(2), ...rest },
      trace,
    );
  const receiver = new NavdatReceiver({ ...context, emit }, AUDIO_CAPTURE_HZ);
  return { push: (samples) => receiver.push(toComplex.process(samples)), end: () => receiver.end() };
}
