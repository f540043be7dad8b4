/** The rasters of ITU-R BT.656, BT.1120 and BT.1543. */
import type { Raster } from './word-stream';

export type LineRange = [first: number, last: number];

const SD_WIDTHS = [720, 960];
const SAMPLES_OF_525_LINES = [858, 1144];

export function isStandardDefinition(width: number): boolean {
  return SD_WIDTHS.includes(width);
}

/** Undefined for a line of no known raster. SD rasters differ only in their blanking, so they need `samples`. */
export function linesOf(width: number, samples?: number): number | undefined {
  if (width === 1280) return 750;
  if (width === 1920 || width === 2048) return 1125;
  if (samples === undefined || !isStandardDefinition(width)) return undefined;
  return SAMPLES_OF_525_LINES.includes(samples) ? 525 : 625;
}

// prettier-ignore
const VERTICAL_BLANKING: Readonly<Record<string, LineRange[] | undefined>> = {
  '525i': [[1, 19], [264, 282]],
  '625i': [[1, 22], [311, 335], [624, 625]],
  '750p': [[1, 25], [746, 750]],
  '1125i': [[1, 20], [561, 583], [1124, 1125]],
  '1125p': [[1, 41], [1122, 1125]],
};

export function verticalBlankingOf({ lines, scan }: Raster): LineRange[] {
  return VERTICAL_BLANKING[`${lines}${scan}`] ?? [];
}

/** Only 1125 lines are sent either way. */
export function scanOf(lines: number | undefined): Raster['scan'] {
  return lines === 750 ? 'p' : lines === 525 || lines === 625 ? 'i' : undefined;
}

const NAMED_LINES: Readonly<Record<number, number | undefined>> = { 750: 720, 1125: 1080 };

/** As engineers say it: "720p59.94", "1080i50". Undefined if the count of lines is not known. */
export function rasterName({ lines, scan, rateHz }: Raster): string | undefined {
  if (lines === undefined) return undefined;
  const rate = scan && rateHz ? Number(((scan === 'i' ? 2 : 1) * rateHz).toFixed(2)) : '';
  return `${NAMED_LINES[lines] ?? lines}${scan ?? ' lines'}${rate}`;
}
