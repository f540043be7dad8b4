import { powerToDb } from '../../dsp/decibels';
import { meanOf } from '../../dsp/statistics';
import type { Reception } from '../system-code';
import type { Baseband } from '../common/window-receiver';
import { bitsOfLetters } from './alphabet';
import type { Keying } from './keying';
import type { HeardLetter, Passage } from './rhythm';

/** A word of five letters with its gap is 50 dots long. */
export const DOT_S_AT_ONE_WPM = 1.2;
/** A frame ends at the first gap between words after this time, and in mid-word only after the longest. */
const USUAL_FRAME_S = 8;
export const LONGEST_FRAME_S = 20;
/** A frame also ends at a pause: three times the gap that parts words, and no less than this. */
const LEAST_PAUSE_S = 1.5;
/** For so long a sender that was believed is taken at its word, if it keeps its speed. */
export const TRUST_S = 12;
const LEAST_TRUSTED_SCORE = 4;
const MOST_SPEED_CHANGE = 0.3;
/** With more letters lost, or a dot's energy less far over the noise, a frame has failed: much of it is wrong. */
const MOST_LOST_SHARE = 0.3;
const LEAST_SNR_DB = 11;

const startOf = ({ marks }: HeardLetter): number => marks[0].startS;
const endOf = ({ marks }: HeardLetter): number => marks[marks.length - 1].endS;

/** One tone as it is followed from window to window, cut into frames. */
export class Sender {
  /** The end of the last letter that was taken. */
  heardS = -Infinity;
  private dotS = NaN;
  private pauseS = LEAST_PAUSE_S;
  private noiseDensity = 0;
  private letters: HeardLetter[] = [];

  constructor(
    public pitchHz: number,
    private readonly band: Baseband,
    private readonly emit: (reception: Reception) => void,
  ) {}

  trusts({ letters, score, dotS }: Passage): boolean {
    const fresh = letters.filter((letter) => startOf(letter) > this.heardS);
    return (
      score >= LEAST_TRUSTED_SCORE &&
      (fresh.length === 0 || startOf(fresh[0]) < this.heardS + TRUST_S) &&
      Math.abs(Math.log(dotS / this.dotS)) < MOST_SPEED_CHANGE
    );
  }

  /** Takes the letters that are new and end before `untilS`. */
  take({ letters, dotS, wordGapS }: Passage, keying: Keying, untilS: number): void {
    for (const letter of letters) {
      if (startOf(letter) < this.heardS) continue;
      const lengthS = this.letters.length > 0 ? startOf(letter) - startOf(this.letters[0]) : 0;
      const isPause = startOf(letter) - this.heardS > this.pauseS;
      if (isPause || lengthS > (letter.startsWord ? USUAL_FRAME_S : LONGEST_FRAME_S)) this.endFrame();
      if (endOf(letter) > untilS) return;
      this.letters.push(letter);
      this.heardS = endOf(letter);
      this.dotS = dotS;
      this.pauseS = Math.max(LEAST_PAUSE_S, 3 * wordGapS);
      this.noiseDensity = keying.noisePower * keying.filterS;
    }
  }

  /** All that began before `untilS` has been taken. */
  settle(untilS: number): void {
    if (untilS - this.heardS > this.pauseS) this.endFrame();
  }

  private endFrame(): void {
    const { band } = this;
    const letters = this.letters.splice(0);
    if (letters.length === 0) return;
    const { bits, ranges } = bitsOfLetters(letters);
    const lostBits = ranges.filter((_, at) => letters[at].isLost);
    const power = meanOf(letters.flatMap(({ marks }) => marks.map(({ level }) => level))) ** 2;
    const dotS = meanOf(letters.map((letter) => letter.dotS));
    const snrDb = powerToDb(power * dotS) - powerToDb(this.noiseDensity);
    this.emit({
      bits,
      check: lostBits.length > MOST_LOST_SHARE * letters.length || snrDb < LEAST_SNR_DB ? 'failed' : 'none',
      timeS: startOf(letters[0]),
      durationS: this.heardS - startOf(letters[0]),
      signalOffsetHz: band.centerHz + this.pitchHz,
      snrDb,
      levelDbfs: powerToDb(power) + band.gainDb,
      lostBits: lostBits.length > 0 ? lostBits : undefined,
      tags: { wpm: Math.round(DOT_S_AT_ONE_WPM / dotS), ...(!letters[0].startsWord && { midWord: 1 }) },
    });
  }
}
