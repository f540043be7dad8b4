const BITS_ALONE = /^[01][01\s,]*$/;

/** The bits of a log's line of the characters 0 and 1; undefined for any other line. */
export function bitsOfLine(line: string): number[] | undefined {
  return BITS_ALONE.test(line) ? Array.from(line.replace(/[^01]/g, ''), Number) : undefined;
}
