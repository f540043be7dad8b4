/** Makes the lines of an HD signal (ITU-R BT.1120), for the modulator. */
import {
  advanceLineCrcs,
  ancillaryStart,
  END_OF_ACTIVE,
  LINE_CRC_AT,
  LINE_NUMBER_AT,
  lineCrcWords,
  lineNumberWords,
  SECOND_FIELD,
  TIMING_WORDS,
  timingWord,
  VERTICAL_BLANKING,
} from '../../coding/timing-words';
import { verticalBlankingOf } from '../../frame/raster';
import type { Flow, LineEvent } from '../../frame/word-stream';
import { FLAG } from '../common/ancillary/packet';

const [C, Y] = [0, 1];
const BLANK = [0x200, 0x040];

export interface LinePackets {
  /** In horizontal blanking. */
  chroma: readonly Uint16Array[];
  luma: readonly Uint16Array[];
  /** In the luma of the active line, in vertical blanking. */
  vertical: readonly Uint16Array[];
}

export class LineBuilder {
  private readonly activeStart: number;
  private readonly blank: Uint16Array;
  /** A ramp from black to white. */
  private readonly picture: Uint16Array;
  private readonly words: Uint16Array;
  private readonly crcs = new Int32Array(2);

  constructor(private readonly flow: Required<Flow>) {
    const { width, samples } = flow;
    this.activeStart = 2 * (samples - width);
    this.blank = Uint16Array.from({ length: 2 * samples }, (_, at) => BLANK[at % 2]);
    this.picture = this.blank.map((word, at) =>
      at > this.activeStart && at % 2 === Y ? word + (438 * (at - this.activeStart)) / width : word,
    );
    this.words = this.blank.slice();
    advanceLineCrcs(this.crcs, this.blank, this.activeStart, this.blank.length);
  }

  /** Its words are lent until the next call. */
  build(picture: number, line: number, { chroma, luma, vertical }: LinePackets): LineEvent {
    const { flow, words, crcs, activeStart } = this;
    const isVerticalBlanking = verticalBlankingOf(flow).some(([first, last]) => line >= first && line <= last);
    const isSecondField = flow.scan === 'i' && 2 * line > flow.lines + 1;
    const flags = (isVerticalBlanking ? VERTICAL_BLANKING : 0) | (isSecondField ? SECOND_FIELD : 0);
    words.set(isVerticalBlanking ? this.blank : this.picture);
    for (const stream of [C, Y]) {
      this.put(stream, 0, [0x3ff, 0, 0, timingWord(flags | END_OF_ACTIVE)]);
      this.put(stream, LINE_NUMBER_AT, lineNumberWords(line));
      this.put(stream, activeStart / 2 - TIMING_WORDS, [0x3ff, 0, 0, timingWord(flags)]);
    }
    advanceLineCrcs(crcs, words, 0, 2 * LINE_CRC_AT);
    for (const stream of [C, Y]) this.put(stream, LINE_CRC_AT, lineCrcWords(crcs[stream]));
    this.putPackets(C, ancillaryStart(2), chroma);
    this.putPackets(Y, ancillaryStart(2), luma);
    this.putPackets(Y, activeStart / 2, vertical);
    advanceLineCrcs(crcs.fill(0), words, activeStart, words.length);
    const timeS = (picture + (line - 1) / flow.lines) / flow.rateHz;
    const whole = { streamCount: 2, isIntact: true, follows: timeS > 0 } as const;
    return { kind: 'line', flow, picture, line, timeS, words, activeStart, isVerticalBlanking, ...whole };
  }

  private put(stream: number, start: number, words: ArrayLike<number>): number {
    for (let index = 0; index < words.length; index++) this.words[2 * (start + index) + stream] = words[index];
    return start + words.length;
  }

  private putPackets(stream: number, start: number, packets: readonly Uint16Array[]): void {
    packets.reduce((at, packet) => this.put(stream, this.put(stream, at, FLAG), packet), start);
  }
}
