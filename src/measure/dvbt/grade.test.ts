import { expect, test } from 'vitest';
import { gradeInputsOf, gradeOf, type GradeInputs } from './grade';

const STRONG = { fieldStrength: 56, plannedFieldStrength: 56 };

test.each<[GradeInputs, string, number]>([
  [{ vber: 6.5e-3 }, 'Q1', 1],
  [{ vber: 6.4e-3 }, 'Q2', 1],
  [{ vber: 2e-4, cber: 4e-3 }, 'Q3', 1],
  [{ vber: 0, cber: 3.9e-3 }, 'Q4', 1],
  [{ vber: 0, cber: 4e-4 }, 'Q4', 1],
  [{ vber: '0', cber: ' 3.9e-4' }, 'Q5', 1],
  [{ vber: 0, cber: 0 }, 'Q5', 1],
  [{ vber: 0, cber: 3.9e-4, codeRate: '3/4' }, 'Q4', 1],
  [{ vber: 0, cber: 0, codeRate: '1/2' }, 'Q3', 1],
  [{ vber: 0, cber: 1e-3, codeRate: '1/2', cberMin: 0.08 }, 'Q4', 1],
  [{ vber: 0, cber: 0, fieldStrength: 55.9 }, 'Q2', 1],
  [{ vber: 1e-2, fieldStrength: 40 }, 'Q1', 1],
  [{ vber: 0, scale: 'simplified' }, 'Q3', 2],
  // At a cBER of 1e-4 the Q4 curve is at 5.49e-6, and the Q5 curve at 9.16e-9.
  [{ network: 'SFN', cber: 1e-4, vber: 5.5e-6 }, 'Q3', 3],
  [{ network: 'SFN', cber: 1e-4, vber: 5.4e-6 }, 'Q4', 3],
  [{ network: 'SFN', cber: 1e-4, vber: 9.2e-9 }, 'Q4', 3],
  [{ network: 'SFN', cber: 1e-4, vber: 9.1e-9 }, 'Q5', 3],
  [{ network: 'SFN', cber: 3e-3, vber: 5e-11 }, 'Q3', 3],
  [{ network: 'SFN', cber: 3e-3, vber: 4e-11 }, 'Q4', 1],
])('%j is %s by Table %d', (inputs, grade, table) => {
  expect(gradeOf({ ...STRONG, ...inputs })).toMatchObject({
    grade,
    clause: `ITU-R BT.1735-3, Annex 1, Table ${table}`,
  });
});

test.each<[GradeInputs, string]>([
  [gradeInputsOf({ fault: 'None.' }), 'Enter the BER after'],
  [{ vber: 0, cber: 0 }, 'Enter the field strength'],
  [{ ...STRONG, vber: 0, cber: '' }, 'Enter the BER before'],
  [{ ...STRONG, vber: 1e-3, vberIs: 'at most' }, 'measure for longer'],
  [{ vber: '1,5e-3' }, 'must be a number'],
  [{ vber: -1 }, 'between 0 and 1'],
  [{ vber: 0, network: 'LAN' }, 'one of: MFN, SFN'],
])('%j has no grade: %s', (inputs, reason) => {
  expect(gradeOf(inputs)).toMatchObject({ grade: undefined, reason: expect.stringContaining(reason) });
});

test('says which way a grade from a bound may move', () => {
  const inputs = { ...STRONG, network: 'SFN', cber: 1e-4, vber: 1e-7 };
  expect(gradeOf({ ...inputs, vberIs: 'at most' }).reason).toContain('may grade higher');
  expect(gradeOf({ ...inputs, vberIs: 'at least' }).reason).toContain('may be lower');
});
