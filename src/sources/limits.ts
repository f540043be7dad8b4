/** Input past any of these is refused at once. docs/formats.md states them. */
export const LIMITS = {
  channels: 64,
  leastSampleRateHz: 100,
  mostSampleRateHz: 250e6,
  /** Of a wire's capture, as oscilloscopes are far faster than radios. */
  mostLineRateHz: 100e9,
  mostCenterHz: 1e12,
  /** Any one header chunk that is read, and a SigMF metadata file. */
  headerBytes: 16 * 2 ** 20,
  /** Chunks before the samples, and files in an archive. */
  entries: 10_000,
  /** The pieces of a sigrok file: all that a plain zip can hold. */
  sigrokEntries: 65_534,
  lineCharacters: 4 * 2 ** 20,
  /** A tar inside a gzip is two. */
  archiveDepth: 2,
  unpackedBytes: 16 * 2 ** 30,
} as const;
