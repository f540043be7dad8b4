import type { PitchMeter } from '../../dsp/pitch-meter';
import { traceAt, type Trace } from '../../frame/trace';
import { levelTrace } from '../common/level-trace';
import type { Reception } from '../system-code';
import type { Baseband } from '../common/window-receiver';
import { meanPeriodS, readTones } from './signals';
import { STEP_S } from './tone-cutter';

/** The pitch, from the middle of its range; or for one tone that is keyed, its level. */
export function traceOf(band: Baseband, meter: PitchMeter, { bits, timeS, durationS }: Reception): Trace {
  const { signal, tones } = readTones(bits);
  const { hertz, powers } = meter.measure(band.history, timeS, Math.ceil(durationS / STEP_S));
  const isKeyed = signal === 'navigational-warning' || signal === 'radiotelegraph-alarm';
  const timesS = tones.map(({ startS, endS }, at) => {
    const within = (share: number): number => timeS + startS + share * (endS - startS);
    if (signal === 'sweep') return [within(0.25), within(0.75)];
    return isKeyed && at + 1 < tones.length ? [within(0.5), timeS + (endS + tones[at + 1].startS) / 2] : [within(0.5)];
  });
  const perTone = timesS[0].length;
  const symbolOfBit = new Int32Array(bits.length).fill(-1);
  tones.forEach(({ start, width }, at) => symbolOfBit.fill(at * perTone, start, start + width));
  const timing = {
    sampleRateHz: 1 / STEP_S,
    startS: timeS,
    symbolRateHz: perTone / (signal === 'call' ? tones[1].startS : meanPeriodS(tones)),
    symbolTimesS: Float64Array.from(timesS.flat()),
    symbolOfBit,
  };
  if (isKeyed) return levelTrace({ label: 'Tone level', waveform: powers.map(Math.sqrt), ...timing });

  const pitches = tones.flatMap(({ fromHz, toHz }) => [fromHz, toHz]);
  const [lowHz, highHz] = [Math.min(...pitches), Math.max(...pitches)];
  const [middleHz, halfHz] = [(lowHz + highHz) / 2, (highHz - lowHz) / 2];
  // Between the numbers of a call the strongest pitch is that of noise.
  const isSounding = (at: number): boolean =>
    tones.some(({ startS, endS }) => at * STEP_S > startS - 0.02 && at * STEP_S < endS + 0.02);
  const waveform = hertz.map((pitchHz, at) => (isSounding(at) ? band.centerHz + pitchHz - middleHz : 0));
  const trace = { label: 'Pitch', unit: 'Hz', waveform, levelCount: 2, constellation: new Float32Array(0), ...timing };
  const constellation = Float32Array.from(timesS.flat().flatMap((atS) => [traceAt(trace, atS) / halfHz, 0]));
  return { ...trace, constellation, constellationAxes: ['Pitch', ''] };
}
