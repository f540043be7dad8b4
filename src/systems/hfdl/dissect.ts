import { addressText } from '../../coding/aircraft-address';
import type { Bits } from '../../coding/bits';
import { field, group, NO_BITS, valuesOf, type Dissection, type Field } from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { lpduRecord } from './dissect-lpdu';
import { addressField, checkField, info, rawFields, readWithFrequencies, stationRecords } from './fields';
import { CARRIER_HZ } from './index';
import {
  DOWNLINK_HEAD,
  LPDU,
  LPDU_SIZE,
  MPDU,
  NEIGHBOUR,
  NEIGHBOUR_COUNT,
  SPDU,
  SQUITTER,
  UPLINK_ENTRY,
  UPLINK_HEAD,
} from './layouts';
import { readLowFirst, readLowFirstField } from './low-first';
import type { Carried } from './memory';
import { octetsOf, packetOf, sizeListsOf, type Packet } from './packet';
import { stationName } from './stations';

const RADIO = 'ICAO Annex 10 vol. III, HF data link, physical layer';
const CHANNEL = info(RADIO, 'channel', 'Channel', 'The dial frequency, 1440 Hz under the carrier.', 'kHz');
const BIT_RATE = info(RADIO, 'bitRate', 'Bit rate', 'As the preamble tells it.', 'bit/s');
const SLOTS = info(RADIO, 'slots', 'Slots', 'How many slots of 2.46 s the burst takes.');
const KIND = info(MPDU, 'kind', 'Kind', 'A squitter or an uplink from the ground, or a downlink from an aircraft.');
const HEADER = info(MPDU, '', 'Header', 'Who calls whom, and the sizes of the LPDUs.');
const CALLED = info(MPDU, 'called', 'Aircraft called', 'Those that the LPDUs are for, in their order.');
const ONE_CALLED = info(MPDU, '', 'Aircraft', 'One aircraft and the sizes of its LPDUs.');
const LPDUS = info(LPDU, 'lpdus', 'LPDUs', 'The messages in the packet.');
const NEIGHBOURS = info(SPDU, 'neighbours', 'Other stations', 'Each squitter tells of two.');

/** A downlink's first report also gives these to the frame itself, for filters and tables. */
const LIFTED_KEYS = ['flight', 'lat', 'lon'];

function radioFields({ frequencyHz, tags }: Frame): Field[] {
  const fields: Field[] = [];
  if (frequencyHz !== undefined) fields.push(field(CHANNEL, Math.round((frequencyHz - CARRIER_HZ) / 1000), NO_BITS));
  if (tags?.bitRate !== undefined) fields.push(field(BIT_RATE, tags.bitRate, NO_BITS));
  if (tags?.slots !== undefined) fields.push(field(SLOTS, tags.slots, NO_BITS));
  return fields;
}

function squitter(bits: Bits, packet: Packet, { table }: Carried): Dissection {
  const own = readWithFrequencies(bits, 0, SQUITTER, table);
  const neighbours = stationRecords(bits, SQUITTER.width, NEIGHBOUR, NEIGHBOUR_COUNT, table);
  const { station, frameIndex, active, change, changeText } = valuesOf(own);
  const words = [
    `Squitter, frame ${Number(frameIndex)}`,
    Array.isArray(active) && active.some(Boolean) && `on ${active.filter(Boolean).join(', ')} kHz`,
    change !== 0 && changeText,
  ];
  return {
    sender: stationName(Number(station)),
    summary: words.filter((word) => typeof word === 'string').join(' · '),
    fields: [...own, group('list', NEIGHBOURS, neighbours), checkField(bits, 8 * packet.end)],
  };
}

function headerOf(bits: Bits, octets: Uint8Array, { kind, header }: Packet): Field {
  const lists = sizeListsOf(octets).map(({ aircraftId, start, count }) => {
    const sizes = Array.from({ length: count }, (_, index) => readLowFirstField(bits, 8 * (start + index), LPDU_SIZE));
    if (kind === 'downlink') return sizes;
    const entry = readLowFirst(bits, 8 * start - UPLINK_ENTRY.width, UPLINK_ENTRY);
    return [group('record', ONE_CALLED, [...entry, ...sizes], { text: `ID ${aircraftId}` })];
  });
  const fields =
    kind === 'downlink'
      ? [...readLowFirst(bits, 0, DOWNLINK_HEAD), ...lists.flat()]
      : [...readLowFirst(bits, 0, UPLINK_HEAD), group('list', CALLED, lists.flat())];
  return group('section', HEADER, [...fields, checkField(bits, 8 * header.end)]);
}

function mpdu(bits: Bits, octets: Uint8Array, packet: Packet, { table, address, lpdus }: Carried): Dissection {
  const header = headerOf(bits, octets, packet);
  const records = packet.lpdus.map((lpdu, index) => lpduRecord(bits, octets, lpdu, lpdus.at(index) ?? {}, table));
  const { station, aircraftId } = valuesOf([header]);
  const ground = stationName(Number(station));
  const digest = records.map(({ text }) => text).join(' · ') || 'No LPDUs';
  const list = group('list', LPDUS, records);
  if (packet.kind === 'uplink') return { sender: ground, summary: digest, fields: [header, list] };
  const report = records.find(({ children }) => children.some((one) => one.info.key === 'flight'));
  const lifted = report?.children.filter((one) => LIFTED_KEYS.includes(one.info.key)) ?? [];
  return {
    sender: address === undefined ? `ID ${Number(aircraftId)}` : addressText(address),
    summary: `To ${ground}: ${digest}`,
    fields: [...(address === undefined ? [] : [addressField(address)]), ...lifted, header, list],
  };
}

export function dissect(frame: Frame, carried: Carried): Dissection {
  const { bits } = frame;
  const octets = octetsOf(bits);
  const packet = packetOf(octets);
  if (!packet.header.isGood) {
    const fields = [...radioFields(frame), ...rawFields(bits, 0, 8 * octets.length)];
    return { sender: '', summary: 'A packet whose header fails its check', tone: 'muted', fields };
  }
  const { sender, summary, fields } =
    packet.kind === 'squitter' ? squitter(bits, packet, carried) : mpdu(bits, octets, packet, carried);
  const kind = field(KIND, packet.kind, { start: 0, width: packet.kind === 'squitter' ? 1 : 2 });
  return { sender, summary, fields: [kind, ...radioFields(frame), ...fields] };
}
