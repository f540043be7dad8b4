/** Positions, and the hex ID, which is the identity with the position's bits at their defaults (C/S T.001 Annex A). */
import { hexOfBits, packBits } from '../../coding/bits';
import { HEX_ID, widthOf, type Message, type Span } from './message';
import type { Family } from './protocols';

const SECONDS_A_DEGREE = 3600;
const OFFSET_STEP_S = 4;
const OFFSET_STEP_BITS = 4;
/** In an offset's seconds: none is given. */
const NO_OFFSET = 0b1111;

/** A coordinate is a flag for south or west, a count of large steps, and in some protocols one of small steps. */
interface Grid {
  first: number;
  /** Of the latitude; the longitude, which follows it, has one more. */
  largeBits: number;
  largeS: number;
  smallBits: number;
  smallS: number;
  /** An offset is a sign, minutes, and steps of 4 seconds. */
  offset?: { first: number; minuteBits: number };
}

const HALF_DEGREES: Grid = {
  first: 67,
  largeBits: 8,
  largeS: 1800,
  smallBits: 0,
  smallS: 0,
  offset: { first: 115, minuteBits: 4 },
};

export const GRIDS: Readonly<Partial<Record<Family, Grid>>> = {
  user: { first: 108, largeBits: 7, largeS: 3600, smallBits: 4, smallS: 240 },
  standard: { first: 65, largeBits: 9, largeS: 900, smallBits: 0, smallS: 0, offset: { first: 113, minuteBits: 5 } },
  national: { first: 59, largeBits: 7, largeS: 3600, smallBits: 5, smallS: 120, offset: { first: 113, minuteBits: 2 } },
  returnLink: HALF_DEGREES,
  tracking: HALF_DEGREES,
};

export type Axis = 'lat' | 'lon';
export const AXES: readonly Axis[] = ['lat', 'lon'];

function partsOf({ first, largeBits, smallBits }: Grid, axis: Axis): { flag: number; large: Span; small: Span } {
  const flag = axis === 'lat' ? first : first + 1 + largeBits + smallBits;
  const large: Span = [flag + 1, flag + largeBits + (axis === 'lon' ? 1 : 0)];
  return { flag, large, small: [large[1] + 1, large[1] + smallBits] };
}

export interface Coordinate {
  span: Span;
  /** Null if the beacon has no position, or gives one that is not on the globe. */
  degrees: number | null;
  isInvalid: boolean;
  resolutionS: number;
  /** Added to the size of the coarse value, whatever its sign. */
  offset?: { span: Span; seconds: number | null };
}

function offsetOf(
  message: Message,
  { first, minuteBits }: NonNullable<Grid['offset']>,
  axis: Axis,
): Coordinate['offset'] {
  const sign = axis === 'lat' ? first : first + 1 + minuteBits + OFFSET_STEP_BITS;
  const last = sign + minuteBits + OFFSET_STEP_BITS;
  const steps = message.read([last - OFFSET_STEP_BITS + 1, last]);
  const size = 60 * message.read([sign + 1, sign + minuteBits]) + OFFSET_STEP_S * steps;
  return { span: [sign, last], seconds: steps === NO_OFFSET ? null : message.bit(sign) ? size : 0 - size };
}

export function coordinateOf(message: Message, grid: Grid, axis: Axis, hasOffset: boolean): Coordinate {
  const { flag, large, small } = partsOf(grid, axis);
  const smallS = grid.smallBits > 0 ? grid.smallS * message.read(small) : 0;
  const offset = hasOffset && grid.offset ? offsetOf(message, grid.offset, axis) : undefined;
  const size = (grid.largeS * message.read(large) + smallS + (offset?.seconds ?? 0)) / SECONDS_A_DEGREE;
  const isDefault = message.read(large) === 2 ** widthOf(large) - 1;
  const isInvalid = !isDefault && (size > (axis === 'lat' ? 90 : 180) || smallS >= SECONDS_A_DEGREE);
  return {
    span: [flag, small[1]],
    degrees: isDefault || isInvalid ? null : message.bit(flag) ? 0 - size : size,
    isInvalid,
    resolutionS: typeof offset?.seconds === 'number' ? OFFSET_STEP_S : grid.smallS || grid.largeS,
    offset,
  };
}

/** Fifteen upper-case digits. */
export function hexIdOf(message: Message, family: Family): string {
  const values = message.values(HEX_ID);
  const grid = GRIDS[family];
  if (grid && grid.first < HEX_ID[1]) {
    values.fill(0, grid.first - HEX_ID[0]);
    for (const { large } of AXES.map((axis) => partsOf(grid, axis)))
      values.fill(1, large[0] - HEX_ID[0], large[1] + 1 - HEX_ID[0]);
  }
  return hexOfBits(packBits(values)).toUpperCase();
}
