import { countOnes } from './bits';

export const GOLAY_HALF_BITS = 12;
export const GOLAY_BITS: number = 2 * GOLAY_HALF_BITS;
const HALF_MASK = 2 ** GOLAY_HALF_BITS - 1;
const NO_PATTERN = -1;

/** The extended (24, 12) code, with the parity in a word's upper half. It mends three errors and detects four. */
export class Golay {
  private readonly errorsOfSyndrome = new Int32Array(HALF_MASK + 1).fill(NO_PATTERN);

  /** @param parityRows The parity of each data bit alone, from the most significant. */
  constructor(private readonly parityRows: readonly number[]) {
    const singles = [0, ...Array.from({ length: GOLAY_BITS }, (_, place) => 1 << place)];
    for (let a = 0; a < singles.length; a++) {
      for (let b = 0; b <= a; b++) {
        for (let c = 0; c <= b; c++) {
          const errors = singles[a] | singles[b] | singles[c];
          const syndrome = this.syndromeOf(errors);
          const known = this.errorsOfSyndrome[syndrome];
          if (known !== NO_PATTERN && known !== errors) {
            throw new RangeError(`These rows make a code with a word of weight ${countOnes(known ^ errors)}.`);
          }
          this.errorsOfSyndrome[syndrome] = errors;
        }
      }
    }
  }

  encode(data: number): number {
    let parity = 0;
    for (let bit = 0; bit < GOLAY_HALF_BITS; bit++)
      if ((data >> (GOLAY_HALF_BITS - 1 - bit)) & 1) parity ^= this.parityRows[bit];
    return (parity << GOLAY_HALF_BITS) | data;
  }

  /** The bits that must change to make a word of the code; undefined if more than three. */
  errorsOf(word: number): number | undefined {
    const errors = this.errorsOfSyndrome[this.syndromeOf(word)];
    return errors === NO_PATTERN ? undefined : errors;
  }

  private syndromeOf(word: number): number {
    return (this.encode(word & HALF_MASK) ^ word) >> GOLAY_HALF_BITS;
  }
}
