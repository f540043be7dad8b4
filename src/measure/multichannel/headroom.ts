import { decimals } from './findings';

/** Gains go in steps of this, so that what is said is what was done. */
const STEPS_PER_DB = 10;

/** The least lowering that keeps a peak within full scale; 0 if it is within already. */
export function fittingGainDb(peak: number): number {
  return peak <= 1 ? 0 : Math.floor(-20 * Math.log10(peak) * STEPS_PER_DB - 0.001) / STEPS_PER_DB;
}

export function peakText(peak: number): string {
  if (peak === 0) return 'The result is silent.';
  const level = `The result peaks at ${peak > 1 ? '+' : ''}${decimals(20 * Math.log10(peak), 2)} dBFS`;
  return peak > 1 ? `${level}: it would clip, unless lowered by ${-fittingGainDb(peak)} dB.` : `${level}.`;
}
