/** How a packet divides into parts, each under its own check. Places are in octets. */
import { bitsOfBytes, hexOfBytes, reverseEachByte, type Bits } from '../../coding/bits';
import { CRC_16_X25 } from '../../coding/crc';

export const FCS_OCTETS = 2;
export const SQUITTER_OCTETS = 66;
/** Before a downlink's size octets, and before an uplink's first aircraft. */
export const DOWNLINK_HEAD_OCTETS = 6;
export const UPLINK_HEAD_OCTETS = 2;

export interface Part {
  start: number;
  /** After its check. It may lie past the octets at hand. */
  end: number;
  isGood: boolean;
}

export interface Lpdu extends Part {
  /** Of the aircraft that sends it, or that it is for. */
  aircraftId: number;
}

export interface Packet {
  kind: 'squitter' | 'uplink' | 'downlink';
  /** All of a squitter. */
  header: Part;
  /** None if the header fails its check. */
  lpdus: Lpdu[];
  end: number;
  isGood: boolean;
}

/** A frame's bits are in the order of the air, where each octet begins with its lowest bit. */
export function octetsOf(bits: Bits): Uint8Array {
  return reverseEachByte(bits.bytes.subarray(0, bits.length >> 3));
}

export function bitsOnAir(octets: Uint8Array): Bits {
  return bitsOfBytes(reverseEachByte(octets));
}

export function hexOfPacket(bits: Bits): string {
  return hexOfBytes(octetsOf(bits));
}

export function withCheck(octets: Iterable<number>): number[] {
  const check = CRC_16_X25.ofBytes(Uint8Array.from(octets));
  return [...octets, check & 0xff, check >> 8];
}

function partOf(octets: Uint8Array, start: number, end: number): Part {
  const checkAt = end - FCS_OCTETS;
  const isWhole = checkAt > start && end <= octets.length;
  const isGood = isWhole && CRC_16_X25.ofBytes(octets, start, checkAt) === octets[checkAt] + 256 * octets[checkAt + 1];
  return { start, end, isGood };
}

/** Where an MPDU's header lists the sizes of one aircraft's LPDUs. */
export interface SizeList {
  aircraftId: number;
  start: number;
  count: number;
}

export function sizeListsOf(octets: Uint8Array): SizeList[] {
  const at = (index: number): number => octets.at(index) ?? 0;
  if (at(0) & 2) return [{ aircraftId: at(2), start: DOWNLINK_HEAD_OCTETS, count: (at(0) >> 2) & 15 }];
  let next = UPLINK_HEAD_OCTETS;
  return Array.from({ length: ((at(0) >> 4) & 7) + 1 }, () => {
    const list = { aircraftId: at(next), start: next + 2, count: at(next + 1) >> 4 };
    next = list.start + list.count;
    return list;
  });
}

/** Any octets at all can be given, and any fill after the packet. */
export function packetOf(octets: Uint8Array): Packet {
  if (!(octets[0] & 1)) {
    const header = partOf(octets, 0, SQUITTER_OCTETS);
    return { kind: 'squitter', header, lpdus: [], end: header.end, isGood: header.isGood };
  }
  const lists = sizeListsOf(octets);
  const last = lists[lists.length - 1];
  const header = partOf(octets, 0, last.start + last.count + FCS_OCTETS);
  const lpdus: Lpdu[] = [];
  let { end } = header;
  for (const { aircraftId, start, count } of header.isGood ? lists : []) {
    for (const size of octets.subarray(start, start + count))
      lpdus.push({ aircraftId, ...partOf(octets, end, (end += size + 1)) });
  }
  const isGood = header.isGood && lpdus.every((lpdu) => lpdu.isGood);
  return { kind: octets[0] & 2 ? 'downlink' : 'uplink', header, lpdus, end, isGood };
}
