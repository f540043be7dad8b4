import { BoundedMap } from '../../common/bounded';
import { isVersionB, LOST, type Words } from '../group';
import { AID, isTmc } from '../tables/applications';
import type { Region } from '../tables/programme-types';
import { isOpenType, TYPE_NAMES, typeNamed, typeOf, type Addition, type Carried } from './carried';
import { FrequencyLists } from './frequency-lists';
import { taggedTextsOf } from './tags';
import { TextAssembler, type TextKind } from './text-assembler';
import { TrafficFollower } from './traffic';
import { TypeCFollower } from './type-c';

const NAME: TextKind = { wordCount: 4, elastic: false, rotating: false, encoding: 'rds' };
const TEXTS = {
  ps: { ...NAME, rotating: true },
  ptyName: NAME,
  radiotextA: { ...NAME, wordCount: 32, elastic: true },
  radiotextB: { ...NAME, wordCount: 16, elastic: true },
  longPs: { ...NAME, wordCount: 16, elastic: true, encoding: 'utf-8' },
  ertUtf8: { ...NAME, wordCount: 64, elastic: true, encoding: 'utf-8' },
  ertUcs2: { ...NAME, wordCount: 64, elastic: true, encoding: 'utf-16' },
} satisfies Record<string, TextKind>;
type TextName = keyof typeof TEXTS;

const MOST_OTHER_NETWORKS = 64;
/** Variants 0 to 3 of group 14A hold the other network's name. */
const OTHER_NAME_VARIANTS = 4;

/** Everything that one station spreads over groups. */
export class Station {
  /** How many of its groups have gone unheard, or without their block B. */
  missed = 0;
  /** For groups that add nothing, so that most frames share one object. */
  plain: Carried;
  /** Groups tunnelled through the upper streams run beside those of stream 0, so each has its own texts. */
  private readonly texts: Partial<Record<TextName, TextAssembler>>[] = [{}, {}];
  private radiotext: TextAssembler | undefined;
  private ert: TextName = 'ertUtf8';
  private ertCharacters: string[] = [];
  private readonly aids = new Map<number, number>([[typeNamed('8A'), AID.tmc]]);
  private readonly otherNames = new BoundedMap<number, TextAssembler>(MOST_OTHER_NETWORKS);
  private readonly frequencies: FrequencyLists;
  private traffic: TrafficFollower | undefined;
  private typeC: TypeCFollower | undefined;

  constructor(
    readonly pi: number,
    region: Region,
  ) {
    this.plain = { pi, confirmed: false };
    this.frequencies = new FrequencyLists(region);
  }

  confirm(): void {
    if (!this.plain.confirmed) this.plain = { pi: this.pi, confirmed: true };
  }

  followTypeC(words: Words): Carried {
    return this.carry((this.typeC ??= new TypeCFollower()).put(words));
  }

  follow(words: Words, tunnelled: boolean): Carried {
    if (words[1] === LOST) {
      if (!tunnelled) this.missed++;
      return this.plain;
    }
    const texts = this.texts[tunnelled ? 1 : 0];
    const addition = isOpenType(typeOf(words[1])) ? this.followOpen(words, texts) : this.followFixed(words, texts);
    return addition ? this.carry(addition) : this.plain;
  }

  private carry({ aid, text, frequencies, tags, traffic, encrypted, file, fileDamaged }: Addition): Carried {
    const { pi, confirmed } = this.plain;
    return { pi, confirmed, aid, text, frequencies, tags, traffic, encrypted, file, fileDamaged };
  }

  private followFixed([, b, c, d]: Words, texts: Partial<Record<TextName, TextAssembler>>): Addition | undefined {
    const { missed } = this;
    const flag = b & 0x10;
    let text: string | undefined;
    switch (TYPE_NAMES[typeOf(b)]) {
      case '0A':
      case '0B': {
        text = assembler(texts, 'ps').put(b & 3, d, missed);
        const frequencies = isVersionB(b) ? undefined : this.frequencies.put(c, missed);
        if (frequencies) return { text, frequencies };
        break;
      }
      case '2A':
        text = this.putPair((this.radiotext = assembler(texts, 'radiotextA')), b & 0x0f, c, d, flag);
        break;
      case '2B':
        text = (this.radiotext = assembler(texts, 'radiotextB')).put(b & 0x0f, d, missed, flag);
        break;
      case '3A':
        if (d !== LOST) this.announce(b & 0x1f, c, d);
        break;
      case '10A':
        text = this.putPair(assembler(texts, 'ptyName'), b & 1, c, d, flag);
        break;
      case '14A':
        if (d === LOST || (b & 0x0f) >= OTHER_NAME_VARIANTS) break;
        text = this.otherNames.obtain(d, () => new TextAssembler(NAME)).put(b & 0x0f, c, missed);
        break;
      case '15A':
        text = this.putPair(assembler(texts, 'longPs'), b & 7, c, d, 0);
    }
    return text === undefined ? undefined : { text };
  }

  private followOpen([, b, c, d]: Words, texts: Partial<Record<TextName, TextAssembler>>): Addition | undefined {
    const aid = this.aids.get(typeOf(b));
    if (aid === undefined) return undefined;
    if (isVersionB(b)) return { aid };
    if (isTmc(aid)) return { aid, ...(this.traffic ??= new TrafficFollower()).put(b, c, d, this.missed) };
    if (aid === AID.rtPlus) {
      return { aid, tags: taggedTextsOf(b, c, d, (start, count) => this.radiotext?.excerpt(start, count)) };
    }
    if (aid === AID.rtPlusForErt) {
      return {
        aid,
        tags: taggedTextsOf(b, c, d, (start, count) => this.ertCharacters.slice(start, start + count).join('')),
      };
    }
    if (aid !== AID.ert) return { aid };
    const text = this.putPair(assembler(texts, this.ert), b & 0x1f, c, d, 0);
    if (text !== undefined) this.ertCharacters = Array.from(text);
    return { aid, text };
  }

  private announce(type: number, c: number, aid: number): void {
    if (isOpenType(type)) this.aids.set(type, aid);
    if (isTmc(aid)) (this.traffic ??= new TrafficFollower()).announce(c);
    if (aid === AID.ert && c !== LOST) this.ert = c & 1 ? 'ertUtf8' : 'ertUcs2';
  }

  private putPair(text: TextAssembler, segment: number, c: number, d: number, flag: number): string | undefined {
    const early = text.put(2 * segment, c, this.missed, flag);
    return text.put(2 * segment + 1, d, this.missed, flag) ?? early;
  }
}

function assembler(texts: Partial<Record<TextName, TextAssembler>>, name: TextName): TextAssembler {
  return (texts[name] ??= new TextAssembler(TEXTS[name]));
}
