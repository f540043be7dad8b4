import type { Panel } from '../../../frame/report';
import type { Entry } from '../../system-code';
import { Recent } from '../bounded';
import { tableOf, type Columns } from '../summary-table';

const MOST_CHANNELS = 200;

class Mean {
  private sum = 0;
  private count = 0;

  add(value: number | undefined): void {
    if (value === undefined) return;
    this.sum += value;
    this.count++;
  }

  get value(): number | undefined {
    return this.count > 0 ? this.sum / this.count : undefined;
  }
}

interface Channel {
  frequencyHz: number | undefined;
  goodCount: number;
  correctedCount: number;
  failedCount: number;
  snrDb: Mean;
  errorHz: Mean;
  isMirrored: boolean;
  lastId: number;
}

const COLUMNS: Columns<Channel> = [
  [{ label: 'Channel', unit: 'MHz', digits: 3 }, ({ frequencyHz }) => frequencyHz && frequencyHz / 1e6],
  [{ label: 'Frames', digits: 0 }, ({ goodCount }) => goodCount],
  [{ label: 'Corrected', digits: 0 }, ({ correctedCount }) => correctedCount],
  [{ label: 'Failed', digits: 0 }, ({ failedCount }) => failedCount],
  [{ label: 'Mean SNR', unit: 'dB', digits: 1 }, ({ snrDb }) => snrDb.value],
  [{ label: 'Mean tuning error', unit: 'Hz', digits: 0 }, ({ errorHz }) => errorHz.value],
  [{ label: 'Spectrum' }, ({ isMirrored }) => (isMirrored ? 'mirrored: I and Q are swapped' : undefined)],
];

/** How much each radio channel carries, and how well it is heard. */
export class ChannelTally {
  private readonly channels = new Recent<number | undefined, Channel>(MOST_CHANNELS);

  add({ id, frame }: Entry): void {
    const { frequencyHz, check } = frame;
    const key = frequencyHz ?? frame.channelOffsetHz;
    const channel = this.channels.get(key) ?? {
      frequencyHz,
      goodCount: 0,
      correctedCount: 0,
      failedCount: 0,
      snrDb: new Mean(),
      errorHz: new Mean(),
      isMirrored: false,
      lastId: id,
    };
    this.channels.set(key, channel);
    channel.lastId = id;
    if (check === 'failed') return void channel.failedCount++;
    channel.goodCount++;
    if (check === 'corrected') channel.correctedCount++;
    channel.snrDb.add(frame.snrDb);
    channel.errorHz.add(frame.frequencyErrorHz);
    channel.isMirrored = frame.tags?.mirrored === 1;
  }

  panels(): Panel[] {
    const channels = this.channels.values().sort((a, b) => (a.frequencyHz ?? 0) - (b.frequencyHz ?? 0));
    return channels.length > 0 ? [tableOf('Channels', COLUMNS, channels, ({ lastId }) => ({ frameId: lastId }))] : [];
  }
}
