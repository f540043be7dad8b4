/** Joins fragments into files and bulletin boards. */
import { bitsOfHex } from '../../coding/bits';
import type { FieldValues } from '../../frame/field';
import { Recent } from '../common/bounded';
import { numberIn, stringIn } from '../common/values';
import type { Link } from './link/links';

const MOST_OPEN = 256;
/** A transfer that grows past this is given up. */
const MOST_BYTES = 2 ** 22;
/** A sender gives up after three TDMA frames of 2.4 s, or three sub-frames of 20 s. */
const PATIENCE_S = { terrestrial: 15, satellite: 100 };
const SEGMENT_HEAD_BYTES = 4;

export interface JoinedFile {
  source: string;
  destination: string | undefined;
  /** The sequential ID of its segments on VDE-TER, or the session on VDE-SAT. */
  id: number;
  bytes: Uint8Array;
}

/** What a frame completes. */
export interface Joined {
  files: JoinedFile[];
  boards: Uint8Array[];
}

interface Pieces {
  hex: Map<number, string>;
  highest: number;
  byteCount: number;
  hasEnd: boolean;
  isDone: boolean;
  timeS: number;
}

export function bytesOfHex(hex: string): Uint8Array {
  return bitsOfHex(hex)?.bytes ?? new Uint8Array(0);
}

function joinInOrder(hex: ReadonlyMap<number, string>): Uint8Array {
  return bytesOfHex(
    [...hex]
      .sort(([a], [b]) => a - b)
      .map(([, piece]) => piece)
      .join(''),
  );
}

/** The files in a terrestrial transfer by their sequential IDs (Table 52). Undefined if it is not made of segments. */
function filesOfSegments(bytes: Uint8Array): Map<number, Uint8Array> | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts = new Map<number, Uint8Array[]>();
  for (let at = 0; at < bytes.length;) {
    if (at + SEGMENT_HEAD_BYTES > bytes.length) return undefined;
    const id = view.getUint16(at);
    const end = at + SEGMENT_HEAD_BYTES + view.getUint16(at + 2);
    if (end > bytes.length) return undefined;
    if (end > at + SEGMENT_HEAD_BYTES)
      parts.set(id, [...(parts.get(id) ?? []), bytes.subarray(at + SEGMENT_HEAD_BYTES, end)]);
    at = end;
  }
  return new Map(Array.from(parts, ([id, list]) => [id, Uint8Array.from(list.flatMap((part) => [...part]))]));
}

export class Reassembly {
  private readonly transfers = new Recent<string, Pieces>(MOST_OPEN);
  private readonly boards = new Recent<string, { count: number; hex: Map<number, string> }>(MOST_OPEN);

  /** @param fillsPacket Whether the message leaves no room in its packet. */
  add(link: Link, message: FieldValues, timeS: number, fillsPacket: boolean, joined: Joined): void {
    const { type } = message;
    if (typeof type !== 'number' || typeof message.source !== 'string') return;
    const isTerrestrial = link.service === 'terrestrial';
    if (isTerrestrial && type >= 20 && type <= 22) return this.addToBoard(message, joined);
    if (typeof message.fragment !== 'number') return;
    // A satellite transfer that fits its start fragment has no end, and is known only by the room that it leaves.
    const isEnd = isTerrestrial
      ? message.continues === false && (type === 76 || message.fragmentCount === 1)
      : type === 32 || (type === 30 && !fillsPacket);
    const bytes = this.addToTransfer(isTerrestrial, message, message.fragment, isEnd, timeS);
    if (!bytes) return;
    const files = (isTerrestrial && filesOfSegments(bytes)) || [[numberIn(message.session) ?? 0, bytes] as const];
    for (const [id, content] of files)
      joined.files.push({ source: message.source, destination: stringIn(message.destination), id, bytes: content });
  }

  private addToTransfer(
    isTerrestrial: boolean,
    message: FieldValues,
    sent: number,
    isEnd: boolean,
    timeS: number,
  ): Uint8Array | undefined {
    const key = JSON.stringify([isTerrestrial, message.source, message.destination, message.session]);
    const data = stringIn(message.data) ?? '';
    const modulus = isTerrestrial ? 2 ** 8 : 2 ** 16;
    let pieces = this.transfers.get(key);
    let number = sent + modulus * Math.max(0, Math.round(((pieces?.highest ?? 0) - sent) / modulus));
    if (pieces && !this.belongs(pieces, number, data, numberIn(message.fragmentCount), timeS, isTerrestrial)) {
      [pieces, number] = [undefined, sent];
    }
    pieces ??= { hex: new Map(), highest: 0, byteCount: 0, hasEnd: false, isDone: false, timeS };
    this.transfers.set(key, pieces);
    pieces.timeS = timeS;
    if (!pieces.hex.has(number)) pieces.byteCount += data.length / 2;
    pieces.hex.set(number, data);
    pieces.highest = Math.max(pieces.highest, number);
    pieces.hasEnd ||= isEnd && number === pieces.highest;
    if (pieces.byteCount > MOST_BYTES) this.transfers.delete(key);
    if (pieces.isDone || !pieces.hasEnd || pieces.hex.size <= pieces.highest) return undefined;
    pieces.isDone = true;
    return joinInOrder(pieces.hex);
  }

  /** Terrestrial sessions are all numbered 0, so only the fragments tell a retry from the next transfer. */
  private belongs(
    pieces: Pieces,
    number: number,
    data: string,
    sentTogether: number | undefined,
    timeS: number,
    isTerrestrial: boolean,
  ): boolean {
    if (Math.abs(timeS - pieces.timeS) > PATIENCE_S[isTerrestrial ? 'terrestrial' : 'satellite']) return false;
    const held = pieces.hex.get(number);
    if (held !== undefined) return held === data;
    if (!pieces.hasEnd) return number > 0 || !isTerrestrial || pieces.highest >= (sentTogether ?? 0);
    const missing = pieces.highest + 1 - pieces.hex.size;
    return number < pieces.highest && (sentTogether ?? 0) <= missing;
  }

  private addToBoard(message: FieldValues, joined: Joined): void {
    const key = JSON.stringify([message.source, message.controlStation, message.version]);
    const board = this.boards.get(key) ?? { count: Infinity, hex: new Map<number, string>() };
    this.boards.set(key, board);
    // The start has no number of its own, and the standard does not say whether the others count from 1 or 2.
    board.hex.set(numberIn(message.fragment) ?? -1, stringIn(message.data) ?? '');
    board.count = numberIn(message.fragmentCount) ?? board.count;
    if (board.hex.size < board.count) return;
    joined.boards.push(joinInOrder(board.hex));
    this.boards.delete(key);
  }
}
