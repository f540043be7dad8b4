/** The parameters of XID frames, by group and id. Those whose coding is not known here are named and shown in hex. */
import { addressText } from '../../../coding/aircraft-address';
import { readSigned, readUnsigned, type Bits } from '../../../coding/bits';
import { field, group, type Field, type FieldInfo, type FieldValue } from '../../../frame/field';
import { describer, hexField, octetRange, type Describe } from '../../common/vdl/octet-fields';
import { ADDRESS_OCTETS, readAddress } from '../avlc';

export const describeXid: Describe = describer('ICAO Doc 9776, XID parameters');

/** Undefined if the value has a length that the parameter cannot have. */
type Reader = (info: FieldInfo, bits: Bits, from: number, to: number) => Field | undefined;
export type Parameter = readonly [info: FieldInfo, read: Reader];

const LAT = describeXid('lat', 'Latitude', 'North is positive.', '°');
const LON = describeXid('lon', 'Longitude', 'East is positive.', '°');
const ALTITUDE = describeXid('altitude', 'Altitude', 'In steps of 1000 ft.', 'ft');
const FREQUENCY = describeXid('frequency', 'Frequency', 'A channel of the ground station.', 'MHz');
const STATION = describeXid('station', 'Ground station', 'Its 24-bit address.');
const CHANNEL = describeXid('channel', 'Channel', 'A frequency, and the station on it.');
const AIRPORT = describeXid('airport', 'Airport', 'Its ICAO location indicator.');
const HANDOFF = describeXid('handoff', 'Handoff', 'The link replaces one that exists.');
const REFUSED = describeXid('refused', 'Refused', 'The link is refused.');
const NUMBER = describeXid('number', 'Number', 'Pairs a response with its command.');
const RETRY = describeXid('retry', 'Retry', 'How often the command was sent before.');
const CAUSE = describeXid('cause', 'Cause', 'Why the link is refused.');
const DELAY = describeXid('delay', 'Delay', 'How long to wait before trying again.');
const DETAIL = describeXid('data', 'More', 'What else the cause brings.');

const CAUSES: Readonly<Record<number, string | undefined>> = {
  0x00: 'A local parameter is wrong',
  0x01: 'The link layer is full',
  0x02: 'The packet layer is full',
  0x03: 'The ground network is down',
  0x04: 'The ground network is congested',
  0x05: 'Autotune is not supported',
  0x06: 'The station cannot begin a handoff',
  0x7f: 'Another local reason',
  0x80: 'A global parameter is wrong',
  0x81: 'The protocol was broken',
  0x82: 'The ground system is full',
  0xff: 'Another system reason',
};

const textOf = (bits: Bits, from: number, to: number): string =>
  Array.from(bits.bytes.subarray(from, to), (octet) => String.fromCharCode(octet)).join('');

const text: Reader = (info, bits, from, to) => field(info, textOf(bits, from, to), octetRange(from, to));

function sized(count: number, read: (info: FieldInfo, bits: Bits, at: number) => Field): Reader {
  return (info, bits, from, to) => (to - from === count ? read(info, bits, from) : undefined);
}

function listOf(count: number, readOne: (bits: Bits, at: number) => Field): Reader {
  return (info, bits, from, to) => {
    if ((to - from) % count !== 0) return undefined;
    const items = Array.from({ length: (to - from) / count }, (_, index) => readOne(bits, from + count * index));
    return group('list', info, items);
  };
}

function stationField(bits: Bits, at: number): Field {
  return field(STATION, addressText(readAddress(bits.bytes, at).address), octetRange(at, at + ADDRESS_OCTETS));
}

/** Sent in tens of kilohertz above 100 MHz, which cuts the 5 kHz off every other channel of the raster. */
function frequencyField(info: FieldInfo, bits: Bits, at: number): Field {
  const kilohertz = 100_000 + 10 * readUnsigned(bits, 8 * at + 4, 12);
  return field(info, (25 * Math.ceil(kilohertz / 25)) / 1000, { start: 8 * at + 4, width: 12 });
}

function positionFields(bits: Bits, at: number): Field[] {
  const angle = (info: FieldInfo, start: number, mostDeg: number): Field => {
    const degrees = readSigned(bits, start, 12) / 10;
    return field(info, Math.abs(degrees) <= mostDeg ? degrees : null, { start, width: 12 });
  };
  return [angle(LAT, 8 * at, 90), angle(LON, 8 * at + 12, 180)];
}

/** Bits of one octet, counted from its lowest. */
function partOf(info: FieldInfo, bits: Bits, at: number, lowest: number, width: number): Field {
  const start = 8 * at + 8 - lowest - width;
  const value: FieldValue = readUnsigned(bits, start, width);
  return field(info, width === 1 ? value === 1 : value, { start, width });
}

const connection: Reader = (info, bits, from, to) =>
  to > from ? group('record', info, [partOf(REFUSED, bits, from, 1, 1), partOf(HANDOFF, bits, from, 0, 1)]) : undefined;

const sequencing = sized(1, (info, bits, at) =>
  group('record', info, [partOf(RETRY, bits, at, 4, 4), partOf(NUMBER, bits, at, 0, 3)]),
);

const refusal: Reader = (info, bits, from, to) => {
  if (to - from < 3) return undefined;
  return group('record', info, [
    field(CAUSE, bits.bytes[from], octetRange(from), { text: CAUSES[bits.bytes[from]] }),
    field(DELAY, readUnsigned(bits, 8 * from + 8, 16), octetRange(from + 1, from + 3)),
    ...(to > from + 3 ? [hexField(DETAIL, bits, from + 3, to)] : []),
  ]);
};

const modulations = sized(1, (info, bits, at) => {
  const modes = [bits.bytes[at] & 2 && 'Mode 2', bits.bytes[at] & 4 && 'Mode 3'].filter(Boolean);
  return field(info, bits.bytes[at], octetRange(at), { text: modes.join(' and ') || undefined });
});

const stations = listOf(ADDRESS_OCTETS, stationField);
const airports = listOf(4, (bits, at) => field(AIRPORT, textOf(bits, at, at + 4), octetRange(at, at + 4)));
const channels = listOf(2 + ADDRESS_OCTETS, (bits, at) =>
  group('record', CHANNEL, [frequencyField(FREQUENCY, bits, at), stationField(bits, at + 2)]),
);
const stationPosition = sized(3, (info, bits, at) => group('section', info, positionFields(bits, at)));
const aircraftPosition = sized(4, (info, bits, at) =>
  group('section', info, [...positionFields(bits, at), field(ALTITUDE, 1000 * bits.bytes[at + 3], octetRange(at + 3))]),
);

type Row = readonly [id: number, key: string, label: string, meaning: string, read?: Reader, unit?: string];

function tableOf(rows: readonly Row[]): ReadonlyMap<number, Parameter> {
  return new Map(
    rows.map(([id, key, label, meaning, read = hexField, unit]) => [
      id,
      [describeXid(key, label, meaning, unit), read],
    ]),
  );
}

export const PUBLIC_PARAMETERS: ReadonlyMap<number, Parameter> = tableOf([
  [0x01, 'publicSet', 'Parameter set', 'The standard that these parameters follow.', text],
  [0x02, 'procedureClasses', 'Procedure classes', 'The classes of HDLC procedure in use.'],
  [0x03, 'hdlcOptions', 'HDLC options', 'The optional functions in use.'],
  [0x05, 'n1Downlink', 'N1, downlink', 'The longest frame from the aircraft.'],
  [0x06, 'n1Uplink', 'N1, uplink', 'The longest frame to the aircraft.'],
  [0x07, 'kDownlink', 'k, downlink', 'The window of frames from the aircraft.'],
  [0x08, 'kUplink', 'k, uplink', 'The window of frames to the aircraft.'],
  [0x09, 't1Downlink', 'T1, downlink', 'The delay before a frame is sent again.'],
  [0x0a, 'n2', 'N2', 'How often a frame may be sent.'],
  [0x0b, 't2', 'T2', 'The delay before an acknowledgement.'],
]);

export const PRIVATE_PARAMETERS: ReadonlyMap<number, Parameter> = tableOf([
  [0x00, 'privateSet', 'Parameter set', 'V stands for VDL.', text],
  [0x01, 'connection', 'Connection management', 'What is asked of the link.', connection],
  [0x02, 'signalQuality', 'Signal quality', 'How well the other station is heard.'],
  [0x03, 'sequencing', 'Sequencing', 'Which exchange this frame belongs to.', sequencing],
  [0x04, 'options', 'AVLC options', 'The optional functions of VDL that the station has.'],
  [0x05, 'expeditedConnection', 'Expedited connection', 'A packet that opens the subnetwork with the link.'],
  [0x06, 'refusal', 'Refusal', 'Why a link is refused, and for how long.', refusal],
  [0x40, 'autotune', 'Autotune', 'The channel that the aircraft must change to.', sized(2, frequencyField), 'MHz'],
  [0x41, 'replacementStations', 'Replacement stations', 'Ground stations to try instead.', stations],
  [0x42, 't4', 'T4', 'The longest time without traffic.'],
  [0x43, 'persistence', 'MAC persistence', 'How readily a station takes a free channel.'],
  [0x44, 'm1', 'M1', 'The most tries at the channel.'],
  [0x45, 'tm2', 'TM2', 'The longest wait for a busy channel.'],
  [0x46, 'tg5', 'TG5', 'How long an old link is kept after a handoff.'],
  [0x47, 't3Min', 'T3 minimum', 'The least delay before a link is asked for again.'],
  [0x48, 'stationFilter', 'Station filter', 'The ground stations whose aircraft are meant.', stations],
  [0x49, 'broadcastConnection', 'Broadcast connection', 'The links that a broadcast handoff moves.'],
  [0x81, 'modulations', 'Modulations', 'The modes that the aircraft has.', modulations],
  [0x82, 'alternateStations', 'Alternate stations', 'Other ground stations that the aircraft would take.', stations],
  [0x83, 'destination', 'Destination', 'The airport that the aircraft is bound for.', text],
  [0x84, 'aircraftPosition', 'Aircraft position', 'To a tenth of a degree.', aircraftPosition],
  [0xc0, 'channels', 'Other channels', 'Where else the provider can be reached.', channels],
  [0xc1, 'airports', 'Airports covered', 'Where the station reaches aircraft on the ground.', airports],
  [0xc3, 'nearestAirport', 'Nearest airport', 'For a station that covers none.', text],
  [0xc4, 'routers', 'ATN routers', 'The network addresses of the routers behind the station.'],
  [0xc5, 'systemMask', 'System mask', 'The address bits that the stations of one system share.', stations],
  [0xc6, 'tg3', 'TG3', 'The longest time between transmissions of the station.'],
  [0xc7, 'tg4', 'TG4', 'The longest time between its information frames.'],
  [0xc8, 'stationPosition', 'Station position', 'To a tenth of a degree.', stationPosition],
]);
