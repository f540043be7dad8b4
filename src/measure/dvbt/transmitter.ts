/** A DVB-T transmitter of random packets, for the tests and the benchmark. Random bytes need no energy dispersal. */
import { bitsOfBytes, unpackBits } from '../../coding/bits';
import { ConvolutionalEncoder } from '../../coding/viterbi';
import { fft } from '../../dsp/fft';
import type { Random } from '../../dsp/random';
import { layoutOf, PILOT_AMPLITUDE, PILOT_PHASES } from './carriers';
import { INNER_CODE, innerMapOf, levelsOf } from './inner-code';
import { ByteInterleaver, INVERTED_SYNC_BYTE, OUTER_CODE, PACKET_BYTES, PARITY_BYTES, SYNC_BYTE } from './outer-code';
import { bitsPerCellOf, FRAME_SYMBOLS, guardSamplesOf, type Coding, type SymbolShape } from './parameters';
import { tpsWord } from './tps';

export type DvbtSignal = Coding & SymbolShape & { cellId?: number };

const SUPERFRAME_FRAMES = 4;

/** The coded bits of one stream, before puncturing. */
class StreamSource {
  private readonly interleaver = new ByteInterleaver('forward');
  private readonly encoder = new ConvolutionalEncoder(INNER_CODE);
  private packetCount = 0;
  private left: Uint8Array = new Uint8Array(0);

  constructor(private readonly random: Random) {}

  fill(target: Uint8Array): void {
    for (let at = 0; at < target.length;) {
      if (this.left.length === 0) this.left = this.encoder.encode(unpackBits(bitsOfBytes(this.nextRow())));
      const part = this.left.subarray(0, target.length - at);
      target.set(part, at);
      at += part.length;
      this.left = this.left.subarray(part.length);
    }
  }

  private nextRow(): Uint8Array {
    const data = new Uint8Array(PACKET_BYTES - PARITY_BYTES);
    data[0] = this.packetCount++ % 8 === 0 ? INVERTED_SYNC_BYTE : SYNC_BYTE;
    for (let at = 1; at < data.length; at++) data[at] = this.random.integer(0, 256);
    const row = OUTER_CODE.encode(data);
    this.interleaver.process(row);
    return this.interleaver.isFull ? row : this.nextRow();
  }
}

/**
 * Symbols from the start of a superframe, at the elementary rate. The scale is such that white noise of power 1 is as
 * strong in each carrier as a data cell: noise of power p gives a MER of 1 / p.
 */
export function transmit(signal: DvbtSignal, symbolCount: number, random: Random): Float32Array {
  const { fftSize, carrierCount, centre, signs, tps, data } = layoutOf(signal.mode);
  const guard = guardSamplesOf(signal);
  const { streams, codedCount, places } = innerMapOf(signal.mode, signal);
  const sources = streams.map(() => new StreamSource(random));
  const { count, inner, unit } = levelsOf(signal);
  const cellBits = bitsPerCellOf(signal);
  const words = Array.from({ length: SUPERFRAME_FRAMES }, (_, frame) => tpsWord(signal, frame));
  const coded = new Uint8Array(codedCount);
  const bins = new Float32Array(2 * fftSize);
  const binOf = (carrier: number): number => 2 * ((carrier - centre) & (fftSize - 1));
  const scale = 1 / Math.sqrt(fftSize);
  const iq = new Float32Array(2 * symbolCount * (fftSize + guard));

  for (let symbol = 0, tpsSign = 1; symbol < symbolCount; symbol++) {
    const word = words[Math.floor(symbol / FRAME_SYMBOLS) % SUPERFRAME_FRAMES];
    tpsSign = symbol % FRAME_SYMBOLS === 0 ? 1 : tpsSign * (1 - 2 * word[(symbol % FRAME_SYMBOLS) - 1]);
    streams.forEach(({ start, end }, index) => sources[index].fill(coded.subarray(start, end)));
    bins.fill(0);
    for (let carrier = 0; carrier < carrierCount; carrier++)
      bins[binOf(carrier)] = scale * PILOT_AMPLITUDE * signs[carrier];
    for (const carrier of tps) bins[binOf(carrier)] = scale * tpsSign * signs[carrier];
    const place = places[symbol % 2];
    data[symbol % PILOT_PHASES].forEach((carrier, cell) => {
      for (let axis = 0; axis < 2; axis++) {
        const first = cell * cellBits + axis;
        // After the sign comes a Gray code that counts from the outermost level.
        let steps = 0;
        for (let bit = 2; bit < cellBits; bit += 2) steps = 2 * steps + ((steps & 1) ^ coded[place[first + bit]]);
        bins[binOf(carrier) + axis] = scale * unit * (1 - 2 * coded[place[first]]) * (inner + 2 * (count - 1 - steps));
      }
    });
    fft(bins, 'inverse');
    const start = 2 * symbol * (fftSize + guard);
    iq.set(bins.subarray(-2 * guard), start);
    iq.set(bins, start + 2 * guard);
  }
  return iq;
}
