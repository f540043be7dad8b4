import { describe, expect, it } from 'vitest';
import { bitAt } from '../../../coding/bits';
import { clipped, noiseSigma, shifted, withClockError, withNeighbour } from '../../../dsp/impairments';
import { Random } from '../../../dsp/random';
import { Harness } from '../../../engine/harness';
import { traceAt } from '../../../frame/trace';
import { vdes } from '../index';
import { isDecoded, linkOf, LINKS } from '../link/links';
import { packetCodeOf } from '../link/packet-code';
import { eightPhaseSymbols, foreignTraffic, frequencyModulated } from '../test-signals';
import { modeOf, runTrial, TRIAL_AMPLITUDE, type Trial } from '../transmit/trial';

const harness = await Harness.of(vdes);

function make(linkId: number, esN0Db: number, changes: Partial<Trial> = {}, seed = 1) {
  const link = linkOf(linkId);
  const sampleRateHz = link.service === 'asm' ? 48_000 : link.chipRateHz > 50_000 ? 192_000 : 128_000;
  const made = runTrial({ linkId, esN0Db, sampleRateHz, count: 1, ...changes }, new Random(seed));
  const hear = (samples = made.samples, more = {}) => harness.hear(modeOf(link), samples, { sampleRateHz, ...more });
  return { ...made, sampleRateHz, hear };
}
const raws = (heard) => heard.filter(({ frame }) => frame.check === 'ok').map(({ raw }) => raw);
const outcomes = (heard) => heard.map(({ frame }) => [frame.tags.link, frame.check]);

describe('the receiver', () => {
  it.each(LINKS.filter(isDecoded).map(({ id }) => id))('hears link %d and measures it', (id) => {
    const link = linkOf(id);
    const isSatellite = link.service === 'uplink' || link.service === 'downlink';
    const emission = { offsetHz: isSatellite ? -3900 : 450, driftHzPerS: link.service === 'downlink' ? -50 : 0 };
    const { hear, sent, timesS } = make(id, 16, { spreadHz: 0, emission });
    const heard = hear();
    expect(outcomes(heard)).toEqual([[id, 'ok']]);
    const [{ frame, raw }] = heard;
    expect(raw).toBe(sent[0]);
    expect(Math.abs(frame.snrDb! - 16)).toBeLessThan(0.7);
    expect(Math.abs(Number(frame.tags!.evm) - 15.8)).toBeLessThan(1.5);
    expect(Math.abs(frame.timeS! - timesS[0]) * link.chipRateHz).toBeLessThan(0.1);
    expect(
      Math.abs(frame.frequencyErrorHz! - emission.offsetHz - (emission.driftHzPerS * frame.durationS!) / 2),
    ).toBeLessThan(5);
    expect(frame.levelDbfs).toBeCloseTo(20 * Math.log10(TRIAL_AMPLITUDE), 0);
  });

  it.each([
    [5, 6.8],
    [11, 3.3],
    [17, 3],
    [19, 12],
  ])('hears lone bursts of link %d at %d dB, after the gate has shut', (id, esN0Db) => {
    const { hear, sent } = make(id, esN0Db, { count: 6, leadSlots: 12, gapSlots: 6 });
    expect(raws(hear())).toEqual(sent);
  });

  it.each([
    [19, 14],
    [34, 1],
    [33, -2],
  ])('follows a clock that is 70 ppm off on link %d', (id, esN0Db) => {
    const { hear, sent, samples } = make(id, esN0Db, { count: 2, leadSlots: 20 });
    expect(raws(hear(withClockError(samples, 2, 70)))).toEqual(sent);
  });

  it.each([3, 19])('follows a carrier that fades and wanders on link %d', (id) => {
    const { hear, sent, samples, sampleRateHz } = make(id, 60, { count: 6 });
    // An echo 4 dB down and 15 Hz off: the level swings by 13 dB and the phase by 80 degrees.
    const faded = withNeighbour(samples, shifted(samples, sampleRateHz, 15), -4);
    const sigma = noiseSigma(TRIAL_AMPLITUDE ** 2, 27, linkOf(id).chipRateHz, sampleRateHz);
    expect(raws(hear(new Random(3).addNoise(faded, sigma)))).toEqual(sent);
  });

  it('hears narrow channels side by side, each once and at its frequency', () => {
    const parts = [-37_500, -12_500, 25_000].map((offsetHz, n) =>
      make(n < 2 ? 11 : 14, 20, { emission: { offsetHz } }, n),
    );
    const heard = parts[0].hear(
      parts.map(({ samples }) => samples).reduce((a, b) => withNeighbour(a, b, 0)),
      { frequencyHz: 161_837_500 },
    );
    expect(heard.map(({ frame, raw }) => [frame.frequencyHz, raw]).sort()).toEqual(
      [161_800_000, 161_825_000, 161_862_500].map((hz, n) => [hz, parts[n].sent[0]]),
    );
  });

  it('hears two satellites at once by their codes', () => {
    const [first, second] = [0, 1].map((goldCode) =>
      make(32, 12, { spreadHz: 3000, emission: { goldCode } }, goldCode),
    );
    const heard = first.hear(withNeighbour(first.samples, second.samples, 0));
    expect(heard.map(({ frame, raw }) => [frame.tags!.goldCode, raw]).sort()).toEqual([
      [0, first.sent[0]],
      [1, second.sent[0]],
    ]);
  });

  it('gives the same frames for any block size, level or clipping', () => {
    const { hear, samples, sent } = make(11, 15, { count: 3 });
    expect(hear(samples, { blockSamples: 333 }).map(({ frame }) => frame.tags)).toEqual(
      hear().map(({ frame }) => frame.tags),
    );
    expect(raws(hear(samples.map((value) => value * 1e-4)))).toEqual(sent);
    expect(raws(hear(clipped(samples, 0.03)))).toEqual(sent);
  });

  it('hears a clean burst once, between stretches of digital silence', () => {
    for (const id of [5, 11, 17, 21, 33])
      expect(outcomes(make(id, 200, { leadSlots: 12 }).hear())).toEqual([[id, 'ok']]);
  });

  it('lists a burst that fails its CRC with its link and quality', () => {
    const heard = make(19, 8, { count: 2, leadSlots: 10 }).hear();
    expect(outcomes(heard)).toEqual([
      [19, 'failed'],
      [19, 'failed'],
    ]);
    expect(Math.abs(heard[0].frame.snrDb! - 8)).toBeLessThan(1);
    expect(harness.dissect([heard[0].frame])[0].dissection.summary).toMatch(/^Link 19 .* failed its CRC, EVM \d+ %$/);
  });

  it.each([12, 15, 18, 23, 27, 36])('identifies and measures link %d, which is 8PSK', (id) => {
    const heard = make(id, 15, { symbols: (link) => eightPhaseSymbols(link, new Random(2)) }).hear();
    expect(outcomes(heard)).toEqual([[id, 'none']]);
    expect(Math.abs(heard[0].frame.snrDb! - 15)).toBeLessThan(2);
    expect(harness.dissect([heard[0].frame])[0].values).toMatchObject({ linkId: id, partial: true });
  });

  it('takes a wide burst of constant envelope for link 20 only if it lasts as long', () => {
    const random = new Random(4);
    const hear = (chipCount: number, more = {}) => {
      const chips = Array.from({ length: chipCount }, () => 2 * random.integer(0, 2) - 1);
      const samples = new Float32Array(2 * 80_000);
      samples.set(
        frequencyModulated(4 * chipCount, 134_400, 0.1, (n) => 1500 + 8400 * chips[n >> 2]),
        2 * 40_000,
      );
      return harness.hear('sat', random.addNoise(samples, 0.02), { sampleRateHz: 134_400, ...more });
    };
    const heard = hear(4190);
    expect(outcomes(heard)).toEqual([[20, 'none']]);
    expect(Math.abs(heard[0].frame.frequencyErrorHz! - 1500)).toBeLessThan(400);
    expect(hear(4190, { sought: heard[0].frame, withTraces: true })[0].trace!.label).toBe('Frequency');
    expect(hear(4000)).toEqual([]);
  });

  it.each(['ais', 'voice', 'dsc'] as const)('makes nothing of %s', (kind) => {
    const { samples } = foreignTraffic(kind, 96_000, 2.5, 4000, new Random(5));
    for (const mode of ['asm', 'vde', 'sat']) expect(harness.hear(mode, samples, { sampleRateHz: 96_000 })).toEqual([]);
  });

  it.each([5, 19, 32])('traces link %d, with each bit at the symbol that carried it', (id) => {
    const { hear, samples, sampleRateHz } = make(id, 30, { leadSlots: 15 });
    const [{ frame }] = hear();
    const from = Math.floor((frame.timeS! - harness.mode(frame.mode!).leadS) * sampleRateHz);
    const [{ trace }] = hear(samples.subarray(2 * from), {
      startS: from / sampleRateHz,
      sought: frame,
      withTraces: true,
    });
    const link = linkOf(id);
    const levels = { 2: [id === 32 ? 1 : Math.SQRT1_2], 4: [1, 3].map((level) => level / Math.sqrt(10)) }[
      trace!.levelCount
    ]!;
    const decided = Array.from(trace!.symbolTimesS, (timeS) => traceAt(trace!, timeS));
    expect(decided.slice(43).every((value) => levels.some((level) => Math.abs(Math.abs(value) - level) < 0.15))).toBe(
      true,
    );
    expect(trace!.symbolOfBit).toHaveLength(frame.bits.length);

    const code = packetCodeOf(link);
    const scrambler = code.encode(new Uint8Array(link.packetBits));
    const signBits = [...code.systematicPlaces().entries()].filter(
      ([, place]) => place % { 5: 2, 19: 4, 32: 1 }[id]! === 0,
    );
    expect(signBits.map(([bit, place]) => Number(decided[trace!.symbolOfBit[bit]] > 0) ^ scrambler[place])).toEqual(
      signBits.map(([bit]) => bitAt(frame.bits, bit)),
    );
  });
});
