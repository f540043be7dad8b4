import type { Tile } from '../../measure/level-bytes';
import type { Band } from '../channel-plan';
import { RowMaker } from '../spectrogram';

const ROW_S = 0.04;
const BIN_COUNT = 2048;
/** Rows that nobody fetched, as in a hidden tab, are given up after the length of the ring buffer. */
const MOST_ROWS = 750;

/** Makes waterfall rows from samples as they come. */
export class LiveWaterfall {
  private readonly maker: RowMaker;
  private readonly binCount: number;
  private readonly rowSamples: number;
  private readonly levels: Uint8Array;
  /** Samples of the row that is being made, after enough earlier ones to fill a transform. */
  private readonly recent: Float32Array;
  private readonly rowFloats: number;
  private filled = 0;
  private rowCount = 0;

  constructor(
    private readonly band: Band,
    private startS: number,
  ) {
    const lanes = band.kind === 'iq' ? 2 : 1;
    this.rowSamples = Math.round(ROW_S * band.sampleRateHz);
    this.binCount = this.rowSamples >= 2 * BIN_COUNT ? BIN_COUNT : BIN_COUNT / 2;
    this.maker = new RowMaker(band, this.binCount);
    this.levels = new Uint8Array(MOST_ROWS * this.binCount);
    this.rowFloats = this.rowSamples * lanes;
    this.recent = new Float32Array(Math.max(this.rowSamples, this.maker.fftSize) * lanes);
  }

  push(samples: Float32Array): void {
    const { recent, rowFloats } = this;
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + rowFloats - this.filled);
      recent.set(piece, recent.length - rowFloats + this.filled);
      at += piece.length;
      if ((this.filled += piece.length) < rowFloats) return;
      if (this.rowCount === MOST_ROWS) this.take();
      this.maker.add([recent], 0, Math.max(this.rowSamples, this.maker.fftSize));
      this.maker.finishRow(this.levels, this.rowCount++);
      recent.copyWithin(0, rowFloats);
      this.filled = 0;
    }
  }

  /** The rows since the last call. */
  take(): Tile {
    const rowS = this.rowSamples / this.band.sampleRateHz;
    const tile = this.maker.tileOf(this.startS, rowS, this.levels.slice(0, this.rowCount * this.binCount));
    this.startS += this.rowCount * rowS;
    this.rowCount = 0;
    return tile;
  }
}
