import { floatsOf, type Samples } from '../dsp/convert';
import { ReusedBuffer } from '../dsp/stage';

/** Most sources give a frame within so many blocks, and then need no explaining. */
const HELD_BLOCKS = 4;

/** Shows a source's blocks to a watch that can say why nothing was decoded, but only once that begins to seem likely. */
export class DeferredWatch {
  private held: Samples[][] | undefined = [];
  private readonly floats = new ReusedBuffer();

  constructor(private readonly watch: { push(samples: Float32Array): void }) {}

  push(streams: readonly Samples[]): void {
    if (this.held && this.held.length < HELD_BLOCKS) return void this.held.push(streams.map((one) => one.slice()));
    this.catchUp();
    this.show(streams);
  }

  catchUp(): void {
    for (const streams of this.held ?? []) this.show(streams);
    this.held = undefined;
  }

  private show(streams: readonly Samples[]): void {
    for (const stream of streams) this.watch.push(floatsOf(stream, this.floats));
  }
}
