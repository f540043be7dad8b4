import { meanOf } from '../../dsp/statistics';
import type { Trace } from '../../frame/trace';
import type { Reception } from '../system-code';
import type { Baseband } from '../common/window-receiver';
import { WORD_BITS } from './alphabet';
import { SCHEMES } from './framing';
import { demodulate, MODEMS } from './modems';

/** Covers a clock that is off, over the longest line. */
const MARGIN_S = 0.2;

/** In mode B a frame's bits are shown at their first copy; in mode A the pauses have no symbols. */
export function traceOf(band: Baseband, { timeS, durationS, bits, signalOffsetHz = 0, tags }: Reception): Trace {
  const modem = tags?.modem === 'psk100' || tags?.modem === 'psk200' ? tags.modem : 'fsk';
  const { periodBits, wordCount } = SCHEMES[tags?.service === 'arq' ? 'arq' : 'fec'];
  const place = { modem, centerHz: signalOffsetHz - band.centerHz } as const;
  const soft = demodulate(band, place, timeS - MARGIN_S, durationS + 2 * MARGIN_S);
  const bitS = soft.timeOfBitS(1) - soft.timeOfBitS(0);
  const first = Math.round((timeS - soft.timeOfBitS(-0.5)) / bitS);
  const unitBits = wordCount * WORD_BITS;
  const onAir = Array.from({ length: bits.length }, (_, bit) => {
    const at = first + Math.floor(bit / unitBits) * periodBits + (bit % unitBits);
    return Math.max(0, Math.min(soft.amplitudes.length - 1, at));
  });
  const points = onAir.map((at) => soft.pointOf(at));
  const size = meanOf(points.map(([x, y]) => Math.hypot(x, y))) || 1;
  return {
    ...soft.view,
    waveform: soft.view.waveform.map((value) => value / size),
    unit: '',
    symbolRateHz: MODEMS[modem].baud,
    symbolTimesS: Float64Array.from(onAir, (at) => soft.timeOfBitS(at)),
    levelCount: 2,
    constellation: Float32Array.from(points.flat(), (value) => value / size),
    symbolOfBit: Int32Array.from(onAir.keys()),
  };
}
