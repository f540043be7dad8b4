/** Text in any common encoding, as lines. Logs are ASCII, so a legacy code page can change only their comments. */
import { viewOf } from '../byte-source';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';

interface PieceDecoder {
  encoding?: string;
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/** Pieces are whole multiples of four bytes. */
function utf32Decoder(littleEndian: boolean): PieceDecoder {
  return {
    decode(bytes) {
      const view = viewOf(bytes);
      const points = Array.from({ length: bytes.length >> 2 }, (_, n) => view.getUint32(4 * n, littleEndian));
      return points.map((point) => (point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point))).join('');
    },
  };
}

function decoderFor(head: Uint8Array): PieceDecoder {
  const sample = head.subarray(0, 1024);
  const isZero = [0, 1, 2, 3].map(
    (place) => sample.filter((byte, at) => at % 4 === place && byte === 0).length > sample.length / 8,
  );
  if (isZero[1] && isZero[2] && isZero[0] !== isZero[3]) return utf32Decoder(isZero[3]);
  if ((head[0] === 0xff && head[1] === 0xfe) || (isZero[1] && isZero[3])) return new TextDecoder('utf-16le');
  if ((head[0] === 0xfe && head[1] === 0xff) || (isZero[0] && isZero[2])) return new TextDecoder('utf-16be');
  return new TextDecoder();
}

/** What is not valid UTF-8 is taken for Windows-1252, as a spreadsheet in western Europe saves it. */
export function decodeText(bytes: Uint8Array): string {
  const decoder = decoderFor(bytes);
  const text = decoder.decode(bytes, { stream: false });
  const isLegacy = decoder.encoding === 'utf-8' && text.includes('\ufffd');
  return isLegacy ? new TextDecoder('windows-1252').decode(bytes) : text.replace(/^\ufeff/, '');
}

export function looksLikeText(head: Uint8Array): boolean {
  const text = decoderFor(head).decode(head.subarray(0, 16_384), { stream: true });
  const printable = text.match(/[\t\n\r -~]/g)?.length ?? 0;
  const controls = text.match(/[^\t\n\r -\uffff]/g)?.length ?? 0;
  // The bytes of quiet 8-bit samples are printable too, half of the time, but they make no lines.
  const hasLines = /[\r\n]/.test(text);
  return printable >= (hasLines ? 0.7 : 0.98) * text.length && controls <= 1 + 0.01 * text.length;
}

/** Gives the lines of each piece as it comes, so that a pipe is followed without delay. */
export async function* linesOf(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<string[], void> {
  let decoder: PieceDecoder | undefined;
  let unfinished = '';
  let endedInReturn = false;
  let lineCount = 0;
  for await (const piece of pieces) {
    decoder ??= decoderFor(piece);
    const decoded = decoder.decode(piece, { stream: true });
    const lines = (endedInReturn ? decoded.replace(/^\n/, '') : decoded).split(/\r{0,2}\n|[\r\u0085\u2028]/);
    endedInReturn = decoded.endsWith('\r');
    lines[0] = unfinished + lines[0];
    if (lines[0].length > LIMITS.lineCharacters) {
      throw new InputError(`Line ${lineCount + 1} is longer than the limit of ${LIMITS.lineCharacters} characters.`);
    }
    unfinished = lines.pop() ?? '';
    lineCount += lines.length;
    yield lines;
  }
  if (unfinished) yield [unfinished];
}
