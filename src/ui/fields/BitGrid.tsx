import { useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { bitAt, type BitRange } from '../../coding/bits';
import type { Frame } from '../../frame/frame';

/** Of a longer frame, the part around the lit bits is shown. */
const MOST_BITS = 1536;

interface BitGridProps {
  frame: Pick<Frame, 'bits' | 'correctedBits' | 'lostBits'>;
  /** The length of the system's words. */
  groupBits?: number;
  lit?: BitRange;
  onPick?: (bit: number) => void;
}

const holds = (range: BitRange | undefined, bit: number): boolean =>
  range !== undefined && bit >= range.start && bit < range.start + range.width;

export function BitGrid({
  frame: { bits, correctedBits, lostBits },
  groupBits = 8,
  lit,
  onPick,
}: BitGridProps): ReactNode {
  const grid = useRef<HTMLDivElement>(null);
  useEffect(
    () => void grid.current?.querySelector('.on')?.scrollIntoView({ block: 'nearest' }),
    [lit?.start, lit?.width],
  );
  const earliest = Math.min((lit?.start ?? 0) - MOST_BITS / 4, bits.length + groupBits - 1 - MOST_BITS);
  const first = groupBits * Math.floor(Math.max(0, earliest) / groupBits);
  const end = Math.min(bits.length, first + groupBits * Math.ceil(MOST_BITS / groupBits));
  const corrected = new Set(correctedBits);
  const onClick = ({ target }: MouseEvent): void => {
    const { bit } = (target as HTMLElement).dataset;
    if (bit !== undefined) onPick?.(Number(bit));
  };
  const bitElement = (bit: number): ReactNode => {
    const classes = [holds(lit, bit) && 'on', corrected.has(bit) && 'mended'].filter(Boolean).join(' ');
    return (
      <i
        key={bit}
        data-bit={bit}
        className={classes || undefined}
        title={corrected.has(bit) ? `Bit ${bit} was corrected` : undefined}
      >
        {lostBits?.some((range) => holds(range, bit)) ? '·' : bitAt(bits, bit)}
      </i>
    );
  };
  return (
    <div
      ref={grid}
      className="bit-grid code"
      style={{ gridTemplateColumns: `repeat(auto-fill, ${groupBits + 0.4}ch)` }}
      role="group"
      aria-label="Bits"
      tabIndex={0}
      onClick={onClick}
    >
      {first > 0 && <span className="muted">{first} bits before…</span>}
      {Array.from({ length: Math.ceil((end - first) / groupBits) }, (_, index) => {
        const start = first + groupBits * index;
        return (
          <span key={start}>
            {Array.from({ length: Math.min(groupBits, end - start) }, (_, bit) => bitElement(start + bit))}
          </span>
        );
      })}
      {end < bits.length && <span className="muted">…and {bits.length - end} more</span>}
    </div>
  );
}
