import { INPUT, OUTPUT, SLICE_SAMPLES } from './kernels/workspace';
import { ReusedBuffer, type Lanes, type Stage } from './stage';

/** Kernels read whole vectors, so they must find numbers past the last sample too. */
const OVERRUN_FLOATS = 64;

export interface WindowShape {
  inputLanes: Lanes;
  outputLanes: Lanes;
  /** Input samples that make one output sample. */
  length: number;
  /** How many of those lie before the output's own time. */
  lookBack: number;
  /** Input samples from one output to the next. */
  step: number;
}

/** Feeds a kernel that slides a window over its input: keeps the overlap between blocks, and counts the outputs. */
export abstract class WindowedStage implements Stage {
  private readonly held: Float32Array;
  private heldCount: number;
  private readonly output = new ReusedBuffer();
  /** Index of the first sample in `INPUT`, counting the `lookBack` zeros that precede the stream. */
  protected firstInput = 0;
  protected firstOutput = 0;

  protected constructor(private readonly shape: WindowShape) {
    this.held = new Float32Array((shape.length + 1) * shape.inputLanes);
    this.heldCount = shape.lookBack;
  }

  /** Makes `outputCount` samples in `OUTPUT` from those in `INPUT`. */
  protected abstract run(outputCount: number): void;

  process(input: Float32Array): Float32Array {
    const { inputLanes, outputLanes, step } = this.shape;
    const output = this.output.take((Math.ceil(input.length / inputLanes / step) + 2) * outputLanes);
    const sliceLength = Math.ceil(SLICE_SAMPLES * Math.min(1, step)) * inputLanes;
    let filled = 0;
    for (let at = 0; at < input.length; at += sliceLength) {
      const length = this.processSlice(input.subarray(at, at + sliceLength)) * outputLanes;
      output.set(OUTPUT.floats.subarray(0, length), filled);
      filled += length;
    }
    return output.subarray(0, filled);
  }

  private processSlice(slice: Float32Array): number {
    const { inputLanes, length, step } = this.shape;
    const count = this.heldCount + slice.length / inputLanes;
    INPUT.floats.set(this.held);
    INPUT.floats.set(slice, this.heldCount * inputLanes);
    INPUT.floats.fill(0, count * inputLanes, count * inputLanes + OVERRUN_FLOATS);

    const lastStart = this.firstInput + count - length;
    let end = Math.max(this.firstOutput, Math.floor(lastStart / step) - 1);
    while (Math.floor(end * step) <= lastStart) end++;
    const outputCount = end - this.firstOutput;
    if (outputCount > 0) this.run(outputCount);

    const used = Math.min(count, Math.floor(end * step) - this.firstInput);
    this.held.set(INPUT.floats.subarray(used * inputLanes, count * inputLanes));
    this.heldCount = count - used;
    this.firstInput += used;
    this.firstOutput = end;
    return outputCount;
  }
}
