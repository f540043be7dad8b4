/** The link configurations (ITU-R M.2092-1, Tables 1 and 7 to 11). */

export type Service = 'asm' | 'terrestrial' | 'uplink' | 'downlink';
export type Modulation = 'BPSK' | 'π/4-QPSK' | '8PSK' | '16QAM' | 'CPM' | 'unknown';

export const SYNCWORDS = {
  terrestrial: '111111001101010000011001010',
  satellite: '010001010010010000000110011',
  long: '000100011110011011000001010111011010110111101000',
};
export const LINK_ID_SYMBOLS = 16;
export const HEADER_SYMBOLS = SYNCWORDS.terrestrial.length + LINK_ID_SYMBOLS;
export const CRC_BITS = 32;
/** The power rises over this time before the first syncword, and falls as long (Annex 2 § 1.2.3.1). */
export const RAMP_S = 417e-6;

export interface Link {
  id: number;
  service: Service;
  modulation: Modulation;
  /** Chips a second; without spreading, a symbol is one chip. */
  chipRateHz: number;
  chipsPerSymbol: number;
  rollOff: number;
  slotCount: number;
  /** From the first syncword on, without the ramps. */
  symbolCount: number;
  syncword: string;
  syncwordCount: number;
  syncwordDistance: number;
  /** 0 if there are no pilots. */
  pilotDistance: number;
  codeRate: string;
  /** With the CRC. 0 if the link is not decoded. */
  packetBits: number;
  blockCount: number;
  channelBits: number;
}

type Family = Pick<Link, 'service' | 'chipRateHz' | 'rollOff' | 'syncword'> & Partial<Link>;
type Row = readonly [
  id: number,
  modulation: Modulation,
  codeRate: string,
  packetBits: number,
  channelBits: number,
  more?: Partial<Link>,
];

function family(shared: Family, rows: readonly Row[]): Link[] {
  const plain = {
    chipsPerSymbol: 1,
    slotCount: 1,
    symbolCount: 0,
    syncwordCount: 1,
    syncwordDistance: 0,
    pilotDistance: 0,
    blockCount: 1,
  };
  return rows.map(([id, modulation, codeRate, packetBits, channelBits, more]) => ({
    ...plain,
    ...shared,
    ...{ id, modulation, codeRate, packetBits, channelBits },
    ...more,
  }));
}

const QPSK = 'π/4-QPSK';
const lasting = (slotCount: number, symbolCount: number): Partial<Link> => ({ slotCount, symbolCount });
const synced = (syncwordCount: number, syncwordDistance: number): Partial<Link> => ({
  syncwordCount,
  syncwordDistance,
});
const TERRESTRIAL = { service: 'terrestrial', rollOff: 0.3, syncword: SYNCWORDS.terrestrial } as const;
const SATELLITE = { chipRateHz: 33_600, rollOff: 0.25, syncword: SYNCWORDS.satellite };
const LONG_UPLINK = lasting(3, 2391);
const LONG_DOWNLINK = { ...lasting(90, 80_343), ...synced(35, 2268), pilotDistance: 27 };

// prettier-ignore
export const LINKS: readonly Link[] = [
  ...family({ service: 'asm', chipRateHz: 9600, rollOff: 0.35, syncword: SYNCWORDS.terrestrial }, [
    [1, QPSK, '1', 384, 394, lasting(1, 240)],
    [2, QPSK, '1', 896, 906, lasting(2, 496)],
    [3, QPSK, '1', 1408, 1418, lasting(3, 752)],
    [4, QPSK, '3/4', 952, 1280, { ...lasting(3, 683), syncword: SYNCWORDS.satellite }],
    [5, QPSK, '3/4', 288, 394, lasting(1, 240)],
    [6, QPSK, '3/4', 672, 906, lasting(2, 496)],
    [7, QPSK, '3/4', 1056, 1418, lasting(3, 752)],
    [8, 'unknown', '1/2', 0, 0, lasting(1, 240)],
    [9, 'unknown', '1/2', 0, 0, lasting(2, 496)],
    [10, 'unknown', '1/2', 0, 0, lasting(3, 752)],
  ]),
  ...family({ ...TERRESTRIAL, chipRateHz: 19_200, symbolCount: 480 }, [
    [11, QPSK, '1/2', 432, 874],
    [12, '8PSK', '3/4', 0, 1311],
    [13, '16QAM', '3/4', 1296, 1748],
    [35, QPSK, '', 0, 874],
    [36, '8PSK', '', 0, 1311],
  ]),
  ...family({ ...TERRESTRIAL, chipRateHz: 38_400, symbolCount: 960 }, [
    [14, QPSK, '1/2', 896, 1834],
    [15, '8PSK', '3/4', 0, 2751],
    [16, '16QAM', '3/4', 2688, 3668],
  ]),
  ...family({ ...TERRESTRIAL, chipRateHz: 76_800, symbolCount: 1920 }, [
    [17, QPSK, '1/2', 1872, 3754],
    [18, '8PSK', '3/4', 0, 5631],
    [19, '16QAM', '3/4', 5616, 7508],
    [37, QPSK, '', 0, 3754],
    [38, '8PSK', '', 0, 5631],
  ]),
  ...family({ ...SATELLITE, service: 'uplink' }, [
    [20, 'CPM', '1/4', 0, 402, { ...lasting(5, 261), chipsPerSymbol: 16, syncword: SYNCWORDS.long }],
    [21, QPSK, '2/3', 736, 1112, lasting(1, 599)],
    [22, QPSK, '2/3', 3120, 4696, LONG_UPLINK],
    [23, '8PSK', '2/3', 0, 6831, { ...LONG_UPLINK, pilotDistance: 33 }],
    [24, '16QAM', '5/6', 7576, 9108, { ...LONG_UPLINK, pilotDistance: 33, blockCount: 2 }],
  ]),
  ...family({ ...SATELLITE, service: 'downlink' }, [
    [26, QPSK, '1/4', 38_192, 152_915, { ...LONG_DOWNLINK, blockCount: 7 }],
    [27, '8PSK', '1/2', 0, 229_368, LONG_DOWNLINK],
    [34, QPSK, '1/3', 8320, 24_960, { ...lasting(15, 13_122), ...synced(6, 2619), pilotDistance: 27, blockCount: 2 }],
  ]),
  ...family({ ...SATELLITE, service: 'downlink', syncword: SYNCWORDS.long }, [
    [25, 'BPSK', '1/2', 4776, 9562, { ...lasting(90, 10_042), ...synced(10, 1004), chipsPerSymbol: 8 }],
    [28, 'BPSK', '1/4', 21_120, 84_544, { ...lasting(90, 86_082), ...synced(32, 2690), chipsPerSymbol: 2, chipRateHz: 72_000, blockCount: 4 }],
    [29, 'BPSK', '1/4', 33_312, 133_320, { ...lasting(90, 134_861), ...synced(32, 4214), chipsPerSymbol: 2, chipRateHz: 112_800, blockCount: 6 }],
    [32, 'BPSK', '1/4', 312, 1269, { ...lasting(15, 1641), ...synced(4, 531), chipsPerSymbol: 8, pilotDistance: 8 }],
    [33, 'BPSK', '1/3', 4280, 12_855, { ...lasting(15, 13_143), ...synced(6, 2619) }],
  ]),
];

const BY_ID = new Map(LINKS.map((link) => [link.id, link]));

export function findLink(id: unknown): Link | undefined {
  return BY_ID.get(Number(id));
}

export function linkOf(id: number): Link {
  const link = BY_ID.get(id);
  if (!link) throw new RangeError(`VDES has no link ${id}.`);
  return link;
}

export function isDecoded(link: Link): boolean {
  return link.packetBits > 0;
}

export function symbolRateOf(link: Link): number {
  return link.chipRateHz / link.chipsPerSymbol;
}

export function durationOf(link: Link): number {
  return link.symbolCount / symbolRateOf(link);
}

/** Whether the burst is spread with one of the two Gold codes. */
export function hasGoldCode(link: Link): boolean {
  return link.chipsPerSymbol === 8;
}

/** Makes each link's value once, when it is first asked for. */
export function perLink<Value>(make: (link: Link) => Value): (link: Link) => Value {
  const made = new Map<Link, Value>();
  return (link) => {
    const value = made.get(link) ?? make(link);
    made.set(link, value);
    return value;
  };
}
