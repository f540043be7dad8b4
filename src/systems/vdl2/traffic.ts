/** Made-up traffic for the demo: aircraft over the North Sea log on, report, and are answered. */
import { BitWriter } from '../../coding/bits';
import type { Random } from '../../dsp/random';
import { buildAcarsBlock, type AcarsContent } from '../common/acars';
import {
  ACARS_PREFIX,
  addressOctets,
  AIRCRAFT,
  buildFrame,
  GROUND_STATION,
  POLL_FINAL,
  XID_CONTROL,
  type Station,
} from './avlc';
import { PRIVATE_GROUP, PUBLIC_GROUP, XID_FORMAT } from './dissect/xid';

type Parameters = readonly (readonly [id: number, value: readonly number[]])[];

const SITES = [
  { airport: 'EHAM', lat: 52.3, lon: 4.8 },
  { airport: 'EGSH', lat: 52.7, lon: 1.3 },
  { airport: 'EKEB', lat: 55.5, lon: 8.6 },
  { airport: 'EGNT', lat: 55.0, lon: -1.7 },
];
/** The first address of a state's block, and how its registrations begin. */
const REGISTERS = [
  [0x400000, 'G-XD'],
  [0x3c0000, 'D-AX'],
  [0x480000, 'PH-X'],
  [0x458000, 'OY-X'],
] as const;
const ALL_AIRCRAFT: Station = { type: AIRCRAFT, address: 0xffffff };
const RECEIVE_READY = 0x01;

const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

function position(lat: number, lon: number): number[] {
  return [
    ...new BitWriter()
      .write(Math.round(10 * lat), 12)
      .write(Math.round(10 * lon), 12)
      .finish().bytes,
  ];
}

function xidGroup(id: number, parameters: Parameters): number[] {
  const octets = parameters.flatMap(([key, value]) => [key, value.length, ...value]);
  return [id, octets.length >> 8, octets.length & 0xff, ...octets];
}

function xid(parameters: Parameters): number[] {
  const standard = xidGroup(PUBLIC_GROUP, [[0x01, ascii('8885:1993')]]);
  return [XID_FORMAT, ...standard, ...xidGroup(PRIVATE_GROUP, [[0x00, ascii('V')], ...parameters])];
}

/** The frames of each burst, for one aircraft's visit to a ground station. */
function* visit(random: Random, ground: Station, site: (typeof SITES)[number]): Generator<Uint8Array[]> {
  const [firstAddress, prefix] = REGISTERS[random.integer(0, REGISTERS.length)];
  const aircraft = { type: AIRCRAFT, address: firstAddress + random.integer(0x100, 0x7000) };
  const letter = (): string => String.fromCharCode(65 + random.integer(0, 26));
  const registration = prefix + letter() + letter();
  const flight = `XX${random.integer(1000, 10_000)}`;
  const [lat, lon] = [site.lat + random.uniform(-1.2, 1.2), site.lon + random.uniform(-2, 2)];
  const level = random.integer(24, 40);
  const down = { from: aircraft, to: ground };
  const up = { from: ground, to: aircraft, isOnGround: true };
  const sent = new Map([down, up].map((way) => [way, 0]));
  const receivedBy = (way: typeof down): number => ((sent.get(way === up ? down : up) ?? 0) & 7) << 5;
  const inform = (way: typeof down, information: number[]): Uint8Array => {
    const count = sent.get(way) ?? 0;
    sent.set(way, count + 1);
    return buildFrame({ control: receivedBy(way) | ((count & 7) << 1), information, ...way });
  };
  const ready = (way: typeof down): Uint8Array =>
    buildFrame({ control: receivedBy(way) | RECEIVE_READY, isResponse: true, ...way });
  const acars = (
    way: typeof down,
    content: Pick<AcarsContent, 'label' | 'blockId' | 'text'> & Partial<AcarsContent>,
  ): Uint8Array =>
    inform(way, [
      ...ACARS_PREFIX,
      ...buildAcarsBlock({ mode: '2', registration, flight, ack: null, more: false, ...content }),
    ]);

  const link: Parameters = [
    [0x01, [0]],
    [0x03, [1]],
  ];
  const where: Parameters = [
    [0x83, ascii(site.airport)],
    [0x84, [...position(lat, lon), level]],
  ];
  yield [buildFrame({ control: XID_CONTROL | POLL_FINAL, information: xid([...link, ...where]), ...down })];
  yield [buildFrame({ control: XID_CONTROL | POLL_FINAL, isResponse: true, information: xid(link), ...up })];
  yield [acars(down, { label: '5U', blockId: '1', messageNumber: 'M01A', text: `WX ${site.airport}` })];
  const wind = `${random.integer(10, 36)}0${random.integer(10, 30)}KT`;
  const weather = `METAR ${site.airport} 121020Z ${wind} 9999 FEW025 12/07 Q10${random.integer(10, 30)} NOSIG`;
  yield [ready(up), acars(up, { label: 'C1', blockId: 'A', ack: '1', text: weather })];
  yield [ready(down)];
  const report = `#DFBCRUISE REPORT FL${level}0\r\nFUEL ${random.integer(4000, 9000)} KG\r\n`;
  yield [acars(down, { label: 'H1', blockId: '2', messageNumber: 'D02A', text: report, more: true })];
  yield [acars(up, { label: '_d', blockId: 'B', ack: '2', text: '' })];
  yield [acars(down, { label: 'H1', blockId: '3', messageNumber: 'D02B', text: '#DFBENGINES NORMAL' })];
  // A call request on logical channel 1, with no addresses and fast select; its acceptance; and a data packet.
  yield [inform(down, [0x10, 0x01, 0x0b, 0x00, 0x02, 0x01, 0x80])];
  yield [inform(up, [0x10, 0x01, 0x0f])];
  yield [
    inform(down, [0x10, 0x01, 0x00, ...Array.from({ length: random.integer(20, 240) }, () => random.integer(0, 256))]),
  ];
  yield [ready(up)];
}

/** Without end, for the ground station of one channel. */
export function* trafficOf(random: Random, channel: number): Generator<Uint8Array[]> {
  const site = SITES[channel % SITES.length];
  const ground = { type: GROUND_STATION, address: 0x10a010 + 0x100 * channel };
  // 136.975 MHz, in Mode 2.
  const signalling = [0x2e, 0x71, ...addressOctets({ type: GROUND_STATION, address: 0x10a010 })];
  const information = xid([
    [0xc0, signalling],
    [0xc1, ascii(site.airport)],
    [0xc8, position(site.lat, site.lon)],
  ]);
  for (;;) {
    yield [buildFrame({ from: ground, to: ALL_AIRCRAFT, isOnGround: true, control: XID_CONTROL, information })];
    yield* visit(random, ground, site);
  }
}
