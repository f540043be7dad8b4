/** Coherent demodulation: matched filter, Kalman carrier tracking, sequence detection and repair. */
import type { Doubt } from '../../../coding/likely-errors';
import { powerToDb } from '../../../dsp/decibels';
import { MskTracker, type BurstModel } from '../../../dsp/msk-tracker';
import { SequenceDetector } from '../../../dsp/sequence-detector';
import { SAMPLES_PER_SYMBOL, SLOT_SYMBOLS, SYMBOL_RATE_HZ } from '../air';
import type { Demodulated } from './burst-receiver';
import { synchronize, type Sync } from './coherent-sync';
import { coherentTrace } from './coherent-trace';
import { FAR, matchedFilter, NEAR, NEAR_SLOPE } from './matched-filter';
import { DATA_START, MOST_DOUBT_COST, MOST_SYMBOLS, PacketReader, RUN_OUT, type Packet } from './packet';

/** Tried in turn: a good transmitter, one whose index is well off 0.5, and a carrier that drifts or fades. */
const CARRIER_MODELS: readonly BurstModel[] = [
  { phase: 0.5, frequency: 0.06, gain: 0.03, phaseWander: 0.005, frequencyWander: 0.0002, amplitudeSymbols: 32 },
  { phase: 0.5, frequency: 0.06, gain: 0.15, phaseWander: 0.01, frequencyWander: 0.0005, amplitudeSymbols: 32 },
  { phase: 0.6, frequency: 0.08, gain: 0.15, phaseWander: 0.08, frequencyWander: 0.008, amplitudeSymbols: 6 },
];
/** Shares of the preamble's power that must fit: to try a burst, and to be sure of one. At Eb/N0 3 dB, 0.73 does. */
const LEAST_MATCH = 0.55;
const DISTINCT_MATCH = 0.72;
/** The training repeats itself, so only the flag tells its readings apart: near rivals of the best are tried too. */
const MOST_READINGS = 3;
const RIVAL_MATCH_SHARE = 0.85;
/** Most bursts fill one slot, and most doubtful ones are noise: only those that go on pay for more symbols. */
const SPANS = [SLOT_SYMBOLS, MOST_SYMBOLS];
const DOUBTFUL_SPANS = [2 * DATA_START, ...SPANS];
/** Noise alone, read as symbols, measures a little under 0 dB. */
const DISTINCT_SNR_DB = 2.5;
/** A guess passes the FCS by luck once in 32768, so the least likely that is tried is right 260 times as often. */
const LEAST_REPAIR_CHANCE = 0.008;

export class CoherentDemodulator {
  private readonly tracker = new MskTracker(MOST_SYMBOLS, NEAR, FAR);
  private readonly detector = new SequenceDetector(2, MOST_SYMBOLS);
  private readonly reader = new PacketReader();
  /** Of the latest pass. */
  private end = 0;

  demodulate(samples: Float32Array, bin: number): Demodulated | undefined {
    const readings = synchronize(samples, bin, LEAST_MATCH);
    if (readings.length === 0) return undefined;
    const { sync, packet } = this.decode(samples, readings);
    const { amplitude, signs, noiseVariance, frequency } = this.tracker;
    const snrDb = -powerToDb(2 * noiseVariance);
    const turnsPerSymbol = (sync.carrier * SAMPLES_PER_SYMBOL + frequency) / (2 * Math.PI);
    return {
      packet,
      firstSample: sync.firstDecision - SAMPLES_PER_SYMBOL,
      distinct: sync.match > DISTINCT_MATCH && snrDb > DISTINCT_SNR_DB,
      quality: { snrDb, levelDbfs: powerToDb(amplitude ** 2), frequencyErrorHz: turnsPerSymbol * SYMBOL_RATE_HZ },
      trace: () => coherentTrace(samples, { ...sync, amplitude, signs }, this.tracker.phases.subarray(0, packet.end)),
    };
  }

  /** Tries each model on the best readings of the preamble. Only the very best may be repaired, with the model that fits it. */
  private decode(samples: Float32Array, readings: readonly Sync[]): { sync: Sync; packet: Packet } {
    const { reader } = this;
    const doubts = (): Doubt[] => this.doubts();
    let best = { model: CARRIER_MODELS[0], surprise: Infinity };
    for (const sync of readings.slice(0, MOST_READINGS)) {
      if (sync.match < RIVAL_MATCH_SHARE * readings[0].match) break;
      for (const model of CARRIER_MODELS) {
        this.pass(samples, sync, model);
        const packet = reader.read(this.end, doubts);
        if (packet) return { sync, packet };
        // A poor preamble with nothing after it is noise, which must cost little.
        if (this.end < 2 * DATA_START && sync.match < DISTINCT_MATCH) break;
        if (this.end < 2 * DATA_START) continue;
        const { surprise } = this.tracker;
        if (sync === readings[0] && surprise < best.surprise) best = { model, surprise };
        sync.firstDecision -= this.lateness() * SAMPLES_PER_SYMBOL;
      }
    }
    const [sync] = readings;
    this.pass(samples, sync, best.model);
    const { end } = this;
    const packet = reader.read(end, doubts) ?? reader.repair(end, doubts(), LEAST_REPAIR_CHANCE) ?? reader.remains(end);
    return { sync, packet };
  }

  private pass(samples: Float32Array, sync: Sync, model: BurstModel): void {
    const { tracker, reader } = this;
    for (const count of sync.match < DISTINCT_MATCH ? DOUBTFUL_SPANS : SPANS) {
      matchedFilter(samples, sync.carrier, sync.firstDecision, count, tracker.symbols);
      const followed = tracker.follow(sync, model, count - 1, reader.levels);
      const flagEnd = reader.closingFlagEnd(Math.min(followed, tracker.fadeEnd + RUN_OUT));
      this.end = Math.min(followed, (flagEnd ?? tracker.fadeEnd) + RUN_OUT);
      if (flagEnd !== undefined || followed < count - 1) break;
    }
    tracker.weigh(this.end, this.end - RUN_OUT);
    this.detect();
  }

  /** Ungerboeck's metric, which needs no whitening behind a matched filter. Costs are natural logarithms. */
  private detect(): void {
    const { detector, end } = this;
    const { signs, evidence, amplitude, noiseVariance } = this.tracker;
    for (let pattern = 0; pattern < detector.bias.length; pattern++) {
      const sign = pattern & 1 ? 1 : -1;
      detector.weight[pattern] = sign / (noiseVariance * amplitude ** 2);
      detector.bias[pattern] = (-FAR * sign * (pattern & 4 ? 1 : -1)) / noiseVariance;
    }
    detector.detect(evidence, signs, DATA_START, end);
    for (let k = DATA_START; k < end; k++) this.reader.levels[k] = signs[k] * signs[k - 1];
  }

  /** A wrong sign makes two wrong levels. */
  private doubts(): Doubt[] {
    return this.detector
      .rivals(MOST_DOUBT_COST)
      .map(({ cost, last, mask }) => ({ cost, last: last + 1, mask: mask ^ (mask << 1) }));
  }

  /** By how many symbols the latest pass sampled late: that tips the balance between a symbol's two neighbours. */
  private lateness(): number {
    const { symbols, signs, amplitude } = this.tracker;
    let sum = 0;
    let weight = 1;
    for (let k = 1; k < this.end - RUN_OUT; k++) {
      const both = signs[k + 1] + signs[k - 1];
      sum += symbols[2 * k + 1] * both;
      weight += both * both;
    }
    return Math.max(-0.3, Math.min(0.3, sum / (weight * NEAR_SLOPE * amplitude)));
  }
}
