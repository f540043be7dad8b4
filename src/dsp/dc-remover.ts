import { ReusedBuffer, type Stage } from './stage';

/**
 * Takes a steady offset out of complex samples. It averages the means of short blocks, each weighted by how quiet the
 * block was, so that a strong burst leaves no false offset behind to drown a weak one, as it would in a plain filter.
 */
export class DcRemover implements Stage {
  private readonly output = new ReusedBuffer();
  private offsetRe = 0;
  private offsetIm = 0;
  private weight = 0;
  private sumRe = 0;
  private sumIm = 0;
  private sumPower = 0;
  private filled = 0;

  constructor(
    private readonly blockSamples: number,
    private readonly memoryBlocks: number,
  ) {}

  process(input: Float32Array): Float32Array {
    const output = this.output.take(input.length);
    for (let at = 0; at < input.length;) {
      const end = Math.min(input.length, at + 2 * (this.blockSamples - this.filled));
      const { offsetRe, offsetIm } = this;
      let { sumRe, sumIm, sumPower } = this;
      this.filled += (end - at) / 2;
      for (; at < end; at += 2) {
        const re = input[at] - offsetRe;
        const im = input[at + 1] - offsetIm;
        output[at] = re;
        output[at + 1] = im;
        sumRe += re;
        sumIm += im;
        sumPower += re * re + im * im;
      }
      this.sumRe = sumRe;
      this.sumIm = sumIm;
      this.sumPower = sumPower;
      if (this.filled === this.blockSamples) this.closeBlock();
    }
    return output;
  }

  private closeBlock(): void {
    const meanRe = this.sumRe / this.filled;
    const meanIm = this.sumIm / this.filled;
    // The floor, 120 dB under full scale, lets the weight of digital silence fade in a bounded time.
    const weight = 1 / (Math.abs(this.sumPower / this.filled - meanRe * meanRe - meanIm * meanIm) + 1e-12);
    this.weight += weight - this.weight / this.memoryBlocks;
    this.offsetRe += (meanRe * weight) / this.weight;
    this.offsetIm += (meanIm * weight) / this.weight;
    this.sumRe = this.sumIm = this.sumPower = this.filled = 0;
  }
}
