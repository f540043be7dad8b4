/** Bits decided as a sequence, where each depends only on its neighbours. Both give one bit a byte. */
import { INPUT, kernel, SCRATCH, TABLE } from './kernels/workspace';

const decidePulsePositions = kernel('decidePulsePositions');
const decideFskSequence = kernel('decideFskSequence');

/**
 * Fills `bits`, and returns the sum of the squared misfits. A 1 comes before them, and a 0 after.
 * @param chips Two levels where each bit begins, and two where the last ends.
 * @param shapes What those two levels should be, for 2 × earlier bit + later bit.
 */
export function decidePulses(chips: Float32Array, shapes: Float64Array, bits: Uint8Array, count: number): number {
  INPUT.floats.set(chips);
  TABLE.doubles.set(shapes);
  const cost = decidePulsePositions(INPUT.address, SCRATCH.address, count, TABLE.address);
  bits.set(SCRATCH.bytes.subarray(0, count));
  return cost;
}

export interface FskModel {
  /** How far the phase turns in a 0 and in a 1. */
  downRad: number;
  upRad: number;
  /** The filters round off the corner that the phase makes between unlike bits by this much. */
  cornerRad: number;
  /** What is left of the carrier's estimate after each bit. */
  memory: number;
}

/** @param edges Complex: where each bit begins, and where the last ends. They may lie in the workspace's output. */
export function decideFsk(edges: Float32Array, model: FskModel, bits: Uint8Array, count: number): void {
  const { downRad, upRad, cornerRad, memory } = model;
  const [cos, sin] = [Math.cos(cornerRad), Math.sin(cornerRad)];
  INPUT.floats.set(edges.subarray(0, 2 * (count + 1)));
  TABLE.doubles.set([Math.cos(downRad), Math.cos(upRad), Math.sin(downRad), Math.sin(upRad), cos, cos, sin, -sin]);
  decideFskSequence(INPUT.address, SCRATCH.address, count, TABLE.address, memory);
  bits.set(SCRATCH.bytes.subarray(0, count));
}
