import { expect, it } from 'vitest';
import { addressText, placeIdOfAddress, stateOfAddress } from './aircraft-address';
import { ADDRESS_BLOCKS } from './aircraft-address-table';

it('writes six digits', () => {
  expect(addressText(0x4001)).toBe('004001');
  expect(placeIdOfAddress(0xa66ef1)).toBe('icao:A66EF1');
});

it.each([
  [0xa66ef1, 'United States'],
  [0x4840d6, 'Netherlands'],
  [0x4d2023, 'Malta'],
  [0x3c0000, 'Germany'],
  [0x3bffff, 'France'],
  [0xf00001, 'ICAO (temporary address)'],
  [0x000000, undefined],
  [0x4d2400, undefined],
  [0xffffff, undefined],
])('finds the state of %d', (address, state) => {
  expect(stateOfAddress(address)).toBe(state);
});

it('finds both ends of every block', () => {
  for (const [first, prefixBits, state] of ADDRESS_BLOCKS) {
    expect([stateOfAddress(first), stateOfAddress(first + 2 ** (24 - prefixBits) - 1)]).toEqual([state, state]);
  }
});
