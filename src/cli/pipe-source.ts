import { InputError } from '../sources/input-error';
import type { InputSource } from '../sources/open';

/** Headers are read more than once, so this much of what has gone by is kept. */
const KEPT_BYTES = 4 * 2 ** 20;
/** After its first bytes, a slow pipe is given this long to fill a header. */
const PEEK_WAIT_MS = 300;

/** A stream that can be read at any offset, so long as the offsets do not go far back. */
export class PipeSource implements InputSource {
  readonly size = Infinity;
  private readonly iterator: AsyncIterator<Uint8Array>;
  private readonly kept: Uint8Array[] = [];
  private start = 0;
  private end = 0;
  private ended = false;
  private pulling: Promise<void> | undefined;

  constructor(
    readonly name: string,
    stream: AsyncIterable<Uint8Array>,
  ) {
    this.iterator = stream[Symbol.asyncIterator]();
  }

  async read(offset: number, length: number): Promise<Uint8Array> {
    if (offset < this.start) throw new InputError('This format cannot be read from a pipe: name the file.');
    do {
      while (this.kept.length > 0 && this.start + this.kept[0].length < offset - KEPT_BYTES) {
        this.start += this.kept.splice(0, 1)[0].length;
      }
      if (this.end < offset + length && !this.ended) await this.pull();
    } while (this.end < offset + length && !this.ended);
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.end - offset)));
    let at = this.start - offset;
    for (const piece of this.kept) {
      if (at + piece.length > 0 && at < bytes.length)
        bytes.set(piece.subarray(Math.max(0, -at), bytes.length - at), Math.max(0, at));
      at += piece.length;
    }
    return bytes;
  }

  async peek(length: number): Promise<Uint8Array> {
    await this.read(0, 1);
    await Promise.race([this.read(0, length), new Promise((resolve) => setTimeout(resolve, PEEK_WAIT_MS).unref())]);
    return this.read(0, Math.min(length, this.end));
  }

  async *pieces(): AsyncGenerator<Uint8Array> {
    for (let offset = 0; (await this.read(offset, 1)).length > 0;) {
      const piece = await this.read(offset, this.end - offset);
      offset += piece.length;
      yield piece;
    }
  }

  private pull(): Promise<void> {
    return (this.pulling ??= this.iterator.next().then((result) => {
      this.pulling = undefined;
      if (result.done) this.ended = true;
      else this.end += this.kept[this.kept.push(result.value) - 1].length;
    }));
  }
}
