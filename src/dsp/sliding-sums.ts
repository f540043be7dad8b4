/** For each value, the sum of those at most `reach` places from it. */
export function slidingSums(values: Float64Array, reach: number): Float64Array {
  const sums = new Float64Array(values.length);
  let sum = 0;
  for (let at = -reach; at < values.length; at++) {
    if (at + reach < values.length) sum += values[at + reach];
    if (at > reach) sum -= values[at - reach - 1];
    if (at >= 0) sums[at] = sum;
  }
  return sums;
}
