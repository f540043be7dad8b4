import { describe, expect, test } from 'vitest';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { gradeInputsOf, gradeOf } from './grade';
import { DvbtMeter } from './meter';
import { CODE_RATES, GUARD_INTERVALS, MODULATIONS } from './parameters';
import { receptionOf, record, type Scene } from './test-signals';
import type { DvbtSignal } from './transmitter';

const RATE_HZ = 64e6 / 7;
const SIGNAL: DvbtSignal = { mode: '2k', guardInterval: '1/8', constellation: '64-QAM', hierarchy: 0, codeRate: '2/3' };

const recorded = (signal: Partial<DvbtSignal> = {}, scene: Partial<Scene> = {}) =>
  record({ signal: { ...SIGNAL, ...signal }, symbolCount: 140, snrDb: 30, ...scene });
const measured = (...how: Parameters<typeof recorded>) => receptionOf(recorded(...how));
const path = (delaySamples: number, gainDb: number, dopplerHz = 0) => ({
  delayS: delaySamples / RATE_HZ,
  gainDb,
  dopplerHz,
});
const expectNear = (value: number, wanted: number, within: number) =>
  expect(Math.abs(value - wanted)).toBeLessThan(within);

function faultOf(iq: Float32Array, ...how: ConstructorParameters<typeof DvbtMeter>) {
  const meter = new DvbtMeter(...how);
  meter.push(iq);
  const result = meter.result();
  return 'fault' in result ? result.fault : 'none';
}

describe('every kind of signal', () => {
  const codings = CODE_RATES.map((codeRate, index) => ({
    codeRate,
    constellation: MODULATIONS[index % 3],
    guardInterval: GUARD_INTERVALS[index % 4],
  }));
  test.each(codings)('2k $constellation $codeRate, guard $guardInterval', ({ guardInterval, ...coding }) => {
    const result = measured({ guardInterval, ...coding });
    expect(result).toMatchObject({
      mode: '2k',
      guardInterval,
      tps: coding,
      uncorrectablePackets: 0,
      isMirrored: false,
    });
    expect(result.packetCount).toBeGreaterThan(100);
    expectNear(result.merDb, 30, 0.1);
  });

  test.each([
    ['1/32', 150],
    ['1/4', -60],
  ] as const)('8k, guard %s, far off tune and with a clock %d ppm out', (guardInterval, clockErrorPpm) => {
    const scene = { sampleRateHz: 10e6, offsetHz: -310_123, clockErrorPpm, snrDb: 35 };
    const result = measured({ mode: '8k', guardInterval }, scene);
    expect(result).toMatchObject({ mode: '8k', guardInterval, uncorrectablePackets: 0 });
    expectNear(result.merDb, 35, 0.1);
    expectNear(result.frequencyErrorHz, -310_123, 1);
    expectNear(result.clockErrorPpm, clockErrorPpm, 0.1);
    expect(result.merByCarrierDb.length).toBeLessThan(850);
    expect(result.constellation.length).toBe(8000);
  });

  test.each([
    [5e6, 6e6, 0],
    [7e6, 20e6, 5e6],
    [8e6, 8e6, 0],
  ])('a channel of %d Hz at %d samples a second', (channelBandwidthHz, sampleRateHz, offsetHz) => {
    const result = receptionOf(recorded({}, { channelBandwidthHz, sampleRateHz, offsetHz }), offsetHz);
    expect(result.channelBandwidthHz).toBe(channelBandwidthHz);
    expect(result.guardUs).toBeCloseTo((28 * 8e6) / channelBandwidthHz);
    expectNear(result.merDb, 30, 0.1);
  });

  test('a hierarchical signal whose weaker stream is lost in the noise', () => {
    const coding = { hierarchy: 4, codeRate: '1/2', lowPriorityCodeRate: '3/4' } as const;
    expect(measured(coding)).toMatchObject({
      tps: coding,
      uncorrectablePackets: 0,
      lowPriority: { uncorrectablePackets: 0 },
    });
    const { uncorrectablePackets, lowPriority } = measured(coding, { snrDb: 12 });
    expect(uncorrectablePackets).toBe(0);
    expect(lowPriority!.uncorrectablePackets).toBe(lowPriority!.packetCount);
  });

  test('swapped I and Q, very quiet, with a cell id', () => {
    const { iq, sampleRateHz } = recorded({ cellId: 0xbe01 }, { offsetHz: 33_333, symbolCount: 210 });
    const result = receptionOf({ iq: iq.map((_, at) => 1e-5 * iq[at ^ 1]), sampleRateHz });
    expect(result).toMatchObject({ isMirrored: true, uncorrectablePackets: 0, tps: { cellId: 0xbe01 } });
    expectNear(result.frequencyErrorHz, -33_333, 1);
  });
});

describe('echoes', () => {
  test.each([
    [505, -6],
    [-505, -6],
    [480, -25],
  ])('one %d samples away, of %d dB, in a guard of 512', (delay, gainDb) => {
    const paths = [path(Math.max(0, -delay), 0), path(Math.max(0, delay), gainDb)];
    const result = measured({ guardInterval: '1/4' }, { paths });
    // The mean of 1 / |1 + a e^jx|² is 1 / (1 - a²).
    expectNear(result.merDb, 30 + 10 * Math.log10(1 - 10 ** (gainDb / 10)), 0.15);
    const [us, db] = result.impulseResponse.filter(([at]) => Math.abs(at) > 1).reduce((a, b) => (b[1] > a[1] ? b : a));
    expectNear(us, (1e6 * delay) / RATE_HZ, 0.1);
    expectNear(db, gainDb, 0.3);
    expect(result.caveats.join()).not.toContain('outside the guard');
  });

  test('one as strong as the signal loses no packet', () => {
    const result = measured({}, { paths: [path(0, 0), path(240, 0)] });
    expect(result.uncorrectablePackets).toBe(0);
    expect(result.caveats.join()).toContain('A few pull the whole down');
  });

  test('one outside the guard interval is named', () => {
    const result = measured({ guardInterval: '1/32' }, { paths: [path(0, 0), path(200, -15)] });
    expect(result.caveats.join()).toContain('at 21.9 µs lies outside the guard interval');
  });

  test('one that moves is followed', () => {
    expect(measured({}, { paths: [path(0, 0), path(100, -15, 30)] }).merDb).toBeGreaterThan(29);
  });
});

describe('error ratios', () => {
  test('QPSK has the BER of theory before Viterbi, and its true MER though the points run together', () => {
    const result = measured({ constellation: 'QPSK', codeRate: '1/2' }, { snrDb: 6, symbolCount: 280 });
    // Q(√(10^0.6)).
    expectNear(result.berBeforeViterbi.ratio / 0.02301, 1, 0.05);
    expectNear(result.merDb, 6, 0.1);
  });

  test('a clean short signal gives a bound, and says so', () => {
    const { berAfterViterbi, caveats } = measured();
    expect(berAfterViterbi).toMatchObject({ errorCount: 0, bound: 'upper', ratio: 3 / berAfterViterbi.bitCount });
    expect(caveats.join()).toContain('too short to measure the BER after Viterbi');
  });

  // EN 300 744 has QEF for 64-QAM 2/3 near 16.5 dB, and BT.1735 a cBER of 0.04 there.
  test.each([
    [10, 'Q1'],
    [15.5, 'Q2'],
    [17.5, 'Q3'],
    [23, 'Q4'],
    [27, 'Q5'],
  ])('%d dB is graded %s', (snrDb, grade) => {
    const inputs = gradeInputsOf(measured({}, { snrDb }));
    expect(gradeOf({ ...inputs, fieldStrength: 60, plannedFieldStrength: 56 }).grade).toBe(grade);
  });

  test('a burst of noise loses packets, and makes the BER a lower bound', () => {
    const recording = recorded();
    new Random(2).addNoise(recording.iq.subarray(200_000, 202_000), 10);
    const result = receptionOf(recording);
    expect(result.uncorrectablePackets).toBeGreaterThan(4);
    expect(result.uncorrectablePackets).toBeLessThan(30);
    expect(result.berAfterViterbi.bound).toBe('lower');
  });
});

describe('streams', () => {
  test('any cutting gives the same result', () => {
    const recording = recorded({}, { snrDb: 16, symbolCount: 280 });
    const meter = new DvbtMeter(RATE_HZ, 0);
    for (let at = 0; at < recording.iq.length; at += 9998) meter.push(recording.iq.subarray(at, at + 9998));
    expect(meter.result()).toEqual(receptionOf(recording));
  });

  test('results may be read on the way', () => {
    const { iq } = recorded({}, { symbolCount: 280 });
    const meter = new DvbtMeter(RATE_HZ, 0, 8e6);
    for (let at = 0; at < iq.length; at += 200_000) {
      meter.push(iq.subarray(at, at + 200_000));
      meter.result();
    }
    expect(meter.result()).toMatchObject({ uncorrectablePackets: 0, merDb: expect.closeTo(30, 0) });
  });

  test('silence before and after, dropped samples and a NaN are no errors of reception', () => {
    const { iq } = recorded({}, { symbolCount: 600 });
    const silence = new Float32Array(400_002).fill(NaN, 0, 1);
    const broken = joinFloats([silence, iq.subarray(0, 1_200_000), iq.subarray(1_200_200), silence]);
    const result = receptionOf({ iq: broken, sampleRateHz: RATE_HZ });
    expect(result.berBeforeViterbi.errorCount).toBe(0);
    expect(result.measuredS).toBeGreaterThan(0.12);
    expect(result.caveats.join()).toMatch(/found again once.*not found again.*2 values/);
  });

  test('says why it found nothing', () => {
    const noise = new Random(1).addNoise(new Float32Array(1e6), 1);
    const tone = noise.map((_, at) => Math.cos(0.3 * (at >> 1) - ((at % 2) * Math.PI) / 2));
    for (const iq of [noise, tone, new Float32Array(1e6)])
      expect(faultOf(iq, RATE_HZ, 0, 8e6)).toContain('No DVB-T pilots');
    expect(faultOf(new Float32Array(0), RATE_HZ, 0)).toContain('too short');
    expect(faultOf(recorded({}, { symbolCount: 60 }).iq, RATE_HZ, 0)).toContain('record at least 35 ms');
    expect(faultOf(noise, 2.4e6, 0)).toContain('needs a sample rate of 4.85 MHz');
    expect(faultOf(noise, 10e6, 4e6)).toContain('outside the recorded band');
    expect(faultOf(noise, 10e6, 0, 1.7e6)).toContain('not 1.7 MHz');
  });

  test('gives up after a second without a signal', () => {
    const meter = new DvbtMeter(5e6, 0);
    meter.push(new Float32Array(9.8e6));
    expect(meter.isDone).toBe(false);
    meter.push(new Float32Array(0.4e6));
    expect(meter.isDone).toBe(true);
  });
});
