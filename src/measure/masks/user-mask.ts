import { DEFAULT_REFERENCE_SHARE } from './domain';
import type { Mask, ReferenceKind } from './mask';
import { bothSides, type BreakPoint, joined, judgedOutside } from './shapes';
import { readCsvMask } from './user-mask-csv';
import { faultAt, type MaskFile, MaskFileError, type WrittenPoint } from './user-mask-file';
import { readJsonMask } from './user-mask-json';

export { MaskFileError } from './user-mask-file';

const MOST_CHARACTERS = 1e6;
const MOST_POINTS = 2000;
/** With no unit named, offsets that all lie below this are more likely kHz, MHz or percent than Hz. */
const LEAST_BARE_REACH_HZ = 1000;
const DEEPEST_DB = 200;
const REFERENCES: Record<string, ReferenceKind> = { dbc: 'mean-power', dbsd: 'density', dbpp: 'peak' };
const UNITS_HZ = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 };

/** Rising offsets and signed levels. */
function checkedPoints({ points, isAttenuation, offsetUnit }: MaskFile): BreakPoint[] {
  if (points.length > MOST_POINTS)
    throw faultAt(points[MOST_POINTS].line, `a mask may have at most ${MOST_POINTS} points`);
  if (new Set(points.map(({ offset }) => offset)).size < 2)
    throw faultAt(
      points[0]?.line ?? 1,
      'a mask needs at least two points at different offsets, each an offset and a level',
    );
  const direction = Math.sign(points[points.length - 1].offset - points[0].offset) || 1;
  points.forEach(({ offset, level, line }, index) => {
    if (index > 0 && direction * (offset - points[index - 1].offset) < 0)
      throw faultAt(line, `the offset ${offset} is out of order, after ${points[index - 1].offset}`);
    if (Math.abs(level) > DEEPEST_DB)
      throw faultAt(line, `${level} is no level in dB; the offset comes first, then the level`);
  });
  const isPositive = ({ level }: WrittenPoint): boolean => level > 0;
  const hasNegative = points.some(({ level }) => level < 0);
  const positive = points.find(isPositive);
  if (positive && !isAttenuation && !hasNegative)
    throw faultAt(
      positive.line,
      `the level ${positive.level} is above the reference; write -${positive.level}, or call the levels "attenuation"`,
    );
  if (positive && isAttenuation && hasNegative) throw faultAt(positive.line, 'the attenuations have both signs');
  if (!offsetUnit && points.every(({ offset }) => Math.abs(offset) < LEAST_BARE_REACH_HZ))
    throw faultAt(points[0].line, 'the offsets are too small to be taken for Hz; name their unit (Hz, kHz, MHz or %)');
  const signed = points.map(({ offset, level }): BreakPoint => [offset, isAttenuation ? -Math.abs(level) : level]);
  return direction > 0 ? signed : signed.reverse();
}

/** The offset on one side where the channel ends: the point nearest the centre, unless a slope starts at the centre. */
function edgeOf(points: readonly BreakPoint[], side: 1 | -1): number | undefined {
  const outwards = side > 0 ? points : points.toReversed();
  const first = outwards.findIndex(([offset]) => side * offset > 0);
  if (first < 0) return undefined;
  const isSlope = outwards[first - 1]?.[0] === 0 && outwards[first - 1][1] !== outwards[first][1];
  return isSlope ? undefined : Math.abs(outwards[first][0]);
}

/** Reads a user's mask from JSON or CSV. Throws a MaskFileError that names the file, the line and the cause. */
export function parseMask(name: string, text: string): Mask {
  let file: MaskFile;
  let points: BreakPoint[];
  try {
    if (text.length > MOST_CHARACTERS)
      throw new MaskFileError('over a million characters, which is too long for a mask');
    if (text.includes('\0')) throw faultAt(1, 'this is not plain text; save the mask as CSV (UTF-8) or JSON');
    const plain = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    file = /^[ \t]*(\{|\[\s*[[{\]])/m.test(plain) ? readJsonMask(plain) : readCsvMask(plain);
    points = checkedPoints(file);
  } catch (error) {
    throw error instanceof MaskFileError ? new MaskFileError(`${name}, ${error.message}.`) : error;
  }
  const { offsetUnit = 'hz', referenceBandwidthHz } = file;
  const reference = REFERENCES[file.reference ?? 'dbc'];
  const isSymmetric = points[0][0] >= 0;
  return {
    id: `user:${name}`,
    title: file.title || name,
    group: 'Your own',
    clause: name,
    parameters: [],
    fit({ bandwidthHz }) {
      const unitHz = offsetUnit === '%' ? bandwidthHz / 100 : UNITS_HZ[offsetUnit];
      const [highHz, lowHz] = ([1, isSymmetric ? 1 : -1] as const).map((side) => {
        const edge = edgeOf(points, side);
        return edge === undefined ? bandwidthHz / 2 : edge * unitHz;
      });
      const written = joined(points, unitHz);
      return {
        reference,
        detector: reference === 'peak' ? 'peak' : 'mean',
        referenceBandwidthHz: referenceBandwidthHz ?? DEFAULT_REFERENCE_SHARE * bandwidthHz,
        channelHz: Math.max(bandwidthHz, 2 * Math.min(lowHz, highHz)),
        stretches: judgedOutside(isSymmetric ? bothSides(written) : written, highHz, -lowHz),
      };
    },
  };
}
