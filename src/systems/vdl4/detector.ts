/** Decides the tones of the GFSK signal as a sequence, since each bit's turn of phase spills into its neighbours'. */
import { Gmsk } from '../../dsp/gmsk';
import { BT, MODULATION_INDEX } from './air';

export const GFSK: Gmsk = new Gmsk(BT);

/** The phase that a lone tone has made by the start of the bit before it, by its own start, and by its end. */
const LONE_PHASES = GFSK.phases(Int8Array.of(1), MODULATION_INDEX, -1, 1, 3);
const SIDE_TURN = LONE_PHASES[1] - LONE_PHASES[0];
const OWN_TURN = LONE_PHASES[2] - LONE_PHASES[1];

/** From the start of a bit to its end, for tones of +1 and -1. */
export function turnOf(before: number, own: number, after: number): number {
  return OWN_TURN * own + SIDE_TURN * (before + after);
}

const toneOf = (bit: number): number => 2 * (bit & 1) - 1;
/** By three tones in a row, the last in the lowest bit. */
const TURNS = Array.from({ length: 8 }, (_, three) => turnOf(toneOf(three >> 2), toneOf(three >> 1), toneOf(three)));
const TURN_COS = Float64Array.from(TURNS, Math.cos);
const TURN_SIN = Float64Array.from(TURNS, Math.sin);
const STATES = 4;
/** A path's carrier is the mean of its last few points: few, as the index may be 12 % off. */
const CARRIER_KEEP = 0.75;

/**
 * Viterbi's method, where each path keeps a carrier of its own.
 * @param points Complex, at the start of each bit and at the end of the last.
 */
export function decideTones(points: Float32Array): Int8Array {
  const count = points.length / 2 - 1;
  const cameFrom = new Uint8Array(STATES * count);
  // For each state: its score, and its carrier.
  let paths = new Float64Array(3 * STATES).map((_, at) => [0, points[0], points[1]][at % 3]);
  let next = new Float64Array(3 * STATES);
  for (let bit = 0; bit < count; bit++) {
    const x = points[2 * bit + 2];
    const y = points[2 * bit + 3];
    for (let three = 0; three < TURNS.length; three++) {
      const from = 3 * (three >> 1);
      const to = 3 * (three % STATES);
      const re = paths[from + 1] * TURN_COS[three] - paths[from + 2] * TURN_SIN[three];
      const im = paths[from + 1] * TURN_SIN[three] + paths[from + 2] * TURN_COS[three];
      const score = paths[from] + (x * re + y * im) / (Math.sqrt(re * re + im * im) || 1);
      if (three >= STATES && score <= next[to]) continue;
      next[to] = score;
      next[to + 1] = CARRIER_KEEP * re + x;
      next[to + 2] = CARRIER_KEEP * im + y;
      cameFrom[STATES * bit + (three % STATES)] = three >> 1;
    }
    const spent = paths;
    paths = next;
    next = spent;
  }
  let state = 0;
  for (let other = 1; other < STATES; other++) if (paths[3 * other] > paths[3 * state]) state = other;
  const tones = new Int8Array(count);
  for (let bit = count - 1; bit >= 0; bit--) {
    tones[bit] = toneOf(state >> 1);
    state = cameFrom[STATES * bit + state];
  }
  return tones;
}
