import { scaleLinear } from 'd3';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { SlotUse } from '../../frame/report';
import type { Size } from '../controls/use-size';
import { drawBottomAxis, write, type Area, type Surface } from '../plot/axes';
import type { Point } from '../plot/gestures';
import { Plot } from '../plot/Plot';
import { selectFrame, useApp } from '../state/app';

/** A minute has 2250 slots (ITU-R M.1371). Each channel is drawn as columns of 15, which take 0.4 s. */
const SLOTS = 2250;
const COLUMN_SLOTS = 15;
const COLUMNS = SLOTS / COLUMN_SLOTS;
const TITLE_PX = 16;

function areasOf({ width, height }: Size, count: number): Area[] {
  const rowPx = (height - 24) / count;
  return Array.from({ length: count }, (_, row) => ({
    left: 12,
    right: width - 12,
    top: row * rowPx + TITLE_PX + 2,
    bottom: (row + 1) * rowPx + 2,
  }));
}

export function SlotMap({ slots }: { slots: readonly SlotUse[] }): ReactNode {
  const selectedId = useApp((state) => state.selection?.frame);
  const [hovered, setHovered] = useState<SlotUse>();
  const channels = useMemo(() => {
    const names = [...new Set(slots.map(({ channel }) => channel))].sort();
    const bySlot = names.map(() => new Map<number, SlotUse>());
    for (const use of slots)
      for (let index = 0; index < use.slotCount; index++)
        bySlot[names.indexOf(use.channel)].set((use.slot + index) % SLOTS, use);
    return names.map((name, index) => ({ name, uses: bySlot[index] }));
  }, [slots]);

  const draw = useCallback(
    (surface: Surface): void => {
      const { context, palette } = surface;
      const areas = areasOf(surface, channels.length);
      const last = areas[areas.length - 1];
      drawBottomAxis(
        surface,
        { ...last, top: last.bottom },
        scaleLinear([0, SLOTS], [last.left, last.right]),
        'Slot of the minute',
      );
      channels.forEach(({ name, uses }, index) => {
        const { left, right, top, bottom } = areas[index];
        const [width, height] = [(right - left) / COLUMNS, (bottom - top) / COLUMN_SLOTS];
        write(
          surface,
          `${name}: ${uses.size} of ${SLOTS} slots (${((100 * uses.size) / SLOTS).toFixed(1)} %)`,
          left,
          top - TITLE_PX / 2,
          'left',
          palette.text,
        );
        for (let slot = 0; slot < SLOTS; slot++) {
          const use = uses.get(slot);
          context.fillStyle = !use
            ? palette.grid
            : use.frameId === selectedId
              ? palette.lit
              : use.tone === 'alert'
                ? palette.alert
                : use.tone
                  ? palette.warning
                  : palette.accent;
          context.fillRect(
            left + width * Math.floor(slot / COLUMN_SLOTS),
            top + height * (slot % COLUMN_SLOTS),
            0.85 * width,
            height > 3 ? height - 0.7 : height,
          );
        }
      });
    },
    [channels, selectedId],
  );

  const findUse = ({ x, y }: Point, size: Size): SlotUse | undefined => {
    const areas = areasOf(size, channels.length);
    const index = areas.findIndex(({ top, bottom }) => y >= top && y < bottom);
    if (index < 0) return undefined;
    const { left, right, top, bottom } = areas[index];
    return channels[index].uses.get(
      COLUMN_SLOTS * Math.floor((COLUMNS * (x - left)) / (right - left)) +
        Math.floor((COLUMN_SLOTS * (y - top)) / (bottom - top)),
    );
  };
  const onClick = (at: Point, size: Size): void => {
    const frameId = findUse(at, size)?.frameId;
    if (frameId !== undefined) selectFrame(frameId);
  };
  return (
    <Plot
      label="Slot map"
      draw={draw}
      gestures={{ onClick, onHover: (at, size) => setHovered(at && findUse(at, size)) }}
    >
      {() => hovered && <p className="plot-note">{`Slot ${hovered.slot}: ${hovered.label}`}</p>}
    </Plot>
  );
}
