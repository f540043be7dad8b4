/** Finds a burst in discriminator audio, whatever its polarity, level and offset. */
import { INPUT, OUTPUT } from '../../../dsp/kernels/workspace';
import { WindowedStage } from '../../../dsp/windowed-stage';
import { SAMPLES_PER_SYMBOL } from '../air';
import { FOUND_AT, SEARCH_HOP, SEARCH_WINDOW, SYNC_FROM, SYNC_REACH } from './burst-receiver';
import { DATA_START, PREAMBLES } from './packet';

/** After NRZI the training is a tone, two symbols up and two down. */
const TONE_SAMPLES = 4 * SAMPLES_PER_SYMBOL;
const TONE_COS = Float64Array.from({ length: SEARCH_WINDOW }, (_, at) => Math.cos((2 * Math.PI * at) / TONE_SAMPLES));
const TONE_SIN = Float64Array.from({ length: SEARCH_WINDOW }, (_, at) => Math.sin((2 * Math.PI * at) / TONE_SAMPLES));

/** Less its value half a period on, the tone is doubled, while offset, drift and a settling filter drop out. */
const COMB_SAMPLES = TONE_SAMPLES / 2;

/** Writes the training tone's share of a window's power, and the sample of that window at which the tone peaks. */
function measureTone(samples: Float32Array, from: number, output: Float32Array, to: number): void {
  let power = 1e-30;
  let cos = 0;
  let sin = 0;
  for (let at = 0; at < SEARCH_WINDOW; at++) {
    const value = samples[from + at] - samples[from + at + COMB_SAMPLES];
    power += value * value;
    cos += value * TONE_COS[at];
    sin += value * TONE_SIN[at];
  }
  output[to] = (2 * (cos * cos + sin * sin)) / (SEARCH_WINDOW * power);
  output[to + 1] = (Math.atan2(sin, cos) * TONE_SAMPLES) / (2 * Math.PI);
}

export class ToneSearch extends WindowedStage {
  constructor() {
    super({ inputLanes: 1, outputLanes: 2, length: SEARCH_WINDOW + COMB_SAMPLES, lookBack: 0, step: SEARCH_HOP });
  }

  protected run(outputCount: number): void {
    for (let hop = 0; hop < outputCount; hop++) measureTone(INPUT.floats, hop * SEARCH_HOP, OUTPUT.floats, 2 * hop);
  }
}

/** The signal between its samples, on a cubic through the nearest four. */
export function valueAt(samples: Float32Array, position: number): number {
  const at = Math.floor(position);
  const t = position - at;
  const a = samples[at - 1];
  const b = samples[at];
  const c = samples[at + 1];
  const d = samples[at + 2];
  return b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

export interface AudioSync {
  /** The middle of symbol 0. */
  firstDecision: number;
  /** The preamble, in the polarity in which it was heard. */
  levels: Int8Array;
  amplitude: number;
  offset: number;
  /** The share of the preamble's power that is as it should be. */
  match: number;
}

const TEMPLATES = PREAMBLES.map((levels) => ({ levels, mean: levels.reduce((sum, one) => sum + one, 0) / DATA_START }));
const tone = new Float32Array(2);
const symbols = new Float32Array(2 * SYNC_REACH + DATA_START);

export function synchronizeAudio(samples: Float32Array, leastMatch: number): AudioSync | undefined {
  measureTone(samples, FOUND_AT, tone, 0);
  // The tone peaks where two like symbols meet.
  const middle = FOUND_AT + tone[1] + SAMPLES_PER_SYMBOL / 2;
  const earliest = SYNC_FROM + ((middle - SYNC_FROM + TONE_SAMPLES) % SAMPLES_PER_SYMBOL);
  for (let k = 0; k < symbols.length; k++) symbols[k] = valueAt(samples, earliest + k * SAMPLES_PER_SYMBOL);
  let best: AudioSync | undefined;
  for (let lag = 0; lag <= 2 * SYNC_REACH; lag++) {
    let sum = 0;
    let power = 1e-30;
    for (let k = lag; k < lag + DATA_START; k++) sum += symbols[k];
    for (let k = lag; k < lag + DATA_START; k++) power += (symbols[k] - sum / DATA_START) ** 2;
    for (const { levels, mean } of TEMPLATES) {
      let product = -sum * mean;
      for (let k = 0; k < DATA_START; k++) product += symbols[lag + k] * levels[k];
      const amplitude = product / (DATA_START * (1 - mean * mean));
      const match = (amplitude * product) / power;
      if (amplitude <= 0 || !(match > (best?.match ?? leastMatch))) continue;
      const offset = sum / DATA_START - amplitude * mean;
      best = { firstDecision: earliest + lag * SAMPLES_PER_SYMBOL, levels, amplitude, offset, match };
    }
  }
  return best;
}
