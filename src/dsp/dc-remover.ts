import { INPUT, kernel, SLICE_SAMPLES, TABLE } from './kernels/workspace';
import { ReusedBuffer, type Stage } from './stage';

const removeOffset = kernel('removeOffset');

/**
 * Takes a steady offset out of complex samples. It averages the means of short blocks, each weighted by how quiet the
 * block was, so that a strong burst leaves no false offset behind to drown a weak one, as it would in a plain filter.
 */
export class DcRemover implements Stage {
  private readonly output = new ReusedBuffer();
  private readonly state = new Float64Array(8);

  constructor(
    private readonly blockSamples: number,
    private readonly memoryBlocks: number,
  ) {}

  process(input: Float32Array): Float32Array {
    const output = this.output.take(input.length);
    TABLE.doubles.set(this.state);
    for (let at = 0; at < input.length; at += 2 * SLICE_SAMPLES) {
      const slice = input.subarray(at, at + 2 * SLICE_SAMPLES);
      INPUT.floats.set(slice);
      removeOffset(INPUT.address, slice.length / 2, TABLE.address, this.blockSamples, this.memoryBlocks);
      output.set(INPUT.floats.subarray(0, slice.length), at);
    }
    this.state.set(TABLE.doubles.subarray(0, this.state.length));
    return output;
  }
}
