/** Finds stations with no knowledge of their interval or tuning: first single groups, then runs of them evenly spaced. */
import type { History } from '../../dsp/history';
import { SAMPLE_RATE_HZ } from './index';
import { GRI_RANGE, GRI_UNIT_S, GROUP_PULSES, PHASE_CODES, PULSE_SAMPLES, type Role } from './pulses';

interface Group {
  /** Of the first pulse, in samples. */
  position: number;
  role: Role;
  power: number;
  /** The carrier's turn from pulse to pulse, were this a group A, as a unit phasor. A group B gives the opposite. */
  turnRe: number;
  turnIm: number;
}

export interface Sighting {
  role: Role;
  /** The first group of the run, in samples, and 0 or 1 as it is A or B. */
  position: number;
  parity: number;
  periodSamples: number;
  turnRad: number;
  amplitude: number;
}

export const SCAN_SAMPLES = 1200;
const HALF_STEP = PULSE_SAMPLES / 2;
const COMB_SAMPLES = (GROUP_PULSES - 1) * PULSE_SAMPLES;
/** How far past a stretch the scan reads. */
export const SCAN_LOOK_AHEAD = COMB_SAMPLES + HALF_STEP;
/** The pulses' power over that of the gaps between them. */
const LEAST_CONTRAST = 3;
/** The weakest pulse's power over the mean. It rules out a comb that has slipped by a pulse. */
const LEAST_EVENNESS = 0.12;
/** How well the steps from pulse to pulse follow a phase code. Data takes a clean group's down to about 0.75. */
const LEAST_COHERENCE = 0.5;
const RUN_GROUPS = 5;
const RUN_TOLERANCE_SAMPLES = 1.5;
const LEAST_PERIOD = 0.999 * GRI_RANGE.least * GRI_UNIT_S * SAMPLE_RATE_HZ;
const MOST_PERIOD = 1.001 * GRI_RANGE.most * GRI_UNIT_S * SAMPLE_RATE_HZ;
const ROLES = Object.keys(PHASE_CODES) as Role[];

export class StationFinder {
  private readonly powers = new Float32Array(SCAN_SAMPLES + COMB_SAMPLES + PULSE_SAMPLES);
  private readonly combs = new Float32Array(SCAN_SAMPLES + PULSE_SAMPLES);
  private groups: Group[] = [];

  constructor(
    private readonly history: History,
    private readonly isKnown: (position: number) => boolean,
    private readonly onStation: (sighting: Sighting) => void,
  ) {}

  /** Looks at `SCAN_SAMPLES` samples. The history must reach half a pulse step before them. */
  scan(from: number): void {
    const { powers, combs } = this;
    const { floats, start } = this.history;
    for (let n = 0, at = 2 * (from - HALF_STEP - start); n < powers.length; n++, at += 2) {
      powers[n] = floats[at] * floats[at] + floats[at + 1] * floats[at + 1];
    }
    for (let n = 0; n < combs.length; n++) {
      let sum = 0;
      for (let at = n; at <= n + COMB_SAMPLES; at += PULSE_SAMPLES) sum += powers[at];
      combs[n] = sum;
    }
    for (let n = HALF_STEP; n < HALF_STEP + SCAN_SAMPLES; n++) {
      const comb = combs[n];
      if (!(2 * comb > LEAST_CONTRAST * (combs[n - HALF_STEP] + combs[n + HALF_STEP]))) continue;
      const group = this.isPeak(n) ? this.groupAt(n, from + n - HALF_STEP) : undefined;
      if (group && !this.isKnown(group.position)) this.add(group);
    }
  }

  private isPeak(n: number): boolean {
    const { combs, powers } = this;
    for (let away = 1; away < HALF_STEP; away++)
      if (combs[n - away] > combs[n] || combs[n + away] >= combs[n]) return false;
    const least = (LEAST_EVENNESS * combs[n]) / GROUP_PULSES;
    for (let at = n; at <= n + COMB_SAMPLES; at += PULSE_SAMPLES) if (powers[at] < least) return false;
    return true;
  }

  private groupAt(n: number, sample: number): Group | undefined {
    const { floats, start } = this.history;
    const { combs } = this;
    const power = combs[n] / GROUP_PULSES;
    const fraction = (combs[n + 1] - combs[n - 1]) / (2 * (2 * combs[n] - combs[n - 1] - combs[n + 1]));
    let best = LEAST_COHERENCE * (GROUP_PULSES - 1) * power;
    let group: Group | undefined;
    for (const role of ROLES) {
      const [signs] = PHASE_CODES[role];
      let re = 0;
      let im = 0;
      for (let pulse = 1; pulse < GROUP_PULSES; pulse++) {
        const at = 2 * (sample - start + pulse * PULSE_SAMPLES);
        const before = at - 2 * PULSE_SAMPLES;
        const sign = signs[pulse] * signs[pulse - 1];
        re += sign * (floats[at] * floats[before] + floats[at + 1] * floats[before + 1]);
        im += sign * (floats[at + 1] * floats[before] - floats[at] * floats[before + 1]);
      }
      const size = Math.hypot(re, im);
      if (size <= best) continue;
      best = size;
      group = { position: sample + fraction, role, power, turnRe: re / size, turnIm: im / size };
    }
    return group;
  }

  private add(last: Group): void {
    this.groups = this.groups.filter(({ position }) => position > last.position - RUN_GROUPS * MOST_PERIOD);
    const run = this.runEndingWith(last);
    if (!run) return void this.groups.push(last);
    this.groups = this.groups.filter((group) => !run.includes(group));
    const sum = (part: (group: Group, index: number) => number): number =>
      run.reduce((total, group, index) => total + part(group, index), 0);
    const turnRe = sum((group, index) => group.turnRe * (-1) ** index);
    const turnIm = sum((group, index) => group.turnIm * (-1) ** index);
    // B is A with every other pulse inverted, as is A when 500 Hz off. Either reading gives the same data.
    const sign = turnRe < 0 ? -1 : 1;
    this.onStation({
      role: last.role,
      position: run[0].position,
      parity: sign < 0 ? 1 : 0,
      periodSamples: (last.position - run[0].position) / (RUN_GROUPS - 1),
      turnRad: Math.atan2(sign * turnIm, sign * turnRe),
      amplitude: Math.sqrt(sum((group) => group.power) / RUN_GROUPS),
    });
  }

  private runEndingWith(last: Group): Group[] | undefined {
    const isBefore = (group: Group, next: Group): boolean =>
      group.role === next.role && group.turnRe * next.turnRe + group.turnIm * next.turnIm < -Math.SQRT1_2;
    for (const previous of this.groups) {
      const gap = last.position - previous.position;
      if (gap < LEAST_PERIOD || gap > MOST_PERIOD || !isBefore(previous, last)) continue;
      const run = [previous, last];
      while (run.length < RUN_GROUPS) {
        const expected = run[0].position - (last.position - run[0].position) / (run.length - 1);
        const earlier = this.groups.find(
          (group) => Math.abs(group.position - expected) < RUN_TOLERANCE_SAMPLES && isBefore(group, run[0]),
        );
        if (!earlier) break;
        run.unshift(earlier);
      }
      if (run.length === RUN_GROUPS) return run;
    }
    return undefined;
  }
}
