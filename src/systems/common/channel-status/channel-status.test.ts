import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { valuesOf } from '../../../frame/field';
import {
  bitsOfStatus,
  buildStatus,
  checkOfStatus,
  statedRateHz,
  statusFields,
  statusOfBits,
  statusPanel,
  statusSummary,
} from '.';
import { crccOf } from './block';

const block = (...bytes: number[]) => Uint8Array.from({ length: 24 }, (_, at) => bytes[at] ?? 0);
const read = (...bytes: number[]) => valuesOf(statusFields(block(...bytes), 0));
const anyBlock = fc.uint8Array({ minLength: 24, maxLength: 24 });

describe('channel status', () => {
  it('gives the CRCC of both examples in Appendix B to Part 3', () => {
    expect(crccOf(block(0x3d, 0x02, 0, 0, 0x02))).toBe(0x9b);
    expect(crccOf(block(0x01))).toBe(0x32);
  });

  it('reads the first example', () => {
    expect(read(0x3d, 0x02, 0, 0, 0x02)).toMatchObject({
      professional: true,
      emphasisText: 'ITU-T J.17',
      unlocked: true,
      statedRate: null,
      channelModeText: 'stereo',
      referenceText: 'grade 1',
    });
  });

  it('reads word lengths, channel numbers, names and addresses', () => {
    const names = [...'MIX1TX\0\0'].map((character) => character.charCodeAt(0));
    expect(read(0x85, 0x88, 0x6c, 0x92, 0, 0, ...names, 1, 2, 0, 0x80, 0x00, 0xb8, 0x4c, 0x0a)).toMatchObject({
      basicRate: 48000,
      userBitsFormatText: 'blocks of 192 bits',
      wordLength: 24,
      alignmentText: 'EBU R68, −18.06 dBFS',
      multichannelMode: 1,
      channelNumber: 3,
      origin: 'MIX1',
      destination: 'TX',
      localAddress: 0x80000201,
      timeOfDay: '01:00:00.000',
    });
    expect(read(0x01, 0, 0x08, 0x12)).toMatchObject({ wordLength: 16, channelNumber: 19 });
  });

  it('doubles the rate of byte 0 in double-rate modes, but not that of byte 4', () => {
    expect(statedRateHz(block(0x81, 0x0e))).toBe(96000);
    expect(statedRateHz(block(0x01, 0x0e, 0, 0, 0x10))).toBe(96000);
    expect(statedRateHz(block(0x81, 0, 0, 0, 0x80))).toBe(47952.048);
  });

  it('reads the consumer layout, which has no check', () => {
    const status = block(0x04, 0x82, 0x20, 0x0e, 0x0b);
    expect(checkOfStatus(status)).toBe('none');
    expect(valuesOf(statusFields(status))).toMatchObject({ copyPermitted: true, generationBit: 1, channelNumber: 2 });
    expect(statusSummary(status)).toBe('Consumer, 192 kHz, 24 bits, PCM encoder or decoder');
  });

  it('builds blocks that check, and that fail with any one bit changed', () => {
    const status = buildStatus({
      sampleRateHz: 96000,
      wordLength: 20,
      channelMode: 'stereo',
      origin: 'A',
      destination: 'B',
    });
    expect(statusSummary(status)).toBe('Professional, 96 kHz, 20 bits, stereo, A → B');
    expect(checkOfStatus(status)).toBe('ok');
    for (let bit = 1; bit < 192; bit++) {
      expect(checkOfStatus(status.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte)))).toBe(
        'failed',
      );
    }
  });

  it('accounts for every bit of any block once, and shows no control character', () => {
    fc.assert(
      fc.property(anyBlock, (status) => {
        let next = 7;
        for (const { start, width } of statusFields(status, 7).filter((one) => one.width > 0)) {
          expect(start).toBe(next);
          next += width;
        }
        expect(next).toBe(199);
        expect(statusOfBits(bitsOfStatus(status))).toEqual(status);
        expect(statusSummary(status)).not.toMatch(/\p{Cc}/u);
        expect(JSON.stringify(statusPanel('Status', status))).not.toMatch(/undefined|NaN/);
      }),
      { seed: 1 },
    );
  });
});
