import { expect, test } from 'vitest';
import { factsOfName } from './file-name';

const utc = (text) => Date.parse(`${text}Z`);
const local = (text) => Date.parse(text);

test.each([
  ['SDRSharp_20210704_101500Z_145800000Hz_IQ.wav', 145.8e6, undefined, utc('2021-07-04T10:15:00'), 'iq'],
  ['SDRSharp_20210704_101500Z_518kHz_AF.wav', 518e3, undefined, utc('2021-07-04T10:15:00'), 'audio'],
  ['HDSDR_20210704_101500Z_7100kHz_RF.wav', 7.1e6, undefined, utc('2021-07-04T10:15:00'), 'iq'],
  ['SDRuno_20210704_101500_8414000HZ.wav', 8.414e6, undefined, local('2021-07-04T10:15:00'), undefined],
  ['04-Jul-2021 101500.012 156.525MHz.wav', 156.525e6, undefined, local('2021-07-04T10:15:00'), undefined],
  ['baseband_162000000Hz_10-15-00_04-07-2021.wav', 162e6, undefined, local('2021-07-04T10:15:00'), 'iq'],
  ['20210704T101500Z_77500_AB1CD_iq.wav', 77_500, undefined, utc('2021-07-04T10:15:00'), 'iq'],
  ['gqrx_20210704_101500_136900000_1800000_fc.raw', 136.9e6, 1.8e6, utc('2021-07-04T10:15:00'), undefined],
  ['some/100MHz/g007_868.3M_1024k.cu8', 868.3e6, 1.024e6, undefined, undefined],
  [
    'RTL-SDR-20210704_101500-433_920MHz-2_4MSps-1MHz.complex16s',
    433.92e6,
    2.4e6,
    local('2021-07-04T10:15:00'),
    undefined,
  ],
  ['fm_156500k_2400k.cu8', 156.5e6, 2.4e6, undefined, undefined],
  ['slot_76p8k.cf32', undefined, 76_800, undefined, undefined],
  ['tone_1000Hz_8k.wav', undefined, undefined, undefined, undefined],
])('%s', (name, centerHz, sampleRateHz, startUtcMs, kind) => {
  expect(factsOfName(name, !name.endsWith('.wav'))).toEqual({ centerHz, sampleRateHz, startUtcMs, kind });
});
