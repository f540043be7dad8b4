import { INPUT, kernel, OUTPUT, SCRATCH, TABLE } from '../dsp/kernels/workspace';
import { ReusedBuffer } from '../dsp/stage';
import { countOnes, reverseBits } from './bits';

const viterbiForward = kernel('viterbiForward');
const viterbiTraceBack = kernel('viterbiTraceBack');

/** A convolutional code without feedback, of rate 1/2 or 1/3. */
export interface ConvolutionalCode {
  /** 2 to 9. */
  constraintLength: number;
  /** One for each output, in order. The top bit is the tap on the newest input, as in 0o171 and 0o133. */
  polynomials: readonly number[];
}

const MOST_OUTPUTS = 3;
/** The kernel's narrowest trellis. A shorter code gets memory that it does not tap. */
const FEWEST_STATES = 16;
const SLICE_STEPS = 8192;
/** A handicap that no path makes up within one constraint length, and that leaves room in 16 bits. */
const UNREACHED_METRIC = -8192;

function stateCountOf({ constraintLength }: ConvolutionalCode): number {
  return Math.max(FEWEST_STATES, 1 << (constraintLength - 1));
}

/** The outputs, the first lowest, for each content of the register, whose newest bit is lowest. */
function codeWordsOf(code: ConvolutionalCode): Uint8Array {
  const { constraintLength, polynomials } = code;
  if (!(constraintLength >= 2 && constraintLength <= 9)) throw new RangeError('A constraint length is 2 to 9.');
  if (polynomials.length < 2 || polynomials.length > MOST_OUTPUTS) throw new RangeError('A code has 2 or 3 outputs.');
  if (polynomials.some((taps) => taps >> constraintLength !== 0)) throw new RangeError('A polynomial is too long.');
  const taps = polynomials.map((polynomial) => reverseBits(polynomial, constraintLength));
  return Uint8Array.from({ length: 2 * stateCountOf(code) }, (_, register) =>
    taps.reduce((word, mask, output) => word | ((countOnes(register & mask) & 1) << output), 0),
  );
}

/** Streams, from a register of zeros. */
export class ConvolutionalEncoder {
  private readonly words: Uint8Array;
  private readonly output = new ReusedBuffer();
  private register = 0;

  constructor(private readonly code: ConvolutionalCode) {
    this.words = codeWordsOf(code);
  }

  /** One bit an element, in and out. The result is valid until the next call. */
  encode(bits: Uint8Array): Uint8Array {
    const { words } = this;
    const outputCount = this.code.polynomials.length;
    const coded = this.output.takeBytes(bits.length * outputCount);
    const mask = words.length - 1;
    let { register } = this;
    for (let step = 0, at = 0; step < bits.length; step++, at += outputCount) {
      register = ((register << 1) | bits[step]) & mask;
      const word = words[register];
      coded[at] = word & 1;
      coded[at + 1] = (word >> 1) & 1;
      if (outputCount > 2) coded[at + 2] = word >> 2;
    }
    this.register = register;
    return coded;
  }
}

/** As `viterbiForward` takes them. */
function kernelTablesOf(code: ConvolutionalCode): Uint8Array {
  const words = codeWordsOf(code);
  const stateCount = stateCountOf(code);
  const lanes = [0, 1, 2, 3, 4, 5, 6, 7];
  const values: number[] = [];
  for (let output = 0; output < MOST_OUTPUTS; output++) {
    values.push(...lanes.map((word) => (output < code.polynomials.length ? 1 - 2 * ((word >> output) & 1) : 0)));
  }
  const bytesOfLane = (lane: number): number => 2 * lane + ((2 * lane + 1) << 8);
  for (let first = 0; first < stateCount / 2; first += lanes.length) {
    for (const branch of [0, stateCount, 1, stateCount + 1]) {
      values.push(...lanes.map((lane) => bytesOfLane(words[2 * (first + lane) + branch])));
    }
  }
  return new Uint8Array(Int16Array.from(values).buffer);
}

export interface ViterbiOptions {
  /** Steps that a bit is held back for. The default serves a code of length 7 punctured to rate 7/8. */
  depth?: number;
  /** The encoder's register began as zeros. Otherwise the stream may be joined anywhere. */
  startsAtZero?: boolean;
}

/** A streaming soft-decision decoder. */
export class ViterbiDecoder {
  private readonly tables: Uint8Array;
  private readonly metrics: Int16Array;
  private readonly stepBytes: number;
  private readonly depth: number;
  private readonly heldDecisions: Uint8Array;
  private heldSteps = 0;
  private readonly output = new ReusedBuffer();

  constructor(
    private readonly code: ConvolutionalCode,
    { depth = 192, startsAtZero = false }: ViterbiOptions = {},
  ) {
    if (!(depth >= 0 && depth <= SLICE_STEPS)) throw new RangeError(`A depth is at most ${SLICE_STEPS} steps.`);
    this.tables = kernelTablesOf(code);
    this.metrics = new Int16Array(stateCountOf(code)).fill(startsAtZero ? UNREACHED_METRIC : 0, 1);
    this.stepBytes = this.metrics.length / 8;
    this.depth = depth;
    this.heldDecisions = new Uint8Array(depth * this.stepBytes);
  }

  /**
   * @param soft Whole steps, one value an output: positive for a 0, negative for a 1, and zero where punctured.
   * @returns The bits that are now `depth` steps old, one an element, valid until the next call.
   */
  decode(soft: Int8Array): Uint8Array {
    const { metrics, stepBytes } = this;
    const outputCount = this.code.polynomials.length;
    if (soft.length % outputCount !== 0) throw new RangeError(`Soft values come ${outputCount} to a step.`);
    const bits = this.output.takeBytes(Math.max(0, this.heldSteps + soft.length / outputCount - this.depth));
    const metricsAt = this.tables.length;
    const metricBytes = new Uint8Array(metrics.buffer);
    TABLE.bytes.set(this.tables);
    TABLE.bytes.set(metricBytes, metricsAt);
    for (let at = 0, filled = 0; at < soft.length; at += SLICE_STEPS * outputCount) {
      const length = Math.min(SLICE_STEPS * outputCount, soft.length - at);
      INPUT.bytes.set(new Uint8Array(soft.buffer, soft.byteOffset + at, length));
      SCRATCH.bytes.set(this.heldDecisions);
      viterbiForward(
        INPUT.address,
        length / outputCount,
        outputCount,
        metrics.length,
        TABLE.address,
        TABLE.address + metricsAt,
        SCRATCH.address + this.heldSteps * stepBytes,
      );
      metricBytes.set(TABLE.bytes.subarray(metricsAt, metricsAt + metricBytes.length));
      const stepCount = this.heldSteps + length / outputCount;
      const ready = Math.max(0, stepCount - this.depth);
      viterbiTraceBack(SCRATCH.address, stepCount, metrics.length, this.bestState(), OUTPUT.address);
      bits.set(OUTPUT.bytes.subarray(0, ready), filled);
      filled += ready;
      this.heldDecisions.set(SCRATCH.bytes.subarray(ready * stepBytes, stepCount * stepBytes));
      this.heldSteps = stepCount - ready;
    }
    return bits;
  }

  /** The bits still held back, at the end of a stream. `endsAtZero` says that it ended with a tail of zeros. */
  tail(endsAtZero = false): Uint8Array {
    const state = this.bestState(endsAtZero ? 1 << (this.code.constraintLength - 1) : 1);
    SCRATCH.bytes.set(this.heldDecisions);
    viterbiTraceBack(SCRATCH.address, this.heldSteps, this.metrics.length, state, OUTPUT.address);
    return OUTPUT.bytes.slice(0, this.heldSteps);
  }

  private bestState(stride = 1): number {
    const { metrics } = this;
    let best = 0;
    for (let state = stride; state < metrics.length; state += stride) if (metrics[state] > metrics[best]) best = state;
    return best;
  }
}
