/** `symmetry` is how many turns leave it the same; `side` is the points along one side of a square one. */
export const CONSTELLATIONS = {
  bpsk: { label: 'BPSK', symmetry: 2, side: 0, turnsPerSymbol: 0 },
  qpsk: { label: 'QPSK', symmetry: 4, side: 2, turnsPerSymbol: 0 },
  'pi4-qpsk': { label: 'π/4-QPSK', symmetry: 4, side: 2, turnsPerSymbol: 1 / 8 },
  '8psk': { label: '8PSK', symmetry: 8, side: 0, turnsPerSymbol: 0 },
  '16qam': { label: '16QAM', symmetry: 4, side: 4, turnsPerSymbol: 0 },
  '64qam': { label: '64QAM', symmetry: 4, side: 8, turnsPerSymbol: 0 },
} as const;

export type ConstellationName = keyof typeof CONSTELLATIONS;

/** The nearest ideal point to each, where the ideal ones have a mean power of 1. */
export function decide(points: Float32Array, name: ConstellationName): Float32Array {
  const { symmetry, side } = CONSTELLATIONS[name];
  if (side > 0) {
    const unit = Math.sqrt(3 / (2 * (side * side - 1)));
    return points.map((value) => unit * Math.max(1 - side, Math.min(side - 1, 2 * Math.floor(value / unit / 2) + 1)));
  }
  const step = (2 * Math.PI) / symmetry;
  return points.map((_, at) =>
    (at % 2 ? Math.sin : Math.cos)(step * Math.round(Math.atan2(points[at | 1], points[at & ~1]) / step)),
  );
}
