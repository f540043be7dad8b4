/** A shortened cyclic code of up to 31 bits: data, then a check word to which a block's offset word is added. */
export class CyclicBlockCode {
  readonly blockBits: number;
  private readonly byteSyndromes: Int32Array;

  /** @param generator With its top term. */
  constructor(
    generator: number,
    readonly dataBits: number,
    readonly checkBits: number,
  ) {
    this.blockBits = dataBits + checkBits;
    this.byteSyndromes = Int32Array.from({ length: 4 * 256 }, (_, index) => {
      let rest = (index & 0xff) << (8 * (index >> 8));
      for (let bit = 31; bit >= checkBits; bit--) if ((rest >>> bit) & 1) rest ^= generator << (bit - checkBits);
      return rest;
    });
  }

  /** The remainder by the generator. That of a sound block is its offset word. */
  syndromeOf(block: number): number {
    const table = this.byteSyndromes;
    return (
      table[block & 0xff] ^
      table[256 + ((block >> 8) & 0xff)] ^
      table[512 + ((block >> 16) & 0xff)] ^
      table[768 + (block >>> 24)]
    );
  }

  encode(data: number, offset: number): number {
    const shifted = data << this.checkBits;
    return shifted | (this.syndromeOf(shifted) ^ offset);
  }
}
