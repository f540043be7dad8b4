/** From a link's packet down to UDP. */

export interface UdpDatagram {
  /** The packet. */
  bytes: Uint8Array;
  /** The source's address stands here, and the destination's after it. */
  addressesAt: number;
  addressBytes: 4 | 16;
  vlan: number;
  port: number;
  payload: Uint8Array;
  /** The capture kept only the start of it. */
  isCut: boolean;
}

/** By link type: where the EtherType stands, if there is one, and where the network layer begins. */
const LINKS: Readonly<Record<number, { typeAt?: number; headBytes: number } | undefined>> = {
  0: { headBytes: 4 }, // loopback
  1: { typeAt: 12, headBytes: 14 }, // Ethernet
  101: { headBytes: 0 }, // raw IP
  108: { headBytes: 4 }, // OpenBSD loopback
  113: { typeAt: 14, headBytes: 16 }, // Linux cooked
  228: { headBytes: 0 }, // IPv4
  229: { headBytes: 0 }, // IPv6
  276: { typeAt: 0, headBytes: 20 }, // Linux cooked, version 2
};

const VLAN_TYPES = [0x8100, 0x88a8, 0x9100];
const IP_TYPES = [0x0800, 0x86dd];
const OTHER_TYPES: Readonly<Record<number, string | undefined>> = { 0x0806: 'ARP', 0x88cc: 'LLDP', 0x88f7: 'PTP' };
const UDP = 17;
const UDP_HEAD_BYTES = 8;
const FRAGMENTS = 'IP fragments, which are not joined';
/** Hop-by-hop options, routing and destination options. */
const IPV6_EXTENSIONS = [0, 43, 60];
const PROTOCOLS: Readonly<Record<number, string | undefined>> = {
  1: 'ICMP',
  2: 'IGMP',
  6: 'TCP',
  44: FRAGMENTS,
  58: 'ICMP',
};

export function uint16At(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

/** The datagram, or what the packet is instead. */
export function udpOf(linkType: number, bytes: Uint8Array): UdpDatagram | string {
  const link = LINKS[linkType];
  if (!link) return `link type ${linkType}, which is not read`;
  let at = link.headBytes;
  let vlan = 0;
  if (link.typeAt !== undefined) {
    let type = uint16At(bytes, link.typeAt);
    for (; VLAN_TYPES.includes(type); at += 4) [vlan, type] = [uint16At(bytes, at) & 0xfff, uint16At(bytes, at + 2)];
    if (!IP_TYPES.includes(type)) return OTHER_TYPES[type] ?? 'protocols other than IP';
  }

  const version = bytes[at] >> 4;
  if (version !== 4 && version !== 6) return 'protocols other than IP';
  const addressesAt = at + (version === 4 ? 12 : 8);
  let protocol = bytes[at + (version === 4 ? 9 : 6)];
  if (version === 4 && (uint16At(bytes, at + 6) & 0x3fff) !== 0) return FRAGMENTS;
  at += version === 4 ? 4 * (bytes[at] & 0xf) : 40;
  for (; version === 6 && IPV6_EXTENSIONS.includes(protocol); at += 8 + 8 * bytes[at + 1]) protocol = bytes[at];
  if (protocol !== UDP) return PROTOCOLS[protocol] ?? 'other IP protocols';
  if (!(at + UDP_HEAD_BYTES <= bytes.length)) return 'UDP cut off within its header';

  const end = at + uint16At(bytes, at + 4);
  const payload = bytes.subarray(at + UDP_HEAD_BYTES, end);
  const addressBytes = version === 4 ? 4 : 16;
  return { bytes, addressesAt, addressBytes, vlan, port: uint16At(bytes, at + 2), payload, isCut: end > bytes.length };
}

function addressText(address: Uint8Array): string {
  if (address.length === 4) return address.join('.');
  const groups = Array.from({ length: 8 }, (_, index) => uint16At(address, 2 * index).toString(16));
  return `[${groups.join(':').replace(/(?:^|:)0(?::0)+(?::|$)/, '::')}]`;
}

export function sourceOf({ bytes, addressesAt, addressBytes }: UdpDatagram): string {
  return addressText(bytes.subarray(addressesAt, addressesAt + addressBytes));
}

export function destinationOf({ bytes, addressesAt, addressBytes, port }: UdpDatagram): string {
  return `${addressText(bytes.subarray(addressesAt + addressBytes, addressesAt + 2 * addressBytes))}:${port}`;
}

/** The same for all datagrams of a flow, and cheap to make. */
export function flowKeyOf({ bytes, addressesAt, addressBytes, vlan, port }: UdpDatagram): string {
  let key = String.fromCharCode(vlan, port);
  for (let at = addressesAt; at < addressesAt + 2 * addressBytes; at += 4)
    key += String.fromCharCode(uint16At(bytes, at), uint16At(bytes, at + 2));
  return key;
}
