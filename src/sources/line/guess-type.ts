import { blobSource } from '../byte-source';
import type { Overrides, RawType } from '../description';
import { guessRawType, openRaw } from '../formats/raw';
import { holdsLine, LEAST_LINE_RATE_HZ } from './choose-probe';
import { probesOf } from './probes';

/** A few probes make few different bytes; an analog signal's noise makes more. */
const MOST_LOGIC_VALUES = 8;
/** About two subframes. */
const LEAST_BYTES = 512;

/** The type under which some bytes of a headerless file are a wire's samples. Undefined if nothing says that they are. */
export async function guessLineType(bytes: Uint8Array, overrides: Overrides): Promise<RawType | undefined> {
  const { kind, probe, sampleRateHz = Infinity } = overrides;
  const isLine = kind === 'logic' || probe !== undefined;
  if (!isLine && (kind !== undefined || sampleRateHz < LEAST_LINE_RATE_HZ || bytes.length < LEAST_BYTES))
    return undefined;
  const real = guessRawType(bytes).slice(1).replace('u16', 's16') as RawType;
  const isCoarse = new Set(bytes).size <= MOST_LOGIC_VALUES;
  // The sign of an analog sample is a logic signal too, and any bit of a float, so the order matters.
  const analog: RawType[] = [real, 's16', 'f32'];
  const types: RawType[] = isCoarse
    ? ['logic8', 'logic16', 'logic1', ...analog]
    : [...analog, 'logic8', 'logic16', 'logic1'];
  const source = blobSource('', new Blob([bytes.slice()]));
  for (const value of new Set(types)) {
    const container = openRaw(source, { value, origin: 'guess' });
    if (await holdsLine(probesOf(container), container.facts.sampleCount)) return value;
  }
  return isLine ? (isCoarse ? 'logic8' : real) : undefined;
}
