import { expect, test } from 'vitest';
import { hexOfBits, packBits, unpackBits } from '../../coding/bits';
import { shifted } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { goodRaws } from '../common/test-heard';
import { vdl3 } from '.';
import { bitsOfStep, burstSteps, d8pskWaveform } from '../common/vdl/d8psk';
import { mirrored, randomFrames, RATE_HZ, trainOf } from '../common/vdl/test-signals';
import { stepsOfFrames } from '../vdl2/radio/burst';
import { SYNC_WORDS, USER_CODE, userBits } from './codes';

const harness = await Harness.of(vdl3);
const hear = (iq) => harness.hear('d8psk', iq, { sampleRateHz: RATE_HZ });
const onAir = (steps) => trainOf([d8pskWaveform(steps, RATE_HZ, { amplitude: 0.1, errorHz: 300, phase: 0 })]);
const framesOf = (sync, bits) => hear(onAir(burstSteps(SYNC_WORDS[sync], bits))).map(({ frame }) => frame);
/** The Golay word of the data 800. */
const HEADER = [...unpackBits({ bytes: Uint8Array.of(0xd7, 0x18, 0x00), length: 24 })];
const { samples, sent } = harness.generate('d8psk', { durationS: 0.7, centerHz: undefined, noiseDbfs: -33 });

test.each([
  ['S1', '000 111 001 001 010 110 000 011 100 110 011 111 010 101 100 101'],
  ['S1*', '000 001 111 111 100 000 110 101 010 000 101 001 100 011 010 011'],
  ['S2', '000 111 011 010 000 100 001 010 100 101 011 110 001 110 101 111'],
])('%s is as the standard prints it', (name, printed) => {
  expect(SYNC_WORDS[name].map((step) => bitsOfStep(step).toString(2).padStart(3, '0')).join(' ')).toBe(printed);
});

test('every kind of burst is heard and named, off tune and mirrored too', () => {
  const heard = hear(samples);
  expect(goodRaws(heard)).toEqual(sent);
  expect(harness.dissect(heard.slice(0, 9).map(({ frame }) => frame)).map(({ values }) => values.burst)).toEqual([
    'Management uplink',
    'Voice or damaged data',
    'Net entry request',
    'Data',
    'Management downlink',
    'Poll response',
    'Data',
    'Handoff check',
    'Management uplink',
  ]);
  expect(heard[1].frame.check).toBe('none');
  expect(goodRaws(hear(mirrored(shifted(samples, RATE_HZ, 1700))))).toEqual(sent);
});

test.each(['lsb', 'msb'])('five wrong octets of data are mended, sent %s first', (bitOrder) => {
  const data = Array.from({ length: 62 }, (_, index) => index);
  const bits = [...HEADER, ...userBits(USER_CODE.encode(data), bitOrder)];
  const wrong = [30, 100, 200, 400, 599];
  const frames = framesOf(
    'S2',
    bits.map((bit, at) => bit ^ Number(wrong.includes(at))),
  );
  expect(frames).toMatchObject([{ check: 'corrected', correctedBits: wrong }]);
  expect(harness.dissect(frames)[0].values).toMatchObject({
    header: '800',
    bitOrder,
    data: expect.stringMatching(/^000102.*3d$/),
  });
});

test('a correction of bits that were heard clearly is not believed', () => {
  const withErrors = (wrong) =>
    framesOf(
      'S1',
      [...HEADER, ...HEADER].map((bit, at) => bit ^ Number(wrong.includes(at))),
    );
  expect(withErrors([5])[0].check).toBe('corrected');
  expect(withErrors([5, 11, 20])[0].check).toBe('failed');
});

test('a log is checked', () => {
  const voice = hexOfBits(packBits([...HEADER, ...new Array(576).fill(1)]));
  expect(harness.read(['d71800d71800', 'd71800d71801', voice]).map(({ check }) => check)).toEqual([
    'ok',
    'failed',
    'none',
  ]);
});

test('noise and Mode 2 give nothing', () => {
  const random = new Random(1);
  expect(hear(random.addNoise(onAir(stepsOfFrames(randomFrames(random, 4, 1000))), 0.01))).toEqual([]);
});
