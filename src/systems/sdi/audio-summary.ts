/** The audio groups and channels of one flow. */
import { hexOfBytes } from '../../coding/bits';
import type { Cell, Panel } from '../../frame/report';
import { flowOf } from '../common/ancillary/frames';
import { checkOfStatus, statusPanel, statusSummary } from '../common/channel-status';
import { tableOf } from '../common/summary-table';
import type { Entry } from '../system-code';
import { DOUBLE_RATE_HZ, FULL_SCALE, GROUP_CHANNELS } from './audio-packet';
import type { Carried } from './status-follower';

const MOST_STATUS_PANELS = 2;

interface Channel {
  number: number;
  peak: number;
  invalidCount: number;
  status?: Uint8Array;
  frameId: number;
}

class Group {
  readonly channels: Channel[];
  control: Entry | undefined;
  packetCount = 0;
  missedCount = 0;
  /** In video clocks since the capture began. */
  private lastInstant = NaN;
  private clockSum = 0;
  private stepCount = 0;
  private clockHz = NaN;

  constructor(
    readonly number: number,
    readonly frameId: number,
  ) {
    this.channels = Array.from({ length: GROUP_CHANNELS }, (_, index) => {
      return { number: GROUP_CHANNELS * (number - 1) + index + 1, peak: 0, invalidCount: 0, frameId };
    });
  }

  /** By the clock phases, against the video's stated rate. */
  get measuredRateHz(): number | undefined {
    const samplesAPacket = this.control?.values.sampleRate === DOUBLE_RATE_HZ ? 2 : 1;
    const rateHz = (samplesAPacket * this.clockHz * this.stepCount) / this.clockSum;
    return Number.isFinite(rateHz) ? rateHz : undefined;
  }

  addData({ id, frame, values, carried }: Entry<Carried | undefined>): void {
    this.packetCount++;
    this.missedCount += carried?.missed ?? 0;
    (values.channels as readonly { sample: number; v: number }[]).forEach(({ sample, v }, index) => {
      this.channels[index].peak = Math.max(this.channels[index].peak, Math.abs(sample));
      this.channels[index].invalidCount += v;
    });
    for (const { channel, status } of carried?.blocks ?? [])
      if (checkOfStatus(status) !== 'failed') Object.assign(this.channels[channel], { status, frameId: id });

    const { samples = NaN, lines = NaN, rateHz = NaN } = flowOf(frame);
    const line = Number(values.picture) * lines + Number(values.line) - Number(values.mpf);
    const instant = line * samples + Number(values.clockPhase);
    const step = instant - this.lastInstant;
    // No rate has samples three lines apart.
    if (!carried?.missed && step > 0 && step < 3 * samples) {
      this.clockSum += step;
      this.stepCount++;
    }
    this.lastInstant = instant;
    this.clockHz = samples * lines * rateHz;
  }
}

function groupTable(groups: readonly Group[]): Panel {
  const stated = (key: string) => (group: Group) => group.control?.values[key] as Cell | undefined;
  return tableOf<Group>(
    'Audio groups',
    [
      [{ label: 'Group' }, ({ number }) => number],
      [{ label: 'Stated rate', unit: 'Hz' }, stated('sampleRate')],
      [{ label: 'Measured', unit: 'Hz', digits: 1 }, (group) => group.measuredRateHz],
      [{ label: 'Clock' }, ({ control }) => control && (control.values.asynchronous ? 'asynchronous' : 'synchronous')],
      [{ label: 'Active' }, ({ control }) => (control?.values.activeChannels as number[] | undefined)?.join(' ')],
      [{ label: 'Frame number' }, stated('frameNumber')],
      [{ label: 'Delay, first pair', unit: 'samples' }, stated('firstPairDelay')],
      [{ label: 'Delay, second pair', unit: 'samples' }, stated('secondPairDelay')],
      [{ label: 'Packets' }, ({ packetCount }) => packetCount],
      [{ label: 'Missed' }, ({ missedCount }) => missedCount || undefined],
    ],
    groups,
    ({ control, frameId }) => ({ frameId: control?.id ?? frameId }),
  );
}

function channelTable(channels: readonly Channel[]): Panel {
  return tableOf<Channel>(
    'Channels',
    [
      [{ label: 'Channel' }, ({ number }) => number],
      [
        { label: 'Peak', unit: 'dBFS', digits: 1 },
        ({ peak }) => (peak ? 20 * Math.log10(peak / FULL_SCALE) : 'silent'),
      ],
      [{ label: 'Marked invalid' }, ({ invalidCount }) => invalidCount || undefined],
      [{ label: 'Status' }, ({ status }) => status && statusSummary(status)],
    ],
    channels,
    ({ frameId }) => ({ frameId }),
  );
}

export class AudioSummary {
  private readonly groups = new Map<number, Group>();

  add(entry: Entry<Carried | undefined>): void {
    const number = Number(entry.values.group);
    const group = this.groups.get(number) ?? new Group(number, entry.id);
    this.groups.set(number, group);
    if (entry.values.channels) group.addData(entry);
    else group.control = entry;
  }

  panels(): Panel[] {
    if (this.groups.size === 0) return [];
    const groups = [...this.groups.values()].sort((a, b) => a.number - b.number);
    const channels = groups.flatMap((group) => (group.packetCount > 0 ? group.channels : []));
    const statuses = new Map<string, Panel>();
    for (const { number, status, frameId } of channels) {
      if (status && statuses.size < MOST_STATUS_PANELS && !statuses.has(hexOfBytes(status)))
        statuses.set(hexOfBytes(status), statusPanel(`Status of channel ${number}`, status, { frameId }));
    }
    return [groupTable(groups), ...(channels.length > 0 ? [channelTable(channels)] : []), ...statuses.values()];
  }
}
