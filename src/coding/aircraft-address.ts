/** The 24-bit aircraft address of ICAO Annex 10 vol. III, which Mode S, UAT, VDL, HFDL and beacons share. */
import { ADDRESS_BLOCKS } from './aircraft-address-table';
import { hexOfNumber } from './bits';

export const ADDRESS_BITS = 24;

/** Six upper-case hex digits. */
export function addressText(address: number): string {
  return hexOfNumber(address, ADDRESS_BITS);
}

/** The id under which systems join an aircraft on the map. */
export function placeIdOfAddress(address: number): string {
  return `icao:${addressText(address)}`;
}

/** The state of registry; undefined for an address in no allocated block. */
export function stateOfAddress(address: number): string | undefined {
  let low = 0;
  let high = ADDRESS_BLOCKS.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ADDRESS_BLOCKS[middle][0] <= address) low = middle;
    else high = middle - 1;
  }
  const [first, prefixBits, state] = ADDRESS_BLOCKS[low];
  return (address ^ first) >>> (ADDRESS_BITS - prefixBits) === 0 ? state : undefined;
}
