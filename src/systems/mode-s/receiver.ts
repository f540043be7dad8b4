/** Finds replies by their preambles in the envelope, and reads each at the timing that fits it best. */
import { packBits } from '../../coding/bits';
import { BurstScanner } from '../../dsp/burst-scanner';
import { DcRemover } from '../../dsp/dc-remover';
import { powerToDb } from '../../dsp/decibels';
import { lowPass } from '../../dsp/filter-design';
import { Interpolator } from '../../dsp/interpolator';
import { kernel } from '../../dsp/kernels/workspace';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import { CHIP_RATE_HZ, chipCountOf, PREAMBLE_CHIPS, PREAMBLE_PULSES } from './air';
import { CHANNEL_RATE_HZ } from './index';
import { ParityJudge } from './judge';
import { bitCountOf, formatOf, isAnnounced, isOverlaid, LONG_BITS, SHORT_BITS } from './parity';
import { Slicer } from './slicer';
import { traceOf } from './trace';

const findPulsePreambles = kernel('findPulsePreambles');

const CHIP_SAMPLES = CHANNEL_RATE_HZ / CHIP_RATE_HZ;
const MOST_CHIPS = chipCountOf(LONG_BITS) + 1;
/** The least for a reply to be checked, and for one that does not check to be shown. */
const LEAST_TRIED_CLARITY = 3.6;
const LEAST_FAILED_CLARITY = 6;
/** The timing is sought in steps of this part of a chip. */
const TIMING_STEPS = 6;
const SAME_TIMING_SAMPLES = 0.3;
/** The preamble's chips that have no pulse beside them, and those before it that also show the noise. */
const QUIET_CHIPS = [4, 5, 11, 12, 13, 14];
const LEAD_CHIPS = 24;
const MOST_SNR_DB = 60;
/** Each is tried until one checks: samples after the preamble's timing, and the share of a pulse that spills. */
const ATTEMPTS = [
  { shift: 0, spill: 0.1 },
  { shift: 0, spill: 0.4 },
  { shift: -0.25, spill: 0.2 },
  { shift: 0.25, spill: 0.2 },
];
const DC_BLOCK_SAMPLES = 256;
const DC_BLOCKS = 256;

/** In cycles a sample: about as wide as the chips are fast. */
const CHIP_FILTER = new Interpolator(2, lowPass(0.29, 0.59, 25));

interface Reading extends Pick<Reception, 'bits' | 'check' | 'correctedBits'> {
  position: number;
  high: number;
  /** A pulse's level over the scatter of the levels. */
  clarity: number;
  isOfKnownFormat: boolean;
}

/** Counted from the first of the lead. */
const NOISE_CHIPS = [...Array(LEAD_CHIPS - 1).keys(), ...QUIET_CHIPS.map((chip) => LEAD_CHIPS + chip)];
const noisePowers = new Float32Array(NOISE_CHIPS.length);

/** From the quiet chips before and in a preamble. The filter passes about one chip's bandwidth, so this is Es/N0. */
function snrDbOf(iq: Float32Array, high: number): number {
  NOISE_CHIPS.forEach(
    (chip, at) => (noisePowers[at] = iq[2 * chip] * iq[2 * chip] + iq[2 * chip + 1] * iq[2 * chip + 1]),
  );
  // The median is not moved by the odd pulse of another reply. For noise it is ln 2 of the mean.
  const noise = noisePowers.sort()[noisePowers.length >> 1] / Math.LN2;
  return Math.min(MOST_SNR_DB, powerToDb(Math.max(1, (high * high) / noise - 1)));
}

/** Where a preamble's first pulse peaks, and the levels of its pulses and of its gaps. */
interface Preamble {
  position: number;
  high: number;
  low: number;
}

export class ModeSReceiver implements Receiver {
  private readonly dcRemover = new DcRemover(DC_BLOCK_SAMPLES, DC_BLOCKS);
  private readonly scanner: BurstScanner;
  private readonly judge = new ParityJudge();
  private readonly chips = new Float32Array(MOST_CHIPS);
  private readonly slicer = new Slicer(this.chips);
  /** No reply is sought before this sample. */
  private freeFrom = 0;
  private lastTried = -1;
  /** It waits, since a good reply may yet be found over it. */
  private failed: Reception | undefined;

  constructor(private readonly context: ReceiverContext) {
    const { sought } = context;
    this.scanner = new BurstScanner(
      {
        lanes: 2,
        burstSamples: Math.ceil(MOST_CHIPS * CHIP_SAMPLES),
        find: findPulsePreambles,
        onlyAt: sought && sought.timeS * CHANNEL_RATE_HZ,
      },
      (sample) => (sought ? this.emit(sought) : this.consider(sample)),
    );
  }

  push(samples: Float32Array): void {
    const { scanner } = this;
    scanner.push(this.dcRemover.process(samples), this.releaseFailed);
  }

  end(): void {
    this.scanner.end();
    this.releaseFailed(Infinity);
  }

  private emit(reception: Reception): void {
    this.context.emit(reception, () => traceOf(this.scanner.history, CHIP_FILTER, reception));
  }

  private readonly releaseFailed = (sample: number): void => {
    const { failed } = this;
    if (!failed || sample < (failed.timeS + failed.durationS) * CHANNEL_RATE_HZ) return;
    this.failed = undefined;
    this.emit(failed);
  };

  private consider(sample: number): void {
    this.releaseFailed(sample);
    if (sample < this.freeFrom) return;
    const preamble = this.preambleNear(sample);
    if (Math.abs(preamble.position - this.lastTried) < SAME_TIMING_SAMPLES) return;
    this.lastTried = preamble.position;
    let clearest: Reading | undefined;
    for (const { shift, spill } of ATTEMPTS) {
      const reading = this.read(preamble, preamble.position + shift, spill);
      if (reading.clarity < LEAST_TRIED_CLARITY && !clearest) return;
      if (reading.check !== 'failed') return this.accept(this.receptionOf(reading));
      if (!clearest || reading.clarity > clearest.clarity) clearest = reading;
    }
    if (!this.failed && clearest && clearest.clarity >= LEAST_FAILED_CLARITY && clearest.isOfKnownFormat)
      this.failed = this.receptionOf(clearest);
  }

  private accept(reception: Reception): void {
    const { failed } = this;
    this.failed = undefined;
    // One that starts within the same preamble is this reply, read at a worse timing.
    if (failed && (reception.timeS - failed.timeS) * CHIP_RATE_HZ > PREAMBLE_CHIPS) this.emit(failed);
    this.freeFrom = (reception.timeS + reception.durationS) * CHANNEL_RATE_HZ - CHIP_SAMPLES;
    this.emit(reception);
  }

  private preambleNear(sample: number): Preamble {
    const step = CHIP_SAMPLES / TIMING_STEPS;
    const first = sample - step;
    const fine = CHIP_FILTER.readLevels(this.scanner.history, first, step, TIMING_STEPS * PREAMBLE_CHIPS);
    const meanAt = (chips: readonly number[], shift: number): number => {
      let sum = 0;
      for (const chip of chips) sum += fine[chip * TIMING_STEPS + shift];
      return sum / chips.length;
    };
    let [best, high] = [0, 0];
    for (let shift = 0; shift <= TIMING_STEPS + 1; shift++) {
      const level = meanAt(PREAMBLE_PULSES, shift);
      if (level > high) [best, high] = [shift, level];
    }
    return { position: first + best * step, high, low: meanAt(QUIET_CHIPS, best) };
  }

  private read({ high, low }: Preamble, position: number, spill: number): Reading {
    const { slicer, chips } = this;
    chips.set(CHIP_FILTER.readLevels(this.scanner.history, position, CHIP_SAMPLES, MOST_CHIPS).subarray(0, MOST_CHIPS));
    slicer.assume(high, low, spill);
    slicer.decide(SHORT_BITS);
    slicer.learn(SHORT_BITS);
    // The first bit tells the length.
    const bitCount = slicer.bits[0] ? LONG_BITS : SHORT_BITS;
    const scatter = Math.sqrt(slicer.decide(bitCount));
    const clarity = slicer.high / scatter || 0;
    const bits = packBits(slicer.bits.subarray(0, bitCount));
    const format = formatOf(bits.bytes);
    const isOfKnownFormat = bitCountOf(format) === bitCount && (isAnnounced(format) || isOverlaid(format));
    const reading: Reading = { bits, check: 'failed', position, clarity, high: slicer.high, isOfKnownFormat };
    if (!isOfKnownFormat || clarity < LEAST_TRIED_CLARITY) return reading;
    const verdict = this.judge.judge(bits.bytes, position / CHANNEL_RATE_HZ, (bit) => slicer.isDoubtful(bit, bitCount));
    if (verdict.check !== 'unconfirmed') reading.check = verdict.check;
    if (verdict.check === 'corrected') reading.correctedBits = [verdict.bit];
    return reading;
  }

  private receptionOf({ bits, check, correctedBits, position, high }: Reading): Reception {
    const { history } = this.scanner;
    const chipCount = chipCountOf(bits.length);
    return {
      bits,
      check,
      correctedBits,
      timeS: (position - CHIP_SAMPLES / 2) / CHANNEL_RATE_HZ,
      durationS: chipCount / CHIP_RATE_HZ,
      levelDbfs: powerToDb(high * high),
      snrDb: snrDbOf(
        CHIP_FILTER.read(history, position - LEAD_CHIPS * CHIP_SAMPLES, CHIP_SAMPLES, LEAD_CHIPS + PREAMBLE_CHIPS),
        high,
      ),
    };
  }
}
