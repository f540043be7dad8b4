/** Reads the syncword and link ID that begin every burst but a satellite's. */
import { derotated } from '../../../dsp/sweep';
import { layoutOf, linkIdWord } from '../link/burst-layout';
import { HEADER_SYMBOLS, LINK_ID_SYMBOLS, type Link } from '../link/links';
import { meanPower, phaseOf, strongestTone, tonePower, vertexOf, wiped } from './correlation';
import type { Lane } from './lanes';
import { despread, type Stream, type Sync } from './stream';

/** Timings a symbol, tried to half a symbol either side of where the syncword was found. */
const TIMINGS = 4;
/** How far off the carrier of the search may be, in cycles a symbol. */
const CARRIER_REACH = 0.02;
/** Noise gets this far once in some minutes of searching, and a burst at an Es/N0 of 0 dB nine times in ten. */
const LEAST_MATCH = 0.4;
/** Beside its syncword, a link ID matches about as well; the best of 64 on other data, 0.4 times as well. */
const LEAST_ID_SHARE = 0.75;
const LINK_ID_WORDS = Array.from({ length: 64 }, (_, id) => linkIdWord(id));

interface Tone {
  products: Float32Array;
  cycles: number;
  power: number;
}

function strongest(tones: readonly Tone[]): number {
  return tones.reduce((best, tone, index) => (tone.power > tones[best].power ? index : best), 0);
}

/** Of all 64 words, so that an ID which the lane lacks is not taken for one that it has. */
function likeliestLinkId(symbols: Float32Array, products: Float32Array, cycles: number): number {
  const phase = phaseOf(derotated(products, { phase: 0, cycles, sweep: 0 }));
  const soft = derotated(symbols, { phase, cycles, sweep: 0 }).subarray(-2 * LINK_ID_SYMBOLS);
  const scores = LINK_ID_WORDS.map((word) =>
    soft.reduce((score, value, n) => score + (word << n < 0 ? value : -value), 0),
  );
  return scores.indexOf(Math.max(...scores));
}

export interface Header {
  sync: Sync;
  /** Otherwise only the CRC can tell that this is no chance match. */
  hasClearId: boolean;
}

export function readHeader(stream: Stream, lane: Lane, position: number, carrierHz: number): Header | undefined {
  const [model] = lane.links;
  const step = stream.sampleRateHz / model.chipRateHz;
  const earliest = position - step / 2;
  const fine = stream.matched(model, carrierHz, earliest, step / TIMINGS, TIMINGS * HEADER_SYMBOLS + 1);
  const timings = Array.from({ length: TIMINGS + 1 }, (_, timing) =>
    despread({ link: model, goldCode: 0 }, fine, timing, TIMINGS, 0, HEADER_SYMBOLS),
  );
  const read = (link: Link, timing: number, symbolCount = HEADER_SYMBOLS): Tone => {
    const products = wiped(timings[timing].subarray(0, 2 * symbolCount), layoutOf(link).known);
    return { products, ...strongestTone([products], CARRIER_REACH) };
  };
  const rough = strongest(timings.map((_, timing) => read(model, timing, model.syncword.length)));
  const link = lane.links[strongest(lane.links.map((one) => read(one, rough)))];
  const tones = timings.map((_, timing) => read(link, timing));
  const timing = strongest(tones);
  const { products, cycles } = tones[timing];
  const power = meanPower(timings[timing]);
  const match = tones[timing].power / power;
  if (!(match >= LEAST_MATCH) || likeliestLinkId(timings[timing], products, cycles) !== link.id) return undefined;
  const between =
    timing % TIMINGS === 0 ? 0 : vertexOf(tones[timing - 1].power, tones[timing].power, tones[timing + 1].power);
  const first = earliest + ((timing + between) * step) / TIMINGS;
  const idAt = 2 * model.syncword.length;
  return {
    sync: { link, goldCode: 0, first, step, carrierHz: carrierHz + cycles * link.chipRateHz, match, power },
    hasClearId:
      tonePower(products.subarray(idAt), cycles) > LEAST_ID_SHARE ** 2 * tonePower(products.subarray(0, idAt), cycles),
  };
}
