/**
 * The WASM kernels keep no state. A caller copies what one call needs into a fixed workspace and copies the result
 * out, so that there is no allocator, nothing to free, and no view is ever detached by growth.
 *
 * The hottest loops in `assembly/` test at their end: from a `for` loop V8 does not hoist constants, and builds each
 * vector of them again on every turn.
 */
import { KERNELS_BASE64 } from './binary.generated';

const PAGE_BYTES = 65_536;
const REGION_BYTES = 64 * PAGE_BYTES;

/** Samples that a block hands to a kernel at once: few enough to stay in the processor's cache. */
export const SLICE_SAMPLES = 8192;

const characters = atob(KERNELS_BASE64);
const binary = new Uint8Array(characters.length);
for (let at = 0; at < binary.length; at++) binary[at] = characters.charCodeAt(at);
const instance = new WebAssembly.Instance(new WebAssembly.Module(binary));
const memory = instance.exports.memory as WebAssembly.Memory;
const firstFreeByte = memory.grow((4 * REGION_BYTES) / PAGE_BYTES) * PAGE_BYTES;

/** Four megabytes of the workspace. What it holds lasts until the next kernel call of any block. */
export interface Region {
  readonly address: number;
  readonly floats: Float32Array;
  readonly doubles: Float64Array;
  readonly bytes: Uint8Array;
}

function region(index: number): Region {
  // The stagger keeps the regions out of each other's cache sets.
  const address = firstFreeByte + index * (REGION_BYTES - 1024);
  const byteCount = REGION_BYTES - 1024;
  return {
    address,
    floats: new Float32Array(memory.buffer, address, byteCount / 4),
    doubles: new Float64Array(memory.buffer, address, byteCount / 8),
    bytes: new Uint8Array(memory.buffer, address, byteCount),
  };
}

export const INPUT: Region = region(0);
export const OUTPUT: Region = region(1);
export const TABLE: Region = region(2);
export const SCRATCH: Region = region(3);

/** A function exported from a file in `assembly/`, which documents its arguments. */
export function kernel(name: string): (...values: number[]) => number {
  const exported = instance.exports[name];
  if (typeof exported !== 'function') throw new Error(`No kernel "${name}": run "npm run build:kernels".`);
  return exported as (...values: number[]) => number;
}
