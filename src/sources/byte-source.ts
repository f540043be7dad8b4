/** A file that is read in pieces. */
export interface ByteSource {
  readonly name: string;
  /** Infinity for a pipe. */
  readonly size: number;
  /** Fewer bytes come only at the end. A source may put them in `room`, which spares it a fresh buffer. */
  read(offset: number, length: number, room?: Uint8Array): Promise<Uint8Array>;
}

export function blobSource(name: string, blob: Blob): ByteSource {
  return {
    name,
    size: blob.size,
    read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
  };
}

export function sliceSource(source: ByteSource, start: number, length: number, name: string = source.name): ByteSource {
  const size = Math.max(0, Math.min(length, source.size - start));
  return {
    name,
    size,
    read: (offset, count, room) => source.read(start + offset, Math.max(0, Math.min(count, size - offset)), room),
  };
}

export interface Segment {
  start: number;
  length: number;
}

/** The last index whose value is at most `target`, in ascending values; 0 if there is none. */
export function lastAtOrBefore(values: ArrayLike<number>, target: number): number {
  let low = 0;
  for (let high = values.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Stretches of a file, in ascending order, as one run of bytes. */
export function joinSegments(source: ByteSource, segments: readonly Segment[]): ByteSource {
  if (segments.length === 1) return sliceSource(source, segments[0].start, segments[0].length);
  let size = 0;
  const offsets = segments.map(({ length }) => (size += length) - length);
  const inFile = (index: number, offset: number): number => segments[index].start + offset - offsets[index];
  return {
    name: source.name,
    size,
    async read(offset, length) {
      const end = Math.min(size, offset + length);
      const joined = new Uint8Array(Math.max(0, end - offset));
      if (joined.length === 0) return joined;
      const first = lastAtOrBefore(offsets, offset);
      const last = lastAtOrBefore(offsets, end - 1);
      const spanStart = inFile(first, offset);
      const span = await source.read(spanStart, inFile(last, end) - spanStart);
      for (let index = first; index <= last; index++) {
        const from = Math.max(offset, offsets[index]);
        const to = Math.min(end, offsets[index] + segments[index].length);
        joined.set(span.subarray(inFile(index, from) - spanStart, inFile(index, to) - spanStart), from - offset);
      }
      return joined;
    },
  };
}

export async function* piecesOf(source: ByteSource, pieceBytes: number): AsyncGenerator<Uint8Array, void> {
  for (let offset = 0; offset < source.size; offset += pieceBytes) {
    const piece = await source.read(offset, pieceBytes);
    if (piece.length > 0) yield piece;
    if (piece.length < pieceBytes) return;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function asciiOf(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}
