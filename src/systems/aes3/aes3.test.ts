import { describe, expect, test } from 'vitest';
import { unpackBits } from '../../coding/bits';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { probe } from '../../engine/probe';
import { traceAt } from '../../frame/trace';
import { buildStatus } from '../common/channel-status';
import { aes3 } from '.';
import { LEAD_UI, lineOf, randomSubframes, receiveLine, TEST_STATUS, wordsOf } from './test-lines';

const harness = await Harness.of(aes3);
const RATE = 24e6;
const logic = (subframes, edit?) => lineOf(subframes, { sampleRateHz: RATE }, edit);
const framesOf = (samples, sampleRateHz = RATE, tags = {}) =>
  receiveLine(samples, sampleRateHz).receptions.map((one) => ({
    system: 'aes3',
    mode: 'line',
    ...one,
    tags: { ...one.tags, ...tags },
  }));
const valuesOf = (...given) =>
  harness
    .dissect(framesOf(...given))
    .map(({ values, frame }) => ({ ...values, check: frame.check, timeS: frame.timeS }));
const ofKind = (values, kind) => values.filter((one) => one.kind === kind);
const errorsOf = (values) => values.filter((one) => one.error).map((one) => one.error);
const sine = (peakUi, hertz) => (cell) => peakUi * Math.sin((2 * Math.PI * hertz * cell) / 6.144e6);
const cellOf = (subframe, cell) => LEAD_UI + 64 * subframe + cell;

describe('the line', () => {
  test('a subframe written out from the states in Part 4 gives its fields', () => {
    const [z, y] = ['11101000', '11100100'];
    // 0x800001, least significant bit first, then V, U, C and P = 1, 0, 1, 0.
    const slots = `10${'1100'.repeat(11)}10` + '10110100';
    const states = `0000${z}${slots}${y}${'1100'.repeat(14)}1`;
    const samples = Float32Array.from([...states].flatMap((state) => Array(4).fill(Number(state))));
    const [first, second] = harness.dissect(framesOf(samples, 4 * 6.144e6));
    expect(first.values).toMatchObject({ preamble: 'Z', sample: -0x7fffff, invalid: true, userBit: 0, statusBit: 1 });
    expect([first, second].map(({ frame }) => harness.code.raw(frame))).toEqual(['Z 800001 1010', 'Y 000000 0000']);
  });

  test.each([
    [16_000, 12e6],
    [32_000, 12e6],
    [44_100, 16e6],
    [48_000, 2.5e9],
    [96_000, 50e6],
    [192_000, 100e6],
    [768_000, 400e6],
  ])('%d Hz at %d S/s gives every word, in either polarity', (frameRateHz, sampleRateHz) => {
    const sent = randomSubframes(40);
    const line = lineOf(sent, { frameRateHz, sampleRateHz });
    for (const samples of [line, line.map((value) => -value)])
      expect(receiveLine(samples, sampleRateHz)).toMatchObject({
        words: wordsOf(sent),
        formats: [`2 × ${frameRateHz}`],
      });
  });

  test('jitter and skew that defeat the widths of single pulses lose nothing', () => {
    const random = new Random(1);
    const sent = randomSubframes(400);
    let edge = 0;
    const jitterUi = () => random.uniform(-0.25, 0.25) + (edge++ % 2 ? 0.1 : -0.1);
    const samples = lineOf(sent, { frameRateHz: 192_000, sampleRateHz: 100e6, jitterUi });
    expect(receiveLine(samples, 100e6).words.slice(-396)).toEqual(wordsOf(sent).slice(-396));
  });

  test.each([
    [5, 200],
    [0.125, 8000],
    [0.125, 400_000],
  ])('the jitter that a receiver must bear: %d UI peak at %d Hz', (peakUi, hertz) => {
    const sent = randomSubframes(500);
    expect(receiveLine(lineOf(sent, { sampleRateHz: RATE, jitterUi: sine(peakUi, hertz) }), RATE).words).toEqual(
      wordsOf(sent),
    );
  });

  test('a small, noisy signal on an offset, with a spike, gives the same in blocks of any size', () => {
    const sent = randomSubframes(60);
    const samples = lineOf(sent, { sampleRateHz: 200e6, amplitude: 1e-3, edgeUi: 0.6 }).map((value) => value + 0.05);
    new Random(2).addNoise(samples, 1e-4);
    samples[samples.findIndex((value, at) => at > 9000 && value > 0.051)] = 0.07;
    const whole = receiveLine(samples, 200e6);
    expect(whole.words).toEqual(wordsOf(sent));
    expect(receiveLine(samples, 200e6, 777)).toEqual(whole);
  });

  test('noise, silence, a clock and other serial data give nothing', () => {
    const random = new Random(3);
    const bits = Array.from({ length: 50_000 }, () => random.integer(0, 2));
    const signals = [
      random.addNoise(new Float32Array(200_000), 1),
      new Float32Array(20_000),
      Float32Array.from({ length: 50_000 }, (_, n) => Math.sign(Math.sin(0.4 * n))),
      Float32Array.from({ length: 200_000 }, (_, n) => bits[n >> 2]),
      Float32Array.from({ length: 200_000 }, (_, n) => bits[n >> 3] ^ ((n >> 2) & 1)),
    ];
    for (const samples of signals) expect(framesOf(samples)).toEqual([]);
  });

  test('after an idle stretch, another rate is taken up at once', () => {
    const [first, second] = [randomSubframes(400), randomSubframes(420)];
    const before = logic(first);
    const samples = joinFloats([
      before,
      new Float32Array(9000).fill(before.at(-1)),
      lineOf(second, { sampleRateHz: RATE, frameRateHz: 32_000 }),
    ]);
    expect(receiveLine(samples, RATE)).toMatchObject({
      words: wordsOf([...first, ...second]),
      formats: ['2 × 48000', '2 × 32000'],
    });
    const values = valuesOf(samples);
    expect(ofKind(values, 'lostLock')).toMatchObject([
      { cause: 'idle', timeS: expect.closeTo(before.length / RATE, 6) },
    ]);
    expect(ofKind(values, 'measurement').map((one) => one.nominalRate)).toEqual([48_000, 32_000]);
  });
});

describe('blocks and errors', () => {
  test('status and user bits are gathered by channel', () => {
    const user = Uint8Array.from({ length: 24 }, (_, at) => at);
    const values = valuesOf(logic(randomSubframes(800, TEST_STATUS, [new Uint8Array(24), user]).slice(5)));
    expect(ofKind(values, 'status')).toMatchObject([1, 2].map((channel) => ({ channel, check: 'ok', origin: 'TEST' })));
    expect(ofKind(values, 'user')).toMatchObject([{ channel: 2, userData: Buffer.from(user).toString('hex') }]);
  });

  test('a double-rate line is one channel of sound', () => {
    const status = buildStatus({ sampleRateHz: 48_000, codes: { channelMode: 14 } });
    expect(receiveLine(logic(randomSubframes(400, status)), RATE).formats).toEqual(['1 × 96000']);
  });

  test('each error is a failed frame at its place, and the sound goes on', () => {
    const sent = randomSubframes(390);
    sent[10].data ^= 1 << 30;
    const values = valuesOf(
      logic(sent, (cells) => cells.filter((cell) => cell !== cellOf(21, 20) && cell !== cellOf(31, 3))),
    );
    expect(
      values
        .filter((one) => one.check === 'failed')
        .map((one) => [one.error, one.channel, Math.round(one.timeS * 96_000)]),
    ).toEqual([
      ['parity', 1, 10],
      ['coding', 2, 21],
      ['coding', 2, 31],
      ['crcc', 1, 0],
    ]);
    expect(ofKind(values, 'measurement')).toMatchObject([{ subframes: 390, parityErrors: 1, codingErrors: 2 }]);
  });

  test('a consumer block with a damaged subframe is not shown as good', () => {
    const sent = randomSubframes(384, new Uint8Array(24));
    sent[40].data ^= 1 << 30;
    expect(ofKind(valuesOf(logic(sent)), 'status')).toMatchObject([
      { check: 'failed', error: 'damaged' },
      { check: 'none' },
    ]);
  });

  test('a lost subframe and a short block are told, and give no status', () => {
    for (const [count, error] of [
      [1, 'order'],
      [2, 'blockLength'],
    ]) {
      const values = valuesOf(logic(randomSubframes(400).toSpliced(100, count)));
      expect([errorsOf(values), ofKind(values, 'status')]).toEqual([[error], []]);
    }
  });

  test('a long, bad line gives few frames, and exact counts', () => {
    const sent = randomSubframes(4000).map((one, at) => (at % 2 ? { ...one, data: one.data ^ 16 } : one));
    const frames = framesOf(logic(sent));
    expect(frames.length).toBeLessThan(550);
    const { facts } = harness.report(frames).sections[0].panels.at(-1);
    expect(facts.find(({ label }) => label === 'Parity errors')).toMatchObject({ value: 2000, frameId: 1 });
  });

  test('status is read from a log', () => {
    const example = `3d 02 00 00 02${' 00'.repeat(18)}`;
    expect(harness.read([`${example} 9B`, `${example} 9C`]).map(({ check }) => check)).toEqual(['ok', 'failed']);
  });
});

describe('measurements', () => {
  const SCOPE = 200e6;
  const scope = (shape, count = 60) =>
    lineOf(randomSubframes(count), { sampleRateHz: SCOPE, amplitude: 1, edgeUi: 0.4, ...shape });
  const measure = (samples, rateHz = SCOPE, tags = { unit: 'V' }) =>
    ofKind(valuesOf(samples, rateHz, tags), 'measurement')[0];

  test('rate and jitter are those that were sent, and slow jitter is filtered out', () => {
    const fast = measure(scope({ frameRateHz: 48_004.8, jitterUi: sine(0.1, 50_000) }));
    expect(fast).toMatchObject({
      jitterPeak: expect.closeTo(0.1, 2),
      jitterRms: expect.closeTo(0.0707, 2),
      meetsJitterLimit: false,
    });
    expect(Math.abs(fast.frameRate - 48_004.8)).toBeLessThan(Math.min(1, fast.rateError));
    const atCorner = measure(scope({ sampleRateHz: 50e6, jitterUi: sine(0.5, 700) }, 1500), 50e6);
    expect(atCorner.jitterRms).toBeCloseTo(0.25, 1.7);
  });

  test('a logic analyzer cannot judge the jitter limit or the eye', () => {
    expect(measure(logic(randomSubframes(60)), RATE, {})).toMatchObject({
      resolution: 0.256,
      meetsJitterLimit: null,
      meetsBalancedEye: null,
    });
  });

  test('the eye is judged in volts only, over half a unit interval', () => {
    expect(measure(scope({ amplitude: 0.125 }))).toMatchObject({
      eyeHeight: expect.closeTo(0.25, 2),
      meetsBalancedEye: true,
      meetsCoaxialEye: false,
    });
    // Edges of 1 UI are at sin 45° a quarter of a unit interval from their middle.
    expect(measure(scope({ amplitude: 0.125, edgeUi: 1 }))).toMatchObject({
      eyeHeight: expect.closeTo(0.177, 2),
      meetsBalancedEye: false,
    });
    expect(measure(scope({}), SCOPE, {}).meetsBalancedEye).toBeNull();
  });

  test('every kind of frame is traced again, with its bits at their edges', async () => {
    const sent = randomSubframes(1300, TEST_STATUS, [TEST_STATUS]);
    sent[1200].data ^= 16;
    const line = logic(sent);
    const samples = joinFloats([line, new Float32Array(20_000).fill(line.at(-1))]);
    const read = async (start, count) => [samples.subarray(start, start + count)];
    const access = { band: { kind: 'logic', sampleRateHz: RATE, audioChannels: [0] }, firstSample: 0, read };
    const frames = framesOf(samples, RATE, { unit: 'V' });
    for (const kind of ['status', 'user', 'subframe', 'lostLock', 'measurement']) {
      const frame = frames.findLast(({ tags }) => tags.kind === kind);
      const trace = await probe(access, frame);
      expect(trace.eyeMask).toContainEqual([0.25, 0.1]);
      const stateOf = (symbol) => traceAt(trace, trace.symbolTimesS[symbol]) > 0;
      const first = frame.bits.length === 36 ? 8 : 0;
      const seen = [...trace.symbolOfBit].slice(first).map((symbol) => Number(stateOf(symbol) !== stateOf(symbol - 1)));
      expect(seen).toEqual([...unpackBits(frame.bits)].slice(first));
    }
  });
});
