/** The codes of alternative frequencies (IEC 62106-2), and the channels of DAB. */
import type { Region } from './programme-types';

export const AF_FILLER = 205;
/** Plus the number of frequencies, which is at most 25. */
export const AF_COUNT = 224;
/** The next code is a long-wave or medium-wave frequency. */
export const AF_LOW_BAND = 250;

export function isListHead(code: number): boolean {
  return code >= AF_COUNT && code < AF_LOW_BAND;
}

export function fmKhzOf(code: number): number | undefined {
  return code >= 1 && code < AF_FILLER ? 87_500 + 100 * code : undefined;
}

export function lowBandKhzOf(code: number, region: Region): number | undefined {
  if (code < 1 || code > 135) return undefined;
  if (code < 16) return 153 + 9 * (code - 1);
  return region === 'rbds' ? 540 + 10 * (code - 17) : 531 + 9 * (code - 16);
}

/** FM in megahertz, the low bands in kilohertz. */
export function textOfKhz(khz: number): string {
  return khz < 30_000 ? `${khz} kHz` : `${(khz / 1000).toFixed(1)} MHz`;
}

const DAB_SPACING_KHZ = 1712;
/** The first block of channels 5 to 12. */
const DAB_FIRST_KHZ = [174_928, 181_936, 188_928, 195_936, 202_928, 209_936, 216_928, 223_936];
const DAB_CHANNEL_13_KHZ = [230_784, 232_496, 234_208, 235_776, 237_488, 239_200];

export function dabChannelOf(khz: number): string | undefined {
  const channels = DAB_FIRST_KHZ.map((first) => [0, 1, 2, 3].map((block) => first + block * DAB_SPACING_KHZ));
  for (const [index, blocks] of [...channels, DAB_CHANNEL_13_KHZ].entries()) {
    if (blocks.includes(khz)) return `${index + 5}${'ABCDEF'[blocks.indexOf(khz)]}`;
  }
  return undefined;
}
