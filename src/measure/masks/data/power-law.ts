import { powerToDb } from '../../../dsp/decibels';

/**
 * The level at the outer end of a broadcasting mask (SM.1541 Tables 6, 9, 11, 13, 15, 17 and 22). It is `middleDb`
 * from 9 to 29 dBW and 10 dB lower from 39 to 50 dBW; at other powers it falls dB for dB.
 */
export function endPointDb(middleDb: number, powerW: number): number {
  const dbw = powerToDb(powerW);
  if (dbw <= 9) return middleDb - (dbw - 9);
  if (dbw <= 29) return middleDb;
  if (dbw <= 39) return middleDb - (dbw - 29);
  return middleDb - 10 - Math.max(0, dbw - 50);
}
