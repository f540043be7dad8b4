import { describe, expect, test } from 'vitest';
import { bitAt } from '../../coding/bits';
import { clipped, noiseSigma, withClockError, withDcAndImbalance } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { traceAt } from '../../frame/trace';
import { dsc } from './index';
import { bitsOfCalls, modulate } from './modulator';
import { composeCall, sealed, WORDS } from './symbols';
import { airCalls } from './test-signals';
import { dxSlot, rxSlot, weave } from './weave';

const harness = await Harness.of(dsc);
const VHF = { band: 'vhf', form: 'audio', sampleRateHz: 8000, amplitude: 0.1 } as const;
const HF = { band: 'hf', form: 'audio', sampleRateHz: 8000, amplitude: 0.1 } as const;
const ALERT = composeCall(112, [23, 59, 99, 0, 10, 101, 14, 93, 0, 4, 15, 12, 0, 100], 127);
const DOTS = 20;

const hear = (mode, samples, sampleRateHz = 8000, more = {}) => harness.hear(mode, samples, { sampleRateHz, ...more });
const good = (heard) => heard.filter(({ frame }) => frame.check !== 'failed').map(({ raw }) => raw);
const hiss = (samples, sigma = 0.005) => new Random(2).addNoise(samples, sigma);
const hearBits = (bits) => hear('vhf-audio', hiss(modulate(bits, VHF)));

/** The alert's bits, with other words in some slots. */
function alertWith(words: Record<number, number>) {
  const bits = bitsOfCalls([{ call: ALERT }], DOTS);
  for (const [slot, word] of Object.entries(words)) {
    for (let bit = 0; bit < 10; bit++) bits[DOTS + 10 * +slot + bit] = (word >> (9 - bit)) & 1;
  }
  return bits;
}

test('characters and their order are those of the standard', () => {
  const words = [0, 1, 111, 120, 125, 127].map((symbol) => WORDS[symbol].toString(2).padStart(10, '0'));
  expect(words).toEqual(['0000000111', '1000000110', '1111011001', '0001111011', '1011111001', '1111111000']);
  const slots = weave({ call: [120, 120, 1, 117, 12] });
  expect(slots.filter((_, slot) => slot % 2 === 0).join(' ')).toBe('125 125 125 125 125 125 120 120 1 117 12 117 117');
  expect(slots.filter((_, slot) => slot % 2 === 1).join(' ')).toBe('111 110 109 108 107 106 105 104 120 120 1 117 12');
});

describe.each(dsc.modes)('the scene of $id', (mode) => {
  const scene = harness.generate(mode.id, { durationS: mode.id.startsWith('vhf') ? 5.5 : 75 });
  const offsetHz = mode.input === 'iq' ? mode.channels[0].frequencyHz - scene.centerHz! : 0;
  const heard = hear(mode.id, scene.samples, scene.sampleRateHz, { offsetHz });

  test('is heard whole, in any size of block', () => {
    expect(scene.sent.length).toBeGreaterThanOrEqual(7);
    expect(heard.map(({ raw }) => raw)).toEqual(scene.sent);
    expect(good(heard)).toEqual(scene.sent);
    const again = hear(mode.id, scene.samples, scene.sampleRateHz, { offsetHz, blockSamples: 977 });
    expect(again.map(({ frame }) => [frame.bits, frame.timeS])).toEqual(
      heard.map(({ frame }) => [frame.bits, frame.timeS]),
    );
  });

  test('gives the trace of a call from its own stretch, with every bit on its symbol', () => {
    const { frame } = heard[6];
    expect(frame.tags).toEqual({ callLength: 18 });
    const [first, last] = [frame.timeS! - mode.leadS, frame.timeS! + frame.durationS! + mode.tailS].map((timeS) =>
      Math.round(timeS * scene.sampleRateHz),
    );
    const lanes = mode.input === 'iq' ? 2 : 1;
    const request = { offsetHz, startS: first / scene.sampleRateHz, withTraces: true };
    const [{ trace }] = hear(mode.id, scene.samples.subarray(first * lanes, last * lanes), scene.sampleRateHz, request);
    expect(trace!.symbolOfBit.length).toBe(frame.bits.length);
    const wrong = trace!.symbolOfBit.filter(
      (symbol, bit) => Number(traceAt(trace!, trace!.symbolTimesS[symbol]) > 0) !== bitAt(frame.bits, bit),
    );
    expect(wrong.length).toBe(0);
  });
});

test.each([450, 1234, 2950])('finds MF/HF tones round %i Hz at 6 dB, in either polarity', (centerHz) => {
  const bits = alertWith({});
  const signal = { ...HF, offsetHz: centerHz - 1700 };
  const samples = joinFloats([
    modulate(bits, signal),
    modulate(
      bits.map((bit) => 1 - bit),
      signal,
    ),
  ]);
  const heard = hear('hf-audio', hiss(samples, noiseSigma(0.005, 6, 100, 8000)));
  expect(good(heard)).toEqual([ALERT.join(' '), ALERT.join(' ')]);
  expect(heard.map(({ frame }) => frame.tags?.inverted)).toEqual([undefined, 1]);
  for (const { frame } of heard) {
    expect(Math.abs(frame.signalOffsetHz! - centerHz)).toBeLessThan(3);
    expect(Math.abs(frame.snrDb! - 6)).toBeLessThan(1.5);
    expect(Math.abs(frame.levelDbfs! + 23)).toBeLessThan(1.5);
  }
  expect(heard[0].frame.timeS).toBeCloseTo(0.23, 2);
});

test('hears two calls at once in audio, and on IQ only the one on its own channel', () => {
  const both = (form) => {
    const [near, far] = [0, 500].map((offsetHz) => airCalls(1, { ...HF, form, offsetHz }, offsetHz + 1));
    return {
      near,
      far,
      samples: hiss(new Float32Array(2 ** 18).map((_, at) => (near.samples[at] ?? 0) + (far.samples[at] ?? 0))),
    };
  };
  const [audio, iq] = [both('audio'), both('iq')];
  expect(good(hear('hf-audio', audio.samples)).sort()).toEqual([...audio.near.sent, ...audio.far.sent].sort());
  expect(hear('hf', iq.samples).map(({ raw }) => raw)).toEqual(iq.near.sent);
});

test.each([
  ['a clock 0.3 % off', (samples) => withClockError(samples, 1, 3000)],
  ['hard clipping', (samples) => clipped(samples, 0.005)],
  ['a level of a millionth', (samples) => samples.map((value) => 1e-5 * value)],
  ['no de-emphasis', (samples) => samples.map((value, n) => value - (samples[n - 1] ?? 0))],
  ['de-emphasis twice', (samples, sum = 0) => samples.map((value) => (sum = 0.9 * sum + value))],
])('VHF audio survives %s', (_, change) => {
  const { samples, sent } = airCalls(3, VHF);
  expect(good(hear('vhf-audio', change(hiss(samples))))).toEqual(sent);
});

test.each([-7800, 0, 4800])('VHF IQ at 14 dB is heard and measured %i Hz off, over a DC offset', (offsetHz) => {
  const { samples, sent } = airCalls(2, { ...VHF, form: 'iq', sampleRateHz: 48_000, offsetHz });
  const heard = hear('vhf', withDcAndImbalance(hiss(samples, noiseSigma(0.01, 14, 1200, 48_000)), 0.2, 0, 0), 48_000);
  expect(good(heard)).toEqual(sent);
  expect(Math.abs(heard[1].frame.frequencyErrorHz! - offsetHz)).toBeLessThan(150);
  expect(Math.abs(heard[1].frame.snrDb! - 14)).toBeLessThan(1.5);
});

test.each([
  ['ATIS', { call: composeCall(121, [92, 44, 3, 80, 75], 127) }],
  [
    '122 as a telecommand',
    { call: composeCall(120, [23, 59, 99, 0, 10, 106, 23, 59, 99, 0, 20, 109, 122, 4, 12, 50, 4, 12, 50], 117) },
  ],
  ['an ECC that is an EOS', { call: composeCall(121, [92, 44, 3, 80, 90], 127) }],
  ['a long expansion', { call: ALERT, expansion: sealed([100, 1, 2, 3, 4, 104, ...new Array(30).fill(11)], 127) }],
])('finds the end of a call with %s', (_, sequences) => {
  const [{ frame, raw }, ...others] = hearBits(bitsOfCalls([sequences], DOTS));
  expect([raw, frame.check, others]).toEqual([sequences.call.join(' '), 'ok', []]);
  expect(frame.bits.length).toBe(10 * weave(sequences).length);
});

test('a squelch that opens in the phasing loses nothing', () => {
  expect(good(hearBits(alertWith({}).slice(DOTS + 85)))).toEqual([ALERT.join(' ')]);
});

test('a damaged copy is corrected, and both copies are shown as received', () => {
  const [{ frame, raw }] = hearBits(alertWith({ [dxSlot(8)]: WORDS[23] ^ 0b100, [rxSlot(10)]: WORDS[98] }));
  expect([raw, frame.check, frame.correctedBits![0]]).toEqual([ALERT.join(' '), 'corrected', 167]);
  const characters = harness.dissect([frame])[0].dissection.fields.at(-1)!.children.slice(2, 5);
  expect(characters.map(({ text, children }) => [text, ...children.map(({ value }) => value)])).toEqual([
    ['RX copy', null, 23],
    ['Both copies', 59, 59],
    ['DX copy', 99, 98],
  ]);
});

test.each([
  ['a wrong ECC', { [dxSlot(23)]: WORDS[ALERT[17] ^ 3], [rxSlot(23)]: WORDS[ALERT[17] ^ 3] }],
  ['two characters whose copies differ alike', { [dxSlot(8)]: WORDS[23 ^ 9], [rxSlot(10)]: WORDS[99 ^ 9] }],
  ['two characters lost twice', { [dxSlot(8)]: 0, [rxSlot(8)]: 1023, [dxSlot(14)]: 1023, [rxSlot(14)]: 0 }],
])('a call with %s fails, and raises no alarm', (_, words) => {
  const entries = harness.dissect(hearBits(alertWith(words)).map(({ frame }) => frame));
  expect(entries.map(({ frame, dissection }) => [frame.check, dissection.tone])).toEqual([['failed', 'muted']]);
});

test('a call that breaks off is shown as failed, and the next is heard', () => {
  const heard = hearBits([...alertWith({}).slice(0, 333), ...alertWith({})]);
  expect(heard.map(({ frame }) => frame.check)).toEqual(['failed', 'ok']);
  expect(heard[0].raw).toMatch(/^112 112 23 59 99 0 10 101/);
});

test('at the edge of hearing, calls fail rather than turn false', () => {
  const { samples, sent } = airCalls(30, VHF);
  const heard = good(hear('vhf-audio', hiss(samples, noiseSigma(0.005, 3.5, 1200, 8000))));
  expect(heard.length).toBeGreaterThan(5);
  expect(heard.length).toBeLessThan(28);
  expect(sent).toEqual(expect.arrayContaining(heard));
});

test.each(dsc.modes)('$id emits nothing on noise, silence, a carrier or other FSK', ({ id, input }) => {
  const random = new Random(3);
  const signal = { ...(id.startsWith('vhf') ? VHF : HF), form: input, sampleRateHz: 24_000 };
  const parts = [new Array(300).fill(1), Array.from({ length: 1000 }, () => random.integer(0, 2))].map((bits) =>
    modulate(bits, signal),
  );
  expect(hear(id, joinFloats([hiss(new Float32Array(200_000)), new Float32Array(50_000), ...parts]), 24_000)).toEqual(
    [],
  );
});
