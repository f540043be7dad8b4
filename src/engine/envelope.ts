import { ReusedBuffer } from '../dsp/stage';
import type { SampleAccess } from './samples';

/** A column that stands for more samples than this is made from its first ones, so a view costs the same in any file. */
const MOST_SAMPLES_PER_COLUMN = 2048;

/** A wire's signal as a screen can show it: the least and the greatest value in each column. */
export interface Envelope {
  startS: number;
  columnS: number;
  lows: Float32Array;
  highs: Float32Array;
}

/** Zoomed in far enough, a column is one sample. Columns past the end of the source are left out. */
export async function envelopeOf(
  access: SampleAccess,
  fromS: number,
  toS: number,
  mostColumns: number,
): Promise<Envelope> {
  const { sampleRateHz } = access.band;
  const first = Math.max(access.firstSample, Math.floor(fromS * sampleRateHz));
  const sampleCount = Math.ceil(toS * sampleRateHz) + 1 - first;
  const step = Math.max(1, Math.ceil(sampleCount / mostColumns));
  const used = Math.min(step, MOST_SAMPLES_PER_COLUMN);
  const columnCount = Math.max(0, Math.ceil(sampleCount / step));
  const columnsPerRead = used === step ? columnCount : 1;
  const [lows, highs] = [new Float32Array(columnCount), new Float32Array(columnCount)];
  const buffer = new ReusedBuffer();
  let column = 0;
  while (column < columnCount) {
    const [samples] = await access.read(first + column * step, columnsPerRead * used, buffer);
    for (let at = 0; at < samples.length; at += used, column++) {
      const part = samples.subarray(at, at + used);
      lows[column] = Math.min(...part);
      highs[column] = Math.max(...part);
    }
    if (samples.length < columnsPerRead * used) break;
  }
  return {
    startS: first / sampleRateHz,
    columnS: step / sampleRateHz,
    lows: lows.slice(0, column),
    highs: highs.slice(0, column),
  };
}
