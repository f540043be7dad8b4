import { type Input, input, valuesOf } from './inputs';

export interface Formula {
  id: string;
  title: string;
  group: string;
  emissionClass: string;
  formula: string;
  /** Their initial values are the standard's example. */
  inputs: readonly Input[];
  /** Missing inputs take their initial value. Throws a RangeError that names a bad one. */
  bandwidthHz: (inputs: Record<string, number>) => number;
}

/** One way to work a bandwidth out, which several kinds of emission may share. */
export interface Rule {
  formula: string;
  inputs: readonly Input[];
  compute: (values: Record<string, number>) => number;
}

export type Entry = readonly [id: string, title: string, emissionClass: string, rule: Rule];

export function formulasOf(group: string, entries: readonly Entry[]): Formula[] {
  return entries.map(([id, title, emissionClass, { formula, inputs, compute }]) => ({
    id,
    title,
    group,
    emissionClass,
    formula,
    inputs,
    bandwidthHz(given) {
      const hertz = compute(valuesOf(inputs, given));
      if (hertz > 0 && Number.isFinite(hertz)) return hertz;
      throw new RangeError(`With these figures ${formula} gives ${hertz} Hz, which is no bandwidth.`);
    },
  }));
}

/** The terms of SM.1138 Annex 1, §2, keyed by its letters. */
export const TERMS = {
  B: (initial: number) => input('B', 'Modulation rate B', 'Bd', initial),
  C: (initial: number) => input('C', 'Subcarrier frequency C', 'Hz', initial),
  D: (initial: number) => input('D', 'Peak deviation D', 'Hz', initial, 0),
  K: (initial: number) => input('K', 'Factor K', '', initial),
  M: (initial: number) => input('M', 'Highest modulating frequency M', 'Hz', initial),
  N: (initial: number) => input('N', 'Black and white elements N', '1/s', initial),
  Nc: (initial: number) => input('Nc', 'Channels Nc', '', initial, 1),
  t: (initial: number) => input('t', 'Pulse length at half amplitude t', 'µs', initial),
} satisfies Record<string, (initial: number) => Input>;
