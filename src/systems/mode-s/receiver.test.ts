import { describe, expect, test } from 'vitest';
import { clipped, shifted, withDcAndImbalance } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { eyeOpening } from '../../measure/eye';
import { modeS } from './index';
import { ParityJudge } from './judge';
import { setParity } from './parity';
import { onAir, SPACING_S, squitters } from './test-signals';

const harness = await Harness.of(modeS);
const hear = (samples, request = {}) => harness.hear('iq', samples, { sampleRateHz: 2.4e6, ...request });
const good = (heard) => heard.filter(({ frame }) => frame.check !== 'failed').map(({ raw }) => raw);
const short = (first, overlay) => setParity(Uint8Array.of(...first, 0, 0, 0), overlay);
const ADDRESS = 0x4840d6;

describe('receiver', () => {
  test.each([2e6, 2.048e6, 2.4e6, 3.2e6, 10e6])('hears every reply at %d S/s, at its time', (sampleRateHz) => {
    const { samples, sent } = onAir(squitters(30), sampleRateHz, 24);
    const heard = hear(samples, { sampleRateHz });
    expect(heard.map(({ raw }) => raw)).toEqual(sent);
    heard.forEach(({ frame }, index) =>
      expect(Math.abs(frame.timeS - (index + 1) * SPACING_S - 2e-6)).toBeLessThan(2.3e-6),
    );
  });

  const { samples, sent } = onAir(squitters(40), 2.4e6, 22);

  test.each([
    ['quiet', samples.map((value) => value * 1e-4)],
    ['clipped', clipped(onAir(squitters(40), 2.4e6, 32).samples, 0.08)],
    ['offset', withDcAndImbalance(samples, 0.2, 1, 3)],
    ['mistuned', shifted(samples, 2.4e6, 200e3)],
  ])('hears %s input', (_, impaired) => {
    expect(good(hear(impaired))).toEqual(sent);
  });

  test('gives the same frames for any block size', () => {
    expect(hear(samples, { blockSamples: 333 })).toEqual(hear(samples));
  });

  test('hears most weak replies, none wrongly, and traces each again', () => {
    const weak = onAir(squitters(100), 2.4e6, 12);
    const heard = hear(weak.samples);
    expect(good(heard).length).toBeGreaterThan(88);
    expect(weak.sent).toEqual(expect.arrayContaining(good(heard)));
    const [again, ...others] = hear(samples, { sought: hear(samples)[7].frame, withTraces: true });
    expect([again.raw, others]).toEqual([sent[7], []]);
    expect(eyeOpening(again.trace)).toBeGreaterThan(0.4);
  });

  test('believes a surveillance reply only from an aircraft that it has heard', () => {
    const altitude = short([0x20, 0, 0x17, 0x18], ADDRESS);
    const replies = [altitude, ...squitters(1), altitude, altitude, short([0x20, 0, 0x17, 0x18], 0x123456)];
    expect(hear(onAir(replies, 2.4e6, 25).samples).map(({ frame }) => frame.check)).toEqual([
      'failed',
      'ok',
      'ok',
      'ok',
      'failed',
    ]);
  });

  test('gives nothing on noise or silence', () => {
    expect(hear(new Random(1).addNoise(new Float32Array(1e6), 0.05))).toEqual([]);
    expect(hear(new Float32Array(1e5))).toEqual([]);
  });
});

describe('parity', () => {
  const damaged = (...bits) => {
    const [bytes] = squitters(1, 2);
    for (const bit of bits) bytes[bit >> 3] ^= 0x80 >> (bit & 7);
    return bytes;
  };
  const knowing = () => {
    const judge = new ParityJudge();
    judge.judge(damaged(), 0, () => false);
    return judge;
  };

  test('any one doubtful bit after the format is repaired', () => {
    for (let bit = 5; bit < 112; bit++) {
      const bytes = damaged(bit);
      expect([knowing().judge(bytes, 1, (one) => one === bit), bytes]).toEqual([
        { check: 'corrected', bit },
        damaged(),
      ]);
    }
  });

  test('nothing else is', () => {
    expect(knowing().judge(damaged(40), 1, () => false).check).toBe('failed');
    expect(knowing().judge(damaged(40, 41), 1, () => true).check).toBe('failed');
    expect(knowing().judge(damaged(40), 61, () => true).check).toBe('failed');
    expect(new ParityJudge().judge(damaged(40), 1, () => true).check).toBe('failed');
  });

  test('a doubtful bit neither makes up an interrogator nor credits a sister aircraft', () => {
    const judge = knowing();
    const isLast = (bit) => bit === 55;
    const allCall = short([0x5d, 0x48, 0x40, 0xd6], 1);
    expect([judge.judge(allCall, 1, () => false).check, judge.judge(allCall, 1, isLast).check]).toEqual([
      'ok',
      'failed',
    ]);
    const altitude = short([0x20, 0, 0x17, 0x18], ADDRESS);
    expect(judge.judge(altitude, 1, isLast).check).toBe('ok');
    judge.judge(short([0x5d, 0x48, 0x40, 0xd7], 0), 1, () => false);
    expect(judge.judge(altitude, 1, isLast).check).toBe('failed');
  });
});
