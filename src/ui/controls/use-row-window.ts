import { useCallback, useEffect, useState } from 'react';
import { useSize } from './use-size';

export const ROW_PX = 24;
/** Browsers cap an element's height, so a longer list scrolls faster than its scroll bar moves. */
const TALLEST_PX = 8_000_000;
const SPARE_ROWS = 6;

export interface RowWindow {
  first: number;
  end: number;
  heightPx: number;
  pageRows: number;
  /** Where a row is drawn within the scrolled content. */
  topOf: (index: number) => number;
  reveal: (index: number) => void;
}

/** Which rows of a long list are in sight. All rows are one height, so it costs the same for a million as for ten. */
export function useRowWindow(scroller: HTMLElement | null, count: number): RowWindow {
  const { height } = useSize(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  useEffect(() => {
    const onScroll = (): void => setScrollTop(scroller?.scrollTop ?? 0);
    scroller?.addEventListener('scroll', onScroll, { passive: true });
    return () => scroller?.removeEventListener('scroll', onScroll);
  }, [scroller]);

  const heightPx = Math.min(TALLEST_PX, count * ROW_PX);
  const stretch = heightPx > height ? (count * ROW_PX - height) / (heightPx - height) : 1;
  const top = Math.max(0, Math.min(scrollTop, heightPx - height));
  const reveal = useCallback(
    (index: number): void => {
      if (!scroller || height <= 0) return;
      const wanted = Math.min(index * ROW_PX, Math.max(scroller.scrollTop * stretch, (index + 1) * ROW_PX - height));
      scroller.scrollTo({ top: wanted / stretch });
    },
    [scroller, height, stretch],
  );
  return {
    first: Math.max(0, Math.floor((top * stretch) / ROW_PX) - SPARE_ROWS),
    end: Math.min(count, Math.ceil((top * stretch + height) / ROW_PX) + SPARE_ROWS),
    heightPx,
    pageRows: Math.max(1, Math.floor(height / ROW_PX) - 1),
    topOf: (index) => index * ROW_PX - top * (stretch - 1),
    reveal,
  };
}
