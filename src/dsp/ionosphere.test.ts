import { expect, test } from 'vitest';
import { throughIonosphere } from './ionosphere';
import { Random } from './random';
import { energyOf } from './statistics';

const RATE_HZ = 100;
const carrier = Float32Array.from({ length: 2 * 5 * RATE_HZ }, (_, at) => 1 - (at & 1));

test('a carrier keeps its mean power, fades as Rayleigh says, and is spread by the stated width', () => {
  let [energy, slopeEnergy, fadedCount, count] = [0, 0, 0, 0];
  for (let seed = 1; seed <= 100; seed++) {
    const faded = throughIonosphere(carrier, RATE_HZ, { delaysS: [0, 0], spreadHz: 2 }, new Random(seed));
    energy += energyOf(faded);
    slopeEnergy += energyOf(faded.subarray(2).map((value, at) => value - faded[at]));
    for (let at = 0; at < faded.length; at += 2, count++) if (faded[at] ** 2 + faded[at + 1] ** 2 < 0.1) fadedCount++;
  }
  expect(energy / count).toBeCloseTo(1, 1);
  expect(Math.abs(fadedCount / count - (1 - Math.exp(-0.1)))).toBeLessThan(0.015);
  expect((Math.sqrt(slopeEnergy / energy) * RATE_HZ) / Math.PI).toBeCloseTo(2, 1);
});
