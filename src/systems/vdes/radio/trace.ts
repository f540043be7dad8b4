import { derotated } from '../../../dsp/sweep';
import type { Trace } from '../../../frame/trace';
import { layoutOf, BITS_PER_SYMBOL, spreadingOf, turn } from '../link/burst-layout';
import { isDecoded, type Link } from '../link/links';
import { packetCodeOf } from '../link/packet-code';
import type { Reading } from './demodulator';
import type { Stream } from './stream';

/** A downlink has up to 135,000 symbols; its first ones show what all would. */
const MOST_SYMBOLS = 8192;
const POINTS_PER_SYMBOL = 8;
/** The waveform begins this many symbols before the burst. */
const LEAD_SYMBOLS = 2;

function symbolOfBit(link: Link, symbolCount: number): Int32Array {
  if (!isDecoded(link)) return new Int32Array(0);
  const { dataAt } = layoutOf(link);
  return packetCodeOf(link)
    .systematicPlaces()
    .map((place) => dataAt[Math.floor(place / BITS_PER_SYMBOL[link.modulation])])
    .map((symbol) => (symbol < symbolCount ? symbol : -1));
}

/** The in-phase part of the despread matched filter. The turn of π/4-QPSK is taken off smoothly, which leaves two levels. */
function waveformOf(stream: Stream, { sync, carrier, fit }: Reading, symbolCount: number): Float32Array {
  const { link, first, step, carrierHz } = sync;
  const { chipsPerSymbol } = link;
  const perChip = POINTS_PER_SYMBOL / chipsPerSymbol;
  const lead = LEAD_SYMBOLS * POINTS_PER_SYMBOL;
  const count = symbolCount * POINTS_PER_SYMBOL + 2 * lead;
  const chips = derotated(
    stream.matched(link, carrierHz, first - (lead / perChip) * step, step / perChip, count + POINTS_PER_SYMBOL),
    { phase: carrier.phase, cycles: carrier.cycles / POINTS_PER_SYMBOL, sweep: carrier.sweep / POINTS_PER_SYMBOL ** 2 },
    lead + (link.symbolCount * POINTS_PER_SYMBOL - perChip) / 2,
  );
  const code = spreadingOf(link, sync.goldCode);
  const { turned } = layoutOf(link);
  const within = (symbol: number): number => Math.max(0, Math.min(link.symbolCount - 1, symbol));
  return Float32Array.from({ length: count }, (_, point) => {
    let [re, im] = [0, 0];
    for (let chip = 0; chip < chipsPerSymbol; chip++) {
      const sign = code[Math.max(0, Math.round((point - lead) / perChip) + chip) % code.length] / chipsPerSymbol;
      re += sign * chips[2 * (point + chip * perChip)];
      im += sign * chips[2 * (point + chip * perChip) + 1];
    }
    const symbol = Math.floor((point - lead) / POINTS_PER_SYMBOL);
    const blend = Math.sin((Math.PI / 2) * ((point % POINTS_PER_SYMBOL) / POINTS_PER_SYMBOL)) ** 2;
    const turning = (Math.PI / 4) * ((1 - blend) * turned[within(symbol)] + blend * turned[within(symbol + 1)]);
    const [gainRe, gainIm] = fit.gains.subarray(2 * within(symbol));
    const angle = turning - Math.atan2(gainIm, gainRe);
    return (re * Math.cos(angle) - im * Math.sin(angle)) / Math.sqrt(fit.signal);
  });
}

export function traceOf(stream: Stream, reading: Reading): Trace {
  const { link, first, step } = reading.sync;
  const count = Math.min(MOST_SYMBOLS, link.symbolCount);
  const chipS = step / stream.sampleRateHz;
  const symbolS = chipS * link.chipsPerSymbol;
  const firstS = first / stream.sampleRateHz + (symbolS - chipS) / 2;
  return {
    label: link.chipsPerSymbol > 1 ? 'Despread, in phase' : 'Matched filter, in phase',
    unit: '',
    waveform: waveformOf(stream, reading, count),
    sampleRateHz: POINTS_PER_SYMBOL / symbolS,
    startS: firstS - LEAD_SYMBOLS * symbolS,
    symbolRateHz: 1 / symbolS,
    symbolTimesS: Float64Array.from({ length: count }, (_, n) => firstS + n * symbolS),
    levelCount: link.modulation === '16QAM' ? 4 : link.modulation === '8PSK' ? 5 : 2,
    constellation: turn(reading.fit.points().slice(0, 2 * count), link, 'air'),
    symbolOfBit: symbolOfBit(link, count),
  };
}
