import { packBits } from '../../coding/bits';
import { powerToDb } from '../../dsp/decibels';
import { downconverter } from '../../dsp/downconverter';
import { History } from '../../dsp/history';
import type { Frame } from '../../frame/frame';
import type { Trace } from '../../frame/trace';
import { pushBounded } from '../common/bounded';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import { Framer, type Message } from './framer';
import { SAMPLE_RATE_HZ } from './index';
import { MESSAGE_BITS, MESSAGE_SYMBOLS } from './message';
import { FILTER_REACH } from './pulse-sampler';
import {
  AUDIO_CENTER_HZ,
  GRI_UNIT_S,
  griOf,
  GROUP_PULSES,
  NO_DATA,
  PHASE_CODES,
  PULSE_RATE_HZ,
  PULSE_SAMPLES,
} from './pulses';
import { SCAN_LOOK_AHEAD, SCAN_SAMPLES, StationFinder } from './station-finder';
import { StationTracker, type HeardGroup } from './station-tracker';
import { traceOf, type TraceRequest } from './trace';

/** Longer than a message at the longest interval, with the groups that may follow before it is emitted. */
const KEPT_SAMPLES = 4 * SAMPLE_RATE_HZ;
const KEPT_GROUPS = MESSAGE_SYMBOLS + 4;
const MOST_STATIONS = 16;
/** A station that gives no message is reported as such this often. */
const REPORT_GROUPS = 150;
/** Of the groups that such a report covers, at least these were there. */
const LEAST_PRESENT_GROUPS = 20;
const GROUP_SAMPLES = GROUP_PULSES * PULSE_SAMPLES + FILTER_REACH;
const AUDIO_BAND = { bandwidthHz: 2800, stopBandwidthHz: 4200, outputRateHz: SAMPLE_RATE_HZ };

interface Station {
  tracker: StationTracker;
  framer: Framer;
  /** The latest groups; the last is number `groupCount - 1`. */
  groups: HeardGroup[];
  groupCount: number;
  /** The count of groups at the latest good frame. */
  reportedCount?: number;
  /** Set with the first frame, when the interval is well known. */
  identity?: { gri: number; name: string };
}

export class LoranReceiver implements Receiver {
  private readonly history = new History(2, KEPT_SAMPLES);
  private readonly finder: StationFinder;
  private stations: Station[] = [];
  private scanned = PULSE_SAMPLES;

  constructor(private readonly context: ReceiverContext) {
    const isKnown = (position: number): boolean =>
      this.stations.some(({ tracker }) => {
        const turns = (position - tracker.position) / tracker.periodSamples;
        return Math.abs(turns - Math.round(turns)) * tracker.periodSamples < GROUP_SAMPLES / 2;
      });
    this.finder = new StationFinder(this.history, isKnown, (sighting) => {
      if (this.stations.length >= MOST_STATIONS) return;
      const framer = new Framer((message) => this.emitMessage(station, message));
      const station: Station = {
        tracker: StationTracker.fromEarliest(this.history, sighting),
        framer,
        groups: [],
        groupCount: 0,
      };
      this.stations.push(station);
    });
  }

  push(samples: Float32Array): void {
    this.history.append(samples, () => {
      while (this.scanned + SCAN_SAMPLES + SCAN_LOOK_AHEAD + PULSE_SAMPLES <= this.history.end) {
        this.finder.scan(this.scanned);
        this.scanned += SCAN_SAMPLES;
        this.follow(this.scanned);
      }
    });
  }

  end(): void {
    this.follow(this.history.end - GROUP_SAMPLES);
  }

  private follow(until: number): void {
    for (const station of this.stations) {
      const { tracker, groups, framer } = station;
      while (tracker.position < until) {
        const group = tracker.next();
        pushBounded(groups, group, KEPT_GROUPS);
        station.groupCount++;
        if (this.context.sought) {
          this.emitIfSought(station, this.context.sought);
        } else {
          framer.push(group.symbol, group.sureness);
          this.reportIfQuiet(station);
        }
      }
    }
    if (this.stations.some(({ tracker }) => tracker.isGone))
      this.stations = this.stations.filter(({ tracker }) => !tracker.isGone);
  }

  private emitMessage(station: Station, { start, isMirrored, content }: Message): void {
    if (content.check !== 'failed') station.reportedCount = station.groupCount;
    const groups = station.groups.slice(start - station.groupCount).slice(0, MESSAGE_SYMBOLS);
    this.emit(station, groups, content, isMirrored ? 'mirrored shifts' : 'shifts');
  }

  private reportIfQuiet(station: Station): void {
    const { groupCount, reportedCount, tracker } = station;
    if (groupCount < (reportedCount === undefined ? MESSAGE_SYMBOLS : reportedCount + REPORT_GROUPS)) return;
    const groups = station.groups.slice(-MESSAGE_SYMBOLS);
    if (!groups[0].isPresent || groups.filter(({ isPresent }) => isPresent).length < LEAST_PRESENT_GROUPS) return;
    // A station with data gets the time for a whole message first.
    const hasData = groups.filter(({ symbol }) => symbol !== NO_DATA).length > MESSAGE_SYMBOLS / 2;
    if (hasData && groupCount < 3 * MESSAGE_SYMBOLS) return;
    station.reportedCount = groupCount;
    const bits = packBits(PHASE_CODES[tracker.role].flat().map((sign) => Number(sign > 0)));
    this.emit(station, groups, { bits, check: 'none' }, 'code');
  }

  private emit(
    station: Station,
    groups: HeardGroup[],
    content: Message['content'],
    shows: TraceRequest['shows'],
  ): void {
    const { amplitude, noisePower, turnRad, periodSamples } = station.tracker;
    const tags = this.tagsOf(station, groups);
    const reception = {
      timeS: groups[0].position / SAMPLE_RATE_HZ,
      durationS: (MESSAGE_SYMBOLS * periodSamples) / SAMPLE_RATE_HZ,
      snrDb: powerToDb(amplitude ** 2) - powerToDb(noisePower),
      levelDbfs: powerToDb(amplitude ** 2),
      frequencyErrorHz: (turnRad * PULSE_RATE_HZ) / (2 * Math.PI),
      tags: shows === 'mirrored shifts' ? { ...tags, mirrored: 1 } : tags,
      ...content,
    };
    this.context.emit(reception, () => this.trace(station, groups, shows));
  }

  private tagsOf(station: Station, groups: HeardGroup[]): NonNullable<Frame['tags']> {
    const { role, position, periodSamples } = station.tracker;
    const chain = this.stations.filter(({ tracker }) => Math.abs(tracker.periodSamples - periodSamples) < 0.5);
    if (!station.identity) {
      const meanSamples = (groups[groups.length - 1].position - groups[0].position) / (groups.length - 1);
      const gri = chain.find(({ identity }) => identity)?.identity?.gri ?? griOf(meanSamples / SAMPLE_RATE_HZ);
      let number = 1;
      while (chain.some(({ identity }) => identity?.name === `S${number}`)) number++;
      station.identity = { gri, name: role === 'master' ? 'M' : `S${number}` };
    }
    const { gri, name } = station.identity;
    const master = chain.find(({ tracker }) => tracker.role === 'master');
    if (!master || master === station) return { gri, station: name };
    const turns = (position - master.tracker.position) / periodSamples;
    return {
      gri,
      station: name,
      delayUs: Math.round(Math.round((turns - Math.floor(turns)) * gri) * GRI_UNIT_S * 1e6),
    };
  }

  /** A frame is traced where it was heard, whether or not it would decode again. */
  private emitIfSought(station: Station, sought: Reception): void {
    if (station.groupCount < MESSAGE_SYMBOLS) return;
    const groups = station.groups.slice(-MESSAGE_SYMBOLS);
    if (Math.abs(groups[0].position - sought.timeS * SAMPLE_RATE_HZ) > PULSE_SAMPLES) return;
    const shifts = sought.tags?.mirrored ? 'mirrored shifts' : 'shifts';
    this.context.emit(sought, () => this.trace(station, groups, sought.bits.length === MESSAGE_BITS ? shifts : 'code'));
  }

  private trace({ tracker }: Station, groups: HeardGroup[], shows: TraceRequest['shows']): Trace {
    return traceOf({ history: this.history, role: tracker.role, amplitude: tracker.amplitude, groups, shows });
  }
}

/** An SSB receiver passes a slice of the pulses' spectrum, and any slice shows their shifts. */
export function audioReceiver(context: ReceiverContext): Receiver {
  const toComplex = downconverter(1, context.sampleRateHz, AUDIO_CENTER_HZ, AUDIO_BAND);
  const receiver = new LoranReceiver({
    ...context,
    emit: (reception, trace) =>
      context.emit({ ...reception, signalOffsetHz: AUDIO_CENTER_HZ, frequencyErrorHz: undefined }, trace),
  });
  return { push: (samples) => receiver.push(toComplex.process(samples)), end: () => receiver.end() };
}
