/** Biphase symbols with cosine shaping, as RDS and long-wave radio data send them: their pulse and their timing. */
import { sinc, type Pulse } from './filter-design';

export const SAMPLES_PER_SYMBOL = 8;
const PULSE_HALF_SPAN_SYMBOLS = 3;

/** One symbol, centred on time 0, with a mean power of 1. Time is in symbols (IEC 62106-1 §4.9). */
export function biphaseShape(time: number): number {
  const chip = (at: number): number => sinc(4 * at + 0.5) + sinc(4 * at - 0.5);
  const taper = Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, PULSE_HALF_SPAN_SYMBOLS - Math.abs(time)))) ** 2;
  return (chip(time + 0.25) - chip(time - 0.25)) * taper;
}

/** Applied to impulses of area 1 / rate it sends symbols; as a filter it is matched to them, but for the sign. */
export function biphasePulse(symbolRateHz: number): Pulse {
  return {
    halfSpanS: PULSE_HALF_SPAN_SYMBOLS / symbolRateHz,
    at: (timeS) => symbolRateHz * biphaseShape(timeS * symbolRateHz),
  };
}

const CHUNK_SAMPLES = 32 * SAMPLES_PER_SYMBOL;
/** Chunks to either side that set a chunk's timing: few enough for a clock that is 0.1 % off. */
const REACH_CHUNKS = 8;
const CHUNK_RING = 32;
/** How much of the evidence on which half of the symbol is which passes from one chunk to the next. */
const LEAN_MEMORY = 0.8;
const HALF_SYMBOL = SAMPLES_PER_SYMBOL / 2;

export const CLOCK_DELAY_SYMBOLS = ((REACH_CHUNKS + 2) * CHUNK_SAMPLES) / SAMPLES_PER_SYMBOL;

export interface SymbolSink {
  /** `position` counts filtered samples, and `power` is the mean power around it. */
  take(re: number, im: number, position: number, power: number): void;
}

/**
 * Finds symbol instants in the matched filter's power, which has a line at twice the symbol rate that gives the
 * timing, and one at the symbol rate that tells the two halves of a symbol apart. It looks as far ahead as back,
 * so it has nothing to acquire and no symbol is lost to it.
 */
export class BiphaseClock {
  /** The latest filtered samples: sample n is at `2 * (n & mask)`. */
  readonly samples: Float32Array;
  readonly mask: number;
  private sampleCount = 0;
  private readonly energies = new Float64Array(SAMPLES_PER_SYMBOL);
  /** For each chunk, the two lines as complex numbers, over its power so that a burst of noise cannot rule. */
  private readonly lines = new Float64Array(4 * CHUNK_RING);
  private readonly powers = new Float64Array(CHUNK_RING);
  private position = 0;
  private lean = 0;

  /** @param keptSymbols A power of two. */
  constructor(
    keptSymbols: number,
    private readonly sink: SymbolSink,
  ) {
    this.samples = new Float32Array(2 * keptSymbols * SAMPLES_PER_SYMBOL);
    this.mask = keptSymbols * SAMPLES_PER_SYMBOL - 1;
  }

  push(filtered: Float32Array): void {
    for (let at = 0; at < filtered.length;) {
      const piece = filtered.subarray(at, at + 2 * (CHUNK_SAMPLES - (this.sampleCount % CHUNK_SAMPLES)));
      this.samples.set(piece, 2 * (this.sampleCount & this.mask));
      this.sampleCount += piece.length / 2;
      at += piece.length;
      if (this.sampleCount % CHUNK_SAMPLES !== 0) continue;
      const chunk = this.sampleCount / CHUNK_SAMPLES - 1;
      this.measure(chunk);
      if (chunk >= REACH_CHUNKS) this.sample(chunk - REACH_CHUNKS);
    }
  }

  private measure(chunk: number): void {
    const { samples, energies: e, lines } = this;
    const first = 2 * ((chunk * CHUNK_SAMPLES) & this.mask);
    let total = 0;
    for (let phase = 0; phase < SAMPLES_PER_SYMBOL; phase++) {
      let energy = 0;
      for (let at = first + 2 * phase; at < first + 2 * CHUNK_SAMPLES; at += 2 * SAMPLES_PER_SYMBOL) {
        energy += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
      }
      e[phase] = energy;
      total += energy;
    }
    const slot = chunk % CHUNK_RING;
    const usable = total > 0 && total < Infinity;
    this.powers[slot] = usable ? total / CHUNK_SAMPLES : 0;
    if (!usable) return void lines.fill(0, 4 * slot, 4 * slot + 4);
    // Bins 1 and 2 of an eight-point DFT, with the sign that makes their angles grow with the delay.
    lines[4 * slot] = (e[0] - e[4] + Math.SQRT1_2 * (e[1] - e[3] - e[5] + e[7])) / total;
    lines[4 * slot + 1] = (e[2] - e[6] + Math.SQRT1_2 * (e[1] + e[3] - e[5] - e[7])) / total;
    lines[4 * slot + 2] = (e[0] - e[2] + e[4] - e[6]) / total;
    lines[4 * slot + 3] = (e[1] - e[3] + e[5] - e[7]) / total;
  }

  private smoothed(chunk: number, part: number): number {
    let sum = 0;
    for (let away = -REACH_CHUNKS; away <= REACH_CHUNKS; away++) {
      sum += (REACH_CHUNKS + 1 - Math.abs(away)) * this.lines[4 * ((chunk + away) & (CHUNK_RING - 1)) + part];
    }
    return sum;
  }

  private retime(chunk: number): void {
    const delay = (Math.atan2(this.smoothed(chunk, 3), this.smoothed(chunk, 2)) / (2 * Math.PI)) * HALF_SYMBOL;
    this.position = delay + HALF_SYMBOL * Math.round((this.position - delay) / HALF_SYMBOL);
    const angle = (2 * Math.PI * (this.position % SAMPLES_PER_SYMBOL)) / SAMPLES_PER_SYMBOL;
    this.lean *= LEAN_MEMORY;
    this.lean += this.smoothed(chunk, 0) * Math.cos(angle) + this.smoothed(chunk, 1) * Math.sin(angle);
    if (this.lean >= 0) return;
    this.lean = -this.lean;
    this.position += HALF_SYMBOL;
  }

  private sample(chunk: number): void {
    this.retime(chunk);
    const { samples, sink } = this;
    const mask = 2 * this.mask + 1;
    const power = this.powers[chunk % CHUNK_RING];
    // Cubic Lagrange interpolation; the fraction is the same for the whole chunk.
    const x = this.position - Math.floor(this.position);
    const w0 = (-x * (x - 1) * (x - 2)) / 6;
    const w1 = ((x + 1) * (x - 1) * (x - 2)) / 2;
    const w2 = (-(x + 1) * x * (x - 2)) / 2;
    const w3 = ((x + 1) * x * (x - 1)) / 6;
    let at = 2 * (Math.floor(this.position) & this.mask);
    let { position } = this;
    for (; position < (chunk + 1) * CHUNK_SAMPLES; position += SAMPLES_PER_SYMBOL) {
      const before = (at - 2) & mask;
      const after = (at + 2) & mask;
      const last = (at + 4) & mask;
      const re = w0 * samples[before] + w1 * samples[at] + w2 * samples[after] + w3 * samples[last];
      const im = w0 * samples[before + 1] + w1 * samples[at + 1] + w2 * samples[after + 1] + w3 * samples[last + 1];
      if (power > 0) sink.take(re, im, position, power);
      else sink.take(0, 0, position, 0);
      at = (at + 2 * SAMPLES_PER_SYMBOL) & mask;
    }
    this.position = position;
  }
}
