import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dbToPower, powerToDb } from '../../dsp/decibels';
import { fft } from '../../dsp/fft';
import { Random } from '../../dsp/random';
import { Periodogram } from '../periodogram';
import { MASKS } from './catalogue';
import { judge } from './judge';
import { limitsOf, windowHzOf } from './limits';

const maskOf = (id) => MASKS.find((mask) => mask.id === id);

/** A spectrum known by construction: flat bands [from, to, dBFS in all], lines [at, dBFS] and a floor. */
function spectrumOf({ bands = [], lines = [], noisePerHz = 1e-20, rateHz = 192000, bins = 8192, averageCount = 200 }) {
  const binHz = rateHz / bins;
  const lowHz = -rateHz / 2;
  const powers = new Float64Array(bins).fill(noisePerHz * binHz);
  for (const [fromHz, toHz, dbfs] of bands)
    for (let bin = 0; bin < bins; bin++) {
      const hz = lowHz + bin * binHz;
      const overlapHz = Math.min(toHz, hz + binHz / 2) - Math.max(fromHz, hz - binHz / 2);
      if (overlapHz > 0) powers[bin] += (dbToPower(dbfs) * overlapHz) / (toHz - fromHz);
    }
  // A line through a Blackman-Harris window.
  for (const [hz, dbfs] of lines)
    [0.0194, 0.2311, 0.499, 0.2311, 0.0194].forEach((share, index) => {
      powers[Math.round((hz - lowHz) / binHz) + index - 2] += share * dbToPower(dbfs);
    });
  return { lowHz, binHz, resolutionHz: 2 * binHz, powers, peakPowers: powers.slice(), averageCount };
}

function judged(id, spectrum, context = {}) {
  const usual = { offsetHz: 0, frequencyHz: 156.8e6, bandwidthHz: 16000, parameters: {}, isClipped: false };
  return judge(maskOf(id), spectrum, { ...usual, usableHalfSpanHz: -spectrum.lowHz, ...context });
}

function expectVerdict(judgement, verdict, marginDb) {
  expect(judgement.verdict, judgement.reasons.join(' ')).toBe(verdict);
  expect(Math.abs(judgement.marginDb - marginDb), `margin ${judgement.marginDb}`).toBeLessThan(0.05);
}

const settingFor = ({ id }) => ({
  frequencyHz: 435e6,
  bandwidthHz: id.includes('telemetry') ? 6e6 : 12e3,
  parameters: {},
});

const EMISSION = [-5000, 5000, -20];
const withSpur = (hz, dbc, rest = {}) => spectrumOf({ bands: [EMISSION], lines: [[hz, -20 + dbc]], ...rest });

function noiseOnly(seed, averageCount, rateHz = 192000) {
  const random = new Random(seed);
  const spectrum = spectrumOf({ rateHz, bins: 1024, averageCount, noisePerHz: 0 });
  for (let bin = 0; bin < 1024; bin += 2)
    for (let count = 0; count < averageCount; count++) {
      const power = -1e-9 * Math.log(1 - random.uniform());
      for (const at of [bin, bin + 1]) {
        spectrum.powers[at] += power / averageCount;
        spectrum.peakPowers[at] = Math.max(spectrum.peakPowers[at], power);
      }
    }
  return spectrum;
}

describe('margins', () => {
  it.each([
    [16000, -30, 'pass', 5],
    [16000, -20, 'fail', -5],
    [-45000, -30, 'fail', -5],
    [36500, -30, 'pass', 5],
    [38000, -30, 'fail', -5],
    [16000, -25.1, 'pass', 0.1],
    [16000, -24.9, 'fail', -0.1],
  ])('a spur at %d Hz of %d dBc is a %s by %d dB', (hz, dbc, verdict, marginDb) => {
    expectVerdict(judged('sm1541-maritime', withSpur(hz, dbc)), verdict, marginDb);
  });

  it('places the worst margin at the spur, and draws from the centre of the source', () => {
    const spectrum = spectrumOf({ bands: [[15000, 25000, -20]], lines: [[40000, -50]] });
    const { worstOffsetHz, limit, measured, reference } = judged('sm1541-maritime', spectrum, { offsetHz: 20000 });
    expect(Math.abs(worstOffsetHz - 20000)).toBeLessThan(100);
    expect(reference).toBe('dBc in 4 kHz: 0 dB is the mean power, -20.0 dBFS');
    expect(limit[2].map(([hz, dbfs]) => [hz, Math.round(dbfs)])).toEqual([
      [32500, -45],
      [57500, -45],
    ]);
    expect(measured.flat().find(([hz]) => Math.abs(hz - 40000) < 500)[1]).toBeCloseTo(-50, 1);
  });

  it('does not hold an emission that fills its band against the mask', () => {
    expect(judged('sm1541-maritime', spectrumOf({ bands: [[-12400, 12400, -20]] })).verdict).toBe('pass');
  });

  it('takes the noise out of a spur and of the reference', () => {
    const noisePerHz = dbToPower(-50) / 4000;
    for (const known of [{}, { noisePerHz }])
      expectVerdict(judged('sm1541-maritime', withSpur(16000, -20, { noisePerHz }), known), 'fail', -5);
  });

  it('measures dBsd from the highest density', () => {
    // 1 kHz of the channel is 6 dB denser than the rest; the shoulder is 30 dB under the rest.
    const spectrum = spectrumOf({ bands: [EMISSION, [0, 1000, -30 + powerToDb(3)], [12000, 22000, -50]] });
    expectVerdict(judged('sm1541-land-12k5', spectrum), 'pass', 30 + powerToDb(4) - 29);
  });

  it('measures dBpp on the peak hold', () => {
    const pulses = {
      rateHz: 100e6,
      bands: [
        [-1e6, 1e6, -10],
        [20e6, 22e6, -52],
      ],
    };
    const spectrum = { ...spectrumOf({ rateHz: 100e6 }), peakPowers: spectrumOf(pulses).powers };
    const judgement = judged('sm1541-radar', spectrum);
    const halfHz = 7.6 / Math.sqrt(1e-13) / 2;
    expectVerdict(judgement, 'fail', 2 - 20 * Math.log10(21.5e6 / halfHz));
  });

  it('measures from the peak envelope power, and checks the suppressed carrier', () => {
    const tones = [
      [-300, -20],
      [300, -20],
    ];
    const of = (id, line) => judged(id, spectrumOf({ rateHz: 24000, lines: [...tones, line] }));
    // Two tones of -20 dBFS have an envelope of -14 dBFS.
    expectVerdict(of('m1173-j3e', [2100, -47]), 'pass', 2.02);
    expectVerdict(of('m1173-j3e', [-1400, -50]), 'fail', -3.98);
    expect(of('m1173-h3e', [-1400, -50]).verdict).toBe('pass');
  });

  it('leaves the carrier out of the reference for AM', () => {
    const spectrum = spectrumOf({
      bands: [[-4500, 4500, -30]],
      lines: [
        [0, -10],
        [12600, -100],
      ],
      bins: 32768,
    });
    const limitDbfs = -30 + powerToDb(100 / 9000) - 35 - 12 * Math.log2(12640 / 6300);
    expectVerdict(judged('sm1541-am', spectrum, { bandwidthHz: 9000, frequencyHz: 1e6 }), 'pass', limitDbfs + 100);
  });

  it('stops a satellite mask at the spurious limit (Annex 5, §2.2: 25 dBsd)', () => {
    const spectrum = spectrumOf({ rateHz: 6e6, bands: [[-5e5, 5e5, -10]] });
    const { limit } = judged('sm1541-fixed-satellite', spectrum, { bandwidthHz: 1e6, frequencyHz: 4e9 });
    expect(limit[1][0][1] - limit[1].at(-1)[1]).toBeCloseTo(25, 1);
  });

  it('holds VDL to a power in dBm in each channel', () => {
    const spectrum = spectrumOf({ rateHz: 240000, bands: [EMISSION, [40000, 60000, -90]] });
    expectVerdict(judged('vdl', spectrum, { parameters: { powerW: 1, reachHz: 112500 } }), 'pass', 12);
    expectVerdict(judged('vdl', spectrum, { parameters: { powerW: 100, reachHz: 112500 } }), 'fail', -8);
  });

  it('judges the lines of a fixed link apart from its density', () => {
    const of = (...lines) =>
      judged('sm1541-fixed', spectrumOf({ bands: [[-12000, 12000, -20]], lines }), { bandwidthHz: 25000 });
    // In 250 Hz this line is only 5 dB under the channel's density, where the curve allows 20.
    expectVerdict(of([27000, -45]), 'pass', 2);
    expectVerdict(of([27000, -45], [33000, -45]), 'fail', -1.01);
    expectVerdict(of([-50000, -63]), 'fail', -2);
  });

  it('passes a clean emission, and measures a shoulder at the end of any mask', () => {
    for (const mask of MASKS) {
      const setting = settingFor(mask);
      const limits = limitsOf(mask, setting);
      const stretch = limits.stretches.findLast((one) => !one.detector && one.fromHz > 0);
      const rateHz = 2.2 * Math.max(...limits.stretches.map((one) => one.toHz));
      const windowHz = windowHzOf(limits, stretch);
      const of = (...more) => {
        const bands = [[-0.4 * limits.channelHz, 0.4 * limits.channelHz, -10], ...more];
        return judged(mask.id, spectrumOf({ rateHz, bins: 4096, noisePerHz: 1e-30, bands }), setting);
      };
      const clean = of();
      expect(clean.verdict, mask.id).toBe('pass');
      // The last 2 % of the mask, or one window if that is more, is filled to 20 dB over the last window's limit.
      const widthHz = Math.max(windowHz, 0.02 * stretch.toHz);
      const [[beforeHz, beforeDbfs], [lastHz, lastDbfs]] = clean.limit[limits.stretches.indexOf(stretch)].slice(-2);
      const endDbfs = lastDbfs + ((beforeDbfs - lastDbfs) * windowHz) / 2 / (lastHz - beforeHz);
      const judgement = of([
        stretch.toHz - widthHz,
        stretch.toHz + rateHz / 100,
        endDbfs + 20 + powerToDb((widthHz + rateHz / 100) / windowHz),
      ]);
      expect(judgement.verdict, mask.id).toBe('fail');
      expect(Math.abs(judgement.marginDb + 20), mask.id).toBeLessThan(0.1);
    }
  });
});

describe('from samples', () => {
  it.each([
    [-30, 'blackman-harris', 'pass', 5],
    [-20, 'blackman-harris', 'fail', -5],
    [-30, 'hann', 'pass', 5],
    [-20, 'flat-top', 'fail', -5],
  ])('a spur of %d dBc through a %s window', (dbc, window, verdict, marginDb) => {
    const [rateHz, length, size] = [192000, 1 << 18, 8192];
    const random = new Random(7);
    const iq = new Float32Array(2 * length);
    const half = Math.floor((5000 / rateHz) * length);
    for (let bin = -half; bin <= half; bin++) {
      const phase = 2 * Math.PI * random.uniform();
      iq.set([Math.cos(phase), Math.sin(phase)], 2 * (bin & (length - 1)));
    }
    fft(iq);
    const [gain, spur] = [0.1 / Math.sqrt(2 * half + 1), 0.1 * 10 ** (dbc / 20)];
    for (let n = 0; n < length; n++) {
      const phase = (2 * Math.PI * 16000 * n) / rateHz;
      iq[2 * n] = gain * iq[2 * n] + spur * Math.cos(phase);
      iq[2 * n + 1] = gain * iq[2 * n + 1] + spur * Math.sin(phase);
    }
    const periodogram = new Periodogram(size, 2, window);
    for (let first = 0; first + size <= length; first += size / 8) periodogram.add(iq, first);
    const { count: averageCount, noiseBandwidthBins } = periodogram;
    const powers = Float64Array.from(periodogram.take(), (power) => power / noiseBandwidthBins);
    const binHz = rateHz / size;
    const spectrum = {
      lowHz: -rateHz / 2,
      binHz,
      resolutionHz: binHz * noiseBandwidthBins,
      powers,
      peakPowers: powers,
      averageCount,
    };
    expectVerdict(judged('sm1541-maritime', spectrum), verdict, marginDb);
  });
});

describe('what a recording cannot show', () => {
  const expectDoubt = (judgement, words) => {
    expect(judgement.verdict).toBe('inconclusive');
    expect(judgement.reasons[0]).toMatch(words);
  };

  it('a limit under the noise', () => {
    const noisePerHz = dbToPower(-52) / 4000;
    expectDoubt(judged('sm1541-maritime', withSpur(16000, -60, { noisePerHz })), /noise floor/);
    expectDoubt(judged('sm1541-maritime', withSpur(16000, -60, { noisePerHz }), { noisePerHz }), /noise floor/);
  });

  it('but a wide floor that comes with the bursts is an excess', () => {
    const spectrum = withSpur(16000, -60, { noisePerHz: dbToPower(-52) / 4000 });
    expectVerdict(judged('sm1541-maritime', spectrum, { noisePerHz: 1e-14 }), 'fail', -2.98);
  });

  it('a mask wider than the span, unless it is exceeded within it', () => {
    const context = { usableHalfSpanHz: 24000 };
    const judgement = judged('sm1541-maritime', withSpur(16000, -30), context);
    expectDoubt(judgement, /shows -24 kHz to \+24 kHz/);
    expect(judgement.marginDb).toBeCloseTo(5, 1);
    expectVerdict(judged('sm1541-maritime', withSpur(16000, -20), context), 'fail', -5);
    expectDoubt(judged('sm1541-maritime', withSpur(16000, -20), { offsetHz: 90000 }), /channel alone/);
  });

  it('anything, when clipped', () => {
    for (const dbc of [-20, -30])
      expectDoubt(judged('sm1541-maritime', withSpur(16000, dbc), { isClipped: true }), /clipped/);
  });

  it('a line that a coarse resolution spreads', () => {
    // Only a tenth of this line, which is 5 dB over, falls in the 300 Hz of the mask.
    expectDoubt(judged('vdes-25k', withSpur(45000, -65, { bins: 128 })), /resolution/);
    expectDoubt(judged('sm1541-maritime', spectrumOf({ lines: [[12000, -20]], bins: 256 })), /resolution/);
  });

  it('a small excess in few averages', () => {
    expectDoubt(judged('sm1541-maritime', withSpur(16000, -24, { averageCount: 1 })), /chance/);
    expectVerdict(judged('sm1541-maritime', withSpur(16000, -15, { averageCount: 1 })), 'fail', -10);
  });

  it('a telemetry limit between the mean and the peak', () => {
    const of = (dbfs) => spectrumOf({ rateHz: 40e6, bins: 16384, bands: [[-2e6, 2e6, -10]], lines: [[14e6, dbfs]] });
    const spectrum = { ...of(-78), peakPowers: of(-70).powers };
    expectDoubt(judged('sm1541-telemetry-binary', spectrum, { bandwidthHz: 5.8e6 }), /detector/);
  });

  it('figures that make no sense', () => {
    expectDoubt(judged('vdl', withSpur(16000, -30), { parameters: { powerW: -1 } }), /"Mean power" must be .* above 0/);
    expectDoubt(judged('sm1541-maritime', withSpur(16000, -30), { bandwidthHz: NaN }), /necessary bandwidth/);
    expectDoubt(judged('sm1541-radar-cw', withSpur(16000, -30), { frequencyHz: undefined }), /frequency/);
  });

  it('silence, or noise alone, against any mask', () => {
    expectDoubt(judged('sm1541-maritime', spectrumOf({ noisePerHz: 0 })), /no emission/);
    const cases = [fc.constantFrom(...MASKS), fc.nat(), fc.constantFrom(1, 2, 10, 50), fc.boolean()];
    const property = fc.property(...cases, (mask, seed, averageCount, isKnown) => {
      const setting = settingFor(mask);
      const rateHz = 2.2 * Math.max(...limitsOf(mask, setting).stretches.map((one) => one.toHz));
      const noisePerHz = isKnown ? (1e-9 * 1024) / rateHz : undefined;
      const judgement = judged(mask.id, noiseOnly(seed, averageCount, rateHz), { ...setting, noisePerHz });
      expect([judgement.verdict, judgement.marginDb]).toEqual(['inconclusive', null]);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('never fails a clean emission for the noise around it', () => {
    const cases = [fc.nat(), fc.constantFrom(1, 3, 10, 50), fc.integer({ min: 0, max: 90 })];
    const property = fc.property(
      ...cases,
      fc.constantFrom('vdes-25k', 'sm1541-fixed', 'hfdl-aircraft'),
      (seed, count, snrDb, id) => {
        const spectrum = noiseOnly(seed, count);
        for (const trace of [spectrum.powers, spectrum.peakPowers])
          for (let bin = 506; bin <= 518; bin++) trace[bin] += 1e-9 * dbToPower(snrDb);
        const judgement = judged(id, spectrum);
        expect(judgement.verdict).not.toBe('fail');
        expect(JSON.parse(JSON.stringify(judgement))).toEqual(judgement);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});
