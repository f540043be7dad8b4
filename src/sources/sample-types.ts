import { signed16ToFloats, signed8ToFloats, unsigned8ToFloats } from '../dsp/convert';
import { viewOf } from './byte-source';

/** How one value is stored. `pcm8` is WAV's unsigned byte, whose zero is 128; `s24in32` is SDRangel's. */
export type ValueType =
  'u8' | 'pcm8' | 's8' | 'u16' | 's16' | 's24' | 's24in32' | 'u32' | 's32' | 'f32' | 'f64' | 'mu-law' | 'a-law';

export interface Encoding {
  type: ValueType;
  bigEndian?: boolean;
}

/** ITU-T G.711: a sign, a three-bit segment and a four-bit step. */
function fromMuLaw(byte: number): number {
  const magnitude = ((((~byte & 15) << 3) + 132) << ((~byte >> 4) & 7)) - 132;
  return (byte & 128 ? magnitude : -magnitude) / 32_768;
}

function fromALaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const magnitude = segment === 0 ? ((code & 15) << 4) + 8 : (((code & 15) << 4) + 264) << (segment - 1);
  return (code & 128 ? magnitude : -magnitude) / 32_768;
}

/** One damaged value must not poison the filters, so what no receiver could have written becomes silence. */
const LARGEST_FLOAT = 1e12;
const sane = (value: number): number => (Math.abs(value) < LARGEST_FLOAT ? value : 0);

type ValueReader = (view: DataView, at: number, littleEndian: boolean) => number;

const TYPES: Record<ValueType, { bytes: number; read: ValueReader }> = {
  u8: { bytes: 1, read: (view, at) => (view.getUint8(at) - 127.5) / 128 },
  pcm8: { bytes: 1, read: (view, at) => (view.getUint8(at) - 128) / 128 },
  s8: { bytes: 1, read: (view, at) => view.getInt8(at) / 128 },
  u16: { bytes: 2, read: (view, at, little) => (view.getUint16(at, little) - 32_767.5) / 32_768 },
  s16: { bytes: 2, read: (view, at, little) => view.getInt16(at, little) / 32_768 },
  s24: {
    bytes: 3,
    read: (view, at, little) =>
      (256 * view.getInt16(little ? at + 1 : at, little) + view.getUint8(little ? at : at + 2)) / 2 ** 23,
  },
  s24in32: { bytes: 4, read: (view, at, little) => view.getInt32(at, little) / 2 ** 23 },
  u32: { bytes: 4, read: (view, at, little) => (view.getUint32(at, little) - 2 ** 31) / 2 ** 31 },
  s32: { bytes: 4, read: (view, at, little) => view.getInt32(at, little) / 2 ** 31 },
  f32: { bytes: 4, read: (view, at, little) => sane(view.getFloat32(at, little)) },
  f64: { bytes: 8, read: (view, at, little) => sane(view.getFloat64(at, little)) },
  'mu-law': { bytes: 1, read: (view, at) => fromMuLaw(view.getUint8(at)) },
  'a-law': { bytes: 1, read: (view, at) => fromALaw(view.getUint8(at)) },
};

export function bytesPerValue(type: ValueType): number {
  return TYPES[type].bytes;
}

/** Scales to ±1. `bytes` holds exactly as many values as `output`. */
export function decodeValues(bytes: Uint8Array, { type, bigEndian = false }: Encoding, output: Float32Array): void {
  const view = viewOf(bytes);
  if (type === 'u8' || type === 'pcm8') unsigned8ToFloats(bytes, output, type === 'u8' ? 127.5 : 128);
  else if (type === 's8') signed8ToFloats(bytes, output);
  else if (type === 's16' && !bigEndian) signed16ToFloats(bytes, output);
  else if (type === 'f32') for (let n = 0; n < output.length; n++) output[n] = sane(view.getFloat32(4 * n, !bigEndian));
  else {
    const { bytes: size, read } = TYPES[type];
    for (let n = 0; n < output.length; n++) output[n] = read(view, n * size, !bigEndian);
  }
}
