import { describe, expect, test } from 'vitest';
import { rootRaisedCosine } from '../../dsp/filter-design';
import { Mixer } from '../../dsp/mixer';
import { Random } from '../../dsp/random';
import { record } from '../../measure/dvbt/test-signals';
import { checksOf } from '../../measure/report/checks';
import { jsonOf } from '../../measure/report/report';
import { Harness } from '../harness';
import { findSystem } from '../systems';
import { frequencyModulated, measured, near, noise, sumOf } from './test-signals';

const wave = (hz, timeS, degrees = 0) => Math.sin(2 * Math.PI * (hz * timeS + degrees / 360));
const verdictsOf = (found) =>
  Object.fromEntries(checksOf(found).map(({ label, verdict }) => [label.split(',')[0], verdict]));

describe('FM', () => {
  const [RATE, COUNT] = [1_024_000, 2 ** 19];
  const measureFm = (hertzAt, noisePerHz = 1e-14) =>
    measured(
      sumOf(
        frequencyModulated(COUNT, RATE, (timeS) => 200_000 + hertzAt(timeS)),
        noise(COUNT, RATE, noisePerHz),
      ),
      RATE,
      { offsetHz: 200_000, bandwidthHz: 200_000, modulation: 'fm' },
    );
  // IEC 62106-1 defines the injection with data that are all zeros, which make two tones 1187.5 Hz from the subcarrier.
  const station = (pilotHz, pilotDeviationHz, rdsDeviationHz, degrees) => (timeS) =>
    40_000 * wave(1000, timeS) +
    pilotDeviationHz * wave(pilotHz, timeS) +
    rdsDeviationHz * wave(1187.5, timeS) * wave(3 * pilotHz, timeS, degrees);

  test('a tone of ±19 kHz is 0 dBr (ITU-R BS.412)', async () => {
    const { figures } = (await measureFm((timeS) => 250 + 19_000 * wave(1000, timeS))).modulation;
    near(figures.multiplexPowerDbr, 0, 0.05);
    near(figures.peakDeviationHz, 19_000, 190);
    near(figures.carrierErrorHz, 250, 10);
    expect([figures.pilot, figures.rds]).toEqual([undefined, undefined]);
  });

  test('a quiet station is given its whole channel', async () => {
    const quiet = (timeS) => station(19_000, 6750, 2000, 90)(timeS) - 25_000 * wave(1000, timeS);
    const iq = sumOf(frequencyModulated(COUNT, RATE, quiet), noise(COUNT, RATE, 1e-12));
    const found = await measured(iq, RATE, { modulation: 'fm' });
    expect([found.channel.bandwidthHz, verdictsOf(found)['Pilot level']]).toEqual([200_000, 'pass']);
  });

  test('a station within its limits', async () => {
    const found = await measureFm(station(19_001, 6750, 2000, 85));
    const { pilot, rds } = found.modulation.figures;
    near(pilot.frequencyHz, 19_001, 0.05);
    near(pilot.deviationHz, 6750, 67);
    near(rds.deviationHz, 2000, 20);
    near(rds.phaseDeg, 85, 0.5);
    expect(Object.values(verdictsOf(found))).toEqual(['pass', 'pass', 'pass', 'pass', 'pass']);
  });

  test('a station outside them', async () => {
    const found = await measureFm((timeS) => 25_000 * wave(400, timeS) + station(19_003, 8000, 8000, -30)(timeS));
    near(found.modulation.figures.rds.phaseDeg, -30, 0.5);
    expect(Object.values(verdictsOf(found))).toEqual(['fail', 'fail', 'fail', 'fail', 'fail']);
  });

  test('noise that lifts the peak over the limit is no failure', async () => {
    const found = await measureFm((timeS) => 70_000 * wave(1000, timeS), 0.25e-3 / 200_000);
    expect(found.modulation.figures.peakDeviationHz).toBeGreaterThan(75_000);
    expect(verdictsOf(found)).toEqual({ 'Peak deviation': 'inconclusive' });
  });

  test.each([
    [4500, 300, 'pass'],
    [5500, 2500, 'fail'],
  ])('M.489: ±%i Hz, %i Hz off', async (deviationHz, errorHz, verdict) => {
    const iq = sumOf(
      frequencyModulated(2 ** 17, 192_000, (timeS) => errorHz + deviationHz * wave(1000, timeS)),
      noise(2 ** 17, 192_000, 1e-13),
    );
    const found = await measured(iq, 192_000, {
      offsetHz: 0,
      bandwidthHz: 16_000,
      modulation: 'fm',
      mask: { id: 'm489-ship' },
    });
    near(found.modulation.figures.peakDeviationHz, deviationHz, deviationHz / 100);
    expect(verdictsOf(found)).toMatchObject({ Frequency: verdict, 'Peak deviation': verdict });
  });
});

describe('FSK', () => {
  const RATE = 192_000;
  const random = new Random(5);
  const levels = Array.from({ length: 20_000 }, () => 2 * random.integer(0, 2) - 1);
  /** Each change of level is a half cosine, `edge` symbols long, that comes `lateness(symbol)` symbols late. */
  const keyed = (baud, shiftHz, edge, lateness) =>
    frequencyModulated(2 ** 17, RATE, (timeS) => {
      const next = Math.round(timeS * baud);
      const share =
        (1 + Math.sin(Math.PI * Math.max(-0.5, Math.min(0.5, (timeS * baud - next - lateness(next)) / edge)))) / 2;
      return 10_200 + (shiftHz / 2) * (levels[next] * (1 - share) + levels[next + 1] * share);
    });

  test.each([
    [9600, 4800, 1, 16_000],
    [1200, 6000, 0.5, 12_000],
    [100, 170, 0.3, 1000],
  ])('%i Bd with a shift of %i Hz', async (baud, shiftHz, edge, bandwidthHz) => {
    const { figures } = (
      await measured(
        keyed(baud, shiftHz, edge, () => 0),
        RATE,
        { offsetHz: 10_000, bandwidthHz, modulation: 'fsk' },
      )
    ).modulation;
    near(figures.shiftHz, shiftHz, shiftHz / 100);
    near(figures.symbolRateHz, baud, baud / 500);
    near(figures.index, shiftHz / baud, shiftHz / baud / 100);
    expect(figures.eyeOpening).toBeGreaterThan(0.85);
    expect(figures.jitter).toBeLessThan(0.015);
  });

  test('GMSK bursts of many ships have an index of 0.5', async () => {
    const { samples } = (await Harness.of(findSystem('ais')!)).generate('gmsk', { durationS: 10, noiseDbfs: -60 });
    const found = await measured(samples, RATE, { offsetHz: -25_000, bandwidthHz: 16_000, modulation: 'fsk' });
    near(found.modulation.figures.index, 0.5, 0.005);
    near(found.modulation.figures.symbolRateHz, 9600, 20);
  });

  test('edges that are 8 % of a symbol early or late', async () => {
    const iq = keyed(2400, 4800, 0.5, (symbol) => 0.08 * levels[symbol + 9000]);
    near(
      (await measured(iq, RATE, { offsetHz: 10_000, bandwidthHz: 16_000, modulation: 'fsk' })).modulation.figures
        .jitter,
      0.08,
      0.005,
    );
  });
});

describe('PSK and QAM', () => {
  const [RATE, BAUD, SYMBOLS] = [96_000, 9613, 4000];
  const onCircle = (turns) => [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  const onSquare = (random, side) =>
    [0, 1].map(() => (2 * random.integer(0, side) - side + 1) * Math.sqrt(3 / (2 * (side * side - 1))));
  const POINTS = {
    bpsk: (random) => onCircle(random.integer(0, 2) / 2),
    qpsk: (random) => onSquare(random, 2),
    'pi4-qpsk': (random, symbol) => onCircle(random.integer(0, 4) / 4 + symbol / 8),
    '8psk': (random) => onCircle(random.integer(0, 8) / 8),
    '16qam': (random) => onSquare(random, 4),
    '64qam': (random) => onSquare(random, 8),
  };

  /** Each symbol is put off its point by the same distance, in a random direction. */
  function sent(name, evm) {
    const random = new Random(6);
    const pulse = rootRaisedCosine(BAUD, 0.35, 16);
    const iq = new Float32Array(2 * Math.floor((SYMBOLS * RATE) / BAUD));
    for (let symbol = 0; symbol < SYMBOLS; symbol++) {
      const [point, error] = [POINTS[name](random, symbol), onCircle(random.integer(0, 360) / 360)];
      for (
        let n = Math.max(0, Math.ceil(((symbol - 16) * RATE) / BAUD));
        n < Math.min(iq.length / 2, ((symbol + 16) * RATE) / BAUD);
        n++
      ) {
        const weight = (0.2 * pulse.at(n / RATE - symbol / BAUD)) / BAUD;
        for (const lane of [0, 1]) iq[2 * n + lane] += weight * (point[lane] + evm * error[lane]);
      }
    }
    return new Mixer(2, RATE, 20_130).process(iq).slice();
  }

  test.each(Object.keys(POINTS))('%s with an EVM of 5 percent has an MER of 26.02 dB', async (modulation) => {
    const { figures } = (
      await measured(sent(modulation, 0.05), RATE, { offsetHz: 20_000, bandwidthHz: 14_000, modulation })
    ).modulation;
    near(figures.merDb, 26.02, 0.1);
    near(figures.symbolRateHz, BAUD, 0.1);
    expect(figures.isUncertain).toBe(false);
  });

  test('the wrong constellation is called uncertain', async () => {
    const found = await measured(sent('8psk', 0.05), RATE, {
      offsetHz: 20_000,
      bandwidthHz: 14_000,
      modulation: '16qam',
    });
    expect(found.modulation.figures.isUncertain).toBe(true);
  });
});

test.each([
  [64e6 / 7, 0],
  [20e6, 3e6],
])('DVB-T is found and graded at %i S/s, %i Hz off centre', async (sampleRateHz, offsetHz) => {
  const signal = { mode: '2k', guardInterval: '1/8', constellation: '16-QAM', hierarchy: 0, codeRate: '2/3' };
  const { iq } = record({ signal, symbolCount: 140, snrDb: 25, sampleRateHz, offsetHz });
  const found = await measured(iq, sampleRateHz, { modulation: 'dvb-t' });
  const { modulation } = JSON.parse(jsonOf('x', found, { fieldStrength: 60, plannedFieldStrength: 50 }));
  near(modulation.merDb, 25, 0.5);
  expect(modulation.grading.grade).toBe('Q5');
});
