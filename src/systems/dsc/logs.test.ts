import { expect, test } from 'vitest';
import { writeSentence } from '../../coding/nmea';
import { Random } from '../../dsp/random';
import { Harness } from '../../engine/harness';
import { dsc } from './index';
import { nmeaLog } from './nmea-reader';
import { composeCall, sealed } from './symbols';
import { inventTraffic } from './traffic';

const harness = await Harness.of(dsc);
const write = harness.code.writers!.nmea!();
const sentence = (text) => writeSentence(text.slice(0, 6), [text.slice(7)]);
const ALERT = sentence('$CDDSC,12,2359990010,12,01,00,1493000415,1200,,,S,E');
const FINER = sentence('$CDDSE,1,1,A,2359990010,00,30006000');
const CALL = composeCall(112, [23, 59, 99, 0, 10, 101, 14, 93, 0, 4, 15, 12, 0, 100], 127);
const valuesOf = (lines) => harness.dissect(harness.read(lines)).map(({ values }) => values);

test('a DSC sentence takes its DSE, across other sentences and in lower case', () => {
  const lines = [`2025-01-31 12:00:00 ${ALERT.toLowerCase()}`, '$GPHDT,91.0,T*0D', FINER];
  expect(valuesOf(lines)).toMatchObject([{ from: '235999001', natureText: 'Flooding', lat: 49.505, lon: -4.26 }]);
  expect(harness.read(lines)[0]).toMatchObject({ check: 'ok', utcMs: Date.UTC(2025, 0, 31, 12) });
  expect(write(harness.read(lines)[0])).toEqual([ALERT, FINER]);
});

test('a call whose DSE never comes is kept, and another ship’s is not joined to it', () => {
  const lines = [ALERT, sentence('$CDDSE,1,1,A,2279990020,00,30006000'), ALERT];
  expect(valuesOf(lines)).toMatchObject([{ lat: 49.5 }, { lat: 49.5 }]);
});

test('a sentence without a checksum raises no alarm, and a damaged one gives no call', () => {
  expect(harness.dissect(harness.read([ALERT.slice(0, -3)]))).toMatchObject([
    { frame: { check: 'none' }, dissection: { tone: 'warning' } },
  ]);
  const reader = nmeaLog.createReader(() => expect.unreachable());
  const lines = [ALERT.replace('235', '236'), ALERT.slice(0, 30), sentence('$CDDSC,99,2359990010,,,,,,,,S,'), FINER];
  expect(lines.map((line) => reader.read(line))).toEqual(lines.map(() => 'damaged'));
});

test.each(['vhf', 'hf'] as const)('every %s call comes back from NMEA, but for its address and ECC', (band) => {
  const traffic = inventTraffic(band, new Random(1));
  const calls = Array.from({ length: 10 }, () => traffic.next().value.calls.at(-1));
  const frames = harness.read(calls.map(({ call, expansion = [] }) => [...call, ...expansion].join(' ')));
  const kept = ({ values }) => Object.entries(values).filter(([key]) => !/^(to|ecc|area)/.test(key));
  expect(frames.length).toBe(10);
  expect(harness.dissect(harness.read(frames.flatMap(write))).map(kept)).toEqual(harness.dissect(frames).map(kept));
});

test('lines of symbols are checked by their ECC, which may restore one of them', () => {
  const lose = (...places) => CALL.map((symbol, at) => (places.includes(at) ? -1 : symbol));
  const lines = [
    [...CALL, 127, 127],
    CALL.slice(1),
    lose(0),
    lose(4),
    lose(4, 5),
    lose(17),
    CALL.with(4, 98),
    CALL.slice(0, 9),
  ];
  const frames = harness.read(lines.map((symbols) => `[${symbols.join(', ')}]`));
  expect(frames.map(({ check }) => check).join(' ')).toBe('ok ok ok corrected failed failed failed failed');
  expect(frames.slice(0, 4).map(harness.code.raw)).toEqual(new Array(4).fill(CALL.join(' ')));
  expect(frames.slice(4).flatMap(write)).toEqual([]);
});

test('an expansion that fails its check leaves the position as it was', () => {
  const expansion = sealed([100, 30, 0, 60, 0], 127);
  const lines = [expansion, expansion.with(1, 31)].map((symbols) => [...CALL, 127, 127, ...symbols].join(' '));
  expect(valuesOf(lines)).toMatchObject([{ lat: 49.505 }, { lat: 49.5 }]);
});
