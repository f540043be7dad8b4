import { describe, expect, test } from 'vitest';
import { characterErrorPercent } from '../../../scripts/text-errors';
import { unpackBits } from '../../coding/bits';
import { clipped, withClockError, withNeighbour } from '../../dsp/impairments';
import { Harness } from '../../engine/harness';
import { traceAt } from '../../frame/trace';
import { dsc } from '../dsc';
import { foreignSignals } from '../common/foreign-signals';
import { ALPHA, BETA, RQ } from './alphabet';
import { sitor } from './index';
import { identityBlocks, modeA, modeB, textBlocks } from './modulator';
import { air, randomText, RATE_HZ } from './test-signals';

const harness = await Harness.of(sitor);
const hear = (samples, more = {}) => harness.hear('audio', samples, { sampleRateHz: RATE_HZ, ...more });
const valuesIn = (samples) => harness.dissect(hear(samples).map(({ frame }) => frame)).map(({ values }) => values);
const textIn = (samples) =>
  valuesIn(samples)
    .reduce((all, { text = '' }) => all + text, '')
    .trim();
const TEXT = 'THE QUICK BROWN FOX (1-2/3) JUMPS\nOVER A LAZY DOG?';

describe('mode B', () => {
  test.each([
    { centerHz: 450 },
    { centerHz: 2905, isInverted: true },
    { amplitude: 1e-4 },
    { modem: 'psk100', centerHz: 1570 },
    { modem: 'psk200', centerHz: 1700 },
  ])('%o', (signal) => expect(textIn(air(modeB(TEXT), signal))).toBe(TEXT));

  test.each([-10_000, 10_000])('a clock %d ppm off', (ppm) => {
    expect(textIn(withClockError(air(modeB(TEXT), {}, 12), 1, ppm))).toBe(TEXT);
  });

  test('clipped audio is printed once', () =>
    expect(textIn(clipped(air(modeB(TEXT), { centerHz: 600 }, 60), 0.02))).toBe(TEXT));

  test('joins in mid-message', () => {
    expect(textIn(air(modeB(TEXT)).subarray(4.3 * RATE_HZ))).toMatch(
      /^\S*K BROWN FOX \(1-2\/3\) JUMPS\nOVER A LAZY DOG\?$/,
    );
  });

  test('under 2 % of characters are wrong at 8 dB', () => {
    const text = randomText(6).trim();
    expect(characterErrorPercent(text, textIn(air(modeB(text), {}, 8)))).toBeLessThan(2);
  });

  test('a short dropout is mended by the copies, and a long one is marked', () => {
    const text = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ ABCDEFGHIJKLMNOPQRSTUVWXYZ';
    const without = (lengthS) => air(modeB(text)).fill(0, 6 * RATE_HZ, (6 + lengthS) * RATE_HZ);
    expect(hear(without(0.25)).map(({ raw, frame }) => [raw, frame.check])).toEqual([[text, 'corrected']]);
    const marked = textIn(without(1.2));
    expect(marked).toContain('***');
    expect(text).toMatch(new RegExp(`^${marked.replaceAll('*', '.')}$`));
  });

  test.each([false, true])('a selective call, lower sideband %s', (isInverted) => {
    const [call, line] = valuesIn(air(modeB('FOR YOU ALONE\n', 'PEARDBY'), { isInverted }));
    expect(call).toMatchObject({ service: 'selective', to: '364775427' });
    expect(line).toMatchObject({ service: 'selective', text: 'FOR YOU ALONE\n' });
  });

  test('two PSK sub-channels at once', () => {
    const other = air(modeB('ANOTHER STATION HAS MUCH TO SAY AS WELL, AND SAYS IT NOW'), {
      modem: 'psk100',
      centerHz: 1830,
    });
    const heard = hear(withNeighbour(other, air(modeB(TEXT), { modem: 'psk100', centerHz: 1570 }, 30, 2), -3));
    expect(heard.map(({ raw }) => raw).sort()).toEqual([
      expect.stringMatching(/^ANOTHER.*NOW$/),
      ...TEXT.split('\n').sort(),
    ]);
  });
});

test.each([{}, { isInverted: true }, { modem: 'psk100' }])('mode A with identities and repeats, %o', (signal) => {
  const call = identityBlocks('QCXT', RQ);
  const [first, second, ...rest] = textBlocks(TEXT);
  const opening = [...call, ...call, ...identityBlocks('PEARDBY', ALPHA), [RQ, RQ, RQ]];
  const blocks = [...opening, first, first, second, [RQ, RQ, RQ], second, [BETA, BETA, BETA], ...rest];
  const values = valuesIn(air(modeA(blocks), signal, 16));
  expect(values.slice(0, 2)).toMatchObject([{ service: 'arq', to: '32610' }, { from: '364775427' }]);
  expect(values.reduce((all, { text = '' }) => all + text, '')).toBe(TEXT);
  expect(values[2].repeats).toBe(3);
});

test('any block size gives the same frames, and their traces show their bits', () => {
  const samples = air(modeB(TEXT));
  const heard = hear(samples, { withTraces: true });
  expect(hear(samples, { blockSamples: 777 }).map(({ frame }) => frame.bits)).toEqual(
    heard.map(({ frame }) => frame.bits),
  );
  expect(heard).toHaveLength(2);
  for (const { frame, trace } of heard) {
    const sliced = [...trace.symbolOfBit].map((symbol) => Number(traceAt(trace, trace.symbolTimesS[symbol]) > 0));
    expect(sliced).toEqual([...unpackBits(frame.bits)]);
  }
});

test('nothing from silence, other signals, or DSC on the same modem', async () => {
  const calls = (await Harness.of(dsc)).generate('hf-audio', { durationS: 40 }).samples;
  for (const [name, samples] of [
    ['silence', new Float32Array(10 * RATE_HZ)],
    ['DSC', calls],
    ...foreignSignals(RATE_HZ, 15),
  ]) {
    expect(hear(samples), name).toEqual([]);
  }
});
