import { BoundedMap } from '../../common/bounded';
import { LOST } from '../group';
import { AF_COUNT, AF_LOW_BAND, fmKhzOf, isListHead, lowBandKhzOf } from '../tables/frequencies';
import type { Region } from '../tables/programme-types';
import type { FrequencyList } from './carried';

const MOST_LISTS = 64;

/**
 * Gathers lists of alternative frequencies from block C of group 0A. Method A sends one plain list. Method B sends
 * one for each transmitter, whose frequency stands in every pair. No flag tells them apart.
 */
export class FrequencyLists {
  /** The pairs heard so far, by the word that heads their list. */
  private readonly lists = new BoundedMap<number, number[]>(MOST_LISTS);
  private head = LOST;
  private headCount = 0;
  private lastMissed = 0;

  constructor(private readonly region: Region) {}

  put(word: number, missed: number): FrequencyList | undefined {
    // After a gap the pairs may be those of another list, unless the station has only one.
    const hasOneList = this.lists.size === 1 && this.headCount > 1;
    if ((word === LOST || missed !== this.lastMissed) && !hasOneList) this.head = LOST;
    this.lastMissed = missed;
    if (word === LOST) return undefined;
    if (isListHead(word >> 8)) {
      this.head = word;
      this.headCount++;
    }
    if (this.head === LOST) return undefined;

    const pairs = this.lists.obtain(this.head, () => []);
    if (word !== this.head && !pairs.includes(word)) pairs.push(word);
    const count = (this.head >> 8) - AF_COUNT;
    if (2 * pairs.length + 1 < count) return undefined;
    const frequencies = this.frequenciesOf(this.head & 0xff, pairs);
    if (frequencies.length < count && pairs.length <= count) return undefined;
    const list = count > 0 && frequencies.length === count ? listOf(frequencies) : undefined;
    pairs.length = 0;
    this.head = LOST;
    return list;
  }

  private frequenciesOf(first: number, pairs: readonly number[]): number[] {
    const frequencies: number[] = [];
    for (let at = 0, before = 0; at <= 2 * pairs.length; at++) {
      const code = at === 0 ? first : at & 1 ? pairs[at >> 1] >> 8 : pairs[(at >> 1) - 1] & 0xff;
      const khz = before === AF_LOW_BAND ? lowBandKhzOf(code, this.region) : fmKhzOf(code);
      if (khz !== undefined) frequencies.push(khz);
      before = code;
    }
    return frequencies;
  }
}

function listOf(frequencies: number[]): FrequencyList {
  const [tuned] = frequencies;
  const methodA = { same: frequencies, regional: [] };
  if (frequencies.length < 3 || frequencies.length % 2 === 0) return methodA;
  const methodB: FrequencyList = { tuned, same: [], regional: [] };
  for (let at = 1; at < frequencies.length; at += 2) {
    const [one, other] = [frequencies[at], frequencies[at + 1]];
    if (one !== tuned && other !== tuned) return methodA;
    // A falling pair marks a transmitter with a regional variant of the programme.
    (one > other ? methodB.regional : methodB.same).push(one === tuned ? other : one);
  }
  return methodB;
}
