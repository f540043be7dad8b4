/** What the readers of a user's mask share. */

export class MaskFileError extends Error {
  override readonly name = 'MaskFileError';
}

export function faultAt(line: number, cause: string): MaskFileError {
  return new MaskFileError(`line ${line}: ${cause}`);
}

/** A piece of the file, made short and safe for a message. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{C}/gu, ' ')}"`;
}

export const OFFSET_UNITS = ['hz', 'khz', 'mhz', 'ghz', '%'] as const;
export const LEVEL_UNITS = ['dbc', 'dbsd', 'dbpp'] as const;

export interface WrittenPoint {
  offset: number;
  level: number;
  line: number;
}

/** A mask as its file has it. */
export interface MaskFile {
  title?: string;
  reference?: (typeof LEVEL_UNITS)[number];
  referenceBandwidthHz?: number;
  offsetUnit?: (typeof OFFSET_UNITS)[number];
  /** The levels count downwards. */
  isAttenuation?: boolean;
  points: WrittenPoint[];
}

export function referenceAt(line: number, text: string): MaskFile['reference'] {
  const found = LEVEL_UNITS.find((unit) => unit === text.toLowerCase());
  if (!found) throw faultAt(line, `the reference must be dBc, dBsd or dBpp, not ${quoted(text)}`);
  return found;
}

export function offsetUnitAt(line: number, text: string): MaskFile['offsetUnit'] {
  const found = OFFSET_UNITS.find((unit) => unit === text.toLowerCase());
  if (!found) throw faultAt(line, `the offsets must be in Hz, kHz, MHz, GHz or %, not ${quoted(text)}`);
  return found;
}
