/** Files that are not recordings, or that only a browser can decode. Without this they would be read as samples. */
import { asciiOf } from '../byte-source';
import { InputError } from '../input-error';

const OTHER_AUDIO: [magic: string, at: number, name: string][] = [
  ['ftyp', 4, 'an MP4 (m4a) file'],
  ['OggS', 0, 'an Ogg file that is not Vorbis or FLAC (Opus, perhaps)'],
  ['\x1aE\xdf\xa3', 0, 'a WebM or Matroska file'],
  ['AIFF', 8, 'an AIFF file'],
  ['AIFC', 8, 'an AIFF file'],
  ['caff', 0, 'a Core Audio file'],
  ['#!AMR', 0, 'an AMR file'],
];

const NOT_RECORDINGS: [magic: string, at: number, name: string][] = [
  ['\x89PNG', 0, 'a PNG image'],
  ['JFIF', 6, 'a JPEG image'],
  ['Exif', 6, 'a JPEG image'],
  ['GIF8', 0, 'a GIF image'],
  ['WEBP', 8, 'a WebP image'],
  ['AVI ', 8, 'an AVI video'],
  ['%PDF', 0, 'a PDF document'],
  ['\x7fELF\x02\x01', 0, 'a program'],
  ['MZ\x90\x00', 0, 'a program'],
  ['\xd0\xcf\x11\xe0', 0, 'an Office document'],
  ['SQLite', 0, 'a database'],
  ['\xfd7zXZ', 0, 'an xz archive (unpack it first)'],
  ['7z\xbc\xaf', 0, 'a 7-Zip archive (unpack it first)'],
  ['Rar!', 0, 'a RAR archive (unpack it first)'],
  ['1AY&SY', 4, 'a bzip2 archive (unpack it first)'],
  ['(\xb5/\xfd', 0, 'a Zstandard archive (unpack it first)'],
];

export function refuseForeign(name: string, head: Uint8Array): void {
  const find = (table: typeof OTHER_AUDIO): string | undefined =>
    table.find(([magic, at]) => asciiOf(head, at, magic.length) === magic)?.[2];
  const audio = find(OTHER_AUDIO) ?? (/\.aac$/i.test(name) ? 'an AAC file' : undefined);
  if (audio) throw new InputError(`This is ${audio}.`, 'browser-decoder');
  const other = find(NOT_RECORDINGS);
  if (other) throw new InputError(`This is ${other}, not a recording or a log.`);
}
