/** Gaussian minimum-shift keying. Time is in symbols. */

const STEPS_PER_SYMBOL = 64;
/** The frequency pulse is cut to this many symbols, which loses under 1e-4 of it for BT from 0.3 up. */
export const GMSK_PULSE_SYMBOLS = 4;

/** The share of its phase turn that a symbol has made, in fine steps from the start of its pulse. */
function phasePulse(bt: number): Float64Array {
  const sigma = Math.sqrt(Math.LN2) / (2 * Math.PI * bt);
  const table = new Float64Array(GMSK_PULSE_SYMBOLS * STEPS_PER_SYMBOL + 1);
  const bell = (time: number): number => Math.exp(-(time * time) / (2 * sigma * sigma));
  for (let step = 1, frequency = 0; step < table.length; step++) {
    // A rectangle through a Gaussian filter rises with the bell at its first edge, and falls with that at its last.
    const time = (step - 1) / STEPS_PER_SYMBOL - GMSK_PULSE_SYMBOLS / 2;
    frequency += bell(time + 0.5) - bell(time - 0.5);
    table[step] = table[step - 1] + frequency;
  }
  const whole = table[table.length - 1];
  return table.map((share) => share / whole);
}

export class Gmsk {
  private readonly pulse: Float64Array;

  constructor(bt: number) {
    this.pulse = phasePulse(bt);
  }

  /** The share of its turn that a symbol has made, `time` after its middle. */
  private turned(time: number): number {
    const position = (time + GMSK_PULSE_SYMBOLS / 2) * STEPS_PER_SYMBOL;
    if (position <= 0) return 0;
    if (position >= this.pulse.length - 1) return 1;
    const step = Math.floor(position);
    return this.pulse[step] + (position - step) * (this.pulse[step + 1] - this.pulse[step]);
  }

  /** The phase in radians at `count` instants from `firstTime` on. Level k lasts from time k to k + 1. */
  phases(levels: Int8Array, index: number, firstTime: number, timeStep: number, count: number): Float64Array {
    const phases = new Float64Array(count);
    let settledCount = 0;
    let settledSum = 0;
    for (let at = 0; at < count; at++) {
      const time = firstTime + at * timeStep - 0.5;
      const settled = Math.min(levels.length, time - GMSK_PULSE_SYMBOLS / 2);
      while (settledCount < settled) settledSum += levels[settledCount++];
      const begun = Math.min(levels.length, time + GMSK_PULSE_SYMBOLS / 2);
      let sum = settledSum;
      for (let symbol = settledCount; symbol < begun; symbol++) sum += levels[symbol] * this.turned(time - symbol);
      phases[at] = Math.PI * index * sum;
    }
    return phases;
  }

  /**
   * Laurent's main pulse, which peaks at time 0. At index 0.5 the signal is very nearly a train of these, one at the
   * end of each symbol, each a quarter turn on from the last in the sense of that symbol's level.
   */
  mainPulse(time: number): number {
    let product = 1;
    for (let symbol = 0; symbol < GMSK_PULSE_SYMBOLS; symbol++) {
      const offset = time + symbol - (GMSK_PULSE_SYMBOLS - 1) / 2;
      product *= Math.sin((Math.PI / 2) * this.turned(GMSK_PULSE_SYMBOLS / 2 - Math.abs(offset)));
    }
    return product;
  }

  /** How much of the main pulse a filter matched to it passes at `lag`, as a share of its peak. */
  mainPulseOverlap(lag: number): number {
    let overlap = 0;
    let energy = 0;
    for (let time = -GMSK_PULSE_SYMBOLS; time <= GMSK_PULSE_SYMBOLS; time += 1 / 8) {
      overlap += this.mainPulse(time) * this.mainPulse(time + lag);
      energy += this.mainPulse(time) ** 2;
    }
    return overlap / energy;
  }
}
