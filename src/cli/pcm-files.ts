import { closeSync, fstatSync, openSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../sources/input-error';
import { PcmParts, type PcmFile } from '../sources/pcm-parts';
import { causeOf } from './node-host';

export function refuseToOverwrite(path: string, inputPaths: readonly string[]): void {
  const identityOf = (name: string): string | undefined => {
    try {
      const status = statSync(name, { bigint: true });
      return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
    } catch {
      return undefined;
    }
  };
  const identity = identityOf(path);
  if (identity && inputPaths.some((input) => identityOf(input) === identity))
    throw new InputError(`${path} is being read, so the sound cannot be written to it.`);
}

function createFile(path: string, firstHeader: Uint8Array): PcmFile {
  const writing = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw new InputError(`Cannot write ${path}: ${causeOf(error)}`);
    }
  };
  const file = writing(() => openSync(path, 'w'));
  const append = (pieces: Uint8Array[]): void => writing(() => writeFileSync(file, Buffer.concat(pieces)));
  append([firstHeader]);
  return {
    name: path,
    append,
    close(header, padding) {
      // A pipe keeps the header that says "to the end".
      if (fstatSync(file).isFile()) {
        append([padding]);
        writing(() => writeSync(file, header, 0, header.length, 0));
      }
      closeSync(file);
    },
  };
}

/** OUT.wav, and after each change of rate or channels OUT-2.wav and so on. */
export function pcmFiles(path: string, inputPaths: readonly string[]): PcmParts {
  const extension = extname(path);
  return new PcmParts((suffix, header) => {
    const partPath = path.slice(0, path.length - extension.length) + suffix + extension;
    refuseToOverwrite(partPath, inputPaths);
    return createFile(partPath, header);
  });
}
