import type { Lanes } from '../../dsp/stage';
import { ReusedBuffer } from '../../dsp/stage';
import { InputError } from '../../sources/input-error';
import { Pacer } from '../../sources/pacing';
import { firstSampleAt, type SampleAccess } from '../samples';

const BLOCK_SAMPLES = 2 ** 15;

/** In samples of the source. */
export type Run = readonly [first: number, end: number];

export interface Consumer {
  /** Returns true when it needs no more. */
  push(samples: Float32Array): unknown;
  /** Called before each run. */
  interrupt?(): void;
}

/** Returns false to cancel. */
export type Watcher = (task: string, fraction: number) => boolean;

export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

export const lengthOf = (runs: readonly Run[]): number => runs.reduce((sum, [first, end]) => sum + end - first, 0);

/** The stretch of a source that is measured, to be read as often as it takes. */
export class Stretch {
  readonly whole: Run;
  readonly sampleRateHz: number;
  readonly lanes: Lanes;
  private readonly pacer = new Pacer();
  private readonly buffer = new ReusedBuffer();

  constructor(
    private readonly access: SampleAccess,
    fromS: number,
    toS: number,
    private readonly watcher: Watcher,
  ) {
    this.sampleRateHz = access.band.sampleRateHz;
    this.lanes = access.band.kind === 'iq' ? 2 : 1;
    this.whole = [firstSampleAt(access, fromS), Math.round(toS * this.sampleRateHz)];
  }

  /** The first `seconds` of some runs. */
  limited(runs: readonly Run[], seconds: number): Run[] {
    let left = Math.round(seconds * this.sampleRateHz);
    return runs.flatMap(([first, end]) => {
      const count = Math.min(left, end - first);
      left -= count;
      return count > 0 ? [[first, first + count] as const] : [];
    });
  }

  async read(task: string, runs: readonly Run[], consumer: Consumer): Promise<void> {
    const total = lengthOf(runs);
    let done = 0;
    for (const [first, end] of runs) {
      consumer.interrupt?.();
      for (let at = first; at < end; at += BLOCK_SAMPLES) {
        const count = Math.min(BLOCK_SAMPLES, end - at);
        const [samples] = await this.access.read(at, count, this.buffer);
        if (samples.length === 0)
          throw new InputError('The samples ran out before they were measured: choose a shorter stretch.');
        if (consumer.push(samples) === true) return;
        await this.pacer.breathe();
        if (!this.watcher(task, (done += count) / total)) throw new Cancelled();
      }
    }
  }
}
