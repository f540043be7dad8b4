/** Typed looks into a frame's values. "Not available" and "absent" both read as undefined. */
import type { FieldValue, FieldValues } from '../../frame/field';
import type { LonLat } from '../../frame/report';

export function numberIn(value: FieldValue | undefined): number | undefined {
  return typeof value === 'number' ? value : undefined;
}

export function stringIn(value: FieldValue | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function nonEmptyStringIn(value: FieldValue | undefined): string | undefined {
  return value === '' ? undefined : stringIn(value);
}

export function recordIn(value: FieldValue | undefined): FieldValues | undefined {
  return value !== null && typeof value === 'object' && !Array.isArray(value) ? (value as FieldValues) : undefined;
}

export function recordsIn(value: FieldValue | undefined): readonly FieldValues[] {
  return Array.isArray(value) ? (value as FieldValues[]) : [];
}

export function positionIn({ lon, lat }: FieldValues): LonLat | undefined {
  return typeof lon === 'number' && typeof lat === 'number' ? [lon, lat] : undefined;
}
