import type { Cell, Fact, Panel, Report } from '../../frame/report';
import type { Entry, Summarizer } from '../system-code';

/** Ten minutes. */
const MOST_POINTS = 1500;

function tenths(value: number | undefined): Cell {
  return value === undefined ? null : Number(value.toFixed(1));
}

export class NavdatSummarizer implements Summarizer {
  private readonly points: [timeS: number, snrDb: number][] = [];
  private last: Entry | undefined;
  private count = 0;

  add(entry: Entry): void {
    const { timeS, snrDb } = entry.frame;
    if (entry.values.bandwidth === undefined) return;
    this.last = entry;
    this.count++;
    if (timeS !== undefined && snrDb !== undefined && this.points.push([timeS, snrDb]) > MOST_POINTS)
      this.points.shift();
  }

  report(): Report {
    const { last } = this;
    const facts: Fact[] = [
      {
        label: 'Bandwidth',
        value: (last?.values.bandwidth ?? null) as Cell,
        unit: 'kHz',
        prominent: true,
        frameId: last?.id,
      },
      { label: 'Frequency error', value: tenths(last?.frame.frequencyErrorHz), unit: 'Hz' },
      { label: 'SNR of a cell', value: tenths(last?.frame.snrDb), unit: 'dB' },
      { label: 'Frames', value: this.count },
      { label: 'Data', value: 'Not read: the cell positions and codes are not known', tone: 'muted' },
    ];
    const panels: Panel[] = [{ kind: 'facts', title: 'Signal', facts }];
    if (this.points.length > 1)
      panels.push({ kind: 'series', title: 'SNR', xLabel: 'Time (s)', yLabel: 'SNR (dB)', points: [...this.points] });
    return { sections: [{ title: 'NAVDAT', panels }] };
  }
}
