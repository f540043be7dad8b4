/** A seeded generator (xorshift128), so that demos, tests and benchmarks can be made again exactly. */
export class Random {
  private readonly state = new Uint32Array(4);

  constructor(seed: number) {
    for (let index = 0, value = seed; index < 4; index++) {
      value = Math.imul(value ^ (value >>> 30), 1812433253) + index + 1;
      this.state[index] = value;
    }
    for (let warmUp = 0; warmUp < 16; warmUp++) this.uniform();
  }

  uniform(from = 0, below = 1): number {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8);
    return from + ((below - from) * state[3]) / 2 ** 32;
  }

  integer(from: number, below: number): number {
    return Math.floor(this.uniform(from, below));
  }

  /** Adds white Gaussian noise of deviation `sigma` to every float (Marsaglia's polar method). */
  addNoise(samples: Float32Array, sigma: number): Float32Array {
    for (let at = 0; at < samples.length;) {
      const x = this.uniform(-1, 1);
      const y = this.uniform(-1, 1);
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const scale = sigma * Math.sqrt((-2 * Math.log(radius)) / radius);
      samples[at++] += x * scale;
      if (at < samples.length) samples[at++] += y * scale;
    }
    return samples;
  }
}
