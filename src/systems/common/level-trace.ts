import { meanOf } from '../../dsp/statistics';
import { traceAt, type Trace } from '../../frame/trace';

export type Levels = Pick<
  Trace,
  'label' | 'waveform' | 'sampleRateHz' | 'startS' | 'symbolRateHz' | 'symbolTimesS' | 'symbolOfBit'
>;

/** For a tone that is keyed on and off: its level, from -1 when off to 1 when on. */
export function levelTrace(levels: Levels): Trace {
  const trace = { ...levels, unit: '', levelCount: 2, constellation: new Float32Array(0) };
  const decided = [...levels.symbolTimesS].map((timeS) => traceAt(trace, timeS));
  const middle = (Math.max(...decided) + Math.min(...decided)) / 2;
  const high = meanOf(decided.filter((level) => level >= middle));
  const low = meanOf(decided.filter((level) => level < middle));
  const scaled = (level: number): number => (2 * level - high - low) / (high - low || 1);
  return {
    ...trace,
    waveform: levels.waveform.map(scaled),
    constellation: Float32Array.from(decided.flatMap((level) => [scaled(level), 0])),
    constellationAxes: ['Level', ''],
  };
}
