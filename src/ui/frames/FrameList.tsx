import { StickyNote } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type { FrameRow } from '../../engine/frame-views';
import { findSystem } from '../../engine/systems';
import { isBrief } from '../../frame/frame';
import { ROW_PX, useRowWindow } from '../controls/use-row-window';
import { useLive } from '../live/live';
import { selectFrame, useApp } from '../state/app';
import { attempt } from '../state/notices';
import { useStoreQuery } from '../state/queries';
import { sessionWorker } from '../state/workers';

/** Rows are asked for in steps of this many, so that a small scroll needs no new answer. */
const PAGE_ROWS = 32;

function timeText(row: FrameRow): string {
  const { timeS, utcMs } = row;
  return (
    timeS?.toFixed(isBrief(row) ? 6 : 3) ?? (utcMs === undefined ? '' : new Date(utcMs).toISOString().slice(11, 19))
  );
}

const systemText = ({ system }: FrameRow): string => findSystem(system)?.name ?? system;

const FITTED_COLUMNS = { time: timeText, system: systemText, sender: ({ sender }: FrameRow) => sender };
const MOST_COLUMN_CHARACTERS = 16;

/** Columns grow to the longest text seen so far, and never shrink, so that they keep still while the list scrolls. */
function useColumnWidths(rows: readonly FrameRow[]): CSSProperties {
  const [widths, setWidths] = useState([0, 0, 0]);
  const needed = Object.values(FITTED_COLUMNS).map((textOf, at) =>
    Math.min(MOST_COLUMN_CHARACTERS, Math.max(widths[at], ...rows.map((row) => textOf(row).length))),
  );
  if (needed.some((width, at) => width > widths[at])) setWidths(needed);
  return Object.fromEntries(Object.keys(FITTED_COLUMNS).map((name, at) => [`--${name}-characters`, needed[at]]));
}

function Row({
  row,
  index,
  top,
  isSelected,
}: {
  row: FrameRow;
  index: number;
  top: number;
  isSelected: boolean;
}): ReactNode {
  return (
    <div
      role="row"
      id={`frame-${row.id}`}
      aria-rowindex={index + 1}
      aria-selected={isSelected}
      className={`frame-row ${row.tone ?? ''}`}
      style={{ top, height: ROW_PX }}
      onClick={() => selectFrame(row.id)}
    >
      <span role="gridcell" className="number muted">
        {row.id + 1}
      </span>
      <span role="gridcell" className="number">
        {timeText(row)}
      </span>
      <span role="gridcell" className="muted">
        {systemText(row)}
      </span>
      <span role="gridcell" className="code">
        {row.sender}
      </span>
      <span role="gridcell" title={row.note ?? row.summary}>
        {row.note !== undefined && (
          <StickyNote className="lit" role="img" aria-label="Has a note" aria-hidden={false} />
        )}
        {row.summary}
      </span>
      <span role="gridcell" className="number">
        {row.snrDb?.toFixed(0)}
      </span>
      <span role="gridcell" className={`check ${row.check}`}>
        {row.check}
      </span>
    </div>
  );
}

export function FrameList({ count }: { count: number }): ReactNode {
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const { first, end, heightPx, pageRows, topOf, reveal } = useRowWindow(scroller, count);
  const selectedId = useApp((state) => state.selection?.frame);
  const follows = useLive((state) => state.isRunning && !state.isPaused);
  const from = PAGE_ROWS * Math.floor(first / PAGE_ROWS);
  const to = PAGE_ROWS * Math.ceil(end / PAGE_ROWS + 1);
  const page = useStoreQuery(['rows', from, to], async (store) => ({ from, rows: await store.rows(from, to - from) }));
  const selectedIndex = useStoreQuery(['index', selectedId], async (store) =>
    selectedId === undefined ? undefined : store.indexOf(selectedId),
  );

  const isSized = pageRows > 1;
  const revealSelected = useEffectEvent(() => selectedIndex !== undefined && reveal(selectedIndex));
  useEffect(() => void revealSelected(), [selectedIndex, isSized]);

  // A live list keeps to its end, unless the user has scrolled away from there.
  const isAtEnd = useRef(true);
  useEffect(() => {
    if (follows && isAtEnd.current) reveal(count - 1);
  }, [follows, count, reveal]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: pageRows, PageUp: -pageRows, Home: -count, End: count }[
      event.key
    ];
    if (!step) return;
    event.preventDefault();
    const from = useApp.getState().selection?.frame ?? 0;
    attempt(
      sessionWorker.call((store) => store.neighbourOf(from, step)).then((id) => id !== undefined && selectFrame(id)),
    );
  };

  const rows = (page?.rows ?? [])
    .map((row, at) => ({ row, index: (page?.from ?? 0) + at }))
    .filter(({ index }) => index >= first && index < end);
  const widths = useColumnWidths(page?.rows ?? []);
  return (
    <>
      <div className="frame-row head" style={widths} aria-hidden>
        <span className="number">No.</span>
        <span className="number">{rows.at(0)?.row.timeS === undefined ? 'Time' : 'Time (s)'}</span>
        <span>System</span>
        <span>Sender</span>
        <span>Summary</span>
        <span className="number" title="Signal to noise ratio, Es/N0, in decibels">
          SNR
        </span>
        <span>Check</span>
      </div>
      <div
        ref={setScroller}
        className="frame-list"
        role="grid"
        aria-label="Frame list"
        aria-rowcount={count}
        aria-activedescendant={rows.some(({ row }) => row.id === selectedId) ? `frame-${selectedId}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget: list }) =>
          (isAtEnd.current = list.scrollHeight - list.scrollTop - list.clientHeight < 12 * ROW_PX)
        }
      >
        <div role="rowgroup" style={{ ...widths, height: heightPx }}>
          {rows.map(({ row, index }) => (
            <Row key={row.id} row={row} index={index} top={topOf(index)} isSelected={row.id === selectedId} />
          ))}
        </div>
      </div>
    </>
  );
}
