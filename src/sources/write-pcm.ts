/** Programme sound as a 24-bit WAV file. */
import { maskOfSpeakers } from '../frame/speakers';

export const PCM_BYTES = 3;
const FULL_SCALE = 2 ** 23;

/** A float that holds a 24-bit word gives that word back. Others are rounded, and those out of range are counted. */
export function encodePcm(samples: Float32Array): { bytes: Uint8Array<ArrayBuffer>; clippedCount: number } {
  const bytes = new Uint8Array(PCM_BYTES * samples.length);
  let clippedCount = 0;
  for (let n = 0, at = 0; n < samples.length; n++, at += PCM_BYTES) {
    let word = Math.floor(samples[n] * FULL_SCALE + 0.5);
    if (word >= FULL_SCALE || word < -FULL_SCALE) {
      // Exactly 1, a float file's full scale, loses only one step.
      if (word !== FULL_SCALE) clippedCount++;
      word = word < 0 ? -FULL_SCALE : FULL_SCALE - 1;
    }
    bytes[at] = word;
    bytes[at + 1] = word >> 8;
    bytes[at + 2] = word >> 16;
  }
  return { bytes, clippedCount };
}

export interface PcmLayout {
  sampleRateHz: number;
  channelCount: number;
  /** The loudspeakers, where they are known. */
  channelNames?: readonly string[];
}

const SIZE_ELSEWHERE = 0xffffffff;
const EXTENSIBLE = 0xfffe;
/** KSDATAFORMAT_SUBTYPE_PCM. */
const PCM_GUID = [1, 0, 0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const [DS64_AT, FORMAT_AT, DATA_AT] = [12, 48, 96];

/**
 * Always of one length, so that it can be written again: a JUNK chunk keeps the room of RF64's sizes (EBU Tech 3306).
 * Without `dataBytes` the sizes say "to the end". Data of odd length must be followed by one byte of padding.
 */
export function pcmHeader(layout: PcmLayout, dataBytes?: number): Uint8Array<ArrayBuffer> {
  const { channelCount, channelNames = [] } = layout;
  const header = new Uint8Array(DATA_AT + 8);
  const view = new DataView(header.buffer);
  const chunk = (at: number, id: string, size: number): void => {
    header.set(new TextEncoder().encode(id), at);
    view.setUint32(at + 4, size, true);
  };
  const frameBytes = PCM_BYTES * channelCount;
  const rateHz = Math.round(layout.sampleRateHz);
  const riffBytes = dataBytes === undefined ? SIZE_ELSEWHERE : DATA_AT + dataBytes + (dataBytes % 2);
  const isLong = dataBytes !== undefined && riffBytes >= SIZE_ELSEWHERE;
  chunk(0, `${isLong ? 'RF64' : 'RIFF'}....WAVE`, Math.min(riffBytes, SIZE_ELSEWHERE));
  chunk(DS64_AT, isLong ? 'ds64' : 'JUNK', FORMAT_AT - DS64_AT - 8);
  if (isLong) {
    const sizes = [riffBytes, dataBytes, dataBytes / frameBytes];
    sizes.forEach((size, index) => view.setBigUint64(DS64_AT + 8 + 8 * index, BigInt(size), true));
  }
  chunk(FORMAT_AT, 'fmt ', DATA_AT - FORMAT_AT - 8);
  view.setUint16(FORMAT_AT + 8, EXTENSIBLE, true);
  view.setUint16(FORMAT_AT + 10, channelCount, true);
  view.setUint32(FORMAT_AT + 12, rateHz, true);
  view.setUint32(FORMAT_AT + 16, rateHz * frameBytes, true);
  view.setUint16(FORMAT_AT + 20, frameBytes, true);
  view.setUint16(FORMAT_AT + 22, 8 * PCM_BYTES, true);
  view.setUint16(FORMAT_AT + 24, DATA_AT - FORMAT_AT - 26, true);
  view.setUint16(FORMAT_AT + 26, 8 * PCM_BYTES, true);
  view.setUint32(FORMAT_AT + 28, maskOfSpeakers(channelNames), true);
  header.set(PCM_GUID, FORMAT_AT + 32);
  chunk(DATA_AT, 'data', isLong ? SIZE_ELSEWHERE : (dataBytes ?? SIZE_ELSEWHERE));
  return header;
}
