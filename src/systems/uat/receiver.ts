/** Finds bursts by their sync words, and tries timings and ways of deciding until the Reed-Solomon code holds. */
import { bitAt, bitsOfBytes, packBits } from '../../coding/bits';
import { BurstScanner } from '../../dsp/burst-scanner';
import { DcRemover } from '../../dsp/dc-remover';
import { Resampler } from '../../dsp/resampler';
import { Chain, type Stage } from '../../dsp/stage';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import { adsbFramingOf, BASIC, LONG, SYNC_BITS, SYNC_LEVELS, UPLINK, type Framing } from './air';
import {
  BIT_SAMPLES,
  DISCRIMINATOR_DEMODULATOR,
  IQ_DEMODULATOR,
  MOST_BITS,
  type Demodulator,
  type Span,
} from './demodulators';
import { CHANNEL_RATE_HZ } from './index';
import { middleOf, traceOf } from './trace';

/** How well the frequency must correlate with a sync word for a burst to be read, and for a failed one to be shown. */
const LEAST_TRIED_FIT = 0.72;
const LEAST_FAILED_FIT = 0.92;
/** Samples round a found place at which the sync word is tried. */
const SYNC_SHIFTS = [-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75];
/** An uplink is so long that a tuner's clock, 100 ppm off, slips half a bit in it; and its padding shows no timing. */
const CLOCK_ERRORS_PPM = [0, 50, -50, 100, -100];
const RETRY_SHIFTS = [-0.3, 0.3];
/** A capture that a sync word triggered may begin just after it, this many samples before its first bit. */
const BARE_STARTS = [0, -0.5, 0.5, -1, 1, 1.5, 2];
const DC_BLOCK_SAMPLES = 256;
const DC_BLOCKS = 256;

interface Burst {
  /** Where the bits after the sync word begin. */
  position: number;
  middle: number;
  syncBits: number;
  isUplink: boolean;
  /** High and low frequencies are exchanged, as by swapped I and Q. Each sync word then looks like the other. */
  isMirrored: boolean;
}

interface Attempt {
  shift: number;
  ppm: number;
  decider: number;
}

export class UatReceiver implements Receiver {
  private readonly scanner: BurstScanner;
  private readonly levels = new Float32Array(8 * LONG.codedBytes);
  private readonly bits = new Uint8Array(MOST_BITS);
  /** No burst is sought before this sample. */
  private freeFrom = 0;
  /** Both are learned from good frames. */
  private isMirrored: boolean | undefined;
  private clockPpm = 0;

  constructor(
    private readonly context: ReceiverContext,
    private readonly demodulator: Demodulator,
    private readonly front: Stage,
    private mayStartBare: boolean,
  ) {
    const { sought } = context;
    const { lanes, find } = demodulator;
    // One bit more, for a slow clock.
    const burstSamples = BIT_SAMPLES * (SYNC_BITS + MOST_BITS + 1);
    const onlyAt = sought && sought.timeS * CHANNEL_RATE_HZ;
    this.scanner = new BurstScanner({ lanes, burstSamples, find, onlyAt }, (sample) =>
      sought ? this.emit(sought) : this.consider(sample),
    );
    this.mayStartBare &&= !sought;
  }

  push(samples: Float32Array): void {
    this.scanner.push(this.front.process(samples), this.onScanned);
  }

  end(): void {
    this.scanner.end(this.onScanned);
  }

  private readonly onScanned = (sample: number): void => {
    if (sample > 0) this.tryBareStart();
  };

  private emit(reception: Reception): void {
    this.context.emit(reception, () => traceOf(this.scanner.history, this.demodulator, reception));
  }

  private tryBareStart(): void {
    if (!this.mayStartBare) return;
    this.mayStartBare = false;
    const { levels } = this;
    const count = 8 * BASIC.codedBytes;
    for (const position of BARE_STARTS) {
      this.demodulator.frequencies(this.scanner.history, position + BIT_SAMPLES / 2, BIT_SAMPLES, count, levels);
      for (const middle of [middleOf(levels.subarray(0, count)), 0]) {
        for (const isUplink of [false, true])
          if (this.decode({ position, middle, syncBits: 0, isUplink, isMirrored: false })) return;
      }
    }
  }

  private consider(sample: number): void {
    this.tryBareStart();
    if (sample < this.freeFrom) return;
    let best = { fit: 0, middle: 0, start: 0 };
    for (const shift of SYNC_SHIFTS) {
      const sync = this.syncAt(sample + this.demodulator.lag + shift);
      if (Math.abs(sync.fit) > Math.abs(best.fit)) best = sync;
    }
    const { fit, middle, start } = best;
    if (Math.abs(fit) < LEAST_TRIED_FIT) return;
    // The same word is often found at the next sample too.
    this.freeFrom = sample + BIT_SAMPLES;
    const position = start + BIT_SAMPLES * SYNC_BITS;
    const bursts = (this.isMirrored === undefined ? [false, true] : [this.isMirrored]).map((isMirrored): Burst => ({
      position,
      middle,
      syncBits: SYNC_BITS,
      isUplink: fit < 0 !== isMirrored,
      isMirrored,
    }));
    if (bursts.some((burst) => this.decode(burst)) || Math.abs(fit) < LEAST_FAILED_FIT) return;
    const { span, coded } = this.read(bursts[0], { shift: 0, ppm: this.clockPpm, decider: 0 });
    const framing = bursts[0].isUplink ? UPLINK : adsbFramingOf(coded);
    this.emit(this.receptionOf(bursts[0], span, framing, framing.uncorrected(coded), 'failed'));
  }

  /** A straight line through the frequencies against the word's levels. The fit is their correlation. */
  private syncAt(start: number): { fit: number; middle: number; start: number } {
    const { levels } = this;
    this.demodulator.frequencies(this.scanner.history, start + BIT_SAMPLES / 2, BIT_SAMPLES, SYNC_BITS, levels);
    let [sum, squares, product, balance] = [0, 0, 0, 0];
    for (let bit = 0; bit < SYNC_BITS; bit++) {
      sum += levels[bit];
      squares += levels[bit] * levels[bit];
      product += levels[bit] * SYNC_LEVELS[bit];
      balance += SYNC_LEVELS[bit];
    }
    const covariance = product - (sum * balance) / SYNC_BITS;
    const wordVariance = SYNC_BITS - (balance * balance) / SYNC_BITS;
    const fit = covariance / Math.sqrt(wordVariance * (squares - (sum * sum) / SYNC_BITS)) || 0;
    return { fit, middle: (sum - (balance * covariance) / wordVariance) / SYNC_BITS, start };
  }

  private *attemptsAt({ isUplink }: Burst): Generator<Attempt> {
    const ppm = this.clockPpm;
    for (let decider = 0; decider < this.demodulator.deciders.length; decider++) yield { shift: 0, ppm, decider };
    if (isUplink) for (const other of CLOCK_ERRORS_PPM) if (other !== ppm) yield { shift: 0, ppm: other, decider: 0 };
    for (const shift of RETRY_SHIFTS) yield { shift, ppm, decider: 0 };
  }

  private read(burst: Burst, { shift, ppm, decider }: Attempt): { span: Span; coded: Uint8Array } {
    const bitCount = 8 * (burst.isUplink ? UPLINK : LONG).codedBytes;
    const bitSamples = BIT_SAMPLES * (1 + ppm / 1e6);
    const span = { position: burst.position + shift, bitSamples, bitCount, middle: burst.middle };
    this.demodulator.deciders[decider](this.scanner.history, span, this.bits);
    const { bytes } = packBits(this.bits.subarray(0, bitCount));
    return { span, coded: burst.isMirrored ? bytes.map((byte) => ~byte) : bytes };
  }

  private decode(burst: Burst): boolean {
    for (const attempt of this.attemptsAt(burst)) {
      const { span, coded } = this.read(burst, attempt);
      for (const framing of burst.isUplink
        ? [UPLINK]
        : adsbFramingOf(coded) === BASIC
          ? [BASIC, LONG]
          : [LONG, BASIC]) {
        const decoded = framing.decode(coded);
        if (!decoded || (!burst.isUplink && adsbFramingOf(decoded.payload) !== framing)) continue;
        const reception = this.receptionOf(
          burst,
          span,
          framing,
          decoded.payload,
          decoded.repairCount > 0 ? 'corrected' : 'ok',
        );
        if (decoded.repairCount > 0) reception.correctedBits = changedBits(framing.uncorrected(coded), decoded.payload);
        this.isMirrored = burst.isMirrored;
        this.clockPpm = attempt.ppm;
        this.freeFrom = (reception.timeS + reception.durationS) * CHANNEL_RATE_HZ;
        this.emit(reception);
        return true;
      }
    }
    return false;
  }

  private receptionOf(
    { syncBits }: Burst,
    span: Span,
    framing: Framing,
    payload: Uint8Array,
    check: Reception['check'],
  ): Reception {
    const { demodulator } = this;
    const { bitSamples, middle } = span;
    const whole = {
      position: span.position - syncBits * bitSamples,
      bitSamples,
      bitCount: syncBits + 8 * framing.codedBytes,
      middle,
    };
    const { snrDb, levelDbfs } = demodulator.measure(this.scanner.history, whole);
    return {
      bits: bitsOfBytes(payload),
      check,
      timeS: whole.position / CHANNEL_RATE_HZ,
      durationS: (whole.bitCount * bitSamples) / CHANNEL_RATE_HZ,
      snrDb,
      levelDbfs,
      frequencyErrorHz: demodulator.unitHz && Math.round(middle * demodulator.unitHz),
    };
  }
}

function changedBits(before: Uint8Array, after: Uint8Array): number[] {
  const changes = bitsOfBytes(before.map((byte, at) => byte ^ after[at]));
  const changed: number[] = [];
  for (let bit = 0; bit < changes.length; bit++) if (bitAt(changes, bit)) changed.push(bit);
  return changed;
}

export function iqReceiver(context: ReceiverContext): Receiver {
  return new UatReceiver(context, IQ_DEMODULATOR, new DcRemover(DC_BLOCK_SAMPLES, DC_BLOCKS), false);
}

export function discriminatorReceiver(context: ReceiverContext): Receiver {
  const { sampleRateHz } = context;
  const front = sampleRateHz === CHANNEL_RATE_HZ ? new Chain([]) : new Resampler(1, sampleRateHz, CHANNEL_RATE_HZ);
  return new UatReceiver(context, DISCRIMINATOR_DEMODULATOR, front, true);
}
