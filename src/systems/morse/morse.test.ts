import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { characterErrorPercent } from '../../../scripts/text-errors';
import { unpackBits } from '../../coding/bits';
import { clipped, withNeighbour } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { traceAt } from '../../frame/trace';
import { foreignSignals } from '../common/foreign-signals';
import { samplesOfSteps } from '../common/keyed-transmitter';
import { modeA, textBlocks } from '../sitor/modulator';
import { air as airTelex, randomText } from '../sitor/test-signals';
import { bitsOfLetters, lettersOf, textOf, wordsOf } from './alphabet';
import { morse } from './index';
import { stepsOf } from './modulator';
import { air, RATE_HZ } from './test-signals';

const harness = await Harness.of(morse);
const hear = (samples, more = {}) => harness.hear('audio', samples, { sampleRateHz: RATE_HZ, ...more });
const joined = (heard) => heard.map(({ raw }) => raw).join(' ');
const frameOf = (text, more = {}) => ({
  system: 'morse',
  check: 'none',
  bits: bitsOfLetters(lettersOf(text)).bits,
  ...more,
});
const TEXT = 'CQ DE XQZ QSY 468? THE FOX <VA>';

describe('the receiver', () => {
  test.each([
    { wpm: 8, pitchHz: 300 },
    { wpm: 45, pitchHz: 2800 },
    { wpm: 15, endWpm: 32 },
    { stretch: 2.5 },
    { jitter: 0.18 },
    { amplitude: 1e-4 },
  ])('%o', (fist) => expect(joined(hear(air(TEXT, fist)))).toBe(TEXT));

  test.each([-0.015, 0.02])('keying that adds %f s to every mark', (weightS) => {
    const steps = stepsOf(TEXT, { pitchHz: 600, amplitude: 0.2, wpm: 20 }, new Random(1));
    const weighted = steps.map((step) => ({
      ...step,
      durationS: step.durationS + (step.amplitude ? weightS : -weightS),
    }));
    expect(joined(hear(samplesOfSteps(weighted, RATE_HZ)))).toBe(TEXT);
  });

  test('5 dB under the noise in 2.5 kHz', () => {
    expect(characterErrorPercent(TEXT, joined(hear(air(TEXT, {}, -5))))).toBeLessThan(5);
  });

  test('two stations at once, and a clipped one only once', () => {
    const other = air('TEST DE XQAB TEST DE XQAB', { pitchHz: 900, wpm: 26 }, 20, 2);
    const heard = hear(withNeighbour(air(TEXT, {}, 20), other, -6));
    expect(joined(heard.filter(({ frame }) => frame.signalOffsetHz < 800))).toBe(TEXT);
    expect(joined(heard.filter(({ frame }) => frame.signalOffsetHz > 800))).toMatch(/^TEST DE XQAB TEST DE XQAB/);
    expect(joined(hear(clipped(air(TEXT, {}, 40), 0.03)))).toBe(TEXT);
  });

  test('any block size gives the same frames, and their traces show their bits', () => {
    const samples = air(TEXT, { jitter: 0.15 });
    const heard = hear(samples, { withTraces: true });
    expect(hear(samples, { blockSamples: 501 }).map(({ raw }) => raw)).toEqual(heard.map(({ raw }) => raw));
    expect(heard[0].frame).toMatchObject({
      check: 'none',
      signalOffsetHz: expect.closeTo(713, -0.5),
      tags: { wpm: expect.closeTo(20, -0.5) },
    });
    for (const { frame, trace } of heard) {
      expect([...trace.symbolTimesS].map((timeS) => Number(traceAt(trace, timeS) > 0))).toEqual([
        ...unpackBits(frame.bits),
      ]);
    }
  });

  test('nothing from silence, tunes, FSK or keying at random', () => {
    const telex = airTelex(modeA(textBlocks(randomText(3))), {}, 20);
    for (const [name, samples] of [
      ['silence', new Float32Array(20 * RATE_HZ)],
      ['telex', telex],
      ...foreignSignals(RATE_HZ, 30),
    ]) {
      expect(hear(samples), name).toEqual([]);
    }
  });
});

test('PARIS and its gap are 50 dots long', () => {
  expect([...unpackBits(frameOf('PARIS').bits)].join('')).toBe('1011101110100010111000101110100010100010101');
});

test('any text is read back from its bits', () => {
  const word = fc.string({
    unit: fc.constantFrom(...'ABCDEFGHIJKLMNOPQRSTUVWXYZÉ0123456789.,:?\'-/()"@=+', '<AS>', '<SOS>'),
    minLength: 1,
  });
  fc.assert(
    fc.property(fc.array(word), (words) => textOf(wordsOf(frameOf(words.join(' ')))) === words.join(' ')),
    { seed: 1 },
  );
});

test('abbreviations are explained in place, and the sender is named', () => {
  const frames = [frameOf('CQ CQ DE XQZ QRU?', { timeS: 0 }), frameOf('QSA5 K', { timeS: 9 })];
  const [{ values, dissection }] = harness.dissect(frames);
  expect(values).toMatchObject({ text: 'CQ CQ DE XQZ QRU?', from: 'XQZ', meanings: { 'QRU?': 'nothing for you?' } });
  expect(dissection.summary).toBe('CQ CQ [call to all stations] DE [from] XQZ QRU? [nothing for you?]');
  const [{ entries }] = harness.report(frames).sections[0].panels;
  expect(entries.map(({ text }) => text)).toEqual([
    `${dissection.summary} QSA5 [signal strength, 1 to 5] K [go ahead]`,
  ]);
});
