import { describe, expect, test } from 'vitest';
import { bitAt, bitsOfBytes } from '../../../coding/bits';
import { downconverter } from '../../../dsp/downconverter';
import { FmDiscriminator } from '../../../dsp/fm-discriminator';
import { clipped, withClockError, withDcAndImbalance } from '../../../dsp/impairments';
import { Random } from '../../../dsp/random';
import { Resampler } from '../../../dsp/resampler';
import { Harness } from '../../../engine/harness';
import { traceAt } from '../../../frame/trace';
import { ais } from '..';
import { payloadOf } from '../armour';
import { burstLevels, iqOfBurst, RAMP_SYMBOLS } from '../transmit/burst';
import { randomReport, trialSignal } from '../transmit/trial';

const harness = await Harness.of(ais);
const sampleRateHz = 48_000;
const hear = (samples, more = {}, mode = 'gmsk') => harness.hear(mode, samples, { sampleRateHz, ...more });
const good = (heard) => heard.filter(({ frame }) => frame.check !== 'failed').map(({ raw }) => raw);
const trial = (changes) => trialSignal({ count: 30, ebN0Db: 14, sampleRateHz, ...changes });
const discriminated = (iq) =>
  new FmDiscriminator(sampleRateHz, 2400).process(
    downconverter(2, sampleRateHz, 0, { bandwidthHz: 12_000, outputRateHz: sampleRateHz }).process(iq),
  );

/** A binary broadcast of five slots, with much stuffing. */
const longMessage = (random) =>
  bitsOfBytes(
    Uint8Array.from({ length: 126 }, (_, at) => (at === 0 ? 8 << 2 : at % 5 ? random.integer(0, 256) : 0xff)),
  );

function inNoise(burst, sigma) {
  const samples = new Float32Array(2 * 9600);
  samples.set(burst, 2 * 2400);
  return new Random(1).addNoise(samples, sigma);
}

describe('from IQ', () => {
  test.each([
    ['every slot in use', { spacing: 1, ebN0Db: 10 }],
    ['the tuner 11 kHz low', { offsetsHz: [-11_000] }],
    ['the tuner 11 kHz high', { offsetsHz: [11_000] }],
    ['index 0.45', { modulationIndex: 0.45 }],
    ['index 0.55', { modulationIndex: 0.55 }],
    ['a transmitter far from GMSK', { modulationIndex: 0.35, ebN0Db: 20 }],
    ['bursts 50 dB apart, back to back', { spacing: 1, alternateDb: 50 }],
    ['a DC offset on the channel', { path: (samples) => withDcAndImbalance(samples, 0.5, 1, 5) }],
    [
      'five slots on a clock 100 ppm fast',
      { message: longMessage, spacing: 6, count: 6, path: (samples) => withClockError(samples, 2, 100) },
    ],
    [
      'a short message',
      { message: (random) => bitsOfBytes(Uint8Array.of(14 << 2, 1, 2, 3, 4, random.integer(0, 256))) },
    ],
  ])('hears all with %s', (_, changes) => {
    const { samples, sent } = trial(changes);
    expect(hear(samples).map(({ raw }) => raw)).toEqual(sent);
  });

  test('hears very quiet and hard-clipped input', () => {
    const { samples, sent } = trial({});
    expect(good(hear(samples.map((value) => value * 1e-5)))).toEqual(sent);
    expect(good(hear(clipped(samples, 0.01)))).toEqual(sent);
  });

  test('at 6.5 dB hears over 90 %, none false, with the changed bits of those it mends', () => {
    const { samples, sent } = trial({ count: 200, ebN0Db: 6.5 });
    const heard = hear(samples);
    expect(good(heard).length).toBeGreaterThan(180);
    expect(good(heard).filter((raw) => !sent.includes(raw))).toEqual([]);
    expect(
      heard.filter(({ frame }) => frame.check === 'corrected' && frame.correctedBits.length > 0).length,
    ).toBeGreaterThan(20);
  });

  test('measures time, level, frequency and Es/N0', () => {
    const burst = iqOfBurst(burstLevels(randomReport(new Random(4))), {
      sampleRateHz,
      amplitude: 0.1,
      offsetHz: -3210,
    });
    const [{ frame }] = hear(inNoise(burst, 0.1 * Math.sqrt(5 / 2 / 100)));
    expect(Math.abs(frame.timeS - 0.05 - RAMP_SYMBOLS / 9600)).toBeLessThan(0.2 / 9600);
    expect(Math.abs(frame.levelDbfs + 20)).toBeLessThan(0.3);
    expect(Math.abs(frame.frequencyErrorHz + 3210)).toBeLessThan(5);
    expect(Math.abs(frame.snrDb - 20)).toBeLessThan(1.2);
  });

  test('a burst with a wrong check is shown once, as failed, and is not bent into a good one', () => {
    const levels = burstLevels(randomReport(new Random(4)));
    levels[100] *= -1;
    const heard = hear(inNoise(iqOfBurst(levels, { sampleRateHz, amplitude: 0.5 }), 0.05));
    expect(heard.map(({ frame }) => frame.check)).toEqual(['failed']);
  });

  test('a burst that ends with the recording is still heard', () => {
    const message = randomReport(new Random(4));
    expect(good(hear(iqOfBurst(burstLevels(message), { sampleRateHz, amplitude: 0.5 })))).toEqual([payloadOf(message)]);
  });
});

describe('from a discriminator', () => {
  const { samples, sent } = trial({ ebN0Db: 20 });
  const audio = discriminated(samples);
  const lowPassed = (cornerHz) => {
    let held = 0;
    return audio.map((value) => (held += (value - held) * (1 - Math.exp((-2 * Math.PI * cornerHz) / sampleRateHz))));
  };
  const minus = (other) => audio.map((value, at) => value - other[at]);

  test.each([
    ['inverted, quiet and offset', () => audio.map((value) => 0.003 - 1e-3 * value)],
    ['dull', () => lowPassed(2200)],
    ['de-emphasized', () => lowPassed(300)],
    ['AC-coupled at 100 Hz', () => minus(lowPassed(100))],
    ['clipped', () => clipped(audio, 0.6)],
  ])('hears all when it is %s', (_, change) => expect(good(hear(change(), {}, 'discriminator'))).toEqual(sent));

  test.each([11_025, 22_050, 44_100, 192_000])('hears all at %i S/s', (rateHz) => {
    const resampled = new Resampler(1, sampleRateHz, rateHz).process(audio);
    expect(good(hear(resampled, { sampleRateHz: rateHz }, 'discriminator'))).toEqual(sent);
  });
});

describe.each([
  ['gmsk', 2, (iq) => iq, 6],
  ['discriminator', 1, discriminated, 9],
])('%s', (mode, lanes, convert, weakDb) => {
  test('gives nothing for noise, silence or a tone', () => {
    const noise = convert(new Random(1).addNoise(new Float32Array(20 * 2 * sampleRateHz), 0.1));
    const tone = Float32Array.from({ length: lanes * sampleRateHz }, (_, at) =>
      Math.sin((Math.floor(at / lanes) * Math.PI) / 10),
    );
    for (const samples of [noise, new Float32Array(lanes * sampleRateHz), tone])
      expect(hear(samples, {}, mode)).toEqual([]);
  });

  test('gives the same frames for any block size', () => {
    const samples = convert(trial({ ebN0Db: weakDb }).samples);
    const frames = [97, 4096, 1e6].map((blockSamples) => hear(samples, { blockSamples }, mode));
    expect(frames[0].length).toBeGreaterThan(25);
    expect(frames[1]).toEqual(frames[0]);
    expect(frames[2]).toEqual(frames[0]);
  });

  test('every bit, through stuffing and octet order, can be read off the trace at its symbol', () => {
    const samples = convert(trial({ count: 2, ebN0Db: 25, message: longMessage, spacing: 6 }).samples);
    const heard = hear(samples, { withTraces: true }, mode);
    expect(heard).toHaveLength(2);
    for (const { frame, trace } of heard) {
      const values = Array.from(trace.symbolTimesS, (timeS) => traceAt(trace, timeS));
      // A coherent sign is the product of all levels so far, so a bit compares it with the last but one.
      const read = Array.from(trace.symbolOfBit, (symbol) => Number(values[symbol] * values[symbol - lanes] > 0));
      expect(read).toEqual(read.map((_, bit) => bitAt(frame.bits, bit)));
      expect(Math.min(...values.map(Math.abs))).toBeGreaterThan(lanes === 2 ? 0.7 : 0.3);
      const radii = values.map((_, at) => Math.hypot(trace.constellation[2 * at], trace.constellation[2 * at + 1]));
      expect(radii.reduce((sum, radius) => sum + radius) / radii.length).toBeCloseTo(1, lanes === 2 ? 1 : 0.5);
    }
  });

  test('a second run over its own stretch finds each weak frame again', () => {
    const samples = convert(trial({ ebN0Db: weakDb - 1, count: 40 }).samples);
    const { leadS, tailS } = harness.mode(mode);
    const heard = hear(samples, {}, mode);
    const lost = heard.filter(({ frame }) => {
      const [from, to] = [frame.timeS - leadS, frame.timeS + frame.durationS + tailS].map((timeS) =>
        Math.max(0, Math.round(timeS * sampleRateHz)),
      );
      const again = hear(
        samples.subarray(lanes * from, lanes * to),
        { startS: from / sampleRateHz, sought: frame },
        mode,
      );
      return !again.some((other) => Math.abs(other.frame.timeS - frame.timeS) < 0.001);
    });
    expect([heard.length > 25, lost]).toEqual([true, []]);
  });
});

test('both scenes are heard whole', () => {
  const iq = harness.generate('gmsk', { durationS: 4 });
  const heard = [-25_000, 25_000].flatMap((offsetHz) => good(harness.hear('gmsk', iq.samples, { ...iq, offsetHz })));
  expect(iq.sent.length).toBeGreaterThan(30);
  expect(heard.sort()).toEqual(iq.sent.sort());
  const audio = harness.generate('discriminator', { durationS: 4 });
  expect(good(harness.hear('discriminator', audio.samples, audio))).toEqual(audio.sent);
});
