/** Plots made small enough to travel. */
import { traceAt, type Trace } from '../../frame/trace';
import { byteOfPower, powerOfByte, type Tile } from '../../measure/level-bytes';
import { packColumn, unpackColumn } from './columns';
import type { Column, PackedOverview, PackedTrace } from './schema';

export interface PlotDetail {
  binCount: number;
  rowCount: number;
  /** Of a level byte. */
  levelStep: number;
  /** A longer trace keeps its start. */
  symbolCount: number;
  samplesPerSymbol: number;
  /** Steps from zero to the waveform's peak. */
  waveformSteps: number;
}

export const FULL_DETAIL: PlotDetail = {
  binCount: 1024,
  rowCount: 256,
  levelStep: 1,
  symbolCount: 20_000,
  samplesPerSymbol: 16,
  waveformSteps: 500,
};

const numbersOf = (column: Column): number[] => unpackColumn(column).map((value) => value ?? 0);

/** Each cell becomes the mean power of the cells that it covers. */
export function packOverview(tile: Tile, detail: PlotDetail): PackedOverview {
  const rows = tile.levels.length / tile.binCount;
  const binCount = Math.min(detail.binCount, tile.binCount);
  const rowCount = Math.min(detail.rowCount, rows);
  const edges = (index: number, from: number, to: number): number[] =>
    [index, index + 1].map((at) => Math.floor((at * from) / to));
  const levels = Array.from({ length: rowCount * binCount }, (_, cell) => {
    const [firstRow, endRow] = edges(Math.floor(cell / binCount), rows, rowCount);
    const [firstBin, endBin] = edges(cell % binCount, tile.binCount, binCount);
    let power = 0;
    for (let row = firstRow; row < endRow; row++) {
      for (let bin = firstBin; bin < endBin; bin++) power += powerOfByte(tile.levels[row * tile.binCount + bin]);
    }
    return byteOfPower(power / ((endRow - firstRow) * (endBin - firstBin)));
  });
  const { startS, lowHz, highHz } = tile;
  return {
    startS,
    rowS: (tile.rowS * rows) / rowCount,
    lowHz,
    highHz,
    binCount,
    levels: packColumn(levels, detail.levelStep),
  };
}

export function unpackOverview(packed: PackedOverview): Tile {
  if (packed.levels.deltas.length % packed.binCount !== 0 || packed.highHz <= packed.lowHz)
    throw new RangeError('its spectrum is malformed');
  return { ...packed, levels: new Uint8Array(Uint8ClampedArray.from(numbersOf(packed.levels))) };
}

export function packTrace(trace: Trace, detail: PlotDetail): PackedTrace {
  const { label, unit, symbolRateHz, levelCount, constellationAxes } = trace;
  const symbolTimesS = trace.symbolTimesS.subarray(0, detail.symbolCount);
  const sampleRateHz = Math.min(trace.sampleRateHz, detail.samplesPerSymbol * symbolRateHz);
  const endS = Math.min(
    (symbolTimesS.at(-1) ?? 0) + 1 / symbolRateHz,
    trace.startS + (trace.waveform.length - 1) / trace.sampleRateHz,
  );
  // Starting on the grid of the decisions keeps a sample where the eye is widest.
  const leadSamples = Math.floor(
    Math.min(((symbolTimesS.at(0) ?? 0) - trace.startS) * sampleRateHz, detail.samplesPerSymbol),
  );
  const startS = (symbolTimesS.at(0) ?? 0) - leadSamples / sampleRateHz;
  const waveform = Array.from({ length: Math.max(0, Math.floor((endS - startS) * sampleRateHz)) }, (_, n) =>
    traceAt(trace, startS + n / sampleRateHz),
  );
  const step = Number(
    (waveform.reduce((peak, value) => Math.max(peak, Math.abs(value)), 1e-20) / detail.waveformSteps).toPrecision(3),
  );
  const pointStep = 1 / detail.waveformSteps;
  return {
    ...{ label, unit, sampleRateHz, startS, symbolRateHz, levelCount },
    constellationAxes: constellationAxes && [...constellationAxes],
    eyeMask: trace.eyeMask?.map(([ui, level]) => [ui, level]),
    waveform: packColumn(waveform, step),
    symbolTimesS: packColumn(
      symbolTimesS.map((timeS) => timeS - startS),
      1 / (32 * symbolRateHz),
    ),
    constellation: {
      step: pointStep,
      values: Array.from(
        trace.constellation.subarray(0, 2 * symbolTimesS.length),
        (value) => Math.round(value / pointStep) || 0,
      ),
    },
    symbolOfBit: packColumn(
      trace.symbolOfBit.map((symbol) => (symbol < symbolTimesS.length ? symbol : -1)),
      1,
    ),
  };
}

export function unpackTrace(packed: PackedTrace): Trace {
  const samplesPerSymbol = packed.sampleRateHz / packed.symbolRateHz;
  if (!(samplesPerSymbol >= 1 && samplesPerSymbol <= 1000)) throw new RangeError('its eye diagram is malformed');
  return {
    ...packed,
    waveform: Float32Array.from(numbersOf(packed.waveform)),
    symbolTimesS: Float64Array.from(numbersOf(packed.symbolTimesS), (timeS) => packed.startS + timeS),
    constellation: Float32Array.from(packed.constellation.values, (value) => value * packed.constellation.step),
    symbolOfBit: Int32Array.from(numbersOf(packed.symbolOfBit)),
  };
}
