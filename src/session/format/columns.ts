import type { Column } from './schema';

export function packColumn(values: Iterable<number | undefined>, step: number): Column {
  let sum = 0;
  const deltas = Array.from(values, (value) => {
    const steps = Math.round((value ?? NaN) / step);
    if (!Number.isSafeInteger(steps)) return null;
    const delta = steps - sum;
    sum = steps;
    return delta;
  });
  return { step, deltas };
}

export function unpackColumn({ step, deltas }: Column): (number | undefined)[] {
  // Dividing by 10 gives 12.3 where multiplying by 0.1 gives 12.300000000000001.
  const perUnit = Math.round(1 / step);
  const isDecimal = Math.abs(perUnit * step - 1) < 1e-12;
  let sum = 0;
  return deltas.map((delta) => {
    if (delta === null) return undefined;
    sum += delta;
    return isDecimal ? sum / perUnit : sum * step;
  });
}
