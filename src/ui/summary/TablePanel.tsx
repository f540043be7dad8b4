import { ArrowDown, ArrowUp } from 'lucide-react';
import { useMemo, useState, type ComponentProps, type ReactNode } from 'react';
import { cellText, type Cell, type Column, type Linked, type TableRow } from '../../frame/report';
import { selectFrame, useApp } from '../state/app';

/** A long table grows by this many rows as it is scrolled. */
const MORE_ROWS = 40;
const COLLATOR = new Intl.Collator(undefined, { numeric: true });

/** Makes an element select the frame that it stands for. */
export function linkProps({ frameId, tone }: Linked): Pick<ComponentProps<'div'>, 'className' | 'tabIndex'> & {
  onClick?: () => void;
  onKeyDown?: (event: { key: string }) => void;
} {
  if (frameId === undefined) return { className: tone };
  const onClick = (): void => selectFrame(frameId);
  return {
    className: `linked ${tone ?? ''}`,
    tabIndex: 0,
    onClick,
    onKeyDown: ({ key }) => key === 'Enter' && onClick(),
  };
}

/** Empty cells come last, whichever way the rest run. */
function compare(a: Cell, b: Cell, direction: number): number {
  if (a === null || b === null || a === '' || b === '')
    return Number(a === null || a === '') - Number(b === null || b === '');
  return direction * (typeof a === 'number' && typeof b === 'number' ? a - b : COLLATOR.compare(String(a), String(b)));
}

function Rows({
  rows,
  columns,
  depth,
}: {
  rows: readonly TableRow[];
  columns: readonly Column[];
  depth: number;
}): ReactNode {
  const selectedId = useApp((state) => state.selection?.frame);
  return rows.flatMap((row, index) => [
    <tr
      key={index}
      {...linkProps(row)}
      data-selected={(row.frameId !== undefined && row.frameId === selectedId) || undefined}
    >
      {row.cells.map((cell, column) => (
        <td
          key={column}
          className={typeof cell === 'number' ? 'number' : undefined}
          style={column === 0 && depth > 0 ? { paddingLeft: 8 + 16 * depth } : undefined}
        >
          {cellText(cell, columns[column]?.digits)}
        </td>
      ))}
    </tr>,
    row.children && <Rows key={`${index} below`} rows={row.children} columns={columns} depth={depth + 1} />,
  ]);
}

export function TablePanel({
  title,
  columns,
  rows,
}: {
  title: string;
  columns: readonly Column[];
  rows: readonly TableRow[];
}): ReactNode {
  const [order, setOrder] = useState<{ column: number; direction: 1 | -1 }>();
  const [count, setCount] = useState(MORE_ROWS);
  const sorted = useMemo(
    () =>
      order ? rows.toSorted((a, b) => compare(a.cells[order.column], b.cells[order.column], order.direction)) : rows,
    [rows, order],
  );
  const onScroll = ({ scrollHeight, scrollTop, clientHeight }: HTMLElement): unknown =>
    scrollHeight - scrollTop < 2 * clientHeight && count < rows.length && setCount(count + MORE_ROWS);
  return (
    <div
      className="panel-body"
      role="group"
      aria-label={title}
      tabIndex={0}
      onScroll={({ currentTarget }) => onScroll(currentTarget)}
    >
      <table className="table">
        <thead>
          <tr>
            {columns.map(({ label, unit }, column) => {
              const direction = order?.column === column ? order.direction : undefined;
              return (
                <th
                  key={column}
                  className={rows.some(({ cells }) => typeof cells[column] === 'number') ? 'number' : undefined}
                  aria-sort={direction && (direction > 0 ? 'ascending' : 'descending')}
                >
                  <button
                    type="button"
                    onClick={() => setOrder(direction === -1 ? undefined : { column, direction: direction ? -1 : 1 })}
                  >
                    {unit ? `${label} (${unit})` : label}
                    {direction && (direction > 0 ? <ArrowUp /> : <ArrowDown />)}
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          <Rows rows={sorted.slice(0, count)} columns={columns} depth={0} />
        </tbody>
      </table>
      {count < rows.length && (
        <button type="button" className="quiet" onClick={() => setCount(count + MORE_ROWS)}>
          {rows.length - count} more
        </button>
      )}
    </div>
  );
}
