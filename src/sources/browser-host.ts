import { blobSource } from './byte-source';
import type { Host } from './container';

const BLOB_BYTES = 2 ** 24;

export const browserHost: Host = {
  seeks: true,
  /** A browser moves blobs to disk when they grow many. */
  async spool(name, pieces) {
    const blobs: Blob[] = [];
    let pending: Uint8Array<ArrayBuffer>[] = [];
    let pendingBytes = 0;
    for await (const piece of pieces) {
      pending.push(piece.slice());
      if ((pendingBytes += piece.length) < BLOB_BYTES) continue;
      blobs.push(new Blob(pending));
      [pending, pendingBytes] = [[], 0];
    }
    return blobSource(name, new Blob([...blobs, ...pending]));
  },
};
