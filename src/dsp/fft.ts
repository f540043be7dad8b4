import loadPffft from '@echogarden/pffft-wasm/simd';

const pffft = await loadPffft();
const COMPLEX = 1;

interface Plan {
  setup: number;
  data: number;
  work: number;
}

const plans = new Map<number, Plan>();

function planFor(size: number): Plan {
  let plan = plans.get(size);
  if (!plan) {
    if (size < 16 || (size & (size - 1)) !== 0) throw new RangeError(`FFT size ${size} is not a power of two from 16.`);
    plan = {
      setup: pffft._pffft_new_setup(size, COMPLEX),
      data: pffft._pffft_aligned_malloc(8 * size),
      work: pffft._pffft_aligned_malloc(8 * size),
    };
    plans.set(size, plan);
  }
  return plan;
}

/** Transforms interleaved complex samples in place. Bin 0 is 0 Hz, and neither direction scales. */
export function fft(samples: Float32Array, direction: 'forward' | 'inverse' = 'forward'): void {
  const { setup, data, work } = planFor(samples.length / 2);
  pffft.HEAPF32.set(samples, data / 4);
  pffft._pffft_transform_ordered(setup, data, data, work, direction === 'forward' ? 0 : 1);
  samples.set(pffft.HEAPF32.subarray(data / 4, data / 4 + samples.length));
}
