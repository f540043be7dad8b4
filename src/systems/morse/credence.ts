/** Morse has no check, so a new signal must show in several ways that it is nothing else before any of it is printed. */
import { meanOf } from '../../dsp/statistics';
import { Periodogram, powerOfTwoFrom } from '../../measure/periodogram';
import type { Baseband } from '../common/window-receiver';
import { ENVELOPE_RATE_HZ, type Keying, type Mark } from './keying';
import type { Passage } from './rhythm';

/** Some 14 well-timed marks. */
const LEAST_SCORE = 20;
const LEAST_MEAN_SCORE = 0.6;
const LEAST_OF_EACH_ELEMENT = 3;
/** Of two elements or more. */
const LEAST_DIFFERENT_LETTERS = 3;
const MOST_LOST_SHARE = 0.2;
/** Of the marks' level: how much is left in the gaps, and how far a dash may swell or die away. */
const MOST_GAP_LEVEL = 0.35;
const MOST_TILT = 0.15;
const SPECTRUM_S = 0.02;
/** A line that is this much stronger in the gaps than in the marks takes turns with the tone. */
const TURN_RATIO = 6;
const MOST_TURN_POWER = 0.12;
/** Clear of the tone's own line, and short of its harmonics. */
const NEIGHBOUR_HZ = { from: 100, to: 260 };

function isLanguage({ letters, score }: Passage): boolean {
  const sound = letters.filter(({ isLost }) => !isLost).map(({ code }) => code);
  const elements = [...letters.map(({ code }) => code).join('')];
  return (
    score >= Math.max(LEAST_SCORE, LEAST_MEAN_SCORE * elements.length) &&
    sound.length >= (1 - MOST_LOST_SHARE) * letters.length &&
    new Set(sound.filter((code) => code.length > 1)).size >= LEAST_DIFFERENT_LETTERS &&
    ['.', '-'].every((wanted) => elements.filter((element) => element === wanted).length >= LEAST_OF_EACH_ELEMENT)
  );
}

/** A key gives a level tone and then none; a struck or spoken note does neither. */
function isKeyed(marks: readonly Mark[], dotS: number, { envelope, startS }: Keying): boolean {
  const levelAt = (timeS: number): number => envelope[Math.round((timeS - startS) * ENVELOPE_RATE_HZ)];
  const gaps = marks.slice(1).map((mark, at) => levelAt((mark.startS + marks[at].endS) / 2) / mark.level);
  const tilts = marks
    .filter((mark) => mark.endS - mark.startS > 2 * dotS)
    .map((dash) => (levelAt(dash.startS + 0.7 * dotS) - levelAt(dash.endS - 0.7 * dotS)) / dash.level);
  return meanOf(gaps) <= MOST_GAP_LEVEL && Math.abs(meanOf(tilts)) <= MOST_TILT;
}

/**
 * The other tone of FSK and the other notes of a tune sound in the gaps, and in bursts of FSK the other tone comes and
 * goes with this one. Another station pays it no heed.
 */
function standsAlone(marks: readonly Mark[], dotS: number, pitchHz: number, { history, rateHz }: Baseband): boolean {
  const periodogram = new Periodogram(powerOfTwoFrom(SPECTRUM_S * rateHz), 2, 'hann');
  const samples = new Float32Array(2 * periodogram.size);
  const spectrumAt = (timesS: number[]): Float32Array => {
    for (const timeS of timesS)
      periodogram.add(history.read(Math.round(timeS * rateHz - periodogram.size / 2), samples), 0);
    return periodogram.take();
  };
  const down = spectrumAt(marks.map(({ startS, endS }) => (startS + endS) / 2));
  const gaps = marks.slice(1).map((mark, at) => [marks[at].endS, mark.startS]);
  const [inner, long] = [false, true].map((isLong) => {
    const some = gaps.filter(([fromS, toS]) => toS - fromS > 2 * dotS === isLong);
    return spectrumAt(some.map(([fromS, toS]) => Math.min((fromS + toS) / 2, fromS + 1.5 * dotS)));
  });
  const excess = (more: Float32Array, less: Float32Array, counts: (bin: number) => boolean = () => true): number =>
    more.reduce((sum, power, bin) => sum + (power > TURN_RATIO * less[bin] && counts(bin) ? power : 0), 0);
  const isNeighbour = (bin: number): boolean => {
    const apartHz = Math.abs((bin / periodogram.size - 0.5) * rateHz - pitchHz);
    return apartHz > NEIGHBOUR_HZ.from && apartHz < NEIGHBOUR_HZ.to;
  };
  const most = MOST_TURN_POWER * periodogram.noiseBandwidthBins * meanOf(marks.map(({ level }) => level)) ** 2;
  return (
    Math.max(
      excess(long, down),
      excess(inner, down),
      excess(down, long, isNeighbour),
      excess(inner, long, isNeighbour),
    ) < most
  );
}

export function isMorse(passage: Passage, keying: Keying, pitchHz: number, band: Baseband): boolean {
  const marks = passage.letters.flatMap((letter) => letter.marks);
  return isLanguage(passage) && isKeyed(marks, passage.dotS, keying) && standsAlone(marks, passage.dotS, pitchHz, band);
}
