import { BlockEqualizer } from '../../dsp/block-equalizer';
import { lowPass } from '../../dsp/filter-design';
import { Resampler } from '../../dsp/resampler';
import { rotate } from '../../dsp/rotate';
import type { Trace } from '../../frame/trace';
import { equalizeData, type DecodedBurst } from './burst-decoder';
import { ECHO_REACH, type SampledBurst } from './matched-burst';
import { DATA_SYMBOLS, interleaverOf, placeOfData, ROLL_OFF, type Format } from './waveform';

const SAMPLES_PER_SYMBOL = 8;
/** Passes through the symbols, and fills the signal's band. Times are in symbols; it is shorter than the margin. */
const JOINING_PULSE = lowPass((1 - ROLL_OFF) / 2, (1 + ROLL_OFF) / 2, 50);
/** In a deep fade the equaliser's estimate is noise of any size. */
const LARGEST_POINT = 2;

/** The equaliser works at one sample a symbol, so the waveform is drawn through its outputs. */
export function traceOf({ startS, symbolS }: SampledBurst, decoded: DecodedBurst, format: Format): Trace {
  const { channel, symbols, bits } = decoded;
  const { bitsPerSymbol, blockCount, symbolCount } = format;
  const { points, precisions } = equalizeData(channel, symbols, format);
  const lone = new BlockEqualizer(channel, 1);
  for (let place = ECHO_REACH; place < ECHO_REACH + symbolCount; place++) {
    if (precisions[place] === 0) lone.equalize(place, symbols, { points, precisions });
    const excess = Math.max(1, Math.hypot(points[2 * place], points[2 * place + 1]) / LARGEST_POINT);
    points[2 * place] /= excess;
    points[2 * place + 1] /= excess;
  }
  // Half a step round, the points of 4-PSK and 8-PSK fall on two and four levels.
  if (bitsPerSymbol > 1) rotate(points, Math.PI / 2 ** bitsPerSymbol, 0);

  const places = Array.from({ length: blockCount * DATA_SYMBOLS }, (_, index) => placeOfData(index));
  const symbolOfBit = new Int32Array(bits.length);
  // A bit is spread over many symbols; this is the one with its first coded bit.
  interleaverOf(format).forEach((coded, sent) => {
    if (coded % 2 === 0 && coded / 2 < bits.length) symbolOfBit[coded / 2] = Math.floor(sent / bitsPerSymbol);
  });
  const inPhase = points.filter((_, at) => at % 2 === 0);
  return {
    label: 'Equalised, in phase',
    unit: '',
    waveform: new Resampler(1, 1, SAMPLES_PER_SYMBOL, JOINING_PULSE).process(inPhase).slice(),
    sampleRateHz: SAMPLES_PER_SYMBOL / symbolS,
    startS: startS - ECHO_REACH * symbolS,
    symbolRateHz: 1 / symbolS,
    symbolTimesS: Float64Array.from(places, (place) => startS + place * symbolS),
    levelCount: bitsPerSymbol === 3 ? 4 : 2,
    constellation: Float32Array.from(
      { length: 2 * places.length },
      (_, at) => points[2 * (ECHO_REACH + places[at >> 1]) + (at & 1)],
    ),
    symbolOfBit,
  };
}
