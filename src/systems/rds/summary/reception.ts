import { sumOf } from '../../../dsp/statistics';
import type { Frame } from '../../../frame/frame';
import type { Fact, Panel } from '../../../frame/report';
import { TYPE_NAMES } from '../follow/carried';
import { GROUP_S, streamOf } from '../group';

const BLOCKS_A_GROUP = 4;
/** When the series has this many points, neighbours are joined. */
const MOST_POINTS = 400;
const TYPE_ORDER = [...TYPE_NAMES, 'C'];

/** How well a station came in, and what it sent how often. */
export class ReceptionSummary {
  groupCount = 0;
  private lostCount = 0;
  private correctedCount = 0;
  private readonly types = new Map<string, number>();
  private readonly streams = new Set<number>();
  private readonly means = { snrDb: [0, 0], levelDbfs: [0, 0], frequencyErrorHz: [0, 0] };
  private binS = 2;
  /** Lost blocks and all blocks, by stretch of time. */
  private bins = new Map<number, [lost: number, all: number]>();

  add(frame: Frame, type: string | undefined): void {
    const lost = frame.lostBits?.length ?? 0;
    this.groupCount++;
    this.lostCount += lost;
    if (frame.check === 'corrected') this.correctedCount++;
    if (type !== undefined) this.types.set(type, (this.types.get(type) ?? 0) + 1);
    this.streams.add(streamOf(frame));
    if (streamOf(frame) === 0 && frame.mode !== undefined) {
      for (const key of ['snrDb', 'levelDbfs', 'frequencyErrorHz'] as const) {
        if (frame[key] === undefined) continue;
        this.means[key][0] += frame[key];
        this.means[key][1]++;
      }
    }
    this.count(Math.floor((frame.timeS ?? this.groupCount * GROUP_S) / this.binS), lost, BLOCKS_A_GROUP);
    while (this.bins.size > MOST_POINTS) this.coarsen();
  }

  facts(): Fact[] {
    const mean = (label: string, [sum, count]: number[], unit: string, step: number): Fact[] =>
      count === 0 ? [] : [{ label, value: Math.round(sum / count / step) / (1 / step), unit }];
    const share = (label: string, count: number, of: number): Fact[] => mean(label, [100 * count, of], '%', 0.1);
    const upperStreams = [...this.streams].filter((stream) => stream > 0).sort();
    return [
      { label: 'Groups', value: this.groupCount },
      ...share('Blocks lost', this.lostCount, BLOCKS_A_GROUP * this.groupCount),
      ...(this.correctedCount > 0 ? share('Groups corrected', this.correctedCount, this.groupCount) : []),
      ...(upperStreams.length > 0 ? [{ label: 'RDS2 streams', value: upperStreams.join(', ') }] : []),
      ...mean('Es/N0', this.means.snrDb, 'dB', 0.1),
      ...mean('Level', this.means.levelDbfs, 'dBFS', 0.1),
      ...mean('Carrier error', this.means.frequencyErrorHz, 'Hz', 1),
    ];
  }

  panels(): Panel[] {
    const typed = sumOf(this.types.values());
    const bars = TYPE_ORDER.filter((type) => this.types.has(type)).map((label) => ({
      label,
      value: Math.round((1000 * (this.types.get(label) ?? 0)) / typed) / 10,
    }));
    const points = [...this.bins]
      .sort(([one], [other]) => one - other)
      .map(([bin, [lost, all]]): [number, number] => [bin * this.binS, (100 * lost) / all]);
    const panels: Panel[] = bars.length > 0 ? [{ kind: 'bars', title: 'Group types', unit: '%', bars }] : [];
    if (points.length < 2) return panels;
    return [
      ...panels,
      { kind: 'series', title: 'Block errors', xLabel: 'Time (s)', yLabel: 'Blocks lost (%)', points },
    ];
  }

  private count(index: number, lost: number, all: number): void {
    const bin = this.bins.get(index);
    if (!bin) return void this.bins.set(index, [lost, all]);
    bin[0] += lost;
    bin[1] += all;
  }

  private coarsen(): void {
    const fine = this.bins;
    this.bins = new Map();
    this.binS *= 2;
    for (const [index, [lost, all]] of fine) this.count(Math.floor(index / 2), lost, all);
  }
}
