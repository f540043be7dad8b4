/** What the scenes' traffic is made of. It plays off the Hook of Holland, where the AIS scene does. */
import type { Bits } from '../../../coding/bits';
import type { Random } from '../../../dsp/random';

export interface Station {
  id: number;
  /** At the receiver, under full scale. */
  levelDb: number;
  offsetHz: number;
}

export interface Transmission {
  /** From the start of the script. */
  slot: number;
  link: number;
  frequencyHz: number;
  station: Station;
  payload: Bits;
  /** It meets a deep fade, and is not heard right. */
  fadeDb?: number;
}

/** Traffic that is played over and over, on channels where its bursts follow each other. */
export interface Script {
  slotCount: number;
  write(random: Random, round: number): Transmission[];
}

export const SHORE: Station = { id: 2_449_999, levelDb: -17, offsetHz: 40 };
export const FERRY: Station = { id: 244_999_101, levelDb: -22, offsetHz: -210 };
export const TANKER: Station = { id: 246_999_202, levelDb: -26, offsetHz: 330 };
/** Seconds from 2000 to the start of 2026. */
export const BOARD_START_S = 820_540_800;
export const APPROACH = { northEastLon: 4.2, northEastLat: 52.08, southWestLon: 3.8, southWestLat: 51.92 };

/** A table of made-up readings, of about the given size. */
export function readings(title: string, random: Random, byteCount: number): string {
  let text = `# ${title}\nminute,level_m,current_kn,wind_kn\n`;
  for (let minute = 0; text.length < byteCount - 24; minute += 10) {
    const tide = (2 * Math.PI * minute) / 745;
    text += `${minute},${(0.9 * Math.sin(tide)).toFixed(2)},${(1.6 * Math.cos(tide)).toFixed(1)},${random.integer(11, 19)}\n`;
  }
  return text;
}
