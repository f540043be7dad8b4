/** Frames and summaries for a terminal. */
import type { Overview } from '../../engine/summaries';
import { fieldText, type Field } from '../../frame/field';
import { isBrief } from '../../frame/frame';
import { cellText, type Column, type Panel, type TableRow } from '../../frame/report';
import type { FrameRecord } from './record';

export function frameLine(record: FrameRecord): string {
  const { time, utc, system, frequency, check, snr, sender, summary, note } = record;
  const cells = [
    time === null
      ? (utc?.slice(0, 19).replace('T', ' ') ?? '')
      : `${time.toFixed(isBrief({ durationS: record.duration }) ? 6 : 3).padStart(9)} s`,
    system.toUpperCase().padEnd(4),
    frequency === null ? '' : `${(frequency / 1e6).toFixed(4)} MHz`,
    check.padEnd(9),
    snr === undefined ? '' : `${snr.toFixed(0).padStart(2)} dB`,
    sender,
    summary,
    note === undefined ? '' : `[${note}]`,
  ];
  return cells.filter(Boolean).join('  ');
}

export function fieldLines(fields: readonly Field[], depth = 1): string[] {
  return fields.flatMap((field) => {
    const bits = field.width > 0 ? `${field.start}-${field.start + field.width - 1}` : '';
    const warning = field.warning === undefined ? '' : `  (!) ${field.warning}`;
    return [
      `${bits.padStart(11)}${'  '.repeat(depth)}${field.info.label}: ${fieldText(field)}${warning}`,
      ...fieldLines(field.children, depth + 1),
    ];
  });
}

function tableLines(columns: readonly Column[], rows: readonly TableRow[]): string[] {
  const cellsOf = (row: TableRow, indent: string): string[][] => [
    row.cells.map((cell, index) => (index === 0 ? indent : '') + cellText(cell, columns[index]?.digits)),
    ...(row.children ?? []).flatMap((child) => cellsOf(child, `${indent}  `)),
  ];
  const lines = [
    columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)),
    ...rows.flatMap((row) => cellsOf(row, '')),
  ];
  const widths = columns.map((_, index) => lines.reduce((most, line) => Math.max(most, line[index]?.length ?? 0), 0));
  return lines.map((line) =>
    line
      .map((cell, index) => cell.padEnd(widths[index]))
      .join('  ')
      .trimEnd(),
  );
}

function panelLines(panel: Panel): string[] {
  switch (panel.kind) {
    case 'facts':
      return panel.facts.map(({ label, value, unit = '' }) =>
        `${label}: ${cellText(value)} ${value === null ? '' : unit}`.trimEnd(),
      );
    case 'table':
      return tableLines(panel.columns, panel.rows);
    case 'bars':
      return [`${panel.bars.map(({ label, value }) => `${label}: ${cellText(value)}`).join(', ')} (${panel.unit})`];
    case 'series':
      return [`${panel.yLabel}: ${panel.points.map(([, y]) => Number(y.toPrecision(3))).join(' ')}`];
    case 'text':
      // Further lines are indented, so that decoded text cannot pass for a heading.
      return panel.entries.flatMap(({ heading, text }) =>
        text.split(/\r?\n/).map((line, at) => `${at === 0 ? heading : '  '}  ${line}`),
      );
    case 'file':
      return [`${panel.name}, ${panel.mediaType}, ${panel.bytes.length} bytes`];
  }
}

export function overviewLines({ systems }: Overview): string[] {
  return systems.flatMap(({ name, sections }) =>
    sections.flatMap(({ title, panels }) => [
      `== ${name}: ${title}`,
      ...panels.flatMap((panel) => [`-- ${panel.title}`, ...panelLines(panel), '']),
    ]),
  );
}
