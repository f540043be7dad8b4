/** The aviation VHF link control frame: two addresses, a control octet, information and the check sequence. */
import { reverseBits } from '../../coding/bits';
import { FCS_OCTETS, withFcs } from '../common/vdl/hdlc-frames';

export const ADDRESS_OCTETS = 4;
export const CONTROL_AT: number = 2 * ADDRESS_OCTETS;
export const INFORMATION_AT: number = CONTROL_AT + 1;
export const LEAST_FRAME_OCTETS: number = INFORMATION_AT + FCS_OCTETS;
/** The information of an I frame that carries ACARS starts so. The last is SOH. */
export const ACARS_PREFIX: readonly number[] = [0xff, 0xff, 0x01];

export const AIRCRAFT = 1;
export const GROUND_STATION = 4;
export const DELEGATED_GROUND_STATION = 5;
export const ALL_STATIONS = 7;

export interface Station {
  type: number;
  address: number;
}

export interface Address extends Station {
  /** In the destination: the sender is on the ground. In the source: the frame is a response. */
  status: boolean;
}

/** Each octet holds seven bits, lowest first, above the bit that ends the address field. */
export function readAddress(octets: Uint8Array, at: number): Address {
  let value = 0;
  for (let index = 0; index < ADDRESS_OCTETS; index++) value = (value << 7) | reverseBits(octets[at + index] >> 1, 7);
  return { status: value >> 27 === 1, type: (value >> 24) & 7, address: value & 0xffffff };
}

export function addressOctets({ type, address }: Station, status = false): number[] {
  const value = (Number(status) << 27) | (type << 24) | address;
  return [21, 14, 7, 0].map((shift) => reverseBits(value >> shift, 7) << 1);
}

/** Whether the address field ends in its eighth octet, and no sooner. */
export function endsAddressesRightly(octets: Uint8Array): boolean {
  return octets.subarray(0, CONTROL_AT).every((octet, at) => (octet & 1) === Number(at === CONTROL_AT - 1));
}

export const POLL_FINAL = 0x10;
export const XID_CONTROL = 0xaf;
const SUPERVISORY = ['RR', 'RNR', 'REJ', 'SREJ'];
const UNNUMBERED: Readonly<Record<number, string | undefined>> = {
  0x03: 'UI',
  0x0f: 'DM',
  0x43: 'DISC',
  0x63: 'UA',
  0x87: 'FRMR',
  [XID_CONTROL]: 'XID',
  0xe3: 'TEST',
};

export interface Control {
  /** Undefined for a command that AVLC does not have. */
  type: string | undefined;
  pollFinal: boolean;
  sendSequence?: number;
  receiveSequence?: number;
}

export function readControl(octet: number): Control {
  const pollFinal = (octet & POLL_FINAL) !== 0;
  if ((octet & 1) === 0) return { type: 'I', pollFinal, sendSequence: (octet >> 1) & 7, receiveSequence: octet >> 5 };
  if ((octet & 2) === 0) return { type: SUPERVISORY[(octet >> 2) & 3], pollFinal, receiveSequence: octet >> 5 };
  return { type: UNNUMBERED[octet & ~POLL_FINAL], pollFinal };
}

export interface AvlcContent {
  from: Station;
  to: Station;
  isOnGround?: boolean;
  isResponse?: boolean;
  control: number;
  information?: readonly number[];
}

export function buildFrame({ from, to, isOnGround, isResponse, control, information = [] }: AvlcContent): Uint8Array {
  const octets = [...addressOctets(to, isOnGround), ...addressOctets(from, isResponse), control, ...information];
  octets[CONTROL_AT - 1] |= 1;
  return withFcs(octets);
}
