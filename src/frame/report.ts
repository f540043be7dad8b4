/** A system's summary as plain data. The app and the command line each draw it, so a system needs no view of its own. */
import { numberText, type Tone } from './field';

export type Cell = string | number | null;

/** Something that stands for a frame, and selects it when clicked. */
export interface Linked {
  frameId?: number;
  tone?: Tone;
}

export interface Fact extends Linked {
  label: string;
  value: Cell;
  unit?: string;
  /** Shown large, like a station's name. */
  prominent?: boolean;
}

export interface Column {
  label: string;
  unit?: string;
  /** Decimals, for numbers. */
  digits?: number;
}

export interface TableRow extends Linked {
  cells: Cell[];
  /** Shown indented under the row, and kept with it when the table is sorted. */
  children?: TableRow[];
}

export type Panel = { title: string } & (
  | { kind: 'facts'; facts: Fact[] }
  | { kind: 'table'; columns: Column[]; rows: TableRow[] }
  | { kind: 'bars'; unit: string; bars: { label: string; value: number }[] }
  | { kind: 'series'; xLabel: string; yLabel: string; points: [x: number, y: number][] }
  | { kind: 'text'; entries: (Linked & { heading: string; text: string })[] }
  | { kind: 'file'; name: string; mediaType: string; bytes: Uint8Array }
);

/** The panels about one subject, such as one station. */
export interface Section {
  title: string;
  panels: Panel[];
}

export type LonLat = [lon: number, lat: number];

/** Something on the map that all systems share. Places with the same id, such as "mmsi:232001234", are joined. */
export interface Place extends Linked {
  id: string;
  kind: 'vessel' | 'station' | 'aid' | 'aircraft' | 'beacon' | 'area';
  /** Left out when only the id is known, so that another system can name it. */
  name?: string;
  detail: string;
  position: LonLat;
  /** How coarse the position is. Of joined places, the finest is drawn. */
  resolutionDeg: number;
  headingDeg?: number;
  track?: LonLat[];
  outline?: LonLat[];
}

/** A transmission in the minute of 2250 slots that AIS and VDES share. */
export interface SlotUse extends Linked {
  channel: string;
  slot: number;
  slotCount: number;
  label: string;
}

/** A stretch of one line of a video interface. */
export interface LineSpot {
  /** From 1. */
  line: number;
  /** In samples from the first active one. Horizontal blanking comes after the last. */
  offset: number;
  width: number;
}

/** A place where one kind of packet or error sat, in any picture. It stands for the first frame there. */
export interface LineMark extends LineSpot, Linked {
  kind: string;
  count: number;
}

/** The raster of one video signal. Maps of the same flow are joined. */
export interface LineMap {
  flow: string;
  /** "720p59.94". Left out if the capture does not tell it, and the sizes are assumed. */
  raster?: string;
  samples: number;
  activeSamples: number;
  lines: number;
  blankLines: [first: number, last: number][];
  marks: LineMark[];
}

export interface Report {
  sections: Section[];
  places?: Place[];
  slots?: SlotUse[];
  lineMaps?: LineMap[];
}

export function cellText(cell: Cell, digits?: number): string {
  if (typeof cell !== 'number') return cell ?? '';
  return digits === undefined ? numberText(cell) : cell.toFixed(digits);
}
