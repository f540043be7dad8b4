/** The demodulator for discriminator audio: a slicer makes a first guess, which an equalizer then improves. */
import { HDLC_FLAG } from '../../../coding/hdlc';
import { powerToDb } from '../../../dsp/decibels';
import { lowPass } from '../../../dsp/filter-design';
import { Resampler } from '../../../dsp/resampler';
import type { Stage } from '../../../dsp/stage';
import { SAMPLES_PER_SYMBOL, WORKING_RATE_HZ } from '../air';
import { AudioEqualizer } from './audio-equalizer';
import { synchronizeAudio, ToneSearch, valueAt, type AudioSync } from './audio-sync';
import { BURST_SAMPLES, PREAMBLE_SAMPLES, type Demodulated, type Demodulator } from './burst-receiver';
import { DATA_START, FadeWatch, MOST_SYMBOLS, PacketReader, RUN_OUT, type Packet } from './packet';

const PASS_HZ = 4000;
const STOP_HZ = 9000;
const STOP_DB = 50;

/** A filter that adds to each sample shares of those `reach` samples before and after it. */
interface Guess {
  reach: number;
  before: number;
  after: number;
}

/** For audio that is flat, that came through a narrow filter, and that was de-emphasized. */
const FIRST_GUESSES: readonly Guess[] = [
  { reach: 0, before: 0, after: 0 },
  { reach: SAMPLES_PER_SYMBOL, before: -0.25, after: -0.25 },
  { reach: SAMPLES_PER_SYMBOL / 2, before: -0.9, after: 0 },
];
/** Shares of the preamble's power that must fit: to try a burst, and to be sure of one. */
const LEAST_MATCH = 0.45;
const DISTINCT_MATCH = 0.75;
const DISTINCT_MISFIT = 0.2;
/** Stricter than for IQ, since the clicks of a discriminator make the detector surer than it should be. */
const LEAST_REPAIR_CHANCE = 0.01;
const MOST_REFINEMENTS = 3;
/** A symbol further than this from its level speaks for the burst's end. */
const STRAY = 0.7;
const BASELINE_SYMBOLS = 16;

export class AudioDemodulator implements Demodulator {
  readonly lanes = 1;
  readonly front: Stage;
  readonly leastScore = 0.55;
  private readonly filtered = new Float32Array(BURST_SAMPLES);
  private readonly equalizer = new AudioEqualizer();
  private readonly fade = new FadeWatch(6);
  private readonly reader = new PacketReader();

  constructor(sampleRateHz: number) {
    const stopHz = Math.min(STOP_HZ, sampleRateHz - PASS_HZ);
    this.front = new Resampler(1, sampleRateHz, WORKING_RATE_HZ, lowPass(PASS_HZ, stopHz, STOP_DB));
  }

  createSearch(): Stage {
    return new ToneSearch();
  }

  demodulate(samples: Float32Array): Demodulated | undefined {
    let best: { guess: Guess; misfit: number } | undefined;
    for (const guess of FIRST_GUESSES) {
      const heard = this.attempt(samples, guess, false);
      if (!heard) continue;
      if (heard.packet.check !== 'failed') return heard;
      if (this.equalizer.misfit < (best?.misfit ?? Infinity)) best = { guess, misfit: this.equalizer.misfit };
    }
    return best && this.attempt(samples, best.guess, true);
  }

  private attempt(samples: Float32Array, guess: Guess, mayRepair: boolean): Demodulated | undefined {
    const { filtered, equalizer } = this;
    this.filter(samples, guess, PREAMBLE_SAMPLES);
    const sync = synchronizeAudio(filtered, LEAST_MATCH);
    if (!sync) return undefined;
    this.filter(samples, guess, samples.length - guess.reach);
    const end = this.slice(sync);
    if (end < 2 * DATA_START) return undefined;
    equalizer.load(filtered, sync, end);
    const packet = this.decode(end, mayRepair);
    const { misfit } = equalizer;
    return {
      packet,
      firstSample: sync.firstDecision - SAMPLES_PER_SYMBOL / 2,
      distinct: sync.match > DISTINCT_MATCH && misfit < DISTINCT_MISFIT,
      quality: {
        snrDb: powerToDb(Math.max(0.01, 1 - misfit) / (2 * misfit)),
        levelDbfs: powerToDb(sync.amplitude ** 2),
      },
      trace: () => this.trace(sync, packet.end),
    };
  }

  private filter(samples: Float32Array, { reach, before, after }: Guess, end: number): void {
    const { filtered } = this;
    for (let at = reach; at < end; at++)
      filtered[at] = samples[at] + before * samples[at - reach] + after * samples[at + reach];
  }

  private decode(end: number, mayRepair: boolean): Packet {
    const { reader, equalizer } = this;
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      equalizer.refine(reader.levels);
      const packet = reader.read(end, () => equalizer.doubts());
      if (packet) return packet;
    }
    return (mayRepair && reader.repair(end, equalizer.doubts(), LEAST_REPAIR_CHANCE)) || reader.remains(end);
  }

  /** Decides each level against a baseline that follows the decisions. Returns where the burst ends. */
  private slice(sync: AudioSync): number {
    const { filtered, fade, reader } = this;
    const { levels } = reader;
    fade.start(DATA_START);
    let count = 0;
    for (let run = 0, baseline = sync.offset / sync.amplitude; count < MOST_SYMBOLS; count++) {
      const value = valueAt(filtered, sync.firstDecision + count * SAMPLES_PER_SYMBOL) / sync.amplitude - baseline;
      levels[count] = count < DATA_START ? sync.levels[count] : value > 0 ? 1 : -1;
      const stray = Math.max(-2, Math.min(2, value - levels[count]));
      baseline += stray / BASELINE_SYMBOLS;
      if (count < DATA_START) continue;
      run = levels[count] === levels[count - 1] ? run + 1 : 0;
      // No level outlasts a flag, so one that does is silence or a bare carrier.
      if (!fade.lasts(count, run >= HDLC_FLAG.length ? -1 : STRAY - Math.abs(stray))) break;
    }
    return Math.min(count, (reader.closingFlagEnd(count) ?? fade.end) + RUN_OUT);
  }

  private trace({ firstDecision, amplitude }: AudioSync, count: number): ReturnType<Demodulated['trace']> {
    const { baseline } = this.equalizer;
    const waveform = this.filtered.slice(0, Math.ceil(firstDecision) + count * SAMPLES_PER_SYMBOL).map((value, at) => {
      const symbol = Math.round((at - firstDecision) / SAMPLES_PER_SYMBOL);
      return value / amplitude - baseline[Math.max(0, Math.min(count - 1, symbol))];
    });
    const constellation = Float32Array.from(
      { length: 2 * count },
      (_, at) => Math.SQRT1_2 * valueAt(waveform, firstDecision + ((at >> 1) - (at & 1)) * SAMPLES_PER_SYMBOL),
    );
    const constellationAxes = ['This symbol', 'The symbol before'] as const;
    return { label: 'Discriminator', unit: '', waveform, constellation, constellationAxes, firstDecision };
  }
}
