import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSentence, gatehouseTimeOf, writeSentence, writeTimeTag } from './nmea';

const FIELDS = ['1', '1', '', 'A', 'K3Q4?6@=Ji=T96A<', '0'];
const VDM = '!AIVDM,1,1,,A,K3Q4?6@=Ji=T96A<,0*77';
const NOON = Date.UTC(2025, 0, 31, 12);
const tagBlock = (tags) => `\\${writeSentence('$' + tags[0], tags.slice(1)).slice(1)}\\`;

test('reads and writes a sentence', () => {
  expect(findSentence(VDM)).toMatchObject({ talker: 'AI', type: 'VDM', fields: FIELDS, checksum: 'ok' });
  expect(writeSentence('!AIVDM', FIELDS)).toBe(VDM);
  expect(findSentence(VDM.replace('K3', 'K4'))!.checksum).toBe('wrong');
  expect(findSentence(VDM.slice(0, -1))!.checksum).toBe('wrong');
  expect(findSentence(VDM.slice(0, -3))).toMatchObject({ checksum: 'absent', fields: FIELDS });
  expect(findSentence('Logged at sea! Price: $5, or so')).toBeUndefined();
});

test('lower case is harmless only where case carries no data', () => {
  expect(findSentence('$gphdt,91.0,t*0d')).toMatchObject({ type: 'HDT', checksum: 'ok' });
  expect(findSentence('!AIVDM,1,1,,A,13Q4?6Ps1sOcIa0KVut3Q2nt0000,0*4b')!.checksum).toBe('ok');
  expect(findSentence(VDM.toLowerCase())!.checksum).toBe('wrong');
});

test.each([
  `2025-01-31 12:00:00 ${VDM}`,
  `[2025-01-31T13:30:00.000+01:30] ${VDM}`,
  `31.01.2025 12:00:00;${VDM}`,
  `1/31/2025 12:00:00 PM\t${VDM}`,
  `20250131120000 ${VDM}`,
  `1738324800.000,"${VDM}"`,
  `${VDM},1738324800000`,
  `${VDM} 2025/01/31 12:00:00`,
  `${VDM.slice(0, -3)} 2025-01-31 12:00:00`,
  `${VDM},d-100,S0001,t120000.00,T00.12345678,r999000001,1738324800,1738324700`,
  writeTimeTag(NOON) + VDM,
])('finds the time in %s', (line) => expect(findSentence(line)).toMatchObject({ utcMs: NOON, fields: FIELDS }));

test('a date with two readings gives no time', () => {
  expect(findSentence(`03/04/2025 12:00:00 ${VDM}`)).toMatchObject({ utcMs: undefined, checksum: 'ok' });
});

test('reads tag blocks of both kinds, and passes over a damaged one', () => {
  const line = tagBlock(['g:1-2-73', 's:Harbour', 'c:1738324800000', 'q:u']) + VDM;
  expect(findSentence(line)).toMatchObject({ utcMs: NOON, source: 'Harbour', group: { index: 1, count: 2, id: '73' } });
  expect(findSentence(tagBlock(['2G3:9', 'x:1']) + VDM)!.group).toEqual({ index: 2, count: 3, id: '9' });
  expect(findSentence(line.replace('c:17', 'c:16'))).toMatchObject({ utcMs: undefined, checksum: 'ok' });
});

test('reads a Gatehouse time line', () => {
  const line = writeSentence('$PGHP', [1, 2025, 1, 31, 12, 0, 0, 250, 219, '', '', 1, '77']);
  expect(gatehouseTimeOf(findSentence(line)!)).toBe(NOON + 250);
  expect(gatehouseTimeOf(findSentence(VDM)!)).toBeUndefined();
});

test('any fields come back, whatever follows them', () => {
  const fields = fc.array(fc.stringMatching(/^[0-9A-Za-z:;<=>?@`. ]{0,12}$/), { minLength: 1 });
  const property = fc.property(fields, fc.string(), (sent, rest) => {
    expect(findSentence(writeSentence('$CDDSC', sent) + rest)).toMatchObject({ fields: sent, checksum: 'ok' });
  });
  fc.assert(property, { seed: 1 });
});
