import { describe, expect, test } from 'vitest';
import { peakBelow } from '../../measure/markers';
import { DEFAULT_SETTINGS } from '../../measure/measurements';
import { htmlOf, jsonOf, sectionsOf } from '../../measure/report/report';
import { WINDOWS } from '../../measure/windows';
import { measure } from './measure';
import { accessTo, carrier, measured, near, noise, shapedNoise, sumOf } from './test-signals';

const [RATE, COUNT] = [192_000, 2 ** 19];
const CHANNEL = { offsetHz: 20_000, bandwidthHz: 16_000 };
const flat = (middleHz, widthHz, power) =>
  shapedNoise(COUNT, RATE, (hz) => (Math.abs(hz - middleHz) <= widthHz / 2 ? power / widthHz : 0));
const tone = (hz, power) => carrier(COUNT, RATE, Math.sqrt(power), (timeS) => hz * timeS);
const floor = (perHz) => noise(COUNT, RATE, perHz);
const emission = flat(20_000, 10_000, 0.01);

describe('figures of a channel', () => {
  test.each(Object.keys(WINDOWS))('power to 0.1 dB and bandwidth to 1 percent with the %s window', async (window) => {
    const found = await measured(sumOf(emission, floor(1e-12)), RATE, { ...CHANNEL, window });
    near(found.powerDbfs, -20, 0.1);
    near(found.occupiedBandwidthHz, 9900, 99);
    expect(found.bursts).toBeUndefined();
  });

  test('a Gaussian spectrum is 5.152 σ wide at 99 %, and 6.920 σ at 26 dB', async () => {
    const iq = shapedNoise(COUNT, RATE, (hz) => 1e-6 * Math.exp(-(((hz - 20_300) / 2000) ** 2) / 2));
    const found = await measured(iq, RATE, CHANNEL);
    near(found.occupiedBandwidthHz, 10_303, 103);
    near(found.xDbBandwidthHz, 13_841, 138);
    near(found.frequencyErrorHz, 300, 10);
  });

  test('noise is taken out of the bandwidth, and gives the SNR', async () => {
    const found = await measured(sumOf(emission, floor(1e-4 / 16_000)), RATE, CHANNEL);
    near(found.snrDb, 20, 0.1);
    near(found.occupiedBandwidthHz, 9900, 99);
    expect(found.xDbBandwidthHz).toBeNull();
  });

  test('neighbours: their ratio, or that they are noise, or not recorded', async () => {
    const iq = sumOf(emission, flat(-15_000, 8000, 1e-5), tone(55_000, 1e-6), floor(1e-14));
    const { neighbours } = await measured(iq, RATE, { ...CHANNEL, spacingHz: 35_000 });
    expect(neighbours.map(({ isNoise }) => isNoise)).toEqual([true, false, false, false]);
    near(neighbours[1].ratioDb, -30, 0.1);
    near(neighbours[2].ratioDb, -40, 0.1);
    expect(neighbours[3].ratioDb).toBeNull();
  });

  test('bursts are measured only while they are on', async () => {
    const keyed = sumOf(
      emission.map((value, at) => ((at >> 15) % 4 === 1 ? value : 0)),
      floor(1e-5 / 16_000),
    );
    const found = await measured(keyed, RATE, CHANNEL);
    expect(found.bursts.count).toBe(8);
    near(found.powerDbfs, -20, 0.1);
    near(found.snrDb, 30, 0.2);
    near(found.occupiedBandwidthHz, 9900, 99);
    near((await measured(keyed, RATE, { ...CHANNEL, isGated: false })).powerDbfs, -26, 0.2);
  });

  test('a channel that is not named is found', async () => {
    const found = await measured(sumOf(emission, floor(1e-11)), RATE, {});
    near(found.channel.offsetHz, 20_000, 100);
    near(found.powerDbfs, -20, 0.1);
    near(found.occupiedBandwidthHz, 9900, 99);
  });

  test('noise alone has no bandwidth, and passes no mask', async () => {
    const found = await measured(floor(1e-9), RATE, { ...CHANNEL, mask: { id: 'sm1541-maritime' } });
    expect([found.occupiedBandwidthHz, found.snrDb, found.mask.verdict]).toEqual([null, null, 'inconclusive']);
  });

  test('markers find each tone in turn, at its level', async () => {
    const iq = sumOf(tone(21_003, 0.01), tone(14_020, 1e-5), floor(1e-13));
    const { average, resolutionHz } = await measured(iq, RATE, { ...CHANNEL, window: 'flat-top', resolutionHz: 100 });
    const first = peakBelow(average);
    const second = peakBelow(average, first[1]);
    expect(resolutionHz).toBeLessThanOrEqual(100);
    [
      [first, 1003, -20],
      [second, -5980, -50],
    ].forEach(([[hz, dbfs], wantedHz, wantedDbfs]) => {
      near(hz, wantedHz, resolutionHz);
      near(dbfs, wantedDbfs, 0.1);
    });
  });

  test('peak hold keeps a tone that the average thins', async () => {
    const brief = tone(21_000, 0.01).map((value, at) => (at < COUNT / 4 ? value : 0));
    const { average, peak } = await measured(brief, RATE, { ...CHANNEL, isGated: false });
    near(peakBelow(peak)[1], -20, 0.1);
    near(peakBelow(average)[1], -29, 0.3);
  });
});

describe('masks and reports', () => {
  const mask = { id: 'sm1541-maritime' };
  const withSpur = (dbc) => sumOf(emission, tone(36_000, 0.01 * 10 ** (dbc / 10)), floor(1e-15));

  test.each([
    [-30, 'pass', 5],
    [-20, 'fail', -5],
  ])('a spur of %i dBc against a limit of -25', async (dbc, verdict, marginDb) => {
    const found = await measured(withSpur(dbc), RATE, { ...CHANNEL, mask });
    expect(found.mask.verdict).toBe(verdict);
    near(found.mask.marginDb, marginDb, 0.1);
    near(found.mask.worstOffsetHz, 16_000, 200);
  });

  test('a clipped recording is inconclusive', async () => {
    const clipped = withSpur(-30).map((value) => Math.max(-1, Math.min(1, 8 * value)));
    expect((await measured(clipped, RATE, { ...CHANNEL, mask })).mask.verdict).toBe('inconclusive');
  });

  test('a calibration moves the levels, and names stay text', async () => {
    const own = { name: '<script>.csv', text: 'kHz,dBc\n8,-25\n30,-25\n' };
    const found = await measured(withSpur(-30), RATE, { ...CHANNEL, mask: own, fullScaleDbm: -10 });
    const json = JSON.parse(jsonOf('x', found, {}));
    near(json.channelPower, -30, 0.1);
    expect([json.levelUnit, json.frequency, json.mask.verdict]).toEqual(['dBm', 156_820_000, 'pass']);
    const html = htmlOf('<script>.wav', sectionsOf(found, {}));
    expect(html).not.toMatch(/<script|NaN|undefined/);
    expect(html.match(/<svg/g)).toHaveLength(2);
  });

  test.each([
    [{ offsetHz: 200_000 }, /outside/],
    [{ bandwidthHz: 0 }, /bandwidth must be/],
    [{ mask: { id: 'nothing' } }, /no mask "nothing"/],
    [{ ...CHANNEL, modulation: 'qpsk', symbolRateHz: 1e6 }, /cannot hold/],
  ])('%j is refused with its cause', async (settings, cause) => {
    await expect(measured(emission, RATE, settings)).rejects.toThrow(cause);
  });

  test('it can be cancelled', async () => {
    await expect(
      measure(accessTo(emission, RATE), { fromS: 0, toS: 1, settings: DEFAULT_SETTINGS }, () => false),
    ).rejects.toMatchObject({ name: 'Cancelled' });
  });
});
