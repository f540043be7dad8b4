import { expect, test } from 'vitest';
import { noiseSigma, shifted, throughPaths, withClockError } from '../../dsp/impairments';
import { Random } from '../../dsp/random';
import { joinFloats } from '../../dsp/stage';
import { Harness } from '../../engine/harness';
import { navdat } from './index';
import { transmit } from './modulator';
import { carriersOf, headerCell, OCCUPANCIES } from './ofdm';

const sampleRateHz = 12_000;
const harness = await Harness.of(navdat);
const hear = (iq, request = {}) => harness.hear('iq', iq, { sampleRateHz, ...request });
const FRAME_COUNT = 8;

/** Straight from the Recommendation's numbers at 12 kS/s, 288 + 32 samples a symbol, and sharing only the header. */
function plainSignal(reach, snrDb) {
  const random = new Random(reach);
  const iq = new Float32Array(2 * (FRAME_COUNT * 15 * 320 + 2000));
  const phasors = Array.from({ length: 288 }, (_, n) => [Math.cos((Math.PI * n) / 144), Math.sin((Math.PI * n) / 144)]);
  for (let symbol = 0; symbol < FRAME_COUNT * 15; symbol++) {
    for (const carrier of carriersOf(reach)) {
      const turn = symbol % 15 ? 36 + 72 * random.integer(0, 4) : headerCell(carrier) > 0 ? 0 : 144;
      for (let n = 0; n < 320; n++) {
        const phasor = phasors[((carrier + 288) * (n + 256) + turn) % 288];
        iq[2 * (1200 + 320 * symbol + n)] += 0.01 * phasor[0];
        iq[2 * (1200 + 320 * symbol + n) + 1] += 0.01 * phasor[1];
      }
    }
  }
  return random.addNoise(iq, noiseSigma(1e-4, snrDb, sampleRateHz / 288, sampleRateHz));
}

const wide = plainSignal(114, 25);

test('the middle of the header is as Table 7 has it', () => {
  expect(Array.from({ length: 23 }, (_, index) => '-0+'[headerCell(index - 11) + 1]).join('')).toBe(
    '+-+--+-+-++0+---+-----+',
  );
});

test.each(OCCUPANCIES)('$kHz kHz is found and measured', ({ kHz, reach }) => {
  const frames = hear(shifted(plainSignal(reach, 15), sampleRateHz, -187.5)).map(({ frame }) => frame);
  expect(harness.dissect(frames).map(({ values }) => [values.bandwidth, values.headerErrors])).toEqual(
    Array(FRAME_COUNT).fill([kHz, 0]),
  );
  const meanOf = (key) => frames.reduce((sum, frame) => sum + frame[key], 0) / frames.length;
  expect(Math.abs(meanOf('frequencyErrorHz') + 187.5)).toBeLessThan(0.5);
  expect(Math.abs(meanOf('snrDb') - 15)).toBeLessThan(1);
  expect(frames[2].timeS).toBeCloseTo(0.9, 3);
  expect(harness.report(frames).sections[0].panels[0].facts[0].value).toBe(kHz);
});

test.each([
  ['mirrored', (iq) => iq.map((value, at) => (at % 2 ? -value : value))],
  ['with the clock 100 ppm off', (iq) => withClockError(iq, 2, 100)],
  [
    'very quiet, between digital silences',
    (iq) => joinFloats([new Float32Array(30_001 * 2), iq.map((value) => value * 1e-4), new Float32Array(80_000)]),
  ],
  [
    'with an echo',
    (iq) =>
      throughPaths(
        iq,
        sampleRateHz,
        [0, 1].map((late) => ({ delayS: late * 0.0005, gainDb: -10 * late, dopplerHz: 0 })),
        new Random(1),
      ),
  ],
])('the cells of a 4-QAM signal are drawn in their places %s', (_, change) => {
  const heard = hear(change(shifted(wide, sampleRateHz, 33)), { withTraces: true, blockSamples: 777 });
  expect(heard).toHaveLength(FRAME_COUNT);
  const data = heard[3].trace.constellation.subarray(2 * 228);
  expect(
    Math.sqrt(data.reduce((sum, value) => sum + (Math.abs(value) - Math.SQRT1_2) ** 2, 0) / data.length),
  ).toBeLessThan(0.1);
});

test.each(['iq', 'audio'])('the test signal is heard in %s', (mode) => {
  const { samples, sent, sampleRateHz } = harness.generate(mode, { durationS: 4 });
  expect(harness.hear(mode, samples, { sampleRateHz }).map(({ raw }) => raw)).toEqual(sent);
});

test('noise, and the same OFDM without the header, as DRM is, give nothing', () => {
  const random = new Random(5);
  const bursts = transmit({ sampleRateHz, durationS: 20, seed: 1 }, 2, 114, () => 2 * random.integer(0, 2) - 1);
  expect(hear(joinFloats(Array.from(bursts, ({ samples }) => samples)))).toEqual([]);
  expect(hear(random.addNoise(new Float32Array(2 * 60 * sampleRateHz), 0.1))).toEqual([]);
});

test('a lone frame is heard again for its trace, and a signal beyond the channel’s reach is not heard', () => {
  const { frame } = hear(wide)[3];
  const again = hear(wide.subarray(2 * 1.2 * sampleRateHz, 2 * 1.75 * sampleRateHz), { startS: 1.2, sought: frame });
  expect(again[0].frame.timeS).toBeCloseTo(frame.timeS, 4);
  expect(hear(shifted(plainSignal(34, 25), sampleRateHz, 320))).toEqual([]);
});
