import type { History } from '../../dsp/history';
import type { Trace } from '../../frame/trace';
import { SAMPLE_RATE_HZ } from './index';
import { MESSAGE_BITS, SYMBOL_BITS } from './message';
import { samplePulses } from './pulse-sampler';
import { FIXED_PULSES, GROUP_PULSES, PHASE_CODES, PULSE_RATE_HZ, PULSE_SAMPLES, SHIFT_RAD, type Role } from './pulses';
import type { HeardGroup } from './station-tracker';

export interface TraceRequest {
  history: History;
  role: Role;
  amplitude: number;
  groups: readonly HeardGroup[];
  /** A message shows its pulses' shifts, and a station without one its phase code. */
  shows: 'shifts' | 'mirrored shifts' | 'code';
}

/** The matched filter round each pulse, against the station's carrier. Between groups the waveform is left at zero. */
export function traceOf({ history, role, amplitude, groups, shows }: TraceRequest): Trace {
  const isCode = shows === 'code';
  const firstPulse = isCode ? 0 : FIXED_PULSES;
  const pulseCount = GROUP_PULSES - firstPulse;
  const first = Math.round(groups[0].position) - PULSE_SAMPLES;
  const waveform = new Float32Array(
    Math.round(groups[groups.length - 1].position) + (GROUP_PULSES + 1) * PULSE_SAMPLES - first,
  );
  const symbolTimesS = new Float64Array(groups.length * pulseCount);
  const constellation = new Float32Array(2 * symbolTimesS.length);
  const pulses = new Float64Array(2 * GROUP_PULSES);
  const sense = shows === 'mirrored shifts' ? -1 : 1;

  groups.forEach(({ position, parity, turnRad, phaseRad }, group) => {
    const signs = PHASE_CODES[role][parity];
    const cos = Math.cos(phaseRad) / amplitude;
    const sin = Math.sin(phaseRad) / amplitude;
    const pointOf = (pulse: number): [number, number] => {
      const sign = isCode ? signs[pulse] : 1;
      const [re, im] = pulses.subarray(2 * pulse);
      return [sign * (re * cos + im * sin), sign * sense * (im * cos - re * sin)];
    };
    for (let away = -PULSE_SAMPLES / 2; away < PULSE_SAMPLES / 2; away++) {
      const sample = Math.round(position) + away;
      samplePulses(history, sample, signs, turnRad, pulses);
      for (let pulse = 0; pulse < GROUP_PULSES; pulse++) {
        const [inPhase, quadrature] = pointOf(pulse);
        waveform[sample + pulse * PULSE_SAMPLES - first] = isCode ? inPhase : quadrature / Math.sin(SHIFT_RAD);
      }
    }
    samplePulses(history, position, signs, turnRad, pulses);
    for (let pulse = firstPulse, symbol = group * pulseCount; pulse < GROUP_PULSES; pulse++, symbol++) {
      symbolTimesS[symbol] = position / SAMPLE_RATE_HZ + pulse / PULSE_RATE_HZ;
      constellation.set(pointOf(pulse), 2 * symbol);
    }
  });

  // Seven bits are carried by six pulses together; they are spread evenly over them.
  const symbolOfBit = isCode
    ? Int32Array.from({ length: 2 * GROUP_PULSES }, (_, bit) => bit + groups[0].parity * GROUP_PULSES)
    : Int32Array.from({ length: MESSAGE_BITS }, (_, bit) => Math.floor((bit * pulseCount) / SYMBOL_BITS));
  return {
    label: isCode ? 'Pulse sign' : 'Pulse shift',
    unit: isCode ? '' : 'µs',
    waveform,
    sampleRateHz: SAMPLE_RATE_HZ,
    startS: first / SAMPLE_RATE_HZ,
    symbolRateHz: PULSE_RATE_HZ,
    symbolTimesS,
    levelCount: isCode ? 2 : 3,
    constellation,
    symbolOfBit,
  };
}
