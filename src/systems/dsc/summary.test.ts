import { expect, test } from 'vitest';
import { Harness } from '../../engine/harness';
import { storeLogged } from './call-frame';
import { dsc } from './index';
import { composeCall, sealed, symbolsOfDigits as digits } from './symbols';

const harness = await Harness.of(dsc);
const [SHIP, OTHER, COAST] = ['2359990010', '2279990020', '0023299990'].map(digits);
const DETAILS = [...SHIP, 101, ...digits('1493000415'), 12, 0, 100];
const NOTHING = new Array(7).fill(126);

const at = (timeS, call, expansion?) => ({
  system: 'dsc',
  check: 'ok' as const,
  timeS,
  ...storeLogged({ call, expansion }, 'symbols'),
});
const alert = (timeS, expansion?) => at(timeS, composeCall(112, DETAILS, 127), expansion);
const attempt = (timeS) => [0, 1, 2, 3, 4].map((step) => alert(timeS + step));
const passOn = (timeS, from, telecommand) => at(timeS, composeCall(116, [112, ...from, telecommand, ...DETAILS], 127));
const testCall = (timeS, from, to, eos) => at(timeS, composeCall(120, [...to, 108, ...from, 118, ...NOTHING], eos));
const rowsOf = (title, frames, options?) =>
  harness.report(frames, options).sections[0].panels.find((panel) => panel.title === title)?.rows;

test('attempts, their acknowledgement and a relay are one incident', () => {
  const rows = rowsOf('Distress', [...attempt(0), ...attempt(240), passOn(260, COAST, 110), passOn(400, COAST, 112)]);
  expect(rows).toMatchObject([
    {
      tone: 'alert',
      cells: [0, '235999001', 'Flooding', '49°30′N 004°15′W', 'Acknowledged by 002329999 after 4 min', 12],
    },
  ]);
  expect(rows[0].children.map(({ cells }) => cells.slice(4).join(' '))).toEqual([
    'Distress attempt 5',
    'Distress attempt 5',
    'Distress acknowledgement 1',
    'Distress relay 1',
  ]);
});

test('a cancelled alert stops standing out, and a later one is a new incident', () => {
  const frames = [alert(0), passOn(30, SHIP, 110), passOn(60, COAST, 112)];
  expect(harness.report(frames).places).toMatchObject([{ tone: 'warning' }]);
  expect(rowsOf('Distress', [...frames, alert(90)]).map(({ tone, cells }) => [tone, cells[4]])).toEqual([
    ['alert', 'No acknowledgement heard'],
    ['muted', 'Cancelled by the sender after 30 s'],
  ]);
});

test('the map has the casualty at its finest position, not the station that relays it, and nothing of a failed call', () => {
  const frames = [alert(0, sealed([100, 30, 0, 60, 0], 127)), passOn(9, COAST, 112), testCall(20, SHIP, COAST, 117)];
  expect(harness.report(frames).places).toMatchObject([
    { id: 'mmsi:235999001', position: [-4.26, 49.505], tone: 'alert' },
  ]);
  const failed = [{ ...alert(0), check: 'failed' as const }];
  expect([harness.report(failed).places, rowsOf('Distress', failed)]).toEqual([[], undefined]);
});

test('an area reaches south and east of its corner, across the date line too', () => {
  const call = composeCall(102, [...digits('2101790502'), 108, ...COAST, 109, ...NOTHING], 127);
  expect(harness.report([at(0, call)]).places![0].outline!.join(' ')).toBe(
    '179,-10 180,-10 -179,-10 -179,-15 180,-15 179,-15 179,-10',
  );
});

test('an acknowledgement joins its own call, if it comes in time; tests can be hidden', () => {
  const frames = [
    testCall(0, SHIP, COAST, 117),
    testCall(1, OTHER, COAST, 117),
    testCall(10, SHIP, COAST, 117),
    testCall(12, COAST, SHIP, 122),
    testCall(900, COAST, OTHER, 122),
  ];
  expect(rowsOf('Calls', frames).map(({ cells, children }) => [cells[1], cells[3], children.length])).toEqual([
    ['002329999', 'Its call was not heard', 0],
    ['227999002', 'No answer heard', 0],
    ['235999001', 'Acknowledged after 2 s', 2],
  ]);
  expect(rowsOf('Calls', frames, { hideTests: 'on' })).toBeUndefined();
});

test('bits that nobody checked count only if their ECC is right', () => {
  const calls = [composeCall(112, DETAILS, 127), composeCall(112, DETAILS, 127).with(3, 1)];
  const [right, wrong] = calls.map((call) => ({ ...at(0, call), check: 'none' as const }));
  expect(rowsOf('Distress', [right])).toMatchObject([{ tone: 'warning' }]);
  expect(rowsOf('Distress', [wrong])).toBeUndefined();
  expect(harness.dissect([wrong])[0].dissection.summary).toMatch(/^Unconfirmed distress alert/);
});
