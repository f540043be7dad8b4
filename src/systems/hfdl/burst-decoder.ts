/** Turbo equalisation: the channel estimate, the equaliser and the decoder take turns until the packet checks. */
import { packBits, sliceBits, type Bits } from '../../coding/bits';
import { limitedRatio, PosteriorDecoder } from '../../coding/convolutional-posterior';
import { BlockEqualizer, type Equalized } from '../../dsp/block-equalizer';
import { FadingChannel, type FadingModel, type SoftSymbols } from '../../dsp/fading-channel';
import { correlate, ECHO_REACH } from './matched-burst';
import { octetsOf, packetOf } from './packet';
import { SoftMapping } from './soft-mapping';
import {
  BLOCK_SYMBOLS,
  CODE,
  DATA_SYMBOLS,
  interleaverOf,
  knownSymbols,
  PREAMBLE_SYMBOLS,
  SYMBOL_RATE_HZ,
  SYNC_WORD,
  type Format,
} from './waveform';

/** Suits the 2 Hz of Doppler spread that Annex 10 asks for, and costs little on a steady path. */
const DOPPLER_CORNER_HZ = 1.2;
const MODEL: FadingModel = {
  reach: ECHO_REACH,
  knotSymbols: BLOCK_SYMBOLS,
  dopplerCorner: DOPPLER_CORNER_HZ / SYMBOL_RATE_HZ,
};
const MOST_TURNS = 8;
const FIRST_SWEEPS = 4;
const LATER_SWEEPS = 2;
/** A turn that leaves more than this share of the last one's doubt is the last. */
const STALLED_SHARE = 0.98;
/** A 16-bit check passes by chance now and then, so the decoder must also expect fewer wrong bits than this share. */
const MOST_DOUBT = 0.03;

/** Mirrored signals are rare, so that reading must leave clearly less doubt. */
const MIRRORED_SHARE = 0.9;

const decoder = new PosteriorDecoder(CODE);

export interface DecodedBurst {
  /** The packet; if its length is not known, all that the burst holds. */
  bits: Bits;
  isGood: boolean;
  channel: FadingChannel;
  /** As the decoder left them, with the channel fitted to them. */
  symbols: SoftSymbols;
}

interface Reading {
  mapping: SoftMapping;
  bits: Bits;
  isGood: boolean;
  /** The share of the payload that the decoder expects to be wrong. */
  doubt: number;
  /** What the code says of each bit on the air, leaving out that bit's own evidence. */
  beliefs: Float32Array;
}

function doubtOf(ratios: Float32Array): number {
  return ratios.reduce((sum, ratio) => sum + 1 / (1 + Math.exp(Math.abs(ratio))), 0) / ratios.length;
}

function read(equalized: Equalized, format: Format, mapping: SoftMapping, beliefs: Float32Array): Reading {
  const sources = interleaverOf(format);
  const heard = mapping.toBits(equalized, beliefs);
  const ratios = new Float32Array(2 * format.payloadBits);
  for (let sent = 0; sent < heard.length; sent++) ratios[sources[sent]] += heard[sent];
  const { data, coded } = decoder.decode(ratios);
  const payload = packBits(data.map((ratio) => (ratio < 0 ? 1 : 0)));
  const octets = octetsOf(payload);
  const packet = packetOf(octets);
  const length = 8 * (packet.header.isGood ? Math.min(packet.end, octets.length) : octets.length);
  return {
    mapping,
    bits: sliceBits(payload, 0, length),
    isGood: packet.isGood && doubtOf(data.subarray(0, length)) < MOST_DOUBT,
    doubt: doubtOf(data),
    beliefs: heard.map((own, sent) => {
      const ratio = ratios[sources[sent]];
      return limitedRatio(coded[sources[sent]] - limitedRatio(ratio) + ratio - own);
    }),
  };
}

function firstBeliefs(format: Format): SoftSymbols {
  const means = new Float32Array(2 * (format.symbolCount + 2 * ECHO_REACH));
  means.set(knownSymbols(format), 2 * ECHO_REACH);
  return { means, variances: Float32Array.from({ length: means.length / 2 }, (_, n) => 1 - Math.abs(means[2 * n])) };
}

export function equalizeData(channel: FadingChannel, symbols: SoftSymbols, format: Format): Equalized {
  const equalizer = new BlockEqualizer(channel, DATA_SYMBOLS);
  const { length } = symbols.variances;
  const equalized = { points: new Float32Array(2 * length), precisions: new Float32Array(length) };
  for (let first = PREAMBLE_SYMBOLS; first < format.symbolCount; first += BLOCK_SYMBOLS)
    equalizer.equalize(ECHO_REACH + first, symbols, equalized);
  return equalized;
}

/** @param samples One a symbol, with margins of `ECHO_REACH`. */
export function decodeBurst(samples: Float32Array, format: Format): DecodedBurst {
  const preamble = [...SYNC_WORD, ...format.word];
  const echoPowers = Float64Array.from(
    { length: 2 * ECHO_REACH + 1 },
    (_, first) => (Math.hypot(...correlate(samples, first, 1, preamble)) / preamble.length) ** 2,
  );
  const channel = new FadingChannel(samples, MODEL, echoPowers);
  const symbols = firstBeliefs(format);
  channel.fit(symbols, FIRST_SWEEPS);
  const equalized = equalizeData(channel, symbols, format);
  const none = new Float32Array(interleaverOf(format).length);
  let reading = read(equalized, format, new SoftMapping(format, false), none);
  // The preamble is BPSK, which looks the same in a mirror; only the code can tell.
  if (!reading.isGood && format.bitsPerSymbol > 1) {
    const mirrored = read(equalized, format, new SoftMapping(format, true), none);
    if (mirrored.isGood || mirrored.doubt < MIRRORED_SHARE * reading.doubt) reading = mirrored;
  }
  for (let turn = 1, before = Infinity; ; turn++) {
    const { mapping, beliefs, bits, isGood, doubt } = reading;
    // After the last turn too: the SNR is best measured when the data are known.
    mapping.toSymbols(beliefs, symbols);
    channel.fit(symbols, LATER_SWEEPS);
    if (isGood || turn === MOST_TURNS || doubt > STALLED_SHARE * before) return { bits, isGood, channel, symbols };
    before = doubt;
    reading = read(equalizeData(channel, symbols, format), format, mapping, beliefs);
  }
}
