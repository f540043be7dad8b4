import type { Trace } from '../../frame/trace';
import { levelTrace } from '../common/level-trace';
import type { Reception } from '../system-code';
import type { Baseband } from '../common/window-receiver';
import { marksOfBits } from './alphabet';
import { ENVELOPE_RATE_HZ, FILTER_WIDTHS, keyingOf, toneOf } from './keying';
import { DOT_S_AT_ONE_WPM } from './sender';

const MARGIN_S = 0.8;

/** A hand keeps no clock, so the bits are spread over the marks and gaps as they really came. */
export function traceOf(band: Baseband, { timeS, durationS, bits, signalOffsetHz = 0, tags }: Reception): Trace {
  const dotS = DOT_S_AT_ONE_WPM / Number(tags?.wpm);
  const endS = timeS + durationS;
  const tone = toneOf(band, signalOffsetHz - band.centerHz, timeS - MARGIN_S, endS + MARGIN_S);
  const wanted = marksOfBits(bits);
  const tries = FILTER_WIDTHS.filter((width, at) => at === 0 || width / ENVELOPE_RATE_HZ < 0.85 * dotS).map((width) => {
    const keying = keyingOf(tone, width);
    return { keying, marks: keying.marks.filter((mark) => mark.endS > timeS && mark.startS < endS) };
  });
  const fitting = tries.findLast(({ marks }) => marks.length === wanted.length);
  const edges = fitting
    ? wanted.flatMap(({ start, width }, at) => [
        [start, fitting.marks[at].startS],
        [start + width, fitting.marks[at].endS],
      ])
    : [
        [0, timeS],
        [bits.length, endS],
      ];
  const symbolTimesS = Float64Array.from({ length: bits.length }, (_, bit) => {
    const next = edges.findIndex(([edge]) => edge > bit);
    const [[from, fromS], [to, toS]] = [edges[next - 1], edges[next]];
    return fromS + ((bit + 0.5 - from) / (to - from)) * (toS - fromS);
  });
  return levelTrace({
    label: 'Tone level',
    waveform: (fitting ?? tries[tries.length - 1]).keying.envelope,
    sampleRateHz: ENVELOPE_RATE_HZ,
    startS: tone.startS,
    symbolRateHz: 1 / dotS,
    symbolTimesS,
    symbolOfBit: Int32Array.from(symbolTimesS.keys()),
  });
}
