/** A satellite sends no link ID: the spacing of its syncwords tells the link, and their number where the burst begins. */
import { sumOf } from '../../../dsp/statistics';
import { layoutOf } from '../link/burst-layout';
import { hasGoldCode, symbolRateOf, type Link } from '../link/links';
import { meanPower, strongestTone, wiped } from './correlation';
import { despread, type Stream, type Sync } from './stream';

/** Doppler stretches time by 25 ppm, and a recorder's clock may add 75. */
export const MOST_CLOCK_ERROR = 100e-6;
/** A pass straight overhead at 500 km. */
export const MOST_DRIFT_HZ_PER_S = 65;
const TIMINGS = 2;
/** The words either side of a found one that are looked at first. */
export const NEIGHBOURS = 2;
/**
 * A word's score is its match times its length: 1 on noise. Two neighbours must score this much between them, which
 * noise does about once in 200 tries.
 */
const LEAST_NEIGHBOUR_SCORE = 10;

export interface FoundWord {
  link: Link;
  goldCode: number;
  position: number;
  carrierHz: number;
}

/** One word's scores at timings about where it is due. */
interface WordScores {
  reach: number;
  scores: number[];
  power: number;
}

function scoreWord(stream: Stream, found: FoundWord, index: number): WordScores {
  const { link, position, carrierHz } = found;
  const { syncword, chipsPerSymbol, syncwordDistance } = link;
  const step = stream.sampleRateHz / link.chipRateHz;
  const awayChips = index * syncwordDistance * chipsPerSymbol;
  const reach = 1 + Math.ceil(TIMINGS * MOST_CLOCK_ERROR * Math.abs(awayChips));
  const first = position + (awayChips - reach / TIMINGS) * step;
  const chips = stream.matched(
    link,
    carrierHz,
    first,
    step / TIMINGS,
    TIMINGS * syncword.length * chipsPerSymbol + 2 * reach,
  );
  // Under a Gold code only the first word is searched for; otherwise any whose place is even, like the first's.
  const firstSymbol = (hasGoldCode(link) ? index : index & 1) * syncwordDistance;
  const driftCycles = (MOST_DRIFT_HZ_PER_S * Math.abs(awayChips)) / link.chipRateHz / symbolRateOf(link);
  let power = 0;
  const scores = Array.from({ length: 2 * reach + 1 }, (_, timing) => {
    const symbols = despread(found, chips, timing, TIMINGS, firstSymbol, syncword.length);
    const own = meanPower(symbols);
    power = Math.max(power, own);
    const tone = strongestTone([wiped(symbols, layoutOf(link).known, firstSymbol)], driftCycles);
    return (syncword.length * tone.power) / (own + 1e-30);
  });
  return { reach, scores, power };
}

/** The quick test that most false finds fail. */
export function hasNeighbours(stream: Stream, found: FoundWord): boolean {
  const indices = hasGoldCode(found.link) ? [1, 2] : [-2, -1, 1, 2];
  const best = indices.map((index) => Math.max(...scoreWord(stream, found, index).scores));
  return best.some((score, n) => n > 0 && score + best[n - 1] >= LEAST_NEIGHBOUR_SCORE);
}

/** Far out in the tail of a sum of scores on noise or on data, the choice among timings included. */
function leastScoreOf(wordCount: number): number {
  return 2 * wordCount + 4.5 * Math.sqrt(2 * wordCount) + 6;
}

/** The burst that best explains the words that have arrived. Undefined if none does so better than chance. */
export function placeBurst(stream: Stream, found: FoundWord): Sync | undefined {
  const { link, goldCode, position, carrierHz } = found;
  const { syncwordCount, syncword, chipsPerSymbol } = link;
  const step = stream.sampleRateHz / link.chipRateHz;
  const distanceChips = link.syncwordDistance * chipsPerSymbol;
  const arrived = Math.floor(((stream.ring.end - position) / step - syncword.length * chipsPerSymbol) / distanceChips);
  const lowest = hasGoldCode(link) ? 0 : 1 - syncwordCount;
  const highest = Math.max(0, Math.min(arrived, syncwordCount - 1));
  const words = Array.from({ length: highest - lowest + 1 }, (_, n) => scoreWord(stream, found, lowest + n));

  // The line through the words' timings: a shift, and a slope in timings a word.
  const slopes = Math.ceil(2 * TIMINGS * MOST_CLOCK_ERROR * distanceChips * syncwordCount);
  let best = { sum: -1, shift: 0, slope: 0, scores: [0] };
  for (let trial = -slopes; trial <= slopes; trial++) {
    const slope = (trial / slopes) * TIMINGS * MOST_CLOCK_ERROR * distanceChips;
    for (const shift of [0, -0.5, 0.5, -1, 1]) {
      const scores = words.map((word, n) => between(word.scores, word.reach + shift + slope * (lowest + n)));
      const sum = sumOf(scores);
      if (sum > best.sum) best = { sum, shift, slope, scores };
    }
  }

  // Words from before the stream or still to come count for nothing, and those inside the burst for what they score above a middling level.
  const { scores, shift, slope } = best;
  const level = Math.max(...scores) / 4 + 1;
  const inside = (start: number): number[] => scores.slice(start - lowest, start - lowest + syncwordCount);
  let start = 0;
  const isHeard = (index: number): boolean => position + index * distanceChips * step >= 0;
  const worth = (one: number): number => sumOf(inside(one).map((score, n) => (isHeard(one + n) ? score - level : 0)));
  const stride = link.modulation === 'π/4-QPSK' && link.syncwordDistance % 2 === 1 ? 2 : 1;
  for (let one = -stride; one >= lowest; one -= stride) if (worth(one) > worth(start)) start = one;

  const chosen = inside(start);
  // One strong word may be an uplink's, which has the same.
  if (sumOf(chosen) - Math.max(...chosen) < leastScoreOf(chosen.length - 1)) return undefined;
  return {
    link,
    goldCode,
    first: position + (start * distanceChips + (shift + slope * start) / TIMINGS) * step,
    step: step * (1 + slope / TIMINGS / distanceChips),
    carrierHz,
    match: sumOf(chosen) / chosen.length / syncword.length,
    power: words[-lowest].power,
  };
}

function between(values: readonly number[], position: number): number {
  const below = Math.max(0, Math.min(values.length - 2, Math.floor(position)));
  return values[below] + Math.max(0, Math.min(1, position - below)) * (values[below + 1] - values[below]);
}
