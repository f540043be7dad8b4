/** The parts of a pcap file of UDP over Ethernet. */

// prettier-ignore
export const PCAP_HEADER: Uint8Array = Uint8Array.of(
  0xa1, 0xb2, 0x3c, 0x4d, // big-endian, with nanoseconds
  0, 2, 0, 4, // version
  0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0xff, 0xff, // the longest record
  0, 0, 0, 1, // Ethernet
);

const ETHERNET_AT = 16;
const IP_AT = ETHERNET_AT + 14;
const UDP_AT = IP_AT + 20;
const PAYLOAD_AT = UDP_AT + 8;
const PORT = 20_000;

/** From 192.0.2.1 to 233.252.0.1 and up, which are set aside for examples (RFC 5737, RFC 5771). */
export function udpRecord(flowIndex: number, timeS: number, payload: Uint8Array): Uint8Array {
  const record = new Uint8Array(PAYLOAD_AT + payload.length);
  const view = new DataView(record.buffer);
  view.setUint32(0, Math.floor(timeS));
  view.setUint32(4, Math.min(1e9 - 1, Math.round(1e9 * (timeS % 1))));
  view.setUint32(8, record.length - ETHERNET_AT);
  view.setUint32(12, record.length - ETHERNET_AT);
  record.set([1, 0, 0x5e, 0x7c, 0, flowIndex + 1, 2, 0, 0, 0, 0, 1, 8, 0], ETHERNET_AT);
  record.set([0x45, 0, 0, 0, 0, 0, 0x40, 0, 64, 17, 0, 0, 192, 0, 2, 1, 233, 252, 0, flowIndex + 1], IP_AT);
  view.setUint16(IP_AT + 2, record.length - IP_AT);
  let sum = 0;
  for (let at = IP_AT; at < UDP_AT; at += 2) sum += view.getUint16(at);
  view.setUint16(IP_AT + 10, ~(sum % 0xffff));
  view.setUint16(UDP_AT, PORT);
  view.setUint16(UDP_AT + 2, PORT);
  view.setUint16(UDP_AT + 4, record.length - UDP_AT);
  record.set(payload, PAYLOAD_AT);
  return record;
}
