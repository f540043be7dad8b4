/** Joins the audio groups of one flow, the first that has any, into one sound. */
import type { SoundSink } from '../../frame/sound';
import type { PacketEvent } from '../../frame/word-stream';
import type { Verdict } from '../common/ancillary/packet';
import {
  BLOCK_NUMBERS,
  blockNumberOf,
  blocksBetween,
  controlledGroupOf,
  dataGroupOf,
  DOUBLE_RATE_HZ,
  FULL_SCALE,
  GROUP_CHANNELS,
  GROUP_COUNT,
  rateCodeOf,
  RATES_HZ,
  sampleOf,
} from './audio-packet';
import { audioFlawOf, passesEcc } from './ecc';

const USUAL_RATE_HZ = 48_000;
const LANES = GROUP_COUNT * GROUP_CHANNELS;
/** Packets of a group in two pictures, by when every group and its control packet have been seen. */
const BLOCK_ROWS = 4096;
/** A group that is this far behind the others has paused, or has a slower clock. */
const MOST_LAG_ROWS = 512;
/** A loss is told before the rest of its line is read, so the gap shows within so many packets of each group. */
const GAP_PACKETS = 16;
const LONGEST_GAP_S = 10;

interface Group {
  /** The row that its next packet fills. */
  row: number;
  blockNumber: number;
  timeS: number;
  watchedPackets: number;
}

export class SoundJoiner {
  private readonly rows = new Float32Array((BLOCK_ROWS + MOST_LAG_ROWS) * LANES);
  private readonly block = new Float32Array(this.rows.length);
  private readonly groups: (Group | undefined)[] = [];
  private flowName: string | undefined;
  private rateHz = USUAL_RATE_HZ;
  /** The lowest group that states a rate sets it. */
  private rateGroup = GROUP_COUNT;
  private firstRow = 0;
  private endRow = 0;
  private line = -1;
  private lineRow = 0;

  constructor(private readonly sink: SoundSink) {}

  /** Block numbers also jump where a source is switched, so only after damage does a jump become silence. */
  expectGap(): void {
    for (const group of this.groups) if (group) group.watchedPackets = GAP_PACKETS;
  }

  push(packet: PacketEvent, { words, check }: Verdict): void {
    const [data, control] = [dataGroupOf(words), controlledGroupOf(words)];
    // Either check alone vouches for the samples.
    const isTrusted = check !== 'failed' || (data > 0 && (passesEcc(words) || audioFlawOf(words) === 'ecc'));
    if (!isTrusted) return this.expectGap();
    if ((!data && !control) || packet.flow.name !== (this.flowName ??= packet.flow.name)) return;
    if (data) return this.addSamples(data - 1, packet, words);
    if (control > this.rateGroup) return;
    const rateHz = RATES_HZ[rateCodeOf(words)] ?? this.rateHz;
    if (rateHz !== this.rateHz && this.firstRow > 0) this.end();
    this.rateGroup = control;
    this.rateHz = rateHz;
  }

  end(): void {
    this.release(this.endRow - this.firstRow);
  }

  private addSamples(index: number, { line, timeS = 0 }: PacketEvent, words: Uint16Array): void {
    if (line !== this.line) this.lineRow = this.endRow;
    this.line = line;
    const group = (this.groups[index] ??= { row: this.lineRow, blockNumber: 0, timeS, watchedPackets: 0 });
    if (group.watchedPackets > 0) {
      group.watchedPackets--;
      group.row += this.missedBy(group, blockNumberOf(words), timeS);
    }
    if (group.row < Math.max(this.firstRow, this.lineRow - MOST_LAG_ROWS))
      group.row = Math.max(this.firstRow, this.lineRow);
    while (group.row - this.firstRow >= BLOCK_ROWS + MOST_LAG_ROWS) this.release(BLOCK_ROWS);
    const at = (group.row - this.firstRow) * LANES + index * GROUP_CHANNELS;
    for (let channel = 0; channel < GROUP_CHANNELS; channel++)
      this.rows[at + channel] = sampleOf(words, channel) / FULL_SCALE;
    this.endRow = Math.max(this.endRow, ++group.row);
    group.blockNumber = blockNumberOf(words);
    group.timeS = timeS;
  }

  /** Block numbers give the count exactly, and the time how often they went round. */
  private missedBy(group: Group, blockNumber: number, timeS: number): number {
    const missed = blocksBetween(group.blockNumber, blockNumber);
    const packetRateHz = this.rateHz === DOUBLE_RATE_HZ ? DOUBLE_RATE_HZ / 2 : this.rateHz;
    const timed = Math.min(timeS - group.timeS, LONGEST_GAP_S) * packetRateHz;
    return missed && missed + BLOCK_NUMBERS * Math.max(0, Math.round((timed - missed) / BLOCK_NUMBERS));
  }

  /** Groups below the highest are there, silent if need be, so that channels keep their numbers. */
  private release(rowCount: number): void {
    if (rowCount === 0) return;
    const { rows, block, rateHz } = this;
    const step = rateHz === DOUBLE_RATE_HZ ? 2 : 1;
    const laneCount = GROUP_CHANNELS * this.groups.length;
    let to = 0;
    for (let row = 0; row < rowCount; row++) {
      for (let first = 0; first < step; first++)
        for (let lane = first; lane < laneCount; lane += step) block[to++] = rows[row * LANES + lane];
    }
    rows.copyWithin(0, rowCount * LANES).fill(0, rows.length - rowCount * LANES);
    this.firstRow += rowCount;
    this.sink({ sampleRateHz: rateHz, channelCount: laneCount / step, samples: block.subarray(0, to) });
  }
}
