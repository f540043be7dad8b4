/** Digital silence has no finite level; this floor stands for it. */
export const SILENCE_DB = -200;

export function powerToDb(power: number): number {
  return power > 1e-20 ? 10 * Math.log10(power) : SILENCE_DB;
}

export function dbToPower(db: number): number {
  return 10 ** (db / 10);
}
