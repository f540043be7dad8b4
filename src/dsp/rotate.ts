/** Multiplies complex values, in place, by a phasor that starts at `firstRad` and turns by `stepRad`. */
export function rotate(pairs: Float32Array, firstRad: number, stepRad: number): void {
  const stepRe = Math.cos(stepRad);
  const stepIm = Math.sin(stepRad);
  let turnRe = Math.cos(firstRad);
  let turnIm = Math.sin(firstRad);
  for (let at = 0; at < pairs.length; at += 2) {
    const re = pairs[at];
    pairs[at] = re * turnRe - pairs[at + 1] * turnIm;
    pairs[at + 1] = re * turnIm + pairs[at + 1] * turnRe;
    const nextRe = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = nextRe;
  }
}
