/** A carrier that sweeps: its phase at value n, counted from a middle, is `phase + cycles * n + sweep * n² / 2` cycles. */
export interface Carrier {
  phase: number;
  cycles: number;
  sweep: number;
}

/** Turns complex values back by a carrier. */
export function derotated(
  values: Float32Array,
  { phase, cycles, sweep }: Carrier,
  middle = (values.length / 2 - 1) / 2,
): Float32Array {
  const output = new Float32Array(values.length);
  const radians = -2 * Math.PI;
  const start = radians * (phase - cycles * middle + (sweep * middle * middle) / 2);
  const firstStep = radians * (cycles + sweep * (0.5 - middle));
  let [cos, sin, stepCos, stepSin] = [Math.cos(start), Math.sin(start), Math.cos(firstStep), Math.sin(firstStep)];
  const [sweepCos, sweepSin] = [Math.cos(radians * sweep), Math.sin(radians * sweep)];
  for (let at = 0; at < values.length; at += 2) {
    output[at] = values[at] * cos - values[at + 1] * sin;
    output[at + 1] = values[at] * sin + values[at + 1] * cos;
    const nextCos = cos * stepCos - sin * stepSin;
    sin = cos * stepSin + sin * stepCos;
    cos = nextCos;
    const nextStepCos = stepCos * sweepCos - stepSin * sweepSin;
    stepSin = stepCos * sweepSin + stepSin * sweepCos;
    stepCos = nextStepCos;
  }
  return output;
}
