import { checkHeader, decodeSession, MOST_UNPACKED_BYTES } from '../session/format/codec';
import { sessionOfLink } from '../session/format/link';
import type { Session } from '../session/session';
import { piecesOf, type ByteSource } from '../sources/byte-source';
import { InputError } from '../sources/input-error';

/** A session from a link, or from a file or pipe. */
export async function readSession(from: string | ByteSource): Promise<Session> {
  if (typeof from === 'string') return sessionOfLink(from);
  if (Number.isFinite(from.size)) checkHeader(await from.read(0, 64), from.size, 'session file');
  const pieces: Uint8Array[] = [];
  for await (const piece of piecesOf(from, 2 ** 20)) {
    if (pieces.push(piece) * 2 ** 20 > MOST_UNPACKED_BYTES)
      throw new InputError('The session file is over the limit of 256 MiB.');
  }
  return decodeSession(Buffer.concat(pieces));
}
