import { ReusedBuffer } from '../dsp/stage';
import type { ByteSource } from './byte-source';
import type { Description } from './description';
import { InputError } from './input-error';
import { LIMITS } from './limits';
import { bytesPerValue, decodeValues, type Encoding } from './sample-types';

export interface SampleReader {
  /**
   * All channels, interleaved; fewer samples come only at the end. With `into`, the result lasts only until that
   * buffer is used again.
   */
  read(start: number, count: number, into?: ReusedBuffer): Promise<Float32Array>;
  /** The same as they are stored, if they are an RTL-SDR’s bytes. */
  readBytes?: (start: number, count: number, into: ReusedBuffer) => Promise<Uint8Array>;
}

/** One channel of a logic analyzer or an oscilloscope. */
export interface Probe {
  name: string;
  unit?: 'V';
  read: SampleReader['read'];
}

/** What one format's reader makes of a file, before its name and the user have their say. */
export interface Container extends SampleReader {
  facts: Pick<Description, 'format' | 'channelCount'> & Partial<Description>;
  /** Where the channels can be read one at a time. */
  probes?: readonly Probe[];
}

/** What differs between a browser and the command line. */
export interface Host {
  /** Finds a file beside `source` that was not named, such as the other half of a SigMF pair. */
  sibling?(source: ByteSource, name: string): Promise<ByteSource | undefined>;
  /** Keeps unpacked bytes outside the heap. */
  spool(name: string, pieces: AsyncIterable<Uint8Array>): Promise<ByteSource>;
  /** Where there is a faster way than `DecompressionStream`. It throws on damage, and on more than `size` bytes. */
  gunzip?: (gzip: Uint8Array, size: number) => Uint8Array;
  /** Whether samples will be asked for in any order, so that decoded audio is worth keeping. */
  seeks: boolean;
}

export function checkChannelCount(channelCount: number): void {
  if (!Number.isInteger(channelCount) || channelCount < 1 || channelCount > LIMITS.channels) {
    throw new InputError(`It claims ${channelCount} channels; from 1 to ${LIMITS.channels} can be read.`);
  }
}

/** Samples that lie one after another in `data`. */
export function pcmContainer(data: ByteSource, encoding: Encoding, facts: Container['facts']): Container {
  const { channelCount } = facts;
  checkChannelCount(channelCount);
  const frameBytes = channelCount * bytesPerValue(encoding.type);
  const readStored = async (start: number, count: number, into?: ReusedBuffer): Promise<Uint8Array> => {
    const bytes = await data.read(start * frameBytes, count * frameBytes, into?.takeBytes(count * frameBytes));
    return bytes.subarray(0, bytes.length - (bytes.length % frameBytes));
  };
  return {
    facts: { ...facts, sampleCount: Number.isFinite(data.size) ? Math.floor(data.size / frameBytes) : undefined },
    readBytes: encoding.type === 'u8' ? readStored : undefined,
    async read(start, count, into) {
      const bytes = await readStored(start, count, into);
      const samples = (into ?? new ReusedBuffer()).take((bytes.length / frameBytes) * channelCount);
      decodeValues(bytes, encoding, samples);
      return samples;
    },
  };
}
