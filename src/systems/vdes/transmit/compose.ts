/** Messages from values, through the dissector's own layouts. */
import { bitsOfBytes, BitWriter, type Bits } from '../../../coding/bits';
import { writeLayout } from '../../../frame/layout';
import { CRC_BITS, type Link } from '../link/links';
import { ASM_BODIES, ASM_HEADER, COMMUNICATION_STATE, isScheduled } from '../messages/asm';
import type { MessageKind } from '../messages/kinds';
import { HEAD_BYTES } from '../messages/packet';
import { SATELLITE_KINDS } from '../messages/satellite';
import { TERRESTRIAL_KINDS } from '../messages/terrestrial';

export type Values = Parameters<typeof writeLayout>[1];
const NOTHING = new Uint8Array(0);

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export function joinBits(...parts: readonly Bits[]): Bits {
  return parts.reduce((writer, part) => writer.append(part), new BitWriter()).finish();
}

/** `data` begins with its application identifier, or is an AIS message. */
export function asmMessage(link: Link, values: Values & { type: number }, data: Bits = bitsOfBytes(NOTHING)): Bits {
  const writer = writeLayout(
    ASM_BODIES[values.type],
    { ...values, dataBits: data.length },
    writeLayout(ASM_HEADER, values),
  ).append(data);
  if (!isScheduled(values.type)) return writer.finish();
  const room = link.packetBits - CRC_BITS - COMMUNICATION_STATE.width - writer.length;
  if (room < 0) throw new RangeError(`The data is ${-room} bits too long for link ${link.id}.`);
  return writeLayout(COMMUNICATION_STATE, values, writer.write(0, room)).finish();
}

function kindOf(kinds: typeof SATELLITE_KINDS, type: number): MessageKind {
  const kind = kinds[type];
  if (!kind) throw new RangeError(`There is no message of type ${type}.`);
  return kind;
}

export function terrestrialMessage(type: number, values: Values, data: Uint8Array = NOTHING): Bits {
  const body = writeLayout(kindOf(TERRESTRIAL_KINDS, type).layout, values).append(bitsOfBytes(data)).finish();
  return new BitWriter()
    .write(type, 8)
    .write(HEAD_BYTES + body.bytes.length, 16)
    .append(body)
    .finish();
}

export function satelliteMessage(
  type: number,
  values: Values,
  data: Uint8Array = NOTHING,
  entries: readonly Values[] = [],
): Bits {
  const { layout, list, hasSize } = kindOf(SATELLITE_KINDS, type);
  const writer = writeLayout(layout, values);
  for (let n = 0; list && n < list.most; n++) writeLayout(list.layout, entries[n] ?? {}, writer);
  const body = writer.append(bitsOfBytes(data)).finish();
  return new BitWriter()
    .write(type, 8)
    .write(body.bytes.length, hasSize ? 16 : 0)
    .append(body)
    .finish();
}

/** Cuts bytes into the data of messages that each fill a packet of the link. `header` is one such without data. */
export function cutToFit(bytes: Uint8Array, link: Link, header: Bits): Uint8Array[] {
  const room = (link.packetBits - CRC_BITS - header.length) / 8;
  return Array.from({ length: Math.ceil(bytes.length / room) }, (_, n) => bytes.subarray(n * room, (n + 1) * room));
}

/** A file as one segment (Table 52). */
export function segment(id: number, bytes: Uint8Array): Uint8Array {
  return new BitWriter().write(id, 16).write(bytes.length, 16).append(bitsOfBytes(bytes)).finish().bytes;
}

/** The given pieces of a terrestrial transfer, as one session. */
export function fragmentMessages(
  address: Values,
  pieces: readonly Uint8Array[],
  numbers = pieces.map((_, n) => n),
): Bits[] {
  return numbers.map((fragment, place) => {
    const type = place === 0 ? 74 : place === numbers.length - 1 ? 76 : 75;
    return terrestrialMessage(
      type,
      { ...address, fragmentCount: numbers.length, fragmentInSession: place + 1, fragment },
      pieces[fragment],
    );
  });
}
