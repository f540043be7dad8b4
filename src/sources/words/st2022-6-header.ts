/** The payload header of SMPTE ST 2022-6. */
import type { Raster } from '../../frame/word-stream';

export const HEADER_BYTES = 8;
export const MEDIA_BYTES = 1376;
const HAS_FORMAT = 0x08;
const SAMPLING_422_10_BIT = 1;

/** By the FRAME code. `clockHz` is that of samples at the rates that are whole numbers, up to 30 Hz in 1125 lines. */
const FRAMES: Readonly<
  Record<number, (Required<Omit<Raster, 'samples' | 'rateHz'>> & { clockHz: number }) | undefined>
> = {
  0x10: { width: 720, lines: 525, scan: 'i', clockHz: 13.5135e6 },
  0x11: { width: 720, lines: 625, scan: 'i', clockHz: 13.5e6 },
  0x20: { width: 1920, lines: 1125, scan: 'i', clockHz: 74.25e6 },
  0x21: { width: 1920, lines: 1125, scan: 'p', clockHz: 74.25e6 },
  0x22: { width: 1920, lines: 1125, scan: 'i', clockHz: 74.25e6 },
  0x23: { width: 2048, lines: 1125, scan: 'p', clockHz: 74.25e6 },
  0x24: { width: 2048, lines: 1125, scan: 'i', clockHz: 74.25e6 },
  0x30: { width: 1280, lines: 750, scan: 'p', clockHz: 74.25e6 },
};

/** By the FRATE code. */
const RATES_HZ: Readonly<Record<number, number | undefined>> = {
  0x10: 60,
  0x11: 60 / 1.001,
  0x12: 50,
  0x14: 48,
  0x15: 48 / 1.001,
  0x16: 30,
  0x17: 30 / 1.001,
  0x18: 25,
  0x1a: 24,
  0x1b: 24 / 1.001,
};

/** Where the media begin, or 0 if the payload is not of this kind. */
export function mediaStartOf(payload: Uint8Array): number {
  const hasTimestamp = (payload[2] & 1) !== 0 || payload[3] >> 5 !== 0;
  const start = HEADER_BYTES + (hasTimestamp ? 4 : 0) + 4 * (payload[0] >> 4);
  return payload.length === start + MEDIA_BYTES ? start : 0;
}

export function pictureCountOf(payload: Uint8Array): number {
  return payload[1];
}

/** FRAME and FRATE as one number, or 0 if the sender gives none. */
export function formatCodeOf(payload: Uint8Array): number {
  return payload[0] & HAS_FORMAT ? ((payload[4] & 0xf) << 12) | (payload[5] << 4) | (payload[6] >> 4) : 0;
}

export function rasterOfCode(code: number): Required<Raster> | undefined {
  const [frame, statedHz] = [FRAMES[code >> 8], RATES_HZ[code & 0xff]];
  if (!frame || !statedHz) return undefined;
  const { width, lines, scan, clockHz } = frame;
  // Some senders state an interlaced signal's fields.
  const rateHz = scan === 'i' && statedHz > 30 ? statedHz / 2 : statedHz;
  const speedUp = lines === 1125 && rateHz > 30 ? 2 : 1;
  return { width, lines, scan, rateHz, samples: Math.round((speedUp * clockHz) / (lines * Math.round(rateHz))) };
}

export function headerOf({ width, lines, scan, rateHz = 0 }: Raster, picture: number): number[] {
  const codeIn = <T>(table: Readonly<Record<number, T | undefined>>, fits: (entry: T) => boolean): number =>
    Number(Object.entries(table).find(([, entry]) => entry !== undefined && fits(entry))?.[0] ?? 0);
  const frame = codeIn(FRAMES, (one) => one.width === width && one.lines === lines && one.scan === scan);
  const rate = codeIn(RATES_HZ, (hz) => Math.abs(hz - rateHz) < 0.005);
  if (!frame || !rate) return [0, picture & 0xff, 0, 0, 0, 0, 0, 0];
  const format = [frame >> 4, ((frame & 0xf) << 4) | (rate >> 4), ((rate & 0xf) << 4) | SAMPLING_422_10_BIT, 0];
  return [HAS_FORMAT, picture & 0xff, 0, 0, ...format];
}
