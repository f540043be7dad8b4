import { bitAt, type Bits } from '../../../coding/bits';
import { BiphaseClock, biphasePulse, CLOCK_DELAY_SYMBOLS, SAMPLES_PER_SYMBOL } from '../../../dsp/biphase-clock';
import { BpskCarrier, CARRIER_DELAY_SYMBOLS } from '../../../dsp/bpsk-carrier';
import { BpskConfidence, CONFIDENCE_REACH } from '../../../dsp/bpsk-confidence';
import type { Stage } from '../../../dsp/stage';
import { subband } from '../../../dsp/subband';
import type { Trace } from '../../../frame/trace';
import { BIT_RATE_HZ, BLOCK_BITS, GROUP_BITS, SUBCARRIER_BANDWIDTH_HZ, SUBCARRIERS_HZ } from '../group';
import type { BitSource } from './block-judge';
import { Framer, type FramedGroup } from './framer';

const FILTERED_RATE_HZ = SAMPLES_PER_SYMBOL * BIT_RATE_HZ;
/** Enough for the framer's look back, behind the delays of the clock and the carrier. */
const KEPT_SYMBOLS = 4096;
const TRACE_MARGIN_SYMBOLS = 2;

export function subcarrierFilter(stream: number, sampleRateHz: number): Stage {
  const shape = {
    bandwidthHz: SUBCARRIER_BANDWIDTH_HZ,
    outputRateHz: FILTERED_RATE_HZ,
    pulse: biphasePulse(BIT_RATE_HZ),
  };
  return subband(sampleRateHz, SUBCARRIERS_HZ[stream], shape);
}

export interface HeardGroup {
  stream: Stream;
  /** The symbol of its first bit. */
  start: number;
  timeS: number;
  group: FramedGroup;
  /** The subcarrier's power, and Es/N0. */
  power: number;
  snr: number;
}

/** One subcarrier, from the multiplex to its groups. */
export class Stream implements BitSource {
  readonly loneBitOdds = 0;
  private readonly filter: Stage;
  private readonly symbols = new BpskCarrier(KEPT_SYMBOLS);
  private readonly clock = new BiphaseClock(KEPT_SYMBOLS, this.symbols);
  private readonly confidence = new BpskConfidence(this.symbols, BLOCK_BITS + 1);
  private readonly framer: Framer;

  /** @param startS The time of the first sample that it will be given. */
  constructor(
    readonly index: number,
    sampleRateHz: number,
    private readonly startS: number,
    hear: (heard: HeardGroup) => void,
  ) {
    this.filter = subcarrierFilter(index, sampleRateHz);
    this.framer = new Framer(this, index === 0, (start, group) => {
      const { amplitude, noise } = this.confidence.measure(start, GROUP_BITS);
      const power = 2 * amplitude ** 2;
      hear({
        stream: this,
        start,
        timeS: this.timeOfBit(start),
        group,
        power,
        snr: power > 0 ? power / (4 * noise) : 0,
      });
    });
  }

  /** While it follows a signal: the time of the next group that it may yield. */
  get nextTimeS(): number | undefined {
    const start = this.framer.nextStart;
    return start === undefined ? undefined : this.timeOfBit(start);
  }

  /** Whether the symbols up to this time are decided. */
  hasPassed(timeS: number): boolean {
    return this.timeOfBit(this.symbols.count - CONFIDENCE_REACH) > timeS;
  }

  push(multiplex: Float32Array): void {
    this.pushFiltered(this.filter.process(multiplex));
  }

  end(): void {
    const delaySymbols = CLOCK_DELAY_SYMBOLS + CARRIER_DELAY_SYMBOLS + CONFIDENCE_REACH;
    this.pushFiltered(new Float32Array(2 * delaySymbols * SAMPLES_PER_SYMBOL));
    this.framer.end();
  }

  bitAt(index: number): number {
    const { inPhase, mask } = this.symbols;
    return index > 0 && inPhase[index & mask] * inPhase[(index - 1) & mask] < 0 ? 1 : 0;
  }

  weigh(first: number, odds: Float32Array): void {
    this.confidence.weigh(first, odds);
  }

  /** Where a group that was heard before starts: near its time, at the symbol where its bits fit best. */
  find(timeS: number, bits: Bits): number {
    let nearest = this.symbols.count - 1;
    while (nearest > this.symbols.count - KEPT_SYMBOLS && this.timeOfBit(nearest - 0.5) > timeS) nearest--;
    const fit = (start: number): number => {
      let agreed = 0;
      for (let bit = 0; bit < bits.length; bit++) agreed += bitAt(bits, bit) & this.bitAt(start + bit);
      return agreed;
    };
    return [nearest - 1, nearest + 1].reduce((best, start) => (fit(start) > fit(best) ? start : best), nearest);
  }

  trace(start: number): Trace {
    const { inPhase, quadrature, cos, sin, mask } = this.symbols;
    const { amplitude, noise } = this.confidence.measure(start, GROUP_BITS);
    const scale = 1 / (Math.max(amplitude, Math.sqrt(noise)) || 1);
    const first = Math.max(0, start - TRACE_MARGIN_SYMBOLS);
    const count = Math.max(0, Math.min(this.symbols.count, start + GROUP_BITS + TRACE_MARGIN_SYMBOLS) - first);
    const firstSample = Math.floor(this.positionOf(first)) - SAMPLES_PER_SYMBOL / 2;
    const waveform = Float32Array.from({ length: count * SAMPLES_PER_SYMBOL + 1 }, (_, index) => {
      const symbol = (first + Math.min(count - 1, Math.floor(index / SAMPLES_PER_SYMBOL))) & mask;
      const at = 2 * ((firstSample + index) & this.clock.mask);
      return scale * (this.clock.samples[at] * cos[symbol] + this.clock.samples[at + 1] * sin[symbol]);
    });
    return {
      label: 'Matched filter',
      unit: '',
      waveform,
      sampleRateHz: FILTERED_RATE_HZ,
      startS: this.startS + firstSample / FILTERED_RATE_HZ,
      symbolRateHz: BIT_RATE_HZ,
      symbolTimesS: Float64Array.from(
        { length: count },
        (_, index) => this.timeOfBit(first + index) + 0.5 / BIT_RATE_HZ,
      ),
      levelCount: 2,
      constellation: Float32Array.from(
        { length: 2 * count },
        (_, index) => scale * (index & 1 ? quadrature : inPhase)[(first + (index >> 1)) & mask],
      ),
      symbolOfBit: Int32Array.from({ length: GROUP_BITS }, (_, bit) => {
        const symbol = start + bit - first;
        return symbol >= 0 && symbol < count ? symbol : -1;
      }),
    };
  }

  private pushFiltered(filtered: Float32Array): void {
    this.clock.push(filtered);
    this.framer.advance(this.symbols.count - CONFIDENCE_REACH);
  }

  /** Beyond the symbols that exist, the clock is taken to run on. */
  private positionOf(symbol: number): number {
    const { positions, mask, count } = this.symbols;
    const known = Math.max(0, Math.min(count - 1, Math.floor(symbol)));
    return positions[known & mask] + (symbol - known) * SAMPLES_PER_SYMBOL;
  }

  /** A bit begins half a symbol before its decision. */
  private timeOfBit(bit: number): number {
    return this.startS + this.positionOf(bit) / FILTERED_RATE_HZ - 0.5 / BIT_RATE_HZ;
  }
}
