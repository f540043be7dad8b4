import { expect, test } from 'vitest';
import { field, group, NO_BITS } from '../frame/field';
import { failureClues } from './failure-clues';
import { findSystem } from './systems';

const mode = findSystem('ais').modes.find(({ input }) => input === 'iq');
const bits = { bytes: new Uint8Array(21), length: 168 };
const failed = { system: 'ais', mode: mode.id, bits, check: 'failed', timeS: 1, durationS: 0.02, snrDb: 20 };
const good = [2, 3, 4].map((timeS) => ({ ...failed, check: 'ok', timeS }));
const cluesOf = (changes, neighbours = good, fields = []) =>
  failureClues({ ...failed, ...changes }, fields, neighbours).join(' ');

test.each([
  [{ snrDb: 11 }, /^It is weak or disturbed: SNR 11 dB, against 20 for good frames\.$/],
  [{}, /^It is not weak/],
  [{ timeS: 1.99 }, /^It overlaps the frame at 2\.000 s/],
  [{ timeS: 1.99, channelOffsetHz: 50_000 }, /^It is not weak/],
  [{ levelDbfs: -1 }, /^It is near full scale/],
  [{ frequencyErrorHz: -mode.captureHz }, /^Its carrier is .*kHz off/],
  [{ lostBits: [{ start: 8, width: 26 }] }, /^26 of its 168 bits were not received/],
  [{ mode: undefined }, /^It was already damaged in the log[^.]*\.$/],
])('the clues to %j', (changes, words) => expect(cluesOf(changes)).toMatch(words));

test('a packet of a video interface fails by its own error, not by a log', () => {
  const error = field({ key: 'error', label: 'Error' }, 'parity', NO_BITS, { text: 'Wrong parity' });
  expect(cluesOf({ system: 'sdi', mode: undefined }, [], [error])).toBe('Wrong parity.');
});

test('other systems are no measure of strength, and a warning deep in the tree is named', () => {
  const others = good.map((frame) => ({ ...frame, system: 'dsc' }));
  const sum = field({ key: 'sum', label: 'Checksum' }, 1, NO_BITS, { warning: 'should be 2' });
  expect(cluesOf({ snrDb: 5 }, others, [group('section', { key: '', label: 'End' }, [sum])])).toBe(
    'Checksum: should be 2. It is weak or disturbed: SNR 5 dB.',
  );
});
