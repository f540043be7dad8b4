import { expect, test } from 'vitest';
import { CsvTable } from './csv';
import { geoJsonOf } from './geojson';
import { printable } from './printable';

test('CSV keeps text as text in a spreadsheet, and gives each field a column', () => {
  const table = new CsvTable();
  const record = {
    number: 1,
    system: 'x',
    time: -1.5,
    frequency: null,
    check: 'ok',
    sender: '002320008',
    summary: '=1+1',
    raw: '1E10',
  };
  table.add({ ...record, fields: { name: 'a "b",\nc', time: 3 } });
  table.add({ ...record, number: 2, summary: ' @x', fields: { list: [1, 2], name: '-5' } });
  expect([...table.lines()]).toEqual([
    '\ufeffnumber,system,time,utc,frequency,check,snr,level,frequencyError,sender,summary,note,raw,name,fields.time,list\r\n',
    `1,"x",-1.5,,,"ok",,,,"'002320008","'=1+1",,"'1E10","a ""b"",\\u000ac",3,\r\n`,
    `2,"x",-1.5,,,"ok",,,,"'002320008","' @x",,"'1E10","'-5",,"[1,2]"\r\n`,
  ]);
});

test('controls are escaped in a way that JSON reads back', () => {
  const text = 'é\x1b[31m\x9b\u202e';
  expect(printable(text)).toBe('é\\u001b[31m\\u009b\\u202e');
  expect(JSON.parse(printable(JSON.stringify(text)))).toBe(text);
});

test('a GeoJSON area is closed and anticlockwise', () => {
  const { features } = geoJsonOf([
    {
      id: 'a',
      kind: 'area',
      detail: '',
      position: [3, 44],
      outline: [
        [3, 44],
        [11, 44],
        [11, 39],
      ],
    },
  ]);
  expect(features.map(({ geometry }) => geometry.coordinates)).toEqual([
    [3, 44],
    [
      [
        [3, 44],
        [11, 39],
        [11, 44],
        [3, 44],
      ],
    ],
  ]);
});
