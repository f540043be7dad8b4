import { expect, test } from 'vitest';
import { unpackBits } from '../coding/bits';
import { Random } from '../dsp/random';
import { eyeOpening } from '../measure/eye';
import { openBytes } from '../sources/test-files';
import { encodeSamples } from '../sources/write-samples';
import { inspect } from './inspect';
import { accessOf } from './samples';

const random = new Random(3);
const sent = Array.from({ length: 400 }, () => random.integer(0, 2));

test.each([
  ['am', 2371, (bit) => [0.5 * bit, 0, 0]],
  ['fm', 1187, (bit) => [0.5, bit ? 2400 : -2400, 0]],
  ['fm', 300, (bit) => [0.5, bit ? 3000 : -3000, 0]],
  ['phase', 4800, (bit) => [0.5, 0, Math.PI * bit]],
])('%s at %i Bd gives its rate and its bits, off centre and in noise', async (demodulation, baud, keying) => {
  const iq = new Random(4).addNoise(new Float32Array(2 * Math.floor((sent.length * 100_000) / baud)), 0.08);
  for (let n = 0, phase = 0; n < iq.length / 2; n++) {
    const [amplitude, shiftHz, turn] = keying(sent[Math.floor((n * baud) / 100_000)]);
    phase += (2 * Math.PI * (20_430 + shiftHz)) / 100_000;
    iq[2 * n] += amplitude * Math.cos(phase + turn);
    iq[2 * n + 1] += amplitude * Math.sin(phase + turn);
  }
  const access = accessOf(await openBytes({ 'x_100k.cf32': encodeSamples(iq, 'f32') }));
  const { trace, bits } = await inspect(access, {
    demodulation,
    box: { fromS: 0, toS: 10, lowHz: 13_000, highHz: 27_000 },
  });
  expect(trace.symbolRateHz / baud).toBeCloseTo(1, 2);
  expect(eyeOpening(trace)).toBeGreaterThan(0.5);
  // A carrier's phase is known only to half a turn.
  const readings = [0, ...(demodulation === 'phase' ? [1] : [])].map((flip) =>
    unpackBits(bits)
      .map((bit) => bit ^ flip)
      .join(''),
  );
  expect(readings.join(' ')).toContain(sent.slice(5, 385).join(''));
});
