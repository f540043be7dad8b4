import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hexOfBits, hexOfBytes, packBits } from '../../../coding/bits';
import { clipped, shifted, throughPaths, withClockError, withNeighbour } from '../../../dsp/impairments';
import { Random } from '../../../dsp/random';
import { decodeRecording } from '../../../engine/decode-recording';
import { Harness } from '../../../engine/harness';
import { eyeOpening } from '../../../measure/eye';
import { openBytes } from '../../../sources/test-files';
import { encodeSamples } from '../../../sources/write-samples';
import { goodRaws } from '../../common/test-heard';
import { vdl2 } from '..';
import { SYMBOL_RATE_HZ } from '../../common/vdl/air';
import { bitsOfStep, burstSteps, d8pskWaveform, PULSE_POWER, scramblerBit } from '../../common/vdl/d8psk';
import { SURE } from '../../common/vdl/soft-bits';
import { mirrored, randomFrames, RATE_HZ, trainOf, withNoise } from '../../common/vdl/test-signals';
import { Blocks } from './blocks';
import { airBitsOf, stepsOfFrames, UNIQUE_WORD } from './burst';
import { HEADER_BITS, headerBits } from './header';

const harness = await Harness.of(vdl2);
const CARRIER = { amplitude: 0.1, errorHz: 0, phase: 1 };
const waveformOf = (steps, changes, rateHz = RATE_HZ) => d8pskWaveform(steps, rateHz, { ...CARRIER, ...changes });
const burstOf = (frames, changes) => waveformOf(stepsOfFrames(frames), changes);
const noisy = (iq, esN0Db) => withNoise(iq, new Random(2), 0.01 * PULSE_POWER, SYMBOL_RATE_HZ, esN0Db);
const hear = (iq, request) => harness.hear('d8psk', iq, { sampleRateHz: RATE_HZ, ...request });

const FRAMES = [11, 40, 260].flatMap((octetCount) => randomFrames(new Random(octetCount), 1, octetCount));
const SENT = FRAMES.map(hexOfBytes);
const TRAIN = trainOf(FRAMES.map((frame) => burstOf([frame])));

describe("the standard's figures", () => {
  test('unique word, scrambler and header', () => {
    expect(UNIQUE_WORD.map((step) => bitsOfStep(step).toString(2).padStart(3, '0')).join(' ')).toBe(
      '000 010 011 110 000 001 101 110 001 100 011 111 101 111 100 010',
    );
    const scrambler = Array.from({ length: 120 }, (_, index) => scramblerBit(index));
    expect(hexOfBits(packBits(scrambler))).toBe('131bc4250f8c15efcd6aec996e2368');
    expect(headerBits(104).join('')).toBe('000' + '00010110000000000' + '01100');
  });

  test.each([
    [30, 2],
    [31, 4],
    [67, 4],
    [68, 6],
    [251, 6],
    [252, 8],
  ])('%i octets have %i check octets', (octetCount, parityCount) => {
    expect(new Blocks(8 * octetCount - 3).airBitCount).toBe(HEADER_BITS + 8 * (octetCount + parityCount));
  });

  test('octets are sent column by column, past the end of a short row', () => {
    const blocks = new Blocks(8 * (249 + 2));
    expect([0, 249, 1, 250, 2, 3].map((octet) => (blocks.airBitOf(8 * octet) - HEADER_BITS) / 8)).toEqual([
      0, 1, 2, 3, 4, 5,
    ]);
  });
});

describe('error correction', () => {
  const [frame] = randomFrames(new Random(1), 1, 100);
  const air = airBitsOf([frame]);
  const blocks = new Blocks(air.length - HEADER_BITS - 48);
  const correct = (octets, margin) => {
    const soft = { values: air.slice(), margins: new Float32Array(air.length).fill(SURE) };
    for (const bit of octets.map((octet) => HEADER_BITS + 8 * octet + (octet % 8))) {
      soft.values[bit] ^= 1;
      soft.margins[bit] = margin;
    }
    return blocks.correct(soft).air;
  };
  const octets = (minLength, maxLength) => fc.uniqueArray(fc.nat(105), { minLength, maxLength });

  test('mends three octets anywhere, and six that were in doubt', () => {
    const mends = (margin) => (wrong) => void expect(correct(wrong, margin).join('')).toBe(air.join(''));
    fc.assert(fc.property(octets(0, 3), mends(SURE)), { seed: 1 });
    fc.assert(fc.property(octets(4, 6), mends(0.05)), { seed: 1 });
  });
});

describe('the receiver', () => {
  test('measures what it hears, and traces it', () => {
    const [{ frame, trace }] = hear(noisy(trainOf([burstOf([FRAMES[2]], { errorHz: -1234 })]), 25), {
      withTraces: true,
    });
    expect(frame.check).toBe('ok');
    expect(Math.abs(frame.snrDb - 25)).toBeLessThan(0.7);
    expect(frame.levelDbfs).toBeCloseTo(-20.7, 0);
    expect(frame.frequencyErrorHz).toBeCloseTo(-1234, 0);
    // The gap, and the pulse's reach less half a symbol.
    expect(frame.timeS).toBeCloseTo(0.005 + 3.5 / SYMBOL_RATE_HZ, 5);
    expect(eyeOpening(trace)).toBeGreaterThan(0.5);
  });

  const echo = [
    { delayS: 0, gainDb: 0, dopplerHz: 0 },
    { delayS: 1 / SYMBOL_RATE_HZ, gainDb: -11, dopplerHz: 0 },
  ];
  test.each([
    ['4.2 kHz high', (iq) => shifted(iq, RATE_HZ, 4200)],
    ['4.2 kHz low, and mirrored', (iq) => mirrored(shifted(iq, RATE_HZ, -4200))],
    ['very quiet', (iq) => iq.map((value) => 1e-5 * value)],
    ['clipped', (iq) => clipped(iq, 0.07)],
    ['with an echo', (iq) => throughPaths(iq, RATE_HZ, echo, new Random(1))],
    ['beside a channel 40 dB stronger', (iq) => withNeighbour(iq, shifted(burstOf([FRAMES[2]]), RATE_HZ, 25_000), 40)],
  ])('hears bursts %s', (_, impair) => {
    expect(goodRaws(hear(impair(noisy(TRAIN, 28))))).toEqual(SENT);
  });

  test('tags a mirrored spectrum', () => {
    expect(hear(mirrored(TRAIN))[0].frame.tags).toEqual({ mirrored: 1 });
    expect(hear(TRAIN)[0].frame.tags).toBeUndefined();
  });

  test('takes IQ at 16 kS/s', () => {
    const iq = trainOf(FRAMES.map((frame) => waveformOf(stepsOfFrames([frame]), {}, 16_000)));
    expect(goodRaws(hear(iq, { sampleRateHz: 16_000 }))).toEqual(SENT);
  });

  test('corrects weak bursts, alike for any size of block', () => {
    const frames = randomFrames(new Random(3), 10, 100);
    const iq = noisy(trainOf(frames.map((frame) => burstOf([frame]))), 16);
    const heard = hear(iq);
    expect(goodRaws(heard)).toEqual(frames.map(hexOfBytes));
    expect(heard.filter(({ frame }) => frame.correctedBits?.length).length).toBeGreaterThan(2);
    expect(hear(iq, { blockSamples: 777 })).toEqual(heard);
  });

  test('follows the clock through a burst of nearly the greatest length', () => {
    const frames = randomFrames(new Random(4), 16, 1000);
    const iq = withClockError(waveformOf(stepsOfFrames(frames), {}, 32_000), 2, 150);
    expect(goodRaws(hear(iq, { sampleRateHz: 32_000 }))).toEqual(frames.map(hexOfBytes));
  });

  test('hears a burst inside the length that a broken one claims', () => {
    const broken = waveformOf(stepsOfFrames(randomFrames(new Random(5), 1, 2000)).slice(0, 100));
    const heard = hear(noisy(trainOf([broken, TRAIN]), 25));
    expect(goodRaws(heard)).toEqual(SENT);
    expect(heard).toHaveLength(SENT.length + 1);
  });

  test('shows a burst whose header is wrong as failed', () => {
    const air = airBitsOf([FRAMES[1]]);
    for (const bit of [0, 1, 2, 26, 28, 30]) air[bit] ^= 1;
    const frames = hear(noisy(trainOf([waveformOf(burstSteps(UNIQUE_WORD, air))]), 30)).map(({ frame }) => frame);
    expect(frames).toMatchObject([{ check: 'failed', tags: { part: 'header' } }]);
  });

  test('gives nothing on noise, silence or a carrier', () => {
    const silence = new Float32Array(4 * RATE_HZ);
    const carrier = shifted(
      silence.map((_, at) => 0.1 * (at % 2)),
      RATE_HZ,
      700,
    );
    expect([noisy(silence, 0), silence, carrier].flatMap((iq) => hear(iq))).toEqual([]);
  });

  test('finds one short burst on any channel of the raster', async () => {
    const iq = noisy(trainOf([new Float32Array(RATE_HZ / 2), burstOf([FRAMES[0]], { errorHz: 31_000 })]), 20);
    const recording = await openBytes(
      { 'x.cf32': encodeSamples(iq, 'f32') },
      { sampleRateHz: RATE_HZ, centerHz: 136_070_000 },
    );
    const frames = [];
    await decodeRecording(recording, { systems: ['vdl2'] }, { onFrames: (batch) => frames.push(...batch) >= 0 });
    expect(frames).toMatchObject([{ system: 'vdl2', frequencyHz: 136_100_000, check: 'ok' }]);
  });
});
