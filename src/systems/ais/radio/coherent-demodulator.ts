/** Coherent demodulation: matched filter, Kalman carrier tracking, sequence detection and repair. */
import type { Doubt } from '../../../coding/likely-errors';

import { powerToDb } from '../../../dsp/decibels';
import { PhaseTracker, type CarrierModel } from '../../../dsp/phase-tracker';
import { quickCos, quickSin } from '../../../dsp/phasor-table';
import { SequenceDetector } from '../../../dsp/sequence-detector';

import { SAMPLES_PER_SYMBOL, SLOT_SYMBOLS, SYMBOL_RATE_HZ } from '../air';
import type { Demodulated } from './burst-receiver';
import { synchronize, type Sync } from './coherent-sync';
import { coherentTrace } from './coherent-trace';
import { FAR, matchedFilter, NEAR, NEAR_SLOPE } from './matched-filter';
import { DATA_START, FadeWatch, MOST_DOUBT_COST, MOST_SYMBOLS, PacketReader, RUN_OUT, type Packet } from './packet';

interface BurstModel extends CarrierModel {
  /** How many symbols the amplitude is followed over. */
  amplitudeSymbols: number;
}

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
/** What the linear model leaves unexplained even without noise. */
const LEAST_NOISE_VARIANCE = 0.02;
/** A symbol under this share of the recent amplitude speaks for the burst's end. */
const FADED = 0.6;
/** A symbol is weighed by the amplitude of this many to either side. */
const AMPLITUDE_SYMBOLS = 32;

export class CoherentDemodulator {
  private readonly symbols = new Float32Array(2 * MOST_SYMBOLS);
  private readonly inPhase = new Float32Array(MOST_SYMBOLS);
  private readonly quadrature = new Float32Array(MOST_SYMBOLS);
  private readonly evidence = new Float32Array(MOST_SYMBOLS);
  private readonly signs = new Int8Array(MOST_SYMBOLS);
  private readonly tracker = new PhaseTracker(MOST_SYMBOLS);
  private readonly detector = new SequenceDetector(2, MOST_SYMBOLS);
  private readonly fade = new FadeWatch(5);
  private readonly reader = new PacketReader();
  /** Of the latest pass. */
  private end = 0;
  private amplitude = 0;
  private noiseVariance = 0;

  demodulate(samples: Float32Array, bin: number): Demodulated | undefined {
    const readings = synchronize(samples, bin, LEAST_MATCH);
    if (readings.length === 0) return undefined;
    const { sync, packet } = this.decode(samples, readings);
    const count = Math.min(packet.end, this.end);
    const snrDb = -powerToDb(2 * this.noiseVariance);
    const turnsPerSymbol = (sync.carrier * SAMPLES_PER_SYMBOL + this.tracker.meanFrequency(count)) / (2 * Math.PI);
    const { amplitude, signs } = this;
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
        const surprise = this.tracker.surprise(this.end);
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
    for (const count of sync.match < DISTINCT_MATCH ? DOUBTFUL_SPANS : SPANS) {
      matchedFilter(samples, sync.carrier, sync.firstDecision, count, this.symbols);
      const followed = this.follow(sync, model, count - 1);
      const flagEnd = this.reader.closingFlagEnd(Math.min(followed, this.fade.end + RUN_OUT));
      this.end = Math.min(followed, (flagEnd ?? this.fade.end) + RUN_OUT);
      if (flagEnd !== undefined || followed < count - 1) break;
    }
    this.tracker.smooth(this.end);
    this.weigh();
    this.detect();
  }

  /** Tracks the carrier on first decisions, until the burst has faded. Returns how many symbols it took. */
  private follow(sync: Sync, model: BurstModel, count: number): number {
    const { symbols, signs, tracker, fade } = this;
    const { levels } = this.reader;
    tracker.start(sync.phase, model, Math.max(LEAST_NOISE_VARIANCE, sync.noiseVariance));
    fade.start(DATA_START);
    for (let k = 0, before = 1, amplitude = sync.amplitude; k < count; k++) {
      const cos = quickCos(tracker.phase + tracker.frequency) / amplitude;
      const sin = quickSin(tracker.phase + tracker.frequency) / amplitude;
      const re = symbols[2 * k] * cos + symbols[2 * k + 1] * sin;
      const im = symbols[2 * k + 1] * cos - symbols[2 * k] * sin;
      const nextRe = symbols[2 * k + 2] * cos + symbols[2 * k + 3] * sin;
      const sign = k < DATA_START ? sync.signs[k] : 2 * Number(re > 0) - 1;
      const after = k + 1 < DATA_START ? sync.signs[k + 1] : 2 * Number(nextRe > 0) - 1;
      signs[k] = sign;
      levels[k] = sign * before;
      tracker.step(sign * (im - NEAR * (after - before)), sign * before);
      before = sign;
      if (k < DATA_START) continue;
      const size = Math.min(2, sign * re);
      amplitude *= 1 + (size - 1) / model.amplitudeSymbols;
      if (!fade.lasts(k, size - FADED)) return k + 1;
    }
    return count;
  }

  /** Turns the symbols by the smoothed phase, and makes each one's evidence from the amplitude round it. */
  private weigh(): void {
    const { symbols, inPhase, quadrature, evidence, signs, end } = this;
    const { phases } = this.tracker;
    let sum = 0;
    for (let k = 0; k < end; k++) {
      const cos = quickCos(phases[k]);
      const sin = quickSin(phases[k]);
      inPhase[k] = symbols[2 * k] * cos + symbols[2 * k + 1] * sin;
      quadrature[k] = symbols[2 * k + 1] * cos - symbols[2 * k] * sin;
      sum += inPhase[k] * signs[k];
    }
    const heard = end - RUN_OUT;
    let misfit = 0;
    let secondPulse = 0;
    for (let k = 0, from = 0, to = 0, local = 0; k < end; k++) {
      for (; to < Math.min(heard, k + AMPLITUDE_SYMBOLS); to++) local += inPhase[to] * signs[to];
      for (; from < k - AMPLITUDE_SYMBOLS; from++) local -= inPhase[from] * signs[from];
      const amplitude = local / (to - from);
      evidence[k] = inPhase[k] * amplitude;
      if (k < 2 || k >= heard) continue;
      const residue = inPhase[k] - amplitude * (signs[k] - FAR * (signs[k - 2] + signs[k + 2]));
      misfit += residue * residue;
      secondPulse += residue * signs[k - 1] * signs[k] * signs[k + 1];
    }
    // Laurent's second pulse is too weak to matter to a decision, but would pass for noise beside a strong signal.
    misfit -= secondPulse ** 2 / (heard - 2);
    this.amplitude = Math.abs(sum / end) + 1e-20;
    this.noiseVariance = misfit / (heard - 2) / this.amplitude ** 2 + 1e-6;
  }

  /** Ungerboeck's metric, which needs no whitening behind a matched filter. Costs are natural logarithms. */
  private detect(): void {
    const { detector, signs, end, noiseVariance } = this;
    for (let pattern = 0; pattern < detector.bias.length; pattern++) {
      const sign = pattern & 1 ? 1 : -1;
      detector.weight[pattern] = sign / (noiseVariance * this.amplitude ** 2);
      detector.bias[pattern] = (-FAR * sign * (pattern & 4 ? 1 : -1)) / noiseVariance;
    }
    detector.detect(this.evidence, signs, DATA_START, end);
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
    const { quadrature, signs } = this;
    let sum = 0;
    let weight = 1;
    for (let k = 1; k < this.end - RUN_OUT; k++) {
      const both = signs[k + 1] + signs[k - 1];
      sum += quadrature[k] * both;
      weight += both * both;
    }
    return Math.max(-0.3, Math.min(0.3, sum / (weight * NEAR_SLOPE * this.amplitude)));
  }
}
