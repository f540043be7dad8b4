import type { Panel } from '../../../frame/report';
import type { Entry } from '../../system-code';
import { tableOf } from '../summary-table';
import { ERROR_NAMES, type ErrorKey } from './fields';

/** Counts errors by kind, and keeps the first of each. */
export class ErrorLog {
  private readonly kinds = new Map<ErrorKey, { error: ErrorKey; first: Entry; count: number }>();

  add(entry: Entry): void {
    const error = entry.values.error as ErrorKey | undefined;
    if (!error) return;
    const kind = this.kinds.get(error) ?? { error, first: entry, count: 0 };
    this.kinds.set(error, kind);
    kind.count += Number(entry.values.lostCount ?? 1);
  }

  get count(): number {
    return [...this.kinds.values()].reduce((sum, { count }) => sum + count, 0);
  }

  panels(): Panel[] {
    const table = tableOf(
      'Errors',
      [
        [{ label: 'Error' }, ({ error }) => ERROR_NAMES[error]],
        [{ label: 'Count' }, ({ count }) => count],
        [{ label: 'First at', unit: 's', digits: 6 }, ({ first }) => first.frame.timeS],
        [{ label: 'Picture' }, ({ first }) => first.values.picture as number | null],
        [{ label: 'Line' }, ({ first }) => first.values.line as number | null],
        [{ label: 'Filter' }, ({ error }) => `error == "${error}"`],
      ],
      [...this.kinds.values()],
      ({ first }) => ({ frameId: first.id, tone: 'warning' }),
    );
    return this.kinds.size > 0 ? [table] : [];
  }
}
