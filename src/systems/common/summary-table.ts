/** Tables for summaries, declared a column a line. */
import type { Frame } from '../../frame/frame';
import type { Cell, Column, Linked, Panel } from '../../frame/report';
import { dateText, secondText } from './time-text';

/** Text that sorts in the order of time. */
export function timeOf({ utcMs, timeS }: Pick<Frame, 'utcMs' | 'timeS'>): string | undefined {
  if (utcMs !== undefined) return `${dateText(utcMs)} ${secondText(utcMs)}`;
  return timeS === undefined ? undefined : secondText(1000 * timeS);
}

export type Columns<Subject> = readonly (readonly [Column, (subject: Subject) => Cell | undefined])[];

/** Columns that are empty in every row are left out. */
export function tableOf<Subject>(
  title: string,
  columns: Columns<Subject>,
  subjects: readonly Subject[],
  linkOf: (subject: Subject) => Linked,
): Panel {
  const used = columns.filter(([, cellOf]) => subjects.some((subject) => (cellOf(subject) ?? null) !== null));
  const rows = subjects.map((subject) => ({
    ...linkOf(subject),
    cells: used.map(([, cellOf]) => cellOf(subject) ?? null),
  }));
  return { kind: 'table', title, columns: used.map(([column]) => column), rows };
}
