/** A number that the user may set, for a formula or a mask. */
export interface Input {
  key: string;
  label: string;
  unit: string;
  initial: number;
  /** The lowest value allowed. Without it, any value above 0 is. */
  least?: number;
}

export function input(key: string, label: string, unit: string, initial: number, least?: number): Input {
  return { key, label, unit, initial, least };
}

/** Every input's value: the one given, else its initial one. Throws a RangeError that names a bad one. */
export function valuesOf(inputs: readonly Input[], given: Record<string, number>): Record<string, number> {
  return Object.fromEntries(
    inputs.map(({ key, label, initial, least }) => {
      const value = given[key] ?? initial;
      if (Number.isFinite(value) && (least === undefined ? value > 0 : value >= least)) return [key, value];
      const allowed = least === undefined ? 'above 0' : `of ${least} or more`;
      throw new RangeError(`"${label}" must be a number ${allowed}, not ${value}.`);
    }),
  );
}
