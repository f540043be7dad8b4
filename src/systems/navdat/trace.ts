import type { History } from '../../dsp/history';
import type { Trace } from '../../frame/trace';
import type { Header } from './header';
import { FFT_SIZE, SAMPLE_RATE_HZ } from './index';
import { carriersOf, FRAME_S, FRAME_SAMPLES, FRAME_SYMBOLS, headerCell } from './ofdm';
import { cellAt, readCells } from './symbols';

const SAMPLES_PER_CELL = 4;

/** The cells of one symbol over the gains that the header showed, as pairs in the order of the carriers. */
function equalized(history: History, header: Header, position: number): number[][] {
  const cells = readCells(history, position, header, new Float32Array(2 * FFT_SIZE));
  return carriersOf(header.reach).map((carrier) => {
    const at = cellAt(carrier);
    const [re, im] = header.gains.subarray(at);
    const power = re * re + im * im || 1;
    return [(cells[at] * re + cells[at + 1] * im) / power, (cells[at + 1] * re - cells[at] * im) / power];
  });
}

/** The carrier's turn from this header to the next, which is the error of the tuning. */
function turnOverFrame(history: History, header: Header, next: Header): number {
  const carriers = carriersOf(header.reach);
  const cells = equalized(history, header, next.position);
  const sumOf = (part: number): number =>
    cells.reduce((sum, cell, index) => sum + cell[part] * headerCell(carriers[index]), 0);
  return Math.atan2(sumOf(1), sumOf(0));
}

/**
 * All the frame's cells, symbol by symbol from the lowest carrier up. With the pilots' places unknown, the timing and
 * phase are drawn straight from this header to the next.
 */
export function traceOf(history: History, header: Header, next: Header | undefined): Trace {
  const frameSamples = next ? next.position - header.position : FRAME_SAMPLES;
  const turnRad = next ? turnOverFrame(history, header, next) : 0;
  const points = Array.from({ length: FRAME_SYMBOLS }, (_, symbol) => symbol / FRAME_SYMBOLS).flatMap((share) => {
    const cos = Math.cos(share * turnRad);
    const sin = Math.sin(share * turnRad);
    return equalized(history, header, header.position + share * frameSamples).map(([re, im]) => [
      re * cos + im * sin,
      im * cos - re * sin,
    ]);
  });
  const symbolRateHz = points.length / FRAME_S;
  const startS = header.position / SAMPLE_RATE_HZ;
  return {
    label: 'Cells, in phase',
    unit: '',
    waveform: Float32Array.from(
      { length: SAMPLES_PER_CELL * points.length },
      (_, n) => points[Math.floor(n / SAMPLES_PER_CELL)][0],
    ),
    sampleRateHz: SAMPLES_PER_CELL * symbolRateHz,
    startS,
    symbolRateHz,
    symbolTimesS: Float64Array.from(points, (_, cell) => startS + (cell + 0.5 - 0.5 / SAMPLES_PER_CELL) / symbolRateHz),
    levelCount: 2,
    constellation: Float32Array.from(points.flat()),
    symbolOfBit: Int32Array.from({ length: header.bits.length }, (_, bit) => bit),
  };
}
