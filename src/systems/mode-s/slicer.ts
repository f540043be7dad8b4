/**
 * From the levels of a reply's chips to its bits. In a band of 2 MHz a pulse spills into the chips beside it, by an
 * amount that depends on where the samples fell. So the bits are chosen as a sequence: the two chips that meet between
 * two bits have one of four shapes, and those shapes are learned from the reply itself.
 */
import { decidePulses } from '../../dsp/two-state';
import { PREAMBLE_CHIPS } from './air';
import { LONG_BITS } from './parity';

/** A bit is doubtful if the other choice for it fits worse by less than this share of the usual. */
const DOUBTFUL_SHARE = 0.3;

/** Shapes are numbered 2 × earlier bit + later bit. A 1 has its pulse first, so it ends with a gap, as the preamble does. */
export class Slicer {
  readonly bits = new Uint8Array(LONG_BITS);
  /** For each shape, the levels of the earlier bit's second chip and of the later bit's first. */
  private readonly shapes = new Float64Array(8);
  private readonly counts = new Float64Array(4);
  private readonly dataChips: Float32Array;

  /** @param chips From the preamble's first on, with one more after the last bit. */
  constructor(private readonly chips: Float32Array) {
    this.dataChips = chips.subarray(PREAMBLE_CHIPS - 1);
  }

  /** Starts from a lone pulse of `high` over `low`, which spills that share of itself into each chip beside it. */
  assume(high: number, low: number, spill: number): void {
    const beside = low + spill * (high - low);
    // Each of these chips has a pulse or a gap on its far side too: the other half of its own bit.
    const [gap, wide] = [beside + spill * (high - low), high + spill * (high - low)];
    this.shapes.set([high, gap, wide, wide, beside, beside, gap, high]);
  }

  /** Takes the shapes from the bits last decided. */
  learn(bitCount: number): void {
    const { chips, shapes, counts, bits } = this;
    // What was assumed counts as one sighting.
    counts.fill(1);
    for (let bit = 0; bit < bitCount; bit++) {
      const shape = 2 * (bit === 0 ? 1 : bits[bit - 1]) + bits[bit];
      const at = PREAMBLE_CHIPS + 2 * bit;
      const share = 1 / ++counts[shape];
      shapes[2 * shape] += share * (chips[at - 1] - shapes[2 * shape]);
      shapes[2 * shape + 1] += share * (chips[at] - shapes[2 * shape + 1]);
    }
  }

  /** Returns the mean square misfit of a chip. The silence after a reply begins as a 0 does. */
  decide(bitCount: number): number {
    return decidePulses(this.dataChips, this.shapes, this.bits, bitCount) / (2 * bitCount);
  }

  isDoubtful(bit: number, bitCount: number): boolean {
    const { bits, shapes } = this;
    const into = 2 * (bit === 0 ? 1 : bits[bit - 1]) + bits[bit];
    const onward = 2 * bits[bit] + (bit === bitCount - 1 ? 0 : bits[bit + 1]);
    const apart = (a: number, b: number): number =>
      (shapes[2 * a] - shapes[2 * b]) ** 2 + (shapes[2 * a + 1] - shapes[2 * b + 1]) ** 2;
    const chosen = this.misfit(bit, into) + this.misfit(bit + 1, onward);
    const other = this.misfit(bit, into ^ 1) + this.misfit(bit + 1, onward ^ 2);
    return other - chosen < DOUBTFUL_SHARE * (apart(into, into ^ 1) + apart(onward, onward ^ 2));
  }

  /** The mean level of a pulse. */
  get high(): number {
    const { shapes } = this;
    return (shapes[0] + shapes[2] + shapes[3] + shapes[7]) / 4;
  }

  /** Of the two chips where `bit` begins. */
  private misfit(bit: number, shape: number): number {
    const at = PREAMBLE_CHIPS + 2 * bit;
    const before = this.chips[at - 1] - this.shapes[2 * shape];
    const after = this.chips[at] - this.shapes[2 * shape + 1];
    return before * before + after * after;
  }
}
