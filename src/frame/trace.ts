/** What a receiver saw of one frame: the source of the eye diagram, the constellation and the waveform. */
export interface Trace {
  /** What the waveform is: "Frequency", "Matched filter". */
  label: string;
  unit: string;
  /** The signal that symbols are decided on, centred on zero, at four or more samples a symbol. */
  waveform: Float32Array;
  sampleRateHz: number;
  /** The time of the first sample, on the same clock as the frame's. */
  startS: number;
  symbolRateHz: number;
  /** The instant of each decision, where the eye is widest. */
  symbolTimesS: Float64Array;
  /** How many levels the waveform takes at those instants. */
  levelCount: number;
  /** One interleaved pair a symbol, scaled so that a clean point lies about 1 from the origin. */
  constellation: Float32Array;
  /** What the pairs are, if not I and Q: the two tone levels of FSK, say. */
  constellationAxes?: readonly [x: string, y: string];
  /** A polygon that the eye must keep out of: unit intervals from the instant of decision, and the waveform's unit. */
  eyeMask?: readonly (readonly [ui: number, level: number])[];
  /** For each bit of the frame, the symbol that carried it, or -1. */
  symbolOfBit: Int32Array;
}

/** The waveform between its samples, by a cubic (Catmull-Rom). Outside them it holds the nearest. */
export function traceAt({ waveform, startS, sampleRateHz }: Trace, timeS: number): number {
  const last = waveform.length - 1;
  const position = Math.max(0, Math.min(last, (timeS - startS) * sampleRateHz));
  const n = Math.floor(position);
  const t = position - n;
  const before = waveform[Math.max(0, n - 1)];
  const from = waveform[n];
  const to = waveform[Math.min(last, n + 1)];
  const after = waveform[Math.min(last, n + 2)];
  return (
    from +
    0.5 * t * (to - before + t * (2 * before - 5 * from + 4 * to - after + t * (3 * (from - to) + after - before)))
  );
}
