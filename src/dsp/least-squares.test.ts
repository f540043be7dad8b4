import { expect, test } from 'vitest';
import { LeastSquares } from './least-squares';

test('fits a parabola, and leaves at zero a weight that no row speaks of', () => {
  const fit = new LeastSquares(4);
  for (let x = -3; x < 6; x++) fit.add(Float64Array.of(1, x, x * x, 0), 2 - 3 * x + 0.5 * x * x);
  expect([...fit.solve(1e-9)]).toEqual([2, -3, 0.5, 0].map((weight) => expect.closeTo(weight, 6)));
});
