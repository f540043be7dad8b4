export interface ReedSolomonParameters {
  /** The primitive polynomial of GF(2^m), m up to 8, with its top term: 0x11d for x^8 + x^4 + x^3 + x^2 + 1. */
  fieldPolynomial: number;
  /** The generator's roots are β^firstRoot, β^(firstRoot + 1) and so on, where β is α^rootStep. */
  firstRoot: number;
  /** 1 unless given. */
  rootStep?: number;
  /** Symbols in a word, parity included. Fewer than 2^m - 1 make a shortened code. */
  length: number;
  parityCount: number;
}

/** A systematic code. A word is the data and then the parity, one symbol a byte, the highest power of x first. */
export class ReedSolomon {
  readonly length: number;
  readonly parityCount: number;
  /** How many elements of the field are not zero. */
  private readonly order: number;
  private readonly firstRoot: number;
  /** Powers of β, twice over, so that the sum of two logarithms needs no reduction. */
  private readonly powers: Uint8Array;
  private readonly logs: Uint8Array;
  /** Row s holds s times the generator without its top term, highest power first. */
  private readonly feedback: Uint8Array;
  /** With one zero past its end, to shift in. */
  private readonly register: Uint8Array;

  constructor({ fieldPolynomial, firstRoot, rootStep = 1, length, parityCount }: ReedSolomonParameters) {
    const size = 2 ** Math.floor(Math.log2(fieldPolynomial));
    const order = size - 1;
    if (!(size >= 4 && size <= 256)) throw new RangeError('A Reed-Solomon symbol has 2 to 8 bits.');
    if (!(parityCount > 0 && parityCount < length && length <= order)) {
      throw new RangeError(`GF(${size}) has no code of ${length} symbols with ${parityCount} of parity.`);
    }
    const alphas = [1];
    while (alphas.length < order) {
      const doubled = 2 * alphas[alphas.length - 1];
      alphas.push(doubled & size ? doubled ^ fieldPolynomial : doubled);
    }
    this.powers = Uint8Array.from({ length: 2 * order }, (_, exponent) => alphas[(exponent * rootStep) % order]);
    if (this.powers.includes(0) || new Set(this.powers).size < order) {
      throw new RangeError(`0x${fieldPolynomial.toString(16)} with a root step of ${rootStep} is not primitive.`);
    }
    this.logs = new Uint8Array(size);
    for (let exponent = 0; exponent < order; exponent++) this.logs[this.powers[exponent]] = exponent;
    this.length = length;
    this.parityCount = parityCount;
    this.order = order;
    this.firstRoot = firstRoot;
    this.register = new Uint8Array(parityCount + 1);
    const generator = this.product(Array.from({ length: parityCount }, (_, index) => firstRoot + index));
    this.feedback = Uint8Array.from({ length: size * parityCount }, (_, index) =>
      this.times(Math.floor(index / parityCount), generator[1 + (index % parityCount)]),
    );
  }

  /** The whole word. */
  encode(data: ArrayLike<number>): Uint8Array {
    const dataCount = this.length - this.parityCount;
    if (data.length !== dataCount) throw new RangeError(`This code takes ${dataCount} symbols, not ${data.length}.`);
    const word = new Uint8Array(this.length);
    word.set(data);
    this.divide(word);
    word.set(this.register.subarray(0, this.parityCount), dataCount);
    return word;
  }

  /**
   * Corrects a word in place, if twice its errors and its erasures come to no more than `parityCount`. Beyond that it
   * may find another word of the code: the likelier, the more erasures there are.
   * @param erasures Indexes of the symbols that are known to be doubtful.
   * @returns How many symbols changed; undefined, with the word as it was, if it cannot be corrected.
   */
  decode(word: Uint8Array, erasures: readonly number[] = []): number | undefined {
    const { length, parityCount } = this;
    if (word.length !== length) throw new RangeError(`A word of this code has ${length} symbols, not ${word.length}.`);
    const erased = erasures.length > 1 ? [...new Set(erasures)] : erasures;
    if (erased.some((index) => !(index in word))) throw new RangeError('An erasure lies outside the word.');
    if (erased.length > parityCount) return undefined;
    const syndromes = this.syndromesOf(word);
    if (!syndromes) return 0;

    const locator = this.locatorOf(syndromes, erased);
    const degree = locator.length - 1;
    if (2 * degree - erased.length > parityCount) return undefined;
    const places: number[] = [];
    for (let place = 0; place < length; place++) if (this.valueAt(locator, -place) === 0) places.push(place);
    if (places.length !== degree) return undefined;

    // Forney's formula.
    const evaluator = syndromes.map((_, index) => this.convolved(locator, syndromes, index));
    const derivative = locator.slice(1).map((value, index) => (index % 2 ? 0 : value));
    let changed = 0;
    for (const place of places) {
      const scale = this.power(place * (1 - this.firstRoot) - this.logs[this.valueAt(derivative, -place)]);
      const error = this.times(this.valueAt(evaluator, -place), scale);
      word[length - 1 - place] ^= error;
      if (error !== 0) changed++;
    }
    return changed;
  }

  /** Leaves the parity of the word's data in the register. */
  private divide(word: Uint8Array): void {
    const { register, feedback, parityCount, order } = this;
    register.fill(0);
    let allBits = 0;
    for (let at = 0; at < word.length; at++) allBits |= word[at];
    if (allBits > order) throw new RangeError(`A symbol lies outside GF(${order + 1}).`);
    for (let at = 0; at < word.length - parityCount; at++) {
      const row = (word[at] ^ register[0]) * parityCount;
      for (let index = 0; index < parityCount; index++) register[index] = register[index + 1] ^ feedback[row + index];
    }
  }

  /** Undefined for a word of the code. At the generator's roots a word has the value of its remainder, which is short. */
  private syndromesOf(word: Uint8Array): number[] | undefined {
    const { register, parityCount } = this;
    this.divide(word);
    let differences = 0;
    for (let index = 0; index < parityCount; index++) {
      differences |= register[index] ^= word[word.length - parityCount + index];
    }
    if (differences === 0) return undefined;
    const remainder = [...register.subarray(0, parityCount)].reverse();
    return remainder.map((_, index) => this.valueAt(remainder, this.firstRoot + index));
  }

  /** Berlekamp and Massey's method, begun from the erasures. Lowest power first. */
  private locatorOf(syndromes: readonly number[], erasures: readonly number[]): number[] {
    let locator = this.product(erasures.map((index) => this.length - 1 - index));
    let correction = [...locator];
    for (let step = erasures.length; step < this.parityCount; step++) {
      correction.unshift(0);
      const discrepancy = this.convolved(locator, syndromes, step);
      if (discrepancy === 0) continue;
      const next = Array.from(
        { length: Math.max(locator.length, correction.length) },
        (_, index) => (locator[index] ?? 0) ^ this.times(discrepancy, correction[index] ?? 0),
      );
      if (next.length > locator.length) {
        const inverse = this.power(-this.logs[discrepancy]);
        correction = locator.map((value) => this.times(value, inverse));
      }
      locator = next;
    }
    return locator;
  }

  /** The product of (1 + β^e x) over the exponents, lowest power first; or that of (x + β^e), highest first. */
  private product(exponents: readonly number[]): number[] {
    const terms = [1];
    for (const exponent of exponents) {
      terms.push(0);
      for (let at = terms.length - 1; at > 0; at--) terms[at] ^= this.times(terms[at - 1], this.power(exponent));
    }
    return terms;
  }

  /** One term of the product of two polynomials. */
  private convolved(a: readonly number[], b: readonly number[], term: number): number {
    let sum = 0;
    for (let at = 0; at <= term && at < a.length; at++) sum ^= this.times(a[at], b[term - at]);
    return sum;
  }

  /** At β^exponent, of a polynomial with its lowest power first. */
  private valueAt(terms: readonly number[], exponent: number): number {
    const x = this.power(exponent);
    let value = 0;
    for (let at = terms.length - 1; at >= 0; at--) value = this.times(value, x) ^ terms[at];
    return value;
  }

  private power(exponent: number): number {
    return this.powers[(exponent % this.order) + this.order];
  }

  private times(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.powers[this.logs[a] + this.logs[b]];
  }
}
