/** The ACARS block of ARINC 618, as VDL Mode 2 and HFDL carry it: from the mode character, after SOH, to DEL. */
import { countOnes, readUnsigned, type Bits } from '../../../coding/bits';
import { Crc } from '../../../coding/crc';

/** Covers the mode to ETX or ETB, parity bits included, and is sent low octet first. */
const BLOCK_CHECK = new Crc({ width: 16, polynomial: 0x1021, initial: 0, reflected: true, finalXor: 0 });

const STX = '\x02';
const ETX = '\x03';
const ETB = '\x17';
const NAK = '\x15';
const DEL = '\x7f';

/** Where the parts of the header stand, in characters from the mode. */
export const AT = { mode: 0, registration: 1, ack: 8, label: 9, blockId: 11, stx: 12 } as const;
export const REGISTRATION_LENGTH = 7;
/** A downlink's text starts with these two. */
export const NUMBER_LENGTH = 4;
export const FLIGHT_LENGTH = 6;
/** ETX or ETB, two octets of check, and DEL. */
const TRAILER_LENGTH = 4;
/** The label of a bare acknowledgement is sent as "_" and DEL, and written so. */
const ACK_LABEL = '_d';

export interface AcarsContent {
  mode: string;
  /** Without the dots that fill it. */
  registration: string;
  /** The block that is acknowledged, or null for none. */
  ack: string | null;
  label: string;
  /** A digit in a downlink. */
  blockId: string;
  /** Of a downlink: three characters for the message, and a letter for the block in it. */
  messageNumber?: string;
  flight?: string;
  text: string;
  /** More blocks of the message follow. */
  more: boolean;
}

export interface AcarsBlock extends AcarsContent {
  isDownlink: boolean;
  /** The bit of the frame at which the mode starts. */
  start: number;
  /** In characters from the mode. */
  textAt: number;
  suffixAt: number;
  check: number;
  checkHolds: boolean;
  /** Characters whose parity is not odd. */
  parityErrors: number;
}

const isDownlinkId = (blockId: string): boolean => blockId >= '0' && blockId <= '9';

/** From the bit after SOH to the bit after DEL. Undefined if the octets do not have a block's shape. */
export function readAcarsBlock(bits: Bits, start: number, end: number): AcarsBlock | undefined {
  const octets = new Uint8Array(Math.max(0, end - start) >> 3).map((_, at) => readUnsigned(bits, start + 8 * at, 8));
  const suffixAt = octets.length - TRAILER_LENGTH;
  if (suffixAt < AT.stx) return undefined;
  let all = '';
  for (const octet of octets) all += String.fromCharCode(octet & 0x7f);
  const suffix = all[suffixAt];
  const hasText = suffixAt > AT.stx;
  if (!all.endsWith(DEL) || (suffix !== ETX && suffix !== ETB) || (hasText && all[AT.stx] !== STX)) return undefined;

  const isDownlink = isDownlinkId(all[AT.blockId]);
  const numberAt = AT.stx + 1;
  const flightAt = numberAt + NUMBER_LENGTH;
  const isNumbered = isDownlink && suffixAt >= flightAt + FLIGHT_LENGTH;
  const textAt = isNumbered ? flightAt + FLIGHT_LENGTH : Math.min(numberAt, suffixAt);
  const label = all.slice(AT.label, AT.blockId);
  const check = octets[suffixAt + 1] | (octets[suffixAt + 2] << 8);
  return {
    mode: all[AT.mode],
    registration: all
      .slice(AT.registration, AT.ack)
      .replaceAll('\0', '')
      .replace(/^[. ]+/, ''),
    ack: all[AT.ack] === NAK ? null : all[AT.ack],
    label: label === `_${DEL}` ? ACK_LABEL : label,
    blockId: all[AT.blockId].replace('\0', ''),
    messageNumber: isNumbered ? all.slice(numberAt, flightAt) : undefined,
    flight: isNumbered ? all.slice(flightAt, textAt).trim() : undefined,
    text: all.slice(textAt, suffixAt),
    more: suffix === ETB,
    isDownlink,
    start,
    textAt,
    suffixAt,
    check,
    checkHolds: BLOCK_CHECK.ofBytes(octets, 0, suffixAt + 1) === check,
    parityErrors: octets.subarray(0, suffixAt + 1).filter((octet) => countOnes(octet) % 2 === 0).length,
  };
}

/** For modulators: the octets from the mode to DEL. The link puts its own prefix and SOH (01) before them. */
export function buildAcarsBlock(content: AcarsContent): Uint8Array {
  const { mode, registration, ack, label, blockId, messageNumber = '', flight = '', text, more } = content;
  const numbering = isDownlinkId(blockId) ? messageNumber.padEnd(NUMBER_LENGTH) + flight.padEnd(FLIGHT_LENGTH) : '';
  const characters = [
    mode,
    registration.padStart(REGISTRATION_LENGTH, '.'),
    ack ?? NAK,
    label === ACK_LABEL ? `_${DEL}` : label,
    blockId || '\0',
    numbering + text === '' ? '' : STX + numbering + text,
    more ? ETB : ETX,
  ].join('');
  const octets = Uint8Array.from(characters, (character) => {
    const code = character.charCodeAt(0) & 0x7f;
    return countOnes(code) % 2 ? code : code | 0x80;
  });
  const check = BLOCK_CHECK.ofBytes(octets);
  return Uint8Array.of(...octets, check & 0xff, check >> 8, DEL.charCodeAt(0));
}

/** Label H1 names the system on board at the start of each block's text: "#M1B" down, "- #M1" up. */
export function sublabelOf({ label, isDownlink, text }: AcarsBlock): { name: string; length: number } | undefined {
  const found = label === 'H1' ? (isDownlink ? /^#(\w\w)B/ : /^- #(\w\w)/).exec(text) : null;
  return found ? { name: found[1], length: found[0].length } : undefined;
}
