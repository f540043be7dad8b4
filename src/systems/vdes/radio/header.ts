/** Reads the syncword and link ID that begin every burst but a satellite's. */
import { layoutOf, linkIdWord } from '../link/burst-layout';
import { HEADER_SYMBOLS, LINK_ID_SYMBOLS } from '../link/links';
import { meanPower, strongestTone, vertexOf, wiped } from './correlation';
import type { Lane } from './lanes';
import { despread, type Stream, type Sync } from './stream';

/** Timings a symbol, tried to half a symbol either side of where the syncword was found. */
const TIMINGS = 4;
/** How far off the carrier of the search may be, in cycles a symbol. */
const CARRIER_REACH = 0.02;
/** Noise gets this far once in some minutes of searching, and a burst at an Es/N0 of 0 dB nine times in ten. */
const LEAST_MATCH = 0.4;
const LINK_ID_WORDS = Array.from({ length: 64 }, (_, id) => linkIdWord(id));

/** Of all 64 words, so that an ID which the lane lacks is not taken for one that it has. */
function likeliestLinkId(symbols: Float32Array, products: Float32Array, cycles: number): number {
  const syncSymbols = HEADER_SYMBOLS - LINK_ID_SYMBOLS;
  const turnedBack = (values: Float32Array, n: number, phase: number): [number, number] => {
    const angle = phase + 2 * Math.PI * cycles * n;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return [values[2 * n] * cos + values[2 * n + 1] * sin, values[2 * n + 1] * cos - values[2 * n] * sin];
  };
  const sum = Array.from({ length: HEADER_SYMBOLS }, (_, n) => turnedBack(products, n, 0)).reduce((a, b) => [
    a[0] + b[0],
    a[1] + b[1],
  ]);
  const phase = Math.atan2(sum[1], sum[0]);
  const soft = Array.from({ length: LINK_ID_SYMBOLS }, (_, n) => turnedBack(symbols, syncSymbols + n, phase)).flat();
  const scores = LINK_ID_WORDS.map((word) =>
    soft.reduce((score, value, n) => score + (word << n < 0 ? value : -value), 0),
  );
  return scores.indexOf(Math.max(...scores));
}

export function readHeader(stream: Stream, lane: Lane, position: number, carrierHz: number): Sync | undefined {
  const [model] = lane.links;
  const step = stream.sampleRateHz / model.chipRateHz;
  const earliest = position - step / 2;
  const fine = stream.matched(model, carrierHz, earliest, step / TIMINGS, TIMINGS * HEADER_SYMBOLS + 1);
  const timings = Array.from({ length: TIMINGS + 1 }, (_, timing) =>
    despread({ link: model, goldCode: 0 }, fine, timing, TIMINGS, 0, HEADER_SYMBOLS),
  );
  const readings = lane.links.flatMap((link) =>
    timings.map((symbols, timing) => {
      const products = wiped(symbols, layoutOf(link).known);
      return { link, timing, products, ...strongestTone([products], CARRIER_REACH) };
    }),
  );
  const best = readings.reduce((a, b) => (b.power > a.power ? b : a));
  const { link, timing, products, cycles } = best;
  const power = meanPower(timings[timing]);
  const match = best.power / power;
  if (!(match >= LEAST_MATCH) || likeliestLinkId(timings[timing], products, cycles) !== link.id) return undefined;
  const at = readings.indexOf(best);
  const between = timing % TIMINGS === 0 ? 0 : vertexOf(readings[at - 1].power, best.power, readings[at + 1].power);
  const first = earliest + ((timing + between) * step) / TIMINGS;
  return { link, goldCode: 0, first, step, carrierHz: carrierHz + cycles * link.chipRateHz, match, power };
}
