import type { Dissectors } from '../../engine/dissectors';
import { Summaries, type Overview } from '../../engine/summaries';
import type { Entry, TextFormatId, TextWriter } from '../../systems/system-code';
import { CsvTable } from './csv';
import type { ExportFormat } from './formats';
import { geoJsonOf } from './geojson';
import { printable } from './printable';
import { recordOf } from './record';
import { fieldLines, frameLine, overviewLines } from './text';

/** Writes frames in one format, as far as it can as they come. */
export interface Exporter {
  add(entry: Entry, note?: string): string;
  finish(): Iterable<string>;
  /** Frames that the format has no form for. */
  skippedCount: number;
}

const asLines = (lines: readonly string[], end = '\n'): string => lines.map((line) => printable(line) + end).join('');

function streaming(add: Exporter['add']): Exporter {
  return { add, finish: () => [], skippedCount: 0 };
}

function foreignFormat(id: TextFormatId, dissectors: Dissectors): Exporter {
  const writers = new Map<string, TextWriter | undefined>();
  const exporter = streaming(({ frame }) => {
    if (!writers.has(frame.system)) writers.set(frame.system, dissectors.systemOf(frame)?.code.writers?.[id]?.());
    const lines = writers.get(frame.system)?.(frame) ?? [];
    if (lines.length === 0) exporter.skippedCount++;
    return asLines(lines, '\r\n');
  });
  return exporter;
}

function atEnd(add: (entry: Entry, note?: string) => void, finish: Exporter['finish']): Exporter {
  const swallow: Exporter['add'] = (entry, note) => {
    add(entry, note);
    return '';
  };
  return { add: swallow, finish, skippedCount: 0 };
}

function summarizing(dissectors: Dissectors, write: (overview: Overview) => string[]): Exporter {
  const summaries = new Summaries(dissectors);
  return atEnd(
    (entry) => summaries.add(entry),
    () => [asLines(write(summaries.overview()))],
  );
}

export function createExporter(format: ExportFormat | 'fields' | 'summary', dissectors: Dissectors): Exporter {
  const record = (entry: Entry, note?: string): ReturnType<typeof recordOf> =>
    recordOf(entry, dissectors.raw(entry.frame), note);
  switch (format) {
    case 'json':
      return streaming((entry, note) => asLines([JSON.stringify(record(entry, note))]));
    case 'text':
      return streaming((entry, note) => asLines([frameLine(record(entry, note))]));
    case 'fields':
      return streaming((entry, note) =>
        asLines([frameLine(record(entry, note)), ...fieldLines(entry.dissection.fields), '']),
      );
    case 'nmea':
    case 'spy':
      return foreignFormat(format, dissectors);
    case 'csv': {
      const table = new CsvTable();
      return atEnd(
        (entry, note) => table.add(record(entry, note)),
        () => table.lines(),
      );
    }
    case 'geojson':
      return summarizing(dissectors, ({ places }) => [JSON.stringify(geoJsonOf(places))]);
    case 'summary':
      return summarizing(dissectors, overviewLines);
  }
}
