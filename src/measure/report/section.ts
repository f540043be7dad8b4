import type { Figure } from '../figure';
import type { Verdict } from './checks';

export type Row = readonly [label: string, text: string, verdict?: Verdict];

/** A part of a report, in words and plots. The app, the terminal and the printed page all show these. */
export interface Section {
  title: string;
  verdict?: Verdict;
  rows: Row[];
  notes: string[];
  figures: Figure[];
}

export function fixed(value: number | null | undefined, digits: number, unit: string): string {
  return value === null || value === undefined
    ? 'not measurable'
    : `${Number(value.toFixed(digits)).toFixed(digits)} ${unit}`.trim().replace(' °', '°');
}
