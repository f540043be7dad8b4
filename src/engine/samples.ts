import { centerAt, type Description } from '../sources/description';
import type { Recording } from '../sources/recording';
import type { Band } from './channel-plan';
import { bandOf } from './decode-recording';

/** Samples by time, from a file or from the live ring buffer: what the plots and the probe work on. */
export interface SampleAccess {
  band: Band;
  centerAt(timeS: number): number | undefined;
  /** The earliest sample that can be read. */
  firstSample: number;
  read: Recording['read'];
}

export function accessOf(recording: Recording): SampleAccess {
  const band = bandOf(recording);
  const description: Description = recording.description;
  return {
    band,
    centerAt: (timeS) => centerAt(description, timeS * band.sampleRateHz),
    firstSample: 0,
    read: (start, count, into) => recording.read(start, count, into),
  };
}

/** The samples between two times, block by block. A block lasts until the next is asked for. */
export async function* blocksBetween(
  access: SampleAccess,
  fromS: number,
  toS: number,
  blockSamples = 2 ** 17,
): AsyncGenerator<Float32Array[], void> {
  const { sampleRateHz } = access.band;
  const end = Math.round(toS * sampleRateHz);
  for (let at = firstSampleAt(access, fromS); at < end; at += blockSamples) {
    const streams = await access.read(at, Math.min(blockSamples, end - at));
    if (streams[0].length === 0) return;
    yield streams;
  }
}

export function firstSampleAt(access: SampleAccess, timeS: number): number {
  return Math.max(access.firstSample, Math.round(timeS * access.band.sampleRateHz));
}
