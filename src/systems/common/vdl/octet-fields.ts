/** Fields of frames that are made of whole octets. */
import { hexOfBits, hexOfNumber, type BitRange, type Bits } from '../../../coding/bits';
import { field, type Field, type FieldExtras, type FieldInfo } from '../../../frame/field';
import { FCS_OCTETS, fcsHolds } from './hdlc-frames';

export function octetRange(from: number, to: number = from + 1): BitRange {
  return { start: 8 * from, width: 8 * (to - from) };
}

export type Describe = (key: string, label: string, meaning: string, unit?: string) => FieldInfo;

/** For the fields of one clause. */
export function describer(clause: string): Describe {
  return (key, label, meaning, unit) => ({ key, label, meaning, clause, unit });
}

export function hexField(info: FieldInfo, bits: Bits, from: number, to: number, extras?: FieldExtras): Field {
  return field(info, hexOfBits(bits, 8 * from, 8 * (to - from)), octetRange(from, to), extras);
}

const FCS = describer('ISO/IEC 13239, frame checking sequence')('fcs', 'Check sequence', 'A 16-bit CRC of the frame.');

/** Of a frame that has more than those two octets. */
export function fcsField(bits: Bits): Field {
  const at = (bits.length >> 3) - FCS_OCTETS;
  const warning = fcsHolds(bits) ? undefined : 'It does not fit the frame.';
  return field(FCS, hexOfNumber(bits.bytes[at] | (bits.bytes[at + 1] << 8), 16), octetRange(at, at + FCS_OCTETS), {
    warning,
  });
}
