/** Headerless samples, known by their extension or guessed from their statistics. */
import { viewOf, type ByteSource } from '../byte-source';
import { pcmContainer, type Container } from '../container';
import type { Known, RawType } from '../description';
import { logicProbe, packedLogicProbe, probeContainer } from '../line/probes';
import type { ValueType } from '../sample-types';

/** URH's numbers are bits a pair: .complex16s is 8-bit. */
const EXTENSIONS: Record<RawType, string[]> = {
  cu8: ['cu8', 'uc8', 'complex16u', 'data'],
  cs8: ['cs8', 'sc8', 'c8', 'complex16s'],
  cu16: ['cu16', 'complex32u'],
  cs16: ['cs16', 'sc16', 'c16', 'complex32s'],
  cs32: ['cs32', 'sc32', 'c32'],
  cf32: ['cf32', 'fc32', 'cfile', 'complex'],
  cf64: ['cf64', 'fc64'],
  u8: ['u8'],
  s8: ['s8'],
  s16: ['s16'],
  s32: ['s32', 'i32'],
  f32: ['f32'],
  f64: ['f64'],
  logic1: ['logic1'],
  logic8: ['logic8', 'logic'],
  logic16: ['logic16'],
};

export function rawTypeOfName(name: string): RawType | undefined {
  if (/_fc\.raw$/i.test(name)) return 'cf32';
  const extension = /\.(\w+)$/.exec(name.toLowerCase())?.[1] ?? '';
  return (Object.keys(EXTENSIONS) as RawType[]).find((type) => EXTENSIONS[type].includes(extension));
}

/** Random bytes read as floats have exponents all over the range; samples do not. */
function looksLikeFloats(bytes: Uint8Array, size: 4 | 8): boolean {
  const view = viewOf(bytes);
  let plausible = 0;
  let nonZero = 0;
  for (let at = 0; at + size <= bytes.length; at += size) {
    const magnitude = Math.abs(size === 4 ? view.getFloat32(at, true) : view.getFloat64(at, true));
    if (magnitude !== 0) nonZero++;
    if (magnitude > 1e-12 && magnitude < 1e5) plausible++;
  }
  return plausible > 0.99 * nonZero;
}

/** How the bytes at one place in every four fall into eight ranges, the first around 0 and the fifth around 128. */
function histogram(bytes: Uint8Array, place: number): number[] {
  const shares = new Array<number>(8).fill(0);
  for (let at = place; at < bytes.length; at += 4) shares[((bytes[at] + 16) & 255) >> 5] += 4 / bytes.length;
  return shares;
}

export function guessRawType(bytes: Uint8Array): RawType {
  if (looksLikeFloats(bytes, 4)) return 'cf32';
  if (looksLikeFloats(bytes, 8)) return 'cf64';
  const places = [0, 1, 2, 3].map((place) => histogram(bytes, place));
  const differ = (a: number, b: number): boolean =>
    places[a].reduce((sum, share, range) => sum + Math.abs(share - places[b][range]), 0) > 0.2;
  const top = places[3];
  const isUnsigned = top[3] + top[4] + top[5] > top[7] + top[0] + top[1];
  if (differ(1, 3)) return 'cs32';
  if (differ(0, 1)) return isUnsigned ? 'cu16' : 'cs16';
  return isUnsigned ? 'cu8' : 'cs8';
}

function openRawLogic(
  source: ByteSource,
  bitsPerSample: number,
  facts: Omit<Container['facts'], 'channelCount'>,
): Container {
  const probes =
    bitsPerSample === 1
      ? [packedLogicProbe('0', source)]
      : Array.from({ length: bitsPerSample }, (_, bit) => logicProbe(String(bit), source, bitsPerSample / 8, bit));
  const sampleCount = Number.isFinite(source.size) ? Math.floor((8 * source.size) / bitsPerSample) : undefined;
  return probeContainer(probes, { ...facts, sampleCount });
}

export function openRaw(source: ByteSource, rawType: Known<RawType>): Container {
  const facts = {
    format: `Headerless ${rawType.value}`,
    rawType,
    warnings: rawType.origin === 'guess' ? [`The sample type, ${rawType.value}, is a guess from the data.`] : [],
  };
  const logicBits = /^logic(\d+)$/.exec(rawType.value)?.[1];
  if (logicBits) {
    const kind = { value: 'logic', origin: rawType.origin } as const;
    return openRawLogic(source, Number(logicBits), { ...facts, kind });
  }
  const isIq = rawType.value.startsWith('c');
  return pcmContainer(
    source,
    { type: rawType.value.replace('c', '') as ValueType },
    {
      ...facts,
      channelCount: isIq ? 2 : 1,
      kind: { value: isIq ? 'iq' : 'audio', origin: rawType.origin },
    },
  );
}
