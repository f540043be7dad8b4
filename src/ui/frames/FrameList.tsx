import { StickyNote } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { FrameRow } from '../../engine/frame-views';
import { ROW_PX, useRowWindow } from '../controls/use-row-window';
import { useLive } from '../live/live';
import { selectFrame, useApp } from '../state/app';
import { attempt } from '../state/notices';
import { useStoreQuery } from '../state/queries';
import { sessionWorker } from '../state/workers';
import { systemText, timeText, useColumns } from './use-columns';

/** Rows are asked for in steps of this many, so that a small scroll needs no new answer. */
const PAGE_ROWS = 32;

function Row({
  row,
  index,
  top,
  timeDigits,
  isSelected,
}: {
  row: FrameRow;
  index: number;
  top: number;
  timeDigits: number;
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
        {timeText(row, timeDigits)}
      </span>
      <span role="gridcell" className="muted" title={systemText(row)}>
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

  // Each key starts from where the one before it ends, or quick presses would be lost while the store is busy.
  const lastMove = useRef(Promise.resolve());
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: pageRows, PageUp: -pageRows, Home: -count, End: count }[
      event.key
    ];
    if (!step) return;
    event.preventDefault();
    const move = async (): Promise<void> => {
      const from = useApp.getState().selection?.frame ?? 0;
      const id = await sessionWorker.call((store) => store.neighbourOf(from, step));
      if (id !== undefined) selectFrame(id);
    };
    lastMove.current = lastMove.current.then(move, move);
    attempt(lastMove.current);
  };

  const rows = (page?.rows ?? [])
    .map((row, at) => ({ row, index: (page?.from ?? 0) + at }))
    .filter(({ index }) => index >= first && index < end);
  const { timeDigits, widths } = useColumns(page?.rows ?? []);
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
            <Row
              key={row.id}
              row={row}
              index={index}
              top={topOf(index)}
              timeDigits={timeDigits}
              isSelected={row.id === selectedId}
            />
          ))}
        </div>
      </div>
    </>
  );
}
