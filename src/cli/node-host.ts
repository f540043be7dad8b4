/** Files and pipes as the sources floor wants them. */
import {
  closeSync,
  createReadStream,
  fstatSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ByteSource } from '../sources/byte-source';
import type { Host } from '../sources/container';
import { InputError } from '../sources/input-error';
import type { InputSource } from '../sources/open';
import { PipeSource } from './pipe-source';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission is denied.',
  EISDIR: 'It is a folder, not a file.',
  ENOSPC: 'The disk is full.',
};

export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

function descriptorSource(name: string, descriptor: number): ByteSource {
  const { size } = fstatSync(descriptor);
  return {
    name,
    size,
    read(offset, length, room) {
      const wanted = Math.max(0, Math.min(length, size - offset));
      const bytes = room?.subarray(0, wanted) ?? Buffer.allocUnsafeSlow(wanted);
      let filled = 0;
      for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
        count = readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled);
      }
      return Promise.resolve(new Uint8Array(bytes.buffer, bytes.byteOffset, filled));
    },
  };
}

/** "-" is standard input. */
export function openPath(path: string): InputSource {
  if (path === '-') return new PipeSource('standard input', process.stdin);
  const status = statSync(path);
  if (status.isDirectory()) throw new InputError(CAUSES.EISDIR ?? '');
  return status.isFile() ? descriptorSource(path, openSync(path, 'r')) : new PipeSource(path, createReadStream(path));
}

export const nodeHost: Host = {
  seeks: false,
  gunzip: (gzip, size) =>
    process.getBuiltinModule('node:zlib').gunzipSync(gzip, { chunkSize: size + 64, maxOutputLength: size }),
  sibling: (_beside, name) =>
    Promise.resolve(statSync(name, { throwIfNoEntry: false })?.isFile() ? openPath(name) : undefined),
  async spool(name, pieces) {
    const folder = mkdtempSync(join(tmpdir(), 'baudscope-'));
    const descriptor = openSync(join(folder, 'unpacked'), 'w+');
    process.setMaxListeners(0).on('exit', () => {
      closeSync(descriptor);
      rmSync(folder, { recursive: true });
    });
    for await (const piece of pieces) writeSync(descriptor, piece);
    return descriptorSource(name, descriptor);
  },
};
