/** The 50-bit block and how it is sent (BBC Report 1982/2 §2 to §5). */
import { BitWriter, hexOfNumber, readUnsigned, unpackBits, type Bits } from '../../coding/bits';
import { LongBlockCode } from '../../coding/long-block-code';
import { biphasePulse } from '../../dsp/biphase-clock';
import type { CarrierData } from '../common/carrier-data';

export const MESSAGE_START = 5;
export const MESSAGE_BITS = 32;
export const CHECK_START = MESSAGE_START + MESSAGE_BITS;
export const CHECK_BITS = 13;
export const BLOCK_BITS = CHECK_START + CHECK_BITS;
const BIT_RATE_HZ = 25;
const PEAK_DEVIATION_RAD = (22.5 * Math.PI) / 180;
/** The highest that a train of biphase pulses reaches. */
const PEAK_OF_PULSES = 1.44;

const CODE = new LongBlockCode(0x3cf5, BLOCK_BITS, CHECK_BITS);
/** The check word leaves the prefix out, so the prefix acts as an offset word (§5.4). */
const PREFIX_OFFSET = CODE.syndromes[0];

export const FORMAT: CarrierData = {
  bitRateHz: BIT_RATE_HZ,
  pulse: biphasePulse(BIT_RATE_HZ),
  deviationRad: PEAK_DEVIATION_RAD / PEAK_OF_PULSES,
  bandwidthHz: 100,
  hasDc: false,
  code: CODE,
  offsets: [PREFIX_OFFSET],
  lockBlocks: 2,
  lossGroups: 5,
  allows: (block) => block[0] === 1,
};

export function encodeBlock(application: number, message: number): number[] {
  const data = new BitWriter().write(1, 1).write(application, 4).write(message, MESSAGE_BITS).finish();
  return CODE.encode(unpackBits(data), PREFIX_OFFSET);
}

/** The application code, the message and the check word, in hex. */
export function rawOf(bits: Bits): string {
  const hex = (start: number, width: number): string => hexOfNumber(readUnsigned(bits, start, width), width);
  return `${hex(1, 4)} ${hex(MESSAGE_START, MESSAGE_BITS)} ${hex(CHECK_START, CHECK_BITS)}`;
}
