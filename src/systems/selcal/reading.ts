/** Chooses two lines from each of two stretches. Real calls come with hum, carriers and strong distortion products. */
import { powerToDb } from '../../dsp/decibels';
import { fitsOf, isAtConcertPitch, type Fit } from './fit';
import type { Line, Stretch } from './lines';

/** A line is a pulse's own if it is this much weaker in the other. */
export const LEAST_CONTRAST = 3;
const MOST_CHOICES = 5;
/** The cost of each decibel by which a line that is passed over is stronger. */
const COST_A_DB = 0.5;
/** A receiver's filter may take 20 dB off one tone, but hardly more. */
const FREE_TILT_DB = 15;
/** Fading makes the pulses unequal. Far weaker lines are faint carriers, which gain control hid during the other. */
const FREE_STEP_DB = 8;
export const MOST_COST = 10;
/** Another reading that costs less than this more leaves the call in doubt. */
const LEAST_LEAD = 2;

export interface Reading extends Fit {
  /** One for each tone. */
  lines: Line[];
  isInDoubt: boolean;
}

function pairsOf(own: Stretch, other: Stretch): { lines: Line[]; cost: number }[] {
  const lines = own.lines
    .filter((line) => line.power > LEAST_CONTRAST * other.powerAt(line.frequencyHz))
    .slice(0, MOST_CHOICES);
  const levelsDb = lines.map((line) => powerToDb(line.power));
  const costOf = (rank: number, due: number): number => COST_A_DB * (levelsDb[due] - levelsDb[rank]);
  return lines.flatMap((weaker, rank) =>
    lines.slice(0, rank).map((stronger, strongerRank) => ({
      lines: [stronger, weaker],
      cost:
        costOf(strongerRank, 0) +
        costOf(rank, 1) +
        COST_A_DB * Math.max(0, levelsDb[strongerRank] - levelsDb[rank] - FREE_TILT_DB),
    })),
  );
}

export function readCall(first: Stretch, second: Stretch): Reading | undefined {
  if (first.lines.length < 2 || second.lines.length < 2) return undefined;
  const seconds = pairsOf(second, first);
  const readings = pairsOf(first, second).flatMap((one) =>
    seconds.flatMap((other) => {
      const lines = [...one.lines, ...other.lines];
      const stepDb = Math.abs(powerToDb(one.lines[0].power / other.lines[0].power));
      const cost = one.cost + other.cost + COST_A_DB * Math.max(0, stepDb - FREE_STEP_DB);
      const measuredHz = lines.map((line) => line.frequencyHz);
      const fits = cost < MOST_COST && !isAtConcertPitch(measuredHz) ? fitsOf(measuredHz) : [];
      return fits.map((fit) => ({ lines, tones: fit.tones, offsetHz: fit.offsetHz, cost: cost + fit.cost }));
    }),
  );
  const best = readings.sort((one, other) => one.cost - other.cost).at(0);
  if (!best || best.cost > MOST_COST) return undefined;
  return { isInDoubt: (readings.at(1)?.cost ?? Infinity) < best.cost + LEAST_LEAD, ...best };
}
