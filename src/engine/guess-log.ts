/** Finds whose frames a log holds when its lines do not say: bare bits, hex or numbers. */
import { isVerified } from '../frame/frame';
import type { LoadedSystem } from './systems';

/** A check passes by luck now and then, so it must hold for at least this share of the frames that were read. */
const LEAST_VERIFIED_SHARE = 0.5;

function verifiedCountOf({ code }: LoadedSystem, lines: readonly string[]): number {
  let [frameCount, verifiedCount] = [0, 0];
  for (const format of code.logFormats.filter(({ ambiguous }) => ambiguous)) {
    const reader = format.createReader((frame) => {
      frameCount++;
      if (isVerified(frame)) verifiedCount++;
    });
    for (const line of lines) reader.read(line);
    reader.end?.();
  }
  return verifiedCount >= LEAST_VERIFIED_SHARE * frameCount ? verifiedCount : 0;
}

/** Only if the checks of one system alone vouch for the lines. */
export function guessSystemOf(lines: readonly string[], systems: readonly LoadedSystem[]): LoadedSystem | undefined {
  const vouched = systems.filter((loaded) => verifiedCountOf(loaded, lines) > 0);
  return vouched.length === 1 ? vouched[0] : undefined;
}
