import { meanOf, peakOffset, peaksOf, quantile } from '../../dsp/statistics';
import type { Trace } from '../../frame/trace';
import { RecentSpectrum } from '../../measure/recent-spectrum';
import type { Receiver, ReceiverContext, Reception } from '../system-code';
import {
  bandTuning,
  channelTuning,
  windowReceiver,
  type Baseband,
  type Watcher,
  type WatchPlan,
} from '../common/window-receiver';
import { isMorse } from './credence';
import { CAPTURE_HZ } from './index';
import { FILTER_WIDTHS, keyingOf, toneOf, type Keying } from './keying';
import { findPassages, type Passage } from './rhythm';
import { LONGEST_FRAME_S, Sender, TRUST_S } from './sender';
import { traceOf } from './trace';

/** Pitches from 200 to 3000 Hz. */
const AUDIO_CENTER_HZ = 1600;
const AUDIO_RATE_HZ = 3200;
const BIN_HZ = 6.25;
const HOP_S = 3;
/** Tones that are not yet known to be Morse are read only this often. A window is long enough to lose nothing by it. */
const SEARCH_HOPS = 2;
const WINDOW_HOPS = 5;
const WINDOW_S = WINDOW_HOPS * HOP_S;
/** The last of a window is left to the next, which sees what follows it. */
const EDGE_S = 1.5;
/** The longest letter, in dots. */
const LONGEST_LETTER = 23;
const MOST_TONES = 4;
/** Tones nearer than this are one. */
const APART_HZ = 50;
/** A tone stands so far over the median of what lies this near it. */
const LEAST_PROMINENCE = 2;
/** Further under the strongest lie the images that the filters leave. */
const LEAST_POWER_SHARE = 1e-6;
const FLOOR_REACH_HZ = 100;
/** With this share of its marks inside those of a stronger tone, a tone is that one's harmonic or its clicks. */
const ECHO_SHARE = 0.85;
const ECHO_SLACK_S = 0.02;
/** A wider filter blurs the timing a little but lets less noise by, so it wins unless it is clearly worse. */
const WIDER_FILTER_GAIN = 1.1;

interface Reading {
  keying: Keying;
  passages: Passage[];
  score: number;
}

function isEcho({ marks }: Keying, source: Keying): boolean {
  const inside = marks.map(({ startS, endS }) =>
    Number(source.marks.some((other) => startS > other.startS - ECHO_SLACK_S && endS < other.endS + ECHO_SLACK_S)),
  );
  return meanOf(inside) > ECHO_SHARE;
}

class MorseWatcher implements Watcher {
  private readonly spectrum: RecentSpectrum;
  private senders: Sender[] = [];

  constructor(
    private readonly band: Baseband,
    private readonly emit: (reception: Reception) => void,
  ) {
    this.spectrum = new RecentSpectrum(band.rateHz, band.rateHz / BIN_HZ, HOP_S, WINDOW_HOPS);
  }

  look(nowS: number): void {
    this.spectrum.advance(this.band.history, nowS);
    const believed: Keying[] = [];
    const settledS = new Map<Sender, number>();
    for (const pitchHz of this.findTones()) {
      const known = this.senders.find((one) => Math.abs(one.pitchHz - pitchHz) < APART_HZ);
      if (!known && Math.round(nowS / HOP_S) % SEARCH_HOPS !== 0) continue;
      const { keying, passages } = this.read(pitchHz, nowS);
      if (passages.length === 0 || believed.some((source) => isEcho(keying, source))) continue;
      const sender = known ?? new Sender(pitchHz, this.band, this.emit);
      for (const passage of passages) {
        if (!sender.trusts(passage) && !isMorse(passage, keying, pitchHz, this.band)) continue;
        // The window's own start may have cut the first letter.
        if (nowS > WINDOW_S && passage.letters[0].marks[0].startS < keying.startS + 4 * passage.dotS)
          passage.letters.shift();
        sender.pitchHz = pitchHz;
        sender.take(passage, keying, nowS - EDGE_S);
        settledS.set(sender, nowS - EDGE_S - LONGEST_LETTER * passage.dotS);
        believed.push(keying);
        if (!this.senders.includes(sender)) this.senders.push(sender);
      }
    }
    for (const sender of this.senders) sender.settle(settledS.get(sender) ?? nowS - EDGE_S);
    const gone = this.senders.filter(({ heardS }) => heardS < nowS - Math.max(WINDOW_S, TRUST_S));
    for (const sender of gone) sender.settle(Infinity);
    this.senders = this.senders.filter((sender) => !gone.includes(sender));
  }

  traceOf(reception: Reception): Trace {
    return traceOf(this.band, reception);
  }

  /** Strongest first. */
  private findTones(): number[] {
    const { spectrum, band } = this;
    const { powers, binHz } = spectrum;
    const reach = Math.round(FLOOR_REACH_HZ / binHz);
    const floorAt = (bin: number): number => quantile(powers.subarray(Math.max(0, bin - reach), bin + reach + 1), 0.5);
    return peaksOf(powers, LEAST_POWER_SHARE * Math.max(...powers), APART_HZ / binHz, 3 * MOST_TONES)
      .filter((bin) => powers[bin] > LEAST_PROMINENCE * floorAt(bin))
      .map((bin) => spectrum.hertzOf(bin + peakOffset(powers[bin - 1], powers[bin], powers[bin + 1])))
      .filter((pitchHz) => pitchHz >= band.lowHz && pitchHz <= band.highHz)
      .slice(0, MOST_TONES);
  }

  /** Through the filter that gives the best rhythm. */
  private read(pitchHz: number, nowS: number): Reading {
    const tone = toneOf(this.band, pitchHz, nowS - WINDOW_S, nowS);
    const readings: Reading[] = [];
    for (const width of FILTER_WIDTHS) {
      const keying = keyingOf(tone, width);
      const passages = findPassages(keying);
      const score = passages.reduce((sum, passage) => sum + passage.score, 0);
      readings.push({ keying, passages, score: score * WIDER_FILTER_GAIN ** readings.length });
    }
    return readings.reduce((best, reading) => (reading.score > best.score ? reading : best));
  }
}

const PLAN: WatchPlan = {
  hopS: HOP_S,
  memoryS: LONGEST_FRAME_S + WINDOW_S + 2 * HOP_S,
  flushS: WINDOW_S + HOP_S,
  create: (band, emit) => new MorseWatcher(band, emit),
};

export function audioReceiver(context: ReceiverContext): Receiver {
  return windowReceiver(context, bandTuning(context.sampleRateHz, AUDIO_CENTER_HZ, AUDIO_RATE_HZ), PLAN);
}

export function iqReceiver(context: ReceiverContext): Receiver {
  return windowReceiver(context, channelTuning(context.sampleRateHz, CAPTURE_HZ), PLAN);
}
