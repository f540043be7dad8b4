/** What must hold for every system, tested once over the registry. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { packBits } from '../coding/bits';
import { isVerified } from '../frame/frame';
import { eyeOpening } from '../measure/eye';
import { createExporter } from '../session/exports/exporter';
import { EXPORT_FORMATS } from '../session/exports/formats';
import { linkOf, sessionOfLink } from '../session/format/link';
import { EMPTY_SESSION } from '../session/session';
import { storeOf } from '../session/snapshot';
import { browserHost } from '../sources/browser-host';
import { blobSource } from '../sources/byte-source';
import { inputsOf } from '../sources/open';
import { openBytes } from '../sources/test-files';
import { encodeSamples } from '../sources/write-samples';
import { SYSTEMS } from '../systems/registry';
import { decodeInput } from './decode-input';
import { decodeRecording } from './decode-recording';
import { demoOf } from './demo';
import { markOf } from './frame-views';
import { Harness } from './harness';
import { probe } from './probe';
import { accessOf } from './samples';

/** Scenes are cut to about this many samples, but not under the time that a frame may need. */
const SAMPLES = 1_500_000;

const everyField = (fields) => fields.flatMap((field) => [field, ...everyField(field.children)]);

function expectSound({ frame, dissection }) {
  for (const { info, start, width } of everyField(dissection.fields)) {
    if (start >= 0 && width >= 0 && start + width <= frame.bits.length && info.meaning && info.clause) continue;
    expect.fail(`${info.label}: bits ${start}+${width} of ${frame.bits.length}, "${info.meaning}", "${info.clause}"`);
  }
}

/** The frames' fields lie inside them, and come whole through a link and each export. */
async function expectToTravel(harness, own, chosen) {
  const entries = harness.dissect(own);
  entries.forEach(expectSound);
  const shared = await storeOf(sessionOfLink(linkOf({ ...EMPTY_SESSION, frames: own }, 'https://example.org/')));
  expect(shared.allIds().map((index) => shared.entry(index).values)).toEqual(entries.map(({ values }) => values));
  expect(shared.summaries.skippedCount).toBe(0);
  expect(structuredClone(shared.summaries.overview()).systems[0].sections).not.toEqual([]);
  for (const format of Object.keys(EXPORT_FORMATS)) {
    const exporter = createExporter(format, shared.dissectors);
    const text = [...entries.map((entry) => exporter.add(entry)), ...exporter.finish()].join('');
    if (format in (harness.code.writers ?? {}))
      expect(harness.read(text.trim().split('\r\n'))).toHaveLength(own.length - exporter.skippedCount);
    if (format === 'json' || format === 'csv') expect(text).toContain(harness.code.raw(chosen).replace(/"/g, ''));
  }
}

describe.each(SYSTEMS)('$name', (system) => {
  test.each(system.modes.filter(({ scene }) => scene))(
    '$id: found by itself, traced, shared and exported',
    async ({ id, input, scene }) => {
      const harness = await Harness.of(system);
      const durationS = Math.min(scene.durationS, Math.max(2, SAMPLES / scene.sampleRateHz));
      const { samples, sent, sampleRateHz, centerHz } = harness.generate(id, { durationS });
      const recording = await openBytes(
        { [input === 'iq' ? 'x.cf32' : 'x.f32']: encodeSamples(samples, 'f32') },
        { sampleRateHz, centerHz },
      );
      const frames = [];
      await decodeRecording(recording, { systems: [] }, { onFrames: (batch) => frames.push(...batch) >= 0 });
      const own = frames.filter((frame) => frame.system === system.id && frame.check !== 'failed' && !frame.lostBits);
      expect(own.length).toBeGreaterThanOrEqual(Math.max(1, Math.floor(0.8 * sent.length)));
      // VDES's scenes have AIS beside it, as the air does.
      const sending = system.id === 'vdes' ? ['vdes', 'ais'] : [system.id];
      expect(frames.filter((frame) => !sending.includes(frame.system) && isVerified(frame))).toEqual([]);

      const chosen = own[own.length >> 1];
      const trace = await probe(accessOf(recording), chosen);
      expect(trace.symbolOfBit).toHaveLength(chosen.bits.length);
      expect(eyeOpening(trace)).toBeGreaterThan(0);
      const carriedS = [...trace.symbolOfBit]
        .filter((symbol) => symbol >= 0)
        .map((symbol) => trace.symbolTimesS[symbol] - chosen.timeS);
      expect(carriedS.every((timeS) => Math.abs(timeS - chosen.durationS / 2) <= 0.55 * chosen.durationS)).toBe(true);
      expect(markOf(0, chosen).highHz).toBeLessThanOrEqual(0.55 * sampleRateHz);

      await expectToTravel(harness, own, chosen);
    },
  );

  if (system.words)
    test('video words: found by itself, shared and exported', async () => {
      const demo = await demoOf(system.id);
      const frames = [];
      const [input] = await inputsOf([blobSource(demo.name, demo)], browserHost);
      await decodeInput(input, {}, { systems: [] }, { onFrames: (batch) => frames.push(...batch) >= 0 });
      const own = frames.filter((frame) => frame.system === system.id);
      expect(own.filter(isVerified).length).toBeGreaterThan(0.8 * frames.length);
      await expectToTravel(await Harness.of(system), own, own.find(isVerified));
    });

  test('any bits at all are dissected within their length, and summed up', async () => {
    const harness = await Harness.of(system);
    const bits = fc.array(fc.integer({ min: 0, max: 1 }), { minLength: 1, maxLength: 600, size: 'max' });
    const copes = (patterns) => {
      const frames = patterns.map((pattern) => ({ system: system.id, check: 'none', bits: packBits(pattern) }));
      harness.dissect(frames).forEach(expectSound);
      harness.report(frames);
    };
    fc.assert(fc.property(fc.array(bits, { minLength: 4 }), copes), { seed: 1, numRuns: 40 });
  });
});
