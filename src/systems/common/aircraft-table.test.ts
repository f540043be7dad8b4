import { expect, it } from 'vitest';
import { AircraftTable } from './aircraft-table';

const heard = (id) => ({ id, frame: { system: 'x', bits: { bytes: new Uint8Array(), length: 0 }, check: 'ok' } });
const rowsOf = (table) => {
  const [{ columns, rows }] = table.panels();
  return rows.map((row) => ({ ...row, ...Object.fromEntries(columns.map(({ label }, n) => [label, row.cells[n]])) }));
};

it('joins the frames of one aircraft', () => {
  const table = new AircraftTable();
  expect(table.panels()).toEqual([]);
  table.add(heard(1), { address: 0xa66ef1, flight: 'N5130E', position: [-122, 37] });
  table.add(heard(2), { address: 0xa66ef1, position: [-122.1, 37], altitudeFt: 1000 });
  table.add(heard(3), { address: 0xa66ef1, flight: '', trackDeg: 270, position: [0, 95] });
  table.add(heard(4), { altitudeFt: 5 });
  expect(rowsOf(table)).toMatchObject([{ Address: 'A66EF1', Flight: 'N5130E', State: 'United States', Messages: 3 }]);
  const [place] = table.places();
  expect(place).toMatchObject({ id: 'icao:A66EF1', position: [-122.1, 37], headingDeg: 270, frameId: 2 });
  expect(place.track).toHaveLength(2);
});

it('puts an emergency first, and keeps a note of it when it ends', () => {
  const table = new AircraftTable();
  for (const id of [1, 2, 3]) table.add(heard(id), { address: 1 });
  table.add(heard(4), { otherId: 'uat:00ABCD', emergency: 'No radio' });
  expect(rowsOf(table)[0]).toMatchObject({ Address: '00ABCD', Emergency: 'No radio', tone: 'alert' });
  table.add(heard(5), { otherId: 'uat:00ABCD', emergency: null });
  expect(rowsOf(table)[0]).toMatchObject({ Emergency: 'No radio (ended)', tone: 'warning', frameId: 4 });
});

it('bounds its aircraft and their tracks', () => {
  const table = new AircraftTable();
  for (let n = 0; n < 12_000; n++) table.add(heard(n), { address: n });
  for (let n = 0; n < 1000; n++) table.add(heard(n), { address: 1, position: [n / 100, 0] });
  expect(table.panels()[0].rows.length).toBeLessThanOrEqual(10_000);
  expect(table.places()[0].track.length).toBeLessThanOrEqual(200);
});
