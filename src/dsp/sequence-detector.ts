import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from './kernels/workspace';

const detectSequence = kernel('detectSequence');

/** A decision that came close: bit i of the mask names symbol `last - i`, and the cost is how far the rival lost. */
export interface Rival {
  cost: number;
  last: number;
  mask: number;
}

/** Masks keep a bit to spare, so that a differential decoder can widen them by one. */
const LONGEST_RIVAL = 30;

/**
 * The Viterbi algorithm for symbols of +1 and -1 that spill into their neighbours. A pattern holds a symbol in bit 0
 * (set for +1) and the `memory` before it above that. It costs `bias[pattern] - weight[pattern] * observed`.
 */
export class SequenceDetector {
  readonly bias: Float64Array;
  readonly weight: Float64Array;
  private readonly stateCount: number;
  /** For each step and state, by how much the way in whose oldest symbol is +1 beat the other. */
  private readonly margins: Float32Array;
  private readonly path: Uint8Array;
  private from = 0;
  private to = 0;

  constructor(
    private readonly memory: number,
    mostSymbols: number,
  ) {
    this.stateCount = 1 << memory;
    this.bias = new Float64Array(2 * this.stateCount);
    this.weight = new Float64Array(2 * this.stateCount);
    this.margins = new Float32Array(mostSymbols * this.stateCount);
    this.path = new Uint8Array(mostSymbols);
  }

  /** Decides `symbols` from `from` up to `to`. The `memory` before `from` are taken as known. */
  detect(observed: Float32Array, symbols: Int8Array, from: number, to: number): void {
    const { bias, weight, stateCount, margins, path } = this;
    let state = 0;
    for (let at = from - this.memory; at < from; at++) state = (state << 1) | (symbols[at] > 0 ? 1 : 0);
    const count = Math.max(0, to - from);
    INPUT.floats.set(observed.subarray(from, to));
    TABLE.doubles.set(bias);
    TABLE.doubles.set(weight, bias.length);
    const decided = OUTPUT.address + count;
    detectSequence(INPUT.address, count, TABLE.address, stateCount, state, SCRATCH.address, OUTPUT.address, decided);
    margins.set(SCRATCH.floats.subarray(0, count * stateCount), from * stateCount);
    path.set(OUTPUT.bytes.subarray(0, count), from);
    symbols.set(OUTPUT.bytes.subarray(count, 2 * count), from);
    this.from = from;
    this.to = to;
  }

  /** The paths that left the last detected one, and lost by at most `mostCost` where they joined it again. */
  rivals(mostCost: number): Rival[] {
    const { memory, stateCount, margins, path, from } = this;
    const rivals: Rival[] = [];
    for (let join = from + memory; join < this.to; join++) {
      const cost = Math.abs(margins[join * stateCount + path[join]]);
      if (cost > mostCost) continue;
      const last = join - memory;
      let state = path[join - 1] ^ (stateCount >> 1);
      let mask = 0;
      let at = join - 1;
      for (; at >= from && state !== path[at] && last - at < LONGEST_RIVAL; at--) {
        if ((state ^ path[at]) & 1) mask |= 1 << (last - at);
        state = this.stateBefore(at, state);
      }
      if (last - at < LONGEST_RIVAL) rivals.push({ cost, last, mask });
    }
    return rivals;
  }

  private stateBefore(at: number, state: number): number {
    return (this.margins[at * this.stateCount + state] > 0 ? state + this.stateCount : state) >> 1;
  }
}
