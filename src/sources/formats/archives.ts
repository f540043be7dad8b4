/** tar, gzip and zip, as the files inside them. Stored members are read in place; packed ones are spooled. */
import { Gunzip, Inflate } from 'fflate';
import { asciiOf, piecesOf, sliceSource, viewOf, type ByteSource } from '../byte-source';
import type { Host } from '../container';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';

const TAR_BLOCK = 512;
const NO_PIPE = 'An archive cannot be read from a pipe: name the file.';

function checkEntryCount(count: number, most: number = LIMITS.entries): void {
  if (count > most) throw new InputError(`The archive holds more than ${most} entries.`);
}

function checkUnpackedSize(byteCount: number): void {
  if (byteCount > LIMITS.unpackedBytes)
    throw new InputError(`The archive unpacks to more than ${LIMITS.unpackedBytes / 2 ** 30} GiB.`);
}

function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split('\0')[0];
}

async function untar(source: ByteSource): Promise<ByteSource[]> {
  const members: ByteSource[] = [];
  let extended = '';
  for (let at = 0, count = 1; ; count++) {
    const head = await source.read(at, TAR_BLOCK);
    if (head.length < TAR_BLOCK || head[0] === 0) return members;
    checkEntryCount(count);
    const pax = (key: string): string | undefined => new RegExp(`^\\d+ ${key}=(.*)$`, 'm').exec(extended)?.[1];
    // GNU tar writes sizes of 8 GiB and more in binary.
    const stated = head[124] & 0x80 ? Number(viewOf(head).getBigUint64(128)) : parseInt(asciiOf(head, 124, 12), 8);
    const size = Number(pax('size') ?? stated);
    if (!(size >= 0)) throw new InputError(`The tar archive is damaged at byte ${at}.`);
    const type = asciiOf(head, 156, 1);
    const path =
      pax('path') ?? [textOf(head.subarray(345, 500)), textOf(head.subarray(0, 100))].filter(Boolean).join('/');
    if (type === '0' || type === '\0') members.push(sliceSource(source, at + TAR_BLOCK, size, path));
    extended = type === 'x' || type === 'L' ? textOf(await source.read(at + TAR_BLOCK, Math.min(size, 65_536))) : '';
    if (type === 'L') extended = `0 path=${extended}`;
    at += TAR_BLOCK * (1 + Math.ceil(size / TAR_BLOCK));
  }
}

async function* inflated(source: ByteSource, inflater: Gunzip | Inflate): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let byteCount = 0;
  let unread = source.size;
  inflater.ondata = (piece) => {
    ready.push(piece);
    byteCount += piece.length;
  };
  for await (const piece of piecesOf(source, 65_536)) {
    try {
      inflater.push(piece, (unread -= piece.length) === 0);
    } catch (error) {
      throw new InputError(`The packed data is cut short or damaged: ${(error as Error).message}.`);
    }
    checkUnpackedSize(byteCount);
    yield* ready.splice(0);
  }
}

export interface ZipEntry {
  name: string;
  /** Unpacked. */
  size: number;
  crc: number;
  isDeflated: boolean;
  /** Its bytes as they are stored. */
  open(): Promise<ByteSource>;
}

export async function zipEntries(source: ByteSource): Promise<ZipEntry[]> {
  if (!Number.isFinite(source.size)) throw new InputError(NO_PIPE);
  const tail = await source.read(Math.max(0, source.size - 65_557), 65_557);
  const endAt = tail.findLastIndex(
    (byte, at) => byte === 0x50 && at + 22 <= tail.length && asciiOf(tail, at, 4) === 'PK\x05\x06',
  );
  if (endAt < 0) throw new InputError('The zip archive is cut short: its directory is missing.');
  const end = viewOf(tail.subarray(endAt));
  checkEntryCount(end.getUint16(10, true), LIMITS.sigrokEntries);
  const tooLarge = new InputError('Zip archives of 4 GiB and more cannot be read: unpack it first.');
  if (end.getUint32(16, true) === 0xffffffff) throw tooLarge;
  const directory = await source.read(end.getUint32(16, true), Math.min(end.getUint32(12, true), LIMITS.headerBytes));
  const entries: ZipEntry[] = [];
  for (let at = 0; at + 46 <= directory.length && asciiOf(directory, at, 4) === 'PK\x01\x02';) {
    const entry = viewOf(directory.subarray(at));
    const name = textOf(directory.subarray(at + 46, at + 46 + entry.getUint16(28, true)));
    at += 46 + entry.getUint16(28, true) + entry.getUint16(30, true) + entry.getUint16(32, true);
    if (name.endsWith('/')) continue;
    const [method, packedBytes, size, localAt] = [
      entry.getUint16(10, true),
      ...[20, 24, 42].map((n) => entry.getUint32(n, true)),
    ];
    if (size === 0xffffffff) throw tooLarge;
    if (entry.getUint16(8, true) & 1 || (method !== 0 && method !== 8)) {
      throw new InputError(`"${name}" is encrypted, or packed by a method other than deflate: unpack it first.`);
    }
    const open = async (): Promise<ByteSource> => {
      const local = await source.read(localAt, 30);
      if (local.length < 30) throw new InputError(`The zip archive is damaged: "${name}" lies past its end.`);
      const dataAt = localAt + 30 + viewOf(local).getUint16(26, true) + viewOf(local).getUint16(28, true);
      return sliceSource(source, dataAt, packedBytes, name);
    };
    entries.push({ name, size, crc: entry.getUint32(16, true), isDeflated: method === 8, open });
  }
  return entries;
}

export async function unzipEntry(entry: ZipEntry, host: Host): Promise<ByteSource> {
  checkUnpackedSize(entry.size);
  const packed = await entry.open();
  return entry.isDeflated ? host.spool(entry.name, inflated(packed, new Inflate())) : packed;
}

async function unzip(source: ByteSource, host: Host): Promise<ByteSource[]> {
  const entries = await zipEntries(source);
  checkEntryCount(entries.length);
  checkUnpackedSize(entries.reduce((sum, { size }) => sum + size, 0));
  const members: ByteSource[] = [];
  for (const entry of entries) members.push(await unzipEntry(entry, host));
  return members;
}

export async function unpack(source: ByteSource, kind: 'tar' | 'gzip' | 'zip', host: Host): Promise<ByteSource[]> {
  if (kind === 'gzip') return [await host.spool(source.name.replace(/\.gz$/i, ''), inflated(source, new Gunzip()))];
  if (!Number.isFinite(source.size)) throw new InputError(NO_PIPE);
  const members = await (kind === 'tar' ? untar(source) : unzip(source, host));
  // macOS adds a hidden twin of every file.
  return members.filter(({ name }) => !/(^|\/)(__MACOSX\/|\.[^./])/.test(name));
}
