/** The texts of the frame list's columns that vary in width from system to system, and their widths. */
import { useState, type CSSProperties } from 'react';
import type { FrameRow } from '../../engine/frame-views';
import { findSystem } from '../../engine/systems';
import { isBrief } from '../../frame/frame';
import { useApp } from '../state/app';

const MOST_COLUMN_PX = 116;
const ruler = document.createElement('canvas').getContext('2d');

export const systemText = ({ system }: FrameRow): string => findSystem(system)?.name ?? system;

export function timeText({ timeS, utcMs }: FrameRow, digits: number): string {
  return timeS?.toFixed(digits) ?? (utcMs === undefined ? '' : new Date(utcMs).toISOString().slice(11, 19));
}

function widestPx(texts: readonly string[], font: string): number {
  if (!ruler) return MOST_COLUMN_PX;
  ruler.font = font;
  // In the list every digit is as wide as a zero.
  const widths = Array.from(new Set(texts), (text) => ruler.measureText(text.replace(/\d/g, '0')).width);
  return Math.min(MOST_COLUMN_PX, Math.ceil(1.05 * Math.max(0, ...widths)) + 2);
}

/** Columns grow to the longest text seen so far and never shrink, so that they keep still while the list scrolls. */
export function useColumns(rows: readonly FrameRow[]): { timeDigits: number; widths: CSSProperties } {
  const isVideo = useApp((state) => state.note?.kind === 'words');
  const [seen, setSeen] = useState([3, 0, 0, 0]);
  const timeDigits = isVideo || rows.some(isBrief) ? 6 : seen[0];
  const needed = [
    timeDigits,
    widestPx(
      rows.map((row) => timeText(row, timeDigits)),
      '13px Inter, system-ui, sans-serif',
    ),
    widestPx(rows.map(systemText), '13px Inter, system-ui, sans-serif'),
    widestPx(
      rows.map(({ sender }) => sender),
      '12px ui-monospace, monospace',
    ),
  ].map((value, at) => Math.max(value, seen[at]));
  if (needed.some((value, at) => value > seen[at])) setSeen(needed);
  const names = ['--time-px', '--system-px', '--sender-px'];
  return { timeDigits, widths: Object.fromEntries(names.map((name, at) => [name, `${needed[at + 1]}px`])) };
}
