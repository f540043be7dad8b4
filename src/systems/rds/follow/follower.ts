import type { Frame } from '../../../frame/frame';
import { BoundedMap } from '../../common/bounded';
import { GROUP_S, isGroup, isTunnelled, isVersionB, LOST, streamOf, wordsOf, type Words } from '../group';
import type { Region } from '../tables/programme-types';
import { channelOf, type Carried } from './carried';
import { Station } from './station';

const MOST_CHANNELS = 1024;
const MOST_STATIONS_A_CHANNEL = 8;
/** Logs are stamped on arrival, so only a longer pause than this many groups shows that some were left out. */
const JITTER_GROUPS = 3;
const NO_STATION: Carried = { pi: LOST, confirmed: false };

/** Groups of version B repeat the PI code in block C. */
export function piOf([a, b, c]: Words): number {
  return a === LOST && b !== LOST && isVersionB(b) ? c : a;
}

/** The stations heard on one frequency. A wrong PI code gets a station of its own, and so harms no other. */
class Channel {
  private readonly others = new BoundedMap<number, Station>(MOST_STATIONS_A_CHANNEL);
  /** Groups that do not name their station are this one's. */
  private current: Station;
  private lastPi = LOST;
  private lastTimeS: number | undefined;

  constructor(private readonly region: Region) {
    this.current = new Station(LOST, region);
  }

  follow(frame: Frame): Carried {
    const words = wordsOf(frame);
    if (streamOf(frame) === 0) {
      this.noteTime(frame.timeS);
      return this.stationOf(piOf(words)).follow(words, false);
    }
    if (words[0] === LOST) return this.current.plain;
    return isTunnelled(words[0]) ? this.current.follow(words, true) : this.current.followTypeC(words);
  }

  private noteTime(timeS: number | undefined): void {
    const groups = timeS === undefined || this.lastTimeS === undefined ? 1 : Math.abs(timeS - this.lastTimeS) / GROUP_S;
    if (groups > JITTER_GROUPS) this.current.missed += Math.round(groups) - 1;
    this.lastTimeS = timeS;
  }

  private stationOf(pi: number): Station {
    if (pi === LOST) return this.current;
    const station = pi === this.current.pi ? this.current : this.others.obtain(pi, () => new Station(pi, this.region));
    // Some encoders send 0000 for a moment.
    const repeated = pi === this.lastPi && (pi !== 0 || station === this.current);
    this.lastPi = pi;
    if (repeated) station.confirm();
    if (station === this.current) return station;
    this.current.missed++;
    if (repeated || this.current.pi === LOST) {
      this.others.delete(pi);
      this.others.set(this.current.pi, this.current);
      // It cannot be known how long this station was away, so no text runs on across the change.
      if (station.plain.confirmed && this.current.plain.confirmed) this.current.missed += JITTER_GROUPS;
      this.current = station;
    }
    return station;
  }
}

export class Follower {
  private readonly channels = new BoundedMap<number, Channel>(MOST_CHANNELS);
  private readonly createChannel: () => Channel;

  constructor(region: Region) {
    this.createChannel = () => new Channel(region);
  }

  follow(frame: Frame): Carried {
    if (!isGroup(frame)) return NO_STATION;
    return this.channels.obtain(channelOf(frame), this.createChannel).follow(frame);
  }
}
