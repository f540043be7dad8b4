/** Samples as the bytes of a file. */

export const WRITABLE_TYPES = ['u8', 's8', 's16', 'f32'] as const;
export type WritableType = (typeof WRITABLE_TYPES)[number];

export function encodeSamples(samples: Float32Array, type: WritableType): Uint8Array<ArrayBuffer> {
  if (type === 'f32') return new Uint8Array(samples.slice().buffer);
  const values = new { u8: Uint8Array, s8: Int8Array, s16: Int16Array }[type](samples.length);
  const scale = type === 's16' ? 32_768 : 128;
  const [zero, least, most] = type === 'u8' ? [127.5, 0, 255] : [0, -scale, scale - 1];
  for (let at = 0; at < samples.length; at++) {
    values[at] = Math.max(least, Math.min(most, Math.round(samples[at] * scale + zero)));
  }
  return new Uint8Array(values.buffer);
}

export interface WavLayout {
  sampleRateHz: number;
  channelCount: number;
  /** Left out while it is not known yet; the sizes then say "to the end", as they do in a piped WAV. */
  sampleCount?: number;
  /** Written in an `auxi` chunk, as SpectraVue and HDSDR do. */
  centerHz?: number;
}

const SIZE_UNKNOWN = 0xffffffff;
const AUXI_BYTES = 164;

/** The header of a 16-bit WAV file. Its length does not depend on `sampleCount`, so it can be written again. */
export function wavHeader({ sampleRateHz, channelCount, sampleCount, centerHz }: WavLayout): Uint8Array<ArrayBuffer> {
  const hasAuxi = centerHz !== undefined && centerHz <= 0xffffffff;
  const dataAt = 36 + (hasAuxi ? 8 + AUXI_BYTES : 0);
  const header = new Uint8Array(dataAt + 8);
  const view = new DataView(header.buffer);
  const chunk = (at: number, id: string, size: number): void => {
    header.set(new TextEncoder().encode(id), at);
    view.setUint32(at + 4, Math.min(size, SIZE_UNKNOWN), true);
  };
  const dataBytes = (sampleCount ?? Infinity) * channelCount * 2;
  chunk(0, 'RIFF....WAVE', dataAt + dataBytes);
  chunk(12, 'fmt ', 16);
  view.setUint16(20, 1, true);
  view.setUint16(22, channelCount, true);
  view.setUint32(24, Math.round(sampleRateHz), true);
  view.setUint32(28, Math.round(sampleRateHz) * channelCount * 2, true);
  view.setUint16(32, channelCount * 2, true);
  view.setUint16(34, 16, true);
  if (hasAuxi) {
    chunk(36, 'auxi', AUXI_BYTES);
    view.setUint32(36 + 8 + 32, Math.round(centerHz), true);
  }
  chunk(dataAt, 'data', dataBytes);
  return header;
}
