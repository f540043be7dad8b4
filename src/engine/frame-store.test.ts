import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FilterError, literalOf, parseFilter } from './filter/parse';
import { FrameStore } from './frame-store';
import { Harness } from './harness';
import { findSystem } from './systems';

const [ais, rds] = await Promise.all(['ais', 'rds'].map((id) => Harness.of(findSystem(id)!)));
/** A ship at 12.3 kn; one at 12 kn by long range; a static report; an RDS group with a block lost. */
const frames = [
  ...ais.read([
    '!AIVDM,1,1,,A,13Q4?7h01sOcIa0KVut3Q2nt0000,0*31',
    '!AIVDM,1,1,,A,K3Q4?6@=Ji=T96A<,0*77',
    '!AIVDM,2,1,3,A,53Q4?7@00001acU4001@E=B10EA8Dh0000000016:0D674o9N=SSmj1DQ@00,0*0F',
    '!AIVDM,2,2,3,A,00000000000,2*27',
  ]),
  ...rds.read(['1E10 0548 ---- 5244']).map((frame) => ({ ...frame, check: 'corrected', frequencyHz: 98.5e6 })),
];

async function filled(capacity?) {
  const store = new FrameStore({}, capacity);
  await store.add(frames);
  return store;
}

describe('filters', () => {
  test.each([
    ['petrel test', [2]],
    ['mmsi == 235999007 and speed > 5', [0]],
    ['speed > 12 or name ~ "st pet"', [0, 2]],
    ['speed >= 12 && !(type = 1)', [1]],
    ['speed != 12', [0]],
    ['not speed == 12', [0, 2, 3]],
    ['check == corrected', [3]],
    ['frequency == 98.5MHz', [3]],
    ['pi == 1e10', [3]],
    ['pi == 10000000000', []],
    ['lat < -33 system == AIS', [1]],
    ['status contains engine and type == 1', [0]],
    ['note ~ odd', [1]],
    ['speed', [0, 1]],
    ['spee', []],
    ['not speed', [2, 3]],
    ['constructor == x or toString.name ~ o', []],
    ["it's (plain", []],
  ])('%s', async (text, ids) => {
    const store = await filled();
    store.notes.set(1, 'Odd one');
    await store.setFilter(text);
    expect(store.shownIds).toEqual(ids);
    await store.add(frames.slice(0, 1));
    expect(store.shownIds.includes(4)).toBe(ids.includes(0));
  });

  test.each([
    ['speed >', 7, 7],
    ['(speed > 5', 0, 1],
    ['speed > 5)', 9, 10],
    ['name == "abc', 8, 9],
    ['a == 1 and or b', 11, 13],
  ])('the fault in "%s" is pointed at', (text, start, end) => {
    expect(() => parseFilter(text)).toThrow(
      expect.objectContaining({ fault: expect.objectContaining({ start, end }) }),
    );
  });

  test('any text parses or fails cleanly, and any value can be written', () => {
    const pieces = fc.array(
      fc.constantFrom('a', '1', ' ', '"', "'", '(', ')', '==', '<', '!', '&', '|', 'and', ' or ', '\\', '~', 'é'),
      { maxLength: 12 },
    );
    const holds = (parts) => {
      const text = parts.join('');
      try {
        parseFilter(text);
      } catch (error) {
        expect(error).toBeInstanceOf(FilterError);
      }
      expect(parseFilter(`key == ${literalOf(text)}`).parts[0].parts[0].value.text).toBe(text);
    };
    fc.assert(fc.property(pieces, holds), { seed: 1, numRuns: 500 });
  });

  test('completion offers keys, then values, and a misspelt key is noticed', async () => {
    const { vocabulary } = await filled();
    expect(vocabulary.complete('speed > 1 and mms', 17)).toEqual({ start: 14, end: 17, choices: ['mmsi'] });
    expect(vocabulary.complete('name == te', 10).choices).toEqual(['"TEST PETREL"']);
    expect(vocabulary.complete('check != c', 10).choices).toEqual(['corrected']);
    expect(vocabulary.unknownKeyIn(parseFilter('snr > 1 or sped > 1'))).toMatchObject({ start: 11, end: 15 });
  });
});

test('a full store drops its oldest frames, and ids stay as they were', async () => {
  const store = await filled(6);
  await store.add(frames);
  expect([store.firstId, store.shownIds, store.entry(1), store.entry(7).values.pi]).toEqual([
    2,
    [2, 3, 4, 5, 6, 7],
    undefined,
    '1E10',
  ]);
});

test('failed frames are counted for as long as they are held', async () => {
  const store = new FrameStore({}, 4);
  await store.add(frames.slice(0, 2).map((frame) => ({ ...frame, check: 'failed' })));
  expect(store.failedCount).toBe(2);
  await store.add(new Array(3).fill({ ...frames[0], check: 'ok' }));
  expect(store.failedCount).toBe(1);
});

test('a change of options reads the frames again', async () => {
  const store = await filled();
  await store.setFilter('callsign ~ K');
  expect(store.shownIds).toEqual([]);
  await store.setSettings({ 'rds.region': 'rbds' });
  expect(store.shownIds).toEqual([3]);
});
