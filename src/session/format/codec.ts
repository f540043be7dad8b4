/** A session as bytes: a fixed header, then deflated JSON. Files, links and the browser's storage all hold these. */
import { deflateSync, inflateSync } from 'fflate';
import * as v from 'valibot';
import { CRC_32 } from '../../coding/crc';
import { FRAME_CAPACITY } from '../../engine/frame-store';
import { asciiOf, viewOf } from '../../sources/byte-source';
import { InputError } from '../../sources/input-error';
import type { Session } from '../session';
import { FINE_STEPS, packFrames, unpackFrames, type Steps } from './frames';
import { FULL_DETAIL, packOverview, packTrace, unpackOverview, unpackTrace, type PlotDetail } from './plots';
import { Document } from './schema';
import { SESSION_MAGIC } from './signature';

export const FORMAT_VERSION = 1;
export const MOST_UNPACKED_BYTES = 256 * 2 ** 20;
const LIMIT = `${MOST_UNPACKED_BYTES / 2 ** 20} MiB`;

/** After the magic: the version, then the packed size, the unpacked size and a CRC-32, each of four bytes. */
const [VERSION_AT, PACKED_AT, UNPACKED_AT, CRC_AT, HEADER_BYTES] = [4, 5, 9, 13, 17];

export function encodeSession(
  session: Session,
  steps: Steps = FINE_STEPS,
  detail: PlotDetail = FULL_DETAIL,
): Uint8Array<ArrayBuffer> {
  const { name, source, hidden, notes, settings, filter, selection, plots } = session;
  const document: Document = {
    ...{ name, source, hidden, notes, settings, filter, selection },
    overview: plots.overview?.levels.length ? packOverview(plots.overview, detail) : undefined,
    trace: plots.trace && packTrace(plots.trace, detail),
    frames: packFrames(session.frames, steps),
  };
  const json = new TextEncoder().encode(JSON.stringify(document));
  if (json.length > MOST_UNPACKED_BYTES)
    throw new InputError(`The session is over the limit of ${LIMIT}: filter it, and save it in parts.`);
  const packed = deflateSync(json, { level: json.length < 2 ** 20 ? 9 : 4 });
  const bytes = new Uint8Array(HEADER_BYTES + packed.length);
  const view = viewOf(bytes);
  bytes.set(new TextEncoder().encode(SESSION_MAGIC));
  bytes[VERSION_AT] = FORMAT_VERSION;
  view.setUint32(PACKED_AT, packed.length, true);
  view.setUint32(UNPACKED_AT, json.length, true);
  view.setUint32(CRC_AT, CRC_32.ofBytes(packed), true);
  bytes.set(packed, HEADER_BYTES);
  return bytes;
}

/** Refuses by the header alone whatever it can. `what` is "link" or "session file". */
export function checkHeader(head: Uint8Array, size: number, what: string): void {
  if (head.length < HEADER_BYTES) throw new InputError(`The ${what} is cut short: almost all of it is missing.`);
  if (asciiOf(head, 0, 4) !== SESSION_MAGIC || head[VERSION_AT] === 0)
    throw new InputError(`The ${what} has been altered: its start is wrong.`);
  if (head[VERSION_AT] > FORMAT_VERSION) {
    throw new InputError(
      `The ${what} was made by a newer Baudscope (format ${head[VERSION_AT]}; this one reads up to ${FORMAT_VERSION}). Update to open it.`,
    );
  }
  const view = viewOf(head);
  if (Math.max(view.getUint32(UNPACKED_AT, true), size) > MOST_UNPACKED_BYTES) {
    throw new InputError(`The ${what} unpacks to more than the limit of ${LIMIT}.`);
  }
  const wholeSize = HEADER_BYTES + view.getUint32(PACKED_AT, true);
  if (size < wholeSize)
    throw new InputError(`The ${what} is cut short: only ${Math.floor((100 * size) / wholeSize)} % of it is here.`);
}

function sessionOf({ frames: packed, overview, trace, ...rest }: Document): Session {
  if (packed.kind.length > FRAME_CAPACITY) throw new RangeError(`it has more than ${FRAME_CAPACITY} frames`);
  const frames = unpackFrames(packed);
  const named = [
    ...rest.hidden,
    ...rest.notes.map(([frame]) => frame),
    ...(rest.selection ? [rest.selection.frame] : []),
  ];
  if (named.some((index) => index >= frames.length)) throw new RangeError('it names a frame that it does not hold');
  return {
    ...rest,
    frames,
    plots: { overview: overview && unpackOverview(overview), trace: trace && unpackTrace(trace) },
  };
}

export function decodeSession(bytes: Uint8Array, what = 'session file'): Session {
  checkHeader(bytes, bytes.length, what);
  const view = viewOf(bytes);
  const packed = bytes.subarray(HEADER_BYTES, HEADER_BYTES + view.getUint32(PACKED_AT, true));
  if (CRC_32.ofBytes(packed) !== view.getUint32(CRC_AT, true))
    throw new InputError(`The ${what} has been altered: its checksum is wrong.`);
  try {
    // The buffer is as large as the header says and never grows, so a false size cannot get round the limit.
    const out = new Uint8Array(view.getUint32(UNPACKED_AT, true));
    const result = v.safeParse(Document, JSON.parse(new TextDecoder().decode(inflateSync(packed, { out }))), {
      abortEarly: true,
    });
    if (!result.success) throw new RangeError(`${v.getDotPath(result.issues[0]) ?? 'its content'} is wrong`);
    return sessionOf(result.output);
  } catch (error) {
    throw new InputError(
      `The ${what} has been altered or is damaged: ${error instanceof RangeError ? error.message : 'it cannot be unpacked'}.`,
    );
  }
}
