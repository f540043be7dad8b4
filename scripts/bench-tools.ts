/** What the benchmarks share: CPU timing, peers, tables and curves. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Line } from '../src/measure/figure';
import { svgOf } from '../src/measure/figure-svg';

export { findOnPath } from './find-on-path';

/** The built command, for runs that count start-up and file reading too. */
export const BAUDSCOPE: readonly string[] = [process.execPath, process.env.BAUDSCOPE_JS ?? 'dist/cli/baudscope.js'];

export function cpuSeconds(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a program to its end. The CPU time is the whole process's, from the shell's `times`. */
export function runProgram(words: readonly (string | number)[]): { output: string; cpuS: number } {
  const script = '"$@" 2>/dev/null; status=$?; times >&2; exit $status';
  const run = spawnSync('sh', ['-c', script, 'sh', ...words.map(String)], { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (run.status !== 0) throw new Error(`${words.join(' ')} ended with status ${run.status}.`);
  const childTimes = [...run.stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return { output: run.stdout, cpuS: childTimes.reduce((sum, [, m, s]) => sum + 60 * Number(m) + Number(s), 0) };
}

let scratchFolder: string | undefined;

/** A file that is removed when the benchmark ends. */
export function scratchFile(name: string, ...parts: readonly Uint8Array[]): string {
  if (scratchFolder === undefined) {
    const folder = (scratchFolder = mkdtempSync(join(tmpdir(), 'baudscope-bench-')));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  const path = join(scratchFolder, name);
  writeFileSync(path, '');
  for (const part of parts) writeFileSync(path, part, { flag: 'a' });
  return path;
}

/** How many of the sent frames were heard (repeats count), and how many heard ones were never sent. */
export function score(sent: readonly string[], heard: readonly string[]): { percent: number; wrong: number } {
  const left = new Map<string, number>();
  for (const raw of sent) left.set(raw, (left.get(raw) ?? 0) + 1);
  let right = 0;
  for (const raw of heard) {
    const count = left.get(raw) ?? 0;
    if (count === 0) continue;
    left.set(raw, count - 1);
    right++;
  }
  return { percent: (100 * right) / sent.length, wrong: heard.filter((raw) => !left.has(raw)).length };
}

/** In Markdown, as the docs take it. */
export function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const text = (cell: string | number): string =>
    typeof cell === 'number' && !Number.isInteger(cell) ? cell.toFixed(Math.abs(cell) < 10 ? 2 : 1) : String(cell);
  const lines = [head, head.map(() => '---'), ...rows.map((row) => row.map(text))];
  const widths = head.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  for (const line of lines) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  console.log();
}

/** Percentages over one shared x axis. */
export interface Curves {
  title: string;
  xLabel: string;
  yLabel: string;
  x: readonly number[];
  series: Readonly<Record<string, readonly number[]>>;
}

const ROLES: Line['role'][] = ['main', 'second', 'limit', 'faint'];

/** Prints curves as a table. With BENCH_PLOTS set to a folder, also draws them there as `<name>.svg`. */
export function printCurves(name: string, curves: Curves): void {
  console.log(`${curves.title}: ${curves.yLabel}`);
  const series = Object.entries(curves.series);
  printTable(
    [curves.xLabel, ...series.map(([label]) => label)],
    curves.x.map((x, index) => [x, ...series.map(([, values]) => values[index])]),
  );
  const folder = process.env.BENCH_PLOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  const { x } = curves;
  const lines = series.map(([label, values], index): Line => ({
    label,
    role: ROLES[index % ROLES.length],
    strokes: [x.map((one, at) => [one, values[at]])],
  }));
  writeFileSync(
    join(folder, `${name}.svg`),
    svgOf({ ...curves, x: [Math.min(...x), Math.max(...x)], y: [0, 100], lines }),
  );
}
