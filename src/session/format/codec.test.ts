import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { deflateSync, inflateSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { packBits } from '../../coding/bits';
import { CRC_32 } from '../../coding/crc';
import { decodeRecording } from '../../engine/decode-recording';
import { Harness } from '../../engine/harness';
import { probe } from '../../engine/probe';
import { accessOf } from '../../engine/samples';
import { makeTile } from '../../engine/spectrogram';
import { findSystem } from '../../engine/systems';
import { eyeOpening } from '../../measure/eye';
import { openBytes } from '../../sources/test-files';
import { encodeSamples } from '../../sources/write-samples';
import { EMPTY_SESSION } from '../session';
import { snapshotOf, storeOf } from '../snapshot';
import { decodeSession, encodeSession } from './codec';
import { linkOf, sessionOfLink } from './link';

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));

/** These files are what users hold. They are never made again: a later format must go on opening them. */
describe.each([
  ['v1.baudscope', () => decodeSession(sample('v1.baudscope'))],
  ['v1.link', () => sessionOfLink(String(sample('v1.link')))],
])('the frozen %s', (_, open) => {
  test('opens whole', async () => {
    const session = open();
    const { frames: wanted, ...view } = JSON.parse(String(sample('v1.json')));
    expect(session).toMatchObject(view);
    const store = await storeOf(session);
    const frames = store
      .allIds()
      .map((id) => store.entry(id))
      .map(({ frame, values }) => ({ ...frame, raw: store.dissectors.raw(frame), fields: values }));
    expect(frames).toMatchObject(wanted.map(({ timeS, ...rest }) => ({ ...rest, timeS: expect.closeTo(timeS, 2) })));
    expect(eyeOpening(session.plots.trace)).toBeGreaterThan(0.5);
    expect(new Set(session.plots.overview.levels).size).toBeGreaterThan(5);
  });
});

test('any frames come back as they were', () => {
  const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const frame = fc.record({
    system: fc.constantFrom('ais', 'from-the-future'),
    check: fc.constantFrom('ok', 'failed'),
    bits: fc.array(fc.integer({ min: 0, max: 1 }), { maxLength: 40 }).map(packBits),
    timeS: optional(fc.nat().map((us) => us / 1e6)),
    utcMs: optional(fc.integer({ min: 1e12, max: 2e12 })),
    snrDb: optional(fc.integer({ min: -200, max: 600 }).map((tenths) => tenths / 10)),
    frequencyHz: optional(fc.nat()),
    correctedBits: optional(fc.array(fc.nat(40))),
    tags: optional(fc.record({ stream: fc.nat(3), word: fc.string() })),
  });
  const comesBack = (frames) => {
    expect(decodeSession(encodeSession({ ...EMPTY_SESSION, frames })).frames).toEqual(frames);
  };
  fc.assert(fc.property(fc.array(frame), comesBack), { seed: 1 });
});

describe('refusals', () => {
  const link = String(sample('v1.link')).trim();
  const file = sample('v1.baudscope');
  const patched = (at, ...bytes) => Uint8Array.from(file, (byte, index) => bytes[index - at] ?? byte);
  /** Altered inside, with a checksum that fits. */
  const forged = (change) => {
    const json = Buffer.from(change(Buffer.from(inflateSync(file.subarray(17))).toString()));
    const packed = deflateSync(json);
    return Buffer.concat([
      file.subarray(0, 5),
      new Uint8Array(Uint32Array.of(packed.length, json.length, CRC_32.ofBytes(packed)).buffer),
      packed,
    ]);
  };

  test('a link that is cut anywhere, or altered anywhere, says so', () => {
    const place = fc.integer({ min: link.indexOf('#') + 3, max: link.length - 2 });
    const isRefused = (at) => {
      expect(() => sessionOfLink(link.slice(0, at))).toThrow(/cut short/);
      expect(() => sessionOfLink(link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1))).toThrow(
        /altered|cut short|newer|limit/,
      );
    };
    fc.assert(fc.property(place, isRefused), { seed: 1 });
  });

  test('what a chat program adds does no harm', () => {
    expect(sessionOfLink(`${link.slice(0, 70)}\r\n${link.slice(70)}).`).frames).toEqual(sessionOfLink(link).frames);
  });

  test.each([
    [patched(4, 2), /newer Baudscope/],
    [patched(9, 0, 0, 0, 0x20), /limit of 256 MiB/],
    [patched(9, 100, 0, 0, 0), /cannot be unpacked/],
    [forged((json) => json.replace('"check":"ok"', '"check":"fine"')), /kinds.0.check is wrong/],
    [forged((json) => json.replace('"bitCount":104', '"bitCount":9999')), /wrong number of bits/],
    [forged((json) => json.replace('"kind":[0', '"kind":[77')), /entry that is not there/],
  ])('damage %#', (bytes, cause) => expect(() => decodeSession(bytes)).toThrow(cause));
});

test.each([
  [
    '100 AIS position reports',
    'ais',
    'gmsk',
    { durationS: 50, sampleRateHz: 96_000 },
    (entries) => entries.filter(({ values }) => values.type <= 3).slice(0, 100),
    100,
  ],
  [
    'a minute of RDS',
    'rds',
    'mpx',
    { durationS: 60, sampleRateHz: 128_000, noiseDbfs: -30 },
    (entries) => entries.filter(({ frame }) => !frame.tags),
    680,
  ],
])('%s fit in 8,000 characters with the plots', async (_, id, mode, scene, choose, leastCount) => {
  const harness = await Harness.of(findSystem(id)!);
  const { samples, sampleRateHz, centerHz } = harness.generate(mode, scene);
  const recording = await openBytes(
    { [centerHz ? 'x.cf32' : 'x.f32']: encodeSamples(samples, 'f32') },
    { sampleRateHz, centerHz },
  );
  const heard = [];
  await decodeRecording(recording, { systems: [id] }, { onFrames: (batch) => heard.push(...batch) >= 0 });
  const frames = choose(harness.dissect(heard)).map(({ frame }) => frame);
  const access = accessOf(recording);
  const overview = await makeTile(access, {
    firstSample: 0,
    samplesPerRow: Math.ceil(recording.description.sampleCount / 256),
    rowCount: 256,
    binCount: 1024,
  });
  const link = linkOf(
    { ...EMPTY_SESSION, frames, selection: { frame: 9 }, plots: { overview, trace: await probe(access, frames[9]) } },
    'https://example.org/baudscope/',
  );
  expect(frames.length).toBeGreaterThanOrEqual(leastCount);
  expect(link.length).toBeLessThanOrEqual(8000);
  expect(sessionOfLink(link).frames.map(({ bits }) => bits)).toEqual(frames.map(({ bits }) => bits));
});

test('a part of a session brings the earlier frames that its text needs, hidden', async () => {
  const rds = await Harness.of(findSystem('rds')!);
  const name = ['0548 E0CD 5244', '0549 E0CD 5320', '054A E0CD 464D', '054B E0CD 2020'];
  const store = await storeOf({
    ...EMPTY_SESSION,
    frames: rds.read(
      new Array(9)
        .fill(name)
        .flat()
        .map((blocks) => `D3A9 ${blocks}`),
    ),
    notes: [
      [2, 'private'],
      [35, 'shared'],
    ],
  });
  const part = await snapshotOf(store, { ...EMPTY_SESSION, selection: { frame: 35 } }, [35]);
  const opened = await storeOf(part);
  expect(part.frames.length).toBeLessThan(20);
  expect([opened.shownIds, part.notes]).toEqual([[part.selection.frame], [[part.selection.frame, 'shared']]]);
  expect(opened.entry(part.selection.frame).values.ps).toBe('RDS FM  ');
});
