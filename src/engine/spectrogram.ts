import { ReusedBuffer } from '../dsp/stage';
import { byteOfPower, type Tile } from '../measure/level-bytes';
import { Periodogram } from '../measure/periodogram';
import type { Band } from './channel-plan';
import type { SampleAccess } from './samples';

/** A row that stands for more samples than this is made from a part of them, so a tile costs the same in any file. */
const MOST_SAMPLES_PER_ROW = 2 ** 15;

/** In a browser a read is a round trip to another process, so several are kept under way. */
const READS_AHEAD = 16;

export interface TileRequest {
  firstSample: number;
  samplesPerRow: number;
  rowCount: number;
  binCount: number;
}

/** Turns samples into waterfall rows. The channels of a sound file are drawn together. */
export class RowMaker {
  readonly fftSize: number;
  private readonly periodogram: Periodogram;
  private readonly powers: Float32Array;

  constructor(
    private readonly band: Band,
    private readonly binCount: number,
  ) {
    this.fftSize = band.kind === 'iq' ? binCount : 2 * binCount;
    this.periodogram = new Periodogram(this.fftSize, band.kind === 'iq' ? 2 : 1);
    this.powers = new Float32Array(binCount);
  }

  /** Adds spectra spread evenly over `count` samples. */
  add(streams: readonly Float32Array[], first: number, count: number): void {
    const spectra = Math.max(1, Math.round(Math.min(2 * count, MOST_SAMPLES_PER_ROW) / this.fftSize));
    for (let index = 0; index < spectra; index++) {
      const start = Math.round(first + ((index + 0.5) * count) / spectra - this.fftSize / 2);
      const isInside = count >= this.fftSize;
      for (const stream of streams) {
        this.periodogram.add(stream, isInside ? Math.max(first, Math.min(start, first + count - this.fftSize)) : start);
      }
    }
  }

  finishRow(levels: Uint8Array, row: number): void {
    const powers = this.periodogram.take(this.powers);
    for (let bin = 0; bin < powers.length; bin++) levels[row * powers.length + bin] = byteOfPower(powers[bin]);
  }

  tileOf(startS: number, rowS: number, levels: Uint8Array): Tile {
    const { band, binCount, fftSize } = this;
    const halfBinHz = band.sampleRateHz / fftSize / 2;
    const lowHz = (band.kind === 'iq' ? -band.sampleRateHz / 2 : 0) - halfBinHz;
    return { startS, rowS, lowHz, highHz: band.sampleRateHz / 2 - halfBinHz, binCount, levels };
  }
}

/** Rows past the end of the source are left out. */
export async function makeTile(access: SampleAccess, request: TileRequest): Promise<Tile> {
  const { firstSample, samplesPerRow, rowCount, binCount } = request;
  const { sampleRateHz, kind } = access.band;
  const lanes = kind === 'iq' ? 2 : 1;
  const maker = new RowMaker(access.band, binCount);
  const levels = new Uint8Array(rowCount * binCount);
  const usedPerRow = Math.min(samplesPerRow, MOST_SAMPLES_PER_ROW);
  const rowsPerRead = usedPerRow === samplesPerRow ? Math.ceil(2 ** 18 / samplesPerRow) : 1;
  const margin = samplesPerRow < maker.fftSize ? maker.fftSize : 0;

  const readFrom = async (row: number): Promise<{ rows: number; skipped: number; streams: Float32Array[] }> => {
    const rows = Math.min(rowsPerRead, rowCount - row);
    const wanted = Math.round(firstSample + row * samplesPerRow);
    const start = Math.max(access.firstSample, wanted - margin);
    const count = Math.max(0, Math.ceil(wanted + rows * usedPerRow) + margin - start);
    return { rows, skipped: wanted - start, streams: await access.read(start, count, new ReusedBuffer()) };
  };

  const reads: ReturnType<typeof readFrom>[] = [];
  let row = 0;
  for (let isAtEnd = false, asked = 0; row < rowCount && !isAtEnd;) {
    for (; asked < rowCount && reads.length < READS_AHEAD / rowsPerRead; asked += rowsPerRead) {
      reads.push(readFrom(asked));
      reads.at(-1)?.catch(() => undefined);
    }
    const { rows, skipped, streams } = await reads.splice(0, 1)[0];
    const count = streams[0].length / lanes;
    for (let index = 0; index < rows && !isAtEnd; index++) {
      const first = skipped + Math.floor(index * usedPerRow);
      isAtEnd = first >= count;
      if (isAtEnd) break;
      maker.add(streams, first, Math.min(Math.floor(usedPerRow), count - first));
      maker.finishRow(levels, row++);
    }
  }
  return maker.tileOf(firstSample / sampleRateHz, samplesPerRow / sampleRateHz, levels.slice(0, row * binCount));
}
