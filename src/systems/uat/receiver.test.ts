import { describe, expect, test } from 'vitest';
import { FmDiscriminator } from '../../dsp/fm-discriminator';
import { clipped, withDcAndImbalance } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { traceAt } from '../../frame/trace';
import { bitAt } from '../../coding/bits';
import { BASIC, LONG, UPLINK } from './air';
import { CHANNEL_RATE_HZ, uat } from './index';
import { uplinkPayload } from './modulator';
import { onAir, payloads } from './test-signals';

const harness = await Harness.of(uat);
const hear = (samples, request = {}, mode = 'iq') =>
  harness.hear(mode, samples, { sampleRateHz: CHANNEL_RATE_HZ, ...request });
const good = (heard) => heard.filter(({ frame }) => frame.check !== 'failed').map(({ raw }) => raw);
const MIXED = payloads([18, 34, 432, 34, 18]);
const { samples, sent } = onAir(MIXED, CHANNEL_RATE_HZ, 20);
const discriminated = (iq, rateHz = CHANNEL_RATE_HZ) => new FmDiscriminator(rateHz, 1e6).process(iq).slice();

describe('codes', () => {
  test('the parity is that which dump978 accepts', () => {
    const coded = BASIC.encode(Buffer.from('00a66ef135445d525a0c0519119021204800', 'hex'));
    expect(Buffer.from(coded.subarray(18)).toString('hex')).toBe('6cb82bc4d53a5b2bb0a8ec6e');
  });

  test("an uplink goes out in the Annex's order, and outlasts a run of 60 bad bytes", () => {
    expect([1, 73, 145, 361, 2, 74].map((byte) => UPLINK.placeOf(byte - 1))).toEqual([0, 1, 2, 5, 6, 7]);
    const coded = UPLINK.encode(MIXED[2]).map((byte, at) => (at >= 100 && at < 160 ? ~byte : byte));
    expect(UPLINK.decode(coded)).toEqual({ payload: MIXED[2], repairCount: 60 });
  });

  test('near silence is no message', () => {
    expect(LONG.decode(new Uint8Array(48).fill(7, 0, 5))).toBeUndefined();
  });
});

describe('from IQ', () => {
  test.each([2_083_000, 2_083_333, 2.4e6, 8e6])('hears all three lengths at %d S/s', (sampleRateHz) => {
    expect(hear(onAir(MIXED, sampleRateHz, 20).samples, { sampleRateHz }).map(({ raw }) => raw)).toEqual(sent);
  });

  test.each([
    ['quiet', samples.map((value) => value * 1e-4)],
    ['clipped', clipped(samples, 0.05)],
    ['offset', withDcAndImbalance(samples, 0.3, 1, 3)],
    ['mirrored', samples.map((value, at) => (at % 2 ? -value : value))],
    ['more widely deviated', onAir(MIXED, CHANNEL_RATE_HZ, 20, 0.75).samples],
  ])('hears %s input', (_, impaired) => {
    expect(good(hear(impaired))).toEqual(sent);
  });

  test.each([-120, 120])('hears uplinks with a clock %d ppm off', (ppm) => {
    const uplinks = onAir([uplinkPayload(3, []), ...payloads([432, 432])], CHANNEL_RATE_HZ * (1 + ppm / 1e6), 12);
    expect(good(hear(uplinks.samples))).toEqual(uplinks.sent);
  });

  test('gives the same frames for any block size', () => {
    expect(hear(samples, { blockSamples: 333 })).toEqual(hear(samples));
  });

  test('hears nearly all at 7 dB', () => {
    const weak = onAir(payloads(Array(60).fill(34)), CHANNEL_RATE_HZ, 7);
    const heard = good(hear(weak.samples));
    expect(heard.length).toBeGreaterThan(54);
    expect(weak.sent).toEqual(expect.arrayContaining(heard));
  });

  test('ties each bit of an uplink to its place in the trace', () => {
    const [{ frame, trace }] = hear(samples, { sought: hear(samples)[2].frame, withTraces: true });
    const read = [...trace.symbolOfBit].map((symbol) => Number(traceAt(trace, trace.symbolTimesS[symbol]) > 0));
    expect(read).toEqual(read.map((_, bit) => bitAt(frame.bits, bit)));
  });

  test('shows a cut burst as failed, and nothing on noise', () => {
    const cut = onAir(payloads([432]), CHANNEL_RATE_HZ, 20).samples.subarray(0, 8000);
    expect(hear(cut).map(({ frame }) => frame.check)).toEqual(['failed']);
    expect(hear(new Random(1).addNoise(new Float32Array(1e6), 0.05))).toEqual([]);
  });
});

describe('from a discriminator', () => {
  test.each([CHANNEL_RATE_HZ, 3e6])('hears bursts at %d S/s', (sampleRateHz) => {
    const frequencies = discriminated(onAir(MIXED, sampleRateHz, 20).samples, sampleRateHz);
    expect(good(hear(frequencies, { sampleRateHz }, 'discriminator'))).toEqual(sent);
  });

  test.each([0, 1, 2])('hears and traces a capture that begins after the sync word of burst %d', (index) => {
    const { timeS, durationS } = hear(samples)[index].frame;
    const [from, to] = [timeS, timeS + durationS].map((time) => Math.round(time * CHANNEL_RATE_HZ));
    const capture = discriminated(samples).subarray(from + 72, to + 2);
    const heard = hear(capture, {}, 'discriminator');
    expect(good(heard)).toEqual([sent[index]]);
    expect(hear(capture, { sought: heard[0].frame, withTraces: true }, 'discriminator')[0].trace.symbolOfBit[0]).toBe(
      0,
    );
  });
});
