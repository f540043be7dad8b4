/** Receives blocks that are sent in the phase of an AM carrier. */
import { BlockSync, type BlockGroup } from '../../coding/block-sync';
import { CarrierFinder } from '../../dsp/carrier-finder';
import { CarrierPhaseDemodulator, KEPT_BITS, SAMPLES_PER_BIT } from '../../dsp/carrier-phase';
import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { History } from '../../dsp/history';
import type { Lanes, Stage } from '../../dsp/stage';
import { traceAt, type Trace } from '../../frame/trace';
import type { Receiver, ReceiverContext } from '../system-code';
import { contentOf, type CarrierData } from './carrier-data';

/** Where an SSB receiver may put the carrier. */
const AUDIO_PITCH_HZ = { from: 200, to: 3600 };
/** A carrier found further than this from the one being followed is another. */
const SAME_CARRIER_HZ = 2;
/** A carrier is kept, whatever else is in the channel, until it has given no block for this long. */
const HOLD_S = 6;

function groupBitsOf({ code, offsets }: CarrierData): number {
  return code.blockBits * offsets.length;
}

/** Reads one carrier, from the time when it was found. */
class Follower {
  lastGoodS = -Infinity;
  private readonly tuner: Stage;
  private readonly demodulator: CarrierPhaseDemodulator;
  private readonly rateHz: number;
  private bitCount = 0;

  constructor(
    private readonly format: CarrierData,
    private readonly lanes: Lanes,
    private readonly context: ReceiverContext,
    private readonly tunedHz: number,
    private readonly startS: number,
  ) {
    this.rateHz = SAMPLES_PER_BIT * format.bitRateHz;
    const shape = {
      bandwidthHz: format.bandwidthHz,
      stopBandwidthHz: 2 * format.bandwidthHz,
      outputRateHz: this.rateHz,
    };
    this.tuner = downconverter(lanes, context.sampleRateHz, tunedHz, shape);
    const sync = new BlockSync(format, (group) => this.emit(group));
    this.demodulator = new CarrierPhaseDemodulator(format, (soft) => {
      this.bitCount++;
      if (context.sought) this.emitIfSought();
      else sync.push(soft);
    });
  }

  get carrierHz(): number {
    return this.tunedHz + this.demodulator.detector.offsetHz;
  }

  push(samples: Float32Array): void {
    this.demodulator.push(this.tuner.process(samples));
  }

  end(): void {
    const SETTLING_S = 0.1;
    this.push(new Float32Array(this.lanes * Math.ceil(SETTLING_S * this.context.sampleRateHz)));
    this.demodulator.push(new Float32Array(2 * Math.ceil(this.demodulator.delayS * this.rateHz)));
  }

  private timeOf(bit: number): number {
    return this.startS + this.demodulator.positions[bit % KEPT_BITS] / this.rateHz;
  }

  private emit(group: BlockGroup): void {
    const { format, carrierHz, lanes } = this;
    const timeS = this.timeOf(group.start) - 0.5 / format.bitRateHz;
    if (group.isLost.includes(false)) this.lastGoodS = this.timeOf(this.bitCount - 1) + this.demodulator.delayS;
    const reception = {
      timeS,
      durationS: group.bits.length / format.bitRateHz,
      snrDb: powerToDb(group.snr),
      // A real tone leaves half of its power at its negative frequency.
      levelDbfs: powerToDb((2 / lanes) * this.demodulator.detector.carrierPower),
      signalOffsetHz: lanes === 1 ? carrierHz : undefined,
      frequencyErrorHz: lanes === 2 ? carrierHz : undefined,
      ...contentOf(format, group),
    };
    this.context.emit(reception, () => this.trace(group.start, group.isInverted));
  }

  /** A frame is traced where it was heard, whether or not its neighbours would give the blocks' places again. */
  private emitIfSought(): void {
    const { sought } = this.context;
    const start = this.bitCount - groupBitsOf(this.format);
    if (!sought || start < 0 || Math.abs((this.timeOf(start) - sought.timeS) * this.format.bitRateHz - 0.5) > 0.5)
      return;
    this.context.emit(sought, () => this.trace(start, sought.tags?.inverted === 1));
  }

  private trace(start: number, isInverted: boolean): Trace {
    const { waveform, positions } = this.demodulator;
    const length = groupBitsOf(this.format);
    const first = Math.max(0, Math.floor(positions[start % KEPT_BITS]) - SAMPLES_PER_BIT);
    const sampleCount = Math.ceil(positions[(start + length - 1) % KEPT_BITS]) + SAMPLES_PER_BIT - first;
    const degrees = ((isInverted ? -180 : 180) / Math.PI) * this.format.deviationRad;
    const trace: Trace = {
      label: 'Carrier phase',
      unit: '°',
      waveform: Float32Array.from({ length: sampleCount }, (_, n) => degrees * waveform[(first + n) % waveform.length]),
      sampleRateHz: this.rateHz,
      startS: this.startS + first / this.rateHz,
      symbolRateHz: this.format.bitRateHz,
      symbolTimesS: Float64Array.from({ length }, (_, bit) => this.timeOf(start + bit)),
      levelCount: 2,
      constellation: new Float32Array(2 * length),
      symbolOfBit: Int32Array.from({ length }, (_, bit) => bit),
    };
    trace.symbolTimesS.forEach((timeS, bit) => {
      const radians = (traceAt(trace, timeS) * Math.PI) / 180;
      trace.constellation.set([Math.cos(radians), Math.sin(radians)], 2 * bit);
    });
    return trace;
  }
}

/** Looks at the spectrum until there is a carrier, and only then demodulates, from the samples that showed it on. */
export class CarrierDataReceiver implements Receiver {
  private readonly lanes: Lanes;
  private readonly finder: CarrierFinder;
  private readonly history: History;
  private readonly span: Float32Array;
  private follower: Follower | undefined;
  private unseenS = 0;

  /** @param captureHz How far off an IQ channel's centre to look. Without it, the input is audio. */
  constructor(
    private readonly format: CarrierData,
    private readonly context: ReceiverContext,
    captureHz?: number,
  ) {
    const { sampleRateHz } = context;
    const highestHz = Math.min(AUDIO_PITCH_HZ.to, (sampleRateHz - format.bandwidthHz) / 2);
    const [fromHz, toHz] = captureHz === undefined ? [AUDIO_PITCH_HZ.from, highestHz] : [-captureHz, captureHz];
    this.lanes = captureHz === undefined ? 1 : 2;
    this.finder = new CarrierFinder(this.lanes, sampleRateHz, fromHz, toHz);
    this.history = new History(this.lanes, 2 * this.finder.spanCount);
    this.span = new Float32Array(this.lanes * this.finder.spanCount);
  }

  push(samples: Float32Array): void {
    const { history, lanes } = this;
    const { spanCount } = this.finder;
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + lanes * (spanCount - (history.end % spanCount)));
      at += piece.length;
      history.append(piece);
      this.follower?.push(piece);
      if (history.end % spanCount === 0) this.look();
    }
  }

  end(): void {
    this.follower?.end();
  }

  private look(): void {
    const { history, follower, context, span } = this;
    const { spanCount } = this.finder;
    if (follower && (context.sought || history.end / context.sampleRateHz < follower.lastGoodS + HOLD_S)) return;
    const soughtHz = context.sought?.signalOffsetHz ?? context.sought?.frequencyErrorHz;
    const foundHz = soughtHz ?? this.finder.find(history.read(history.end - spanCount, span));
    const isSame = foundHz !== undefined && follower && Math.abs(foundHz - follower.carrierHz) < SAME_CARRIER_HZ;
    this.unseenS = isSame ? 0 : this.unseenS + spanCount / context.sampleRateHz;
    // One look that misses the carrier may be a fade, or a loud note of the programme.
    if (isSame || (follower && this.unseenS < HOLD_S / 2)) return;
    follower?.end();
    this.follower = undefined;
    this.unseenS = 0;
    if (foundHz === undefined) return;
    const first = Math.max(0, history.end - 2 * spanCount);
    this.follower = new Follower(this.format, this.lanes, context, foundHz, first / context.sampleRateHz);
    for (let from = first; from < history.end; from += spanCount) this.follower.push(history.read(from, span));
  }
}
