/** Follows one station group by group: its timing, its carrier, and the pattern of each group. */
import type { History } from '../../dsp/history';
import { SAMPLE_RATE_HZ } from './index';
import { samplePulses } from './pulse-sampler';
import { GROUP_PULSES, NO_DATA, PATTERNS, PHASE_CODES, SHIFT_RAD, type Role } from './pulses';
import type { Sighting } from './station-finder';

export interface HeardGroup {
  position: number;
  parity: number;
  turnRad: number;
  /** `NO_DATA` also for a group that was not there. */
  symbol: number;
  sureness: number;
  isPresent: boolean;
  /** The carrier at the first pulse, as an angle. */
  phaseRad: number;
}

/** A station is followed back from where it was found, for so long or until so many groups in a row are missing. */
const LOOK_BACK = { samples: 2.5 * SAMPLE_RATE_HZ, missingGroups: 6 };
/** A pulse hit by another chain's, or by static, counts for no more than this many times the usual one. */
const LOUDEST_PULSE = 1.5;
/** The share of a group's energy that its best pattern must explain. In noise it is about a quarter. */
const LEAST_COHERENCE = 0.5;
/** A station of two chains leaves out groups that clash; what remains there is far weaker than this. */
const LEAST_AMPLITUDE = 0.3;
/** How much of the carrier's phase is carried from group to group. */
const PHASE_MEMORY = 0.8;
const LEAST_GAIN = 0.03;
const TIMING = { probeSamples: 0.75, gain: 0.2, periodGain: 0.01 };
const PRESENCE = { gain: 1 / 16, least: 0.2 };

const SHIFT_COS = Math.cos(SHIFT_RAD);
const SHIFT_SIN = Math.sin(SHIFT_RAD);
/** For each pattern and pulse, where its share stands in the table of turned pulses. */
const SHARES = Uint8Array.from(PATTERNS.flatMap((shifts) => shifts.map((shift, pulse) => 2 * (3 * pulse + shift + 1))));

export class StationTracker {
  readonly role: Role;
  /** Of the next group. */
  position: number;
  periodSamples: number;
  turnRad: number;
  amplitude: number;
  /** In one pulse's value. */
  noisePower = 0;
  private parity: number;
  private presence = 1;
  private presentCount = 0;
  private curvature = 0;
  /** The carrier's phasor so far, the last group's own, and the mean turn between groups with its mean size. */
  private readonly carrier = { re: 0, im: 0, lastRe: 0, lastIm: 0, turnRe: 0, turnIm: 0, turnSize: 0 };
  private readonly pulses = new Float64Array(2 * GROUP_PULSES);
  /** Each pulse turned back from early, on time and late. */
  private readonly shares = new Float64Array(6 * GROUP_PULSES);
  private sumRe = 0;
  private sumIm = 0;

  constructor(
    private readonly history: History,
    sighting: Sighting,
  ) {
    this.role = sighting.role;
    this.position = sighting.position;
    this.parity = sighting.parity;
    this.periodSamples = sighting.periodSamples;
    this.turnRad = sighting.turnRad;
    this.amplitude = sighting.amplitude;
  }

  /** A tracker that starts at the station's earliest group, since a weak station takes a while to be found. */
  static fromEarliest(history: History, sighting: Sighting): StationTracker {
    const backwards = new StationTracker(history, { ...sighting, periodSamples: -sighting.periodSamples });
    const limit = Math.max(0, sighting.position - LOOK_BACK.samples);
    let earliest = sighting;
    for (let missingCount = 0; missingCount < LOOK_BACK.missingGroups && backwards.position > limit; missingCount++) {
      const { isPresent, position, parity, turnRad } = backwards.next();
      if (!isPresent) continue;
      earliest = { ...sighting, position, parity, turnRad, periodSamples: -backwards.periodSamples };
      missingCount = -1;
    }
    // A message may begin in groups that are too damaged to be seen.
    const { position, parity, periodSamples } = earliest;
    const back = Math.min(LOOK_BACK.missingGroups, Math.floor(position / periodSamples));
    return new StationTracker(history, {
      ...earliest,
      position: position - back * periodSamples,
      parity: (parity + back) % 2,
    });
  }

  get isGone(): boolean {
    return this.presence < PRESENCE.least;
  }

  next(): HeardGroup {
    const { carrier, position, parity, turnRad } = this;
    const energy = this.sample(position, LOUDEST_PULSE * this.amplitude);
    // A carrier that wanders has a mean turn shorter than its mean size, and so is soon forgotten.
    const memory = carrier.turnSize > 0 ? PHASE_MEMORY / carrier.turnSize : 0;
    const expectedRe = memory * (carrier.re * carrier.turnRe - carrier.im * carrier.turnIm);
    carrier.im = memory * (carrier.re * carrier.turnIm + carrier.im * carrier.turnRe);
    carrier.re = expectedRe;

    let symbol = NO_DATA;
    let best = 0;
    let second = 0;
    for (let pattern = 0; pattern < PATTERNS.length; pattern++) {
      this.sum(pattern, 0, GROUP_PULSES);
      const fit = (this.sumRe + carrier.re) ** 2 + (this.sumIm + carrier.im) ** 2;
      second = Math.max(second, Math.min(best, fit));
      if (fit <= best) continue;
      best = fit;
      symbol = pattern;
    }
    const size = this.sum(symbol, 0, GROUP_PULSES);
    const residue = energy - size ** 2 / GROUP_PULSES;
    const isPresent =
      residue < (1 - LEAST_COHERENCE) * energy && size > LEAST_AMPLITUDE * GROUP_PULSES * this.amplitude;
    if (isPresent) this.learn(symbol, size, residue / (GROUP_PULSES - 1));
    else carrier.lastRe = carrier.lastIm = 0;
    this.presence += PRESENCE.gain * (Number(isPresent) - this.presence);
    this.position += this.periodSamples;
    this.parity ^= 1;
    const sureness = (Math.sqrt(best) - Math.sqrt(second)) / (residue + GROUP_PULSES * this.noisePower);
    const phaseRad = Math.atan2(carrier.im, carrier.re);
    return { position, parity, turnRad, symbol: isPresent ? symbol : NO_DATA, sureness, isPresent, phaseRad };
  }

  /** Fills the table of turned pulses, and gives their energy. */
  private sample(position: number, loudest: number): number {
    const { pulses, shares } = this;
    samplePulses(this.history, position, PHASE_CODES[this.role][this.parity], this.turnRad, pulses);
    let energy = 0;
    for (let pulse = 0; pulse < GROUP_PULSES; pulse++) {
      const scale = Math.min(1, loudest / Math.sqrt(pulses[2 * pulse] ** 2 + pulses[2 * pulse + 1] ** 2));
      const re = scale * pulses[2 * pulse];
      const im = scale * pulses[2 * pulse + 1];
      energy += re * re + im * im;
      for (let shift = -1, at = 6 * pulse; shift <= 1; shift++, at += 2) {
        const cos = shift === 0 ? 1 : SHIFT_COS;
        shares[at] = re * cos + im * shift * SHIFT_SIN;
        shares[at + 1] = im * cos - re * shift * SHIFT_SIN;
      }
    }
    return energy;
  }

  /** Adds up pulses as the pattern would have them, into `sumRe` and `sumIm`, and gives the sum's size. */
  private sum(pattern: number, from: number, to: number): number {
    let re = 0;
    let im = 0;
    for (let at = pattern * GROUP_PULSES + from; at < pattern * GROUP_PULSES + to; at++) {
      re += this.shares[SHARES[at]];
      im += this.shares[SHARES[at] + 1];
    }
    this.sumRe = re;
    this.sumIm = im;
    return Math.sqrt(re * re + im * im);
  }

  private learn(symbol: number, size: number, noisePower: number): void {
    const { carrier, sumRe, sumIm } = this;
    const gain = Math.max(LEAST_GAIN, 1 / ++this.presentCount);
    const turnRe = sumRe * carrier.lastRe + sumIm * carrier.lastIm;
    const turnIm = sumIm * carrier.lastRe - sumRe * carrier.lastIm;
    carrier.turnRe += gain * (turnRe - carrier.turnRe);
    carrier.turnIm += gain * (turnIm - carrier.turnIm);
    carrier.turnSize += gain * (Math.hypot(turnRe, turnIm) - carrier.turnSize);
    carrier.re += carrier.lastRe = sumRe;
    carrier.im += carrier.lastIm = sumIm;
    this.noisePower += gain * (noisePower - this.noisePower);

    const half = GROUP_PULSES / 2;
    this.sum(symbol, 0, half);
    const [earlyRe, earlyIm] = [this.sumRe, this.sumIm];
    const turn = Math.atan2(
      sumIm * earlyRe - sumRe * earlyIm,
      sumRe * earlyRe + sumIm * earlyIm - earlyRe ** 2 - earlyIm ** 2,
    );
    this.retime(symbol, size, gain);
    this.turnRad += (Math.min(gain, TIMING.gain) * turn) / half;
    this.amplitude += TIMING.gain * (size / GROUP_PULSES - this.amplitude);
  }

  /** The top of a parabola through the group's size a little early, on time and a little late. */
  private retime(symbol: number, size: number, gain: number): void {
    const sizeAt = (away: number): number => {
      this.sample(this.position + away, LOUDEST_PULSE * this.amplitude);
      return this.sum(symbol, 0, GROUP_PULSES) / size;
    };
    const early = sizeAt(-TIMING.probeSamples);
    const late = sizeAt(TIMING.probeSamples);
    this.curvature += gain * (2 - early - late - this.curvature);
    if (!(this.curvature > 0)) return;
    const error = Math.max(-1, Math.min(1, (TIMING.probeSamples * (late - early)) / (2 * this.curvature)));
    this.position += TIMING.gain * error;
    this.periodSamples += TIMING.periodGain * error;
  }
}
