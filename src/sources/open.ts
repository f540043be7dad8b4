/** Finds out what files are, by their content before their names. The rarer readers load only when they are needed. */
import { piecesOf, type ByteSource } from './byte-source';
import type { Container, Host } from './container';
import { known, type Description, type Overrides } from './description';
import { archiveKindOf } from './formats/archive-kind';
import { codecOf, openCompressedAudio } from './formats/compressed-audio';
import { refuseForeign } from './formats/foreign';
import { guessRawType, openRaw, rawTypeOfName } from './formats/raw';
import { hasSdriqHeader, openSdriq } from './formats/sdriq';
import { linesOf, looksLikeText } from './formats/text';
import { isWav, openWav } from './formats/wav';
import { InputError } from './input-error';
import { LIMITS } from './limits';
import { recordingOf, type Recording } from './recording';
import type { WordCapture } from './words/open-words';

const HEAD_BYTES = 16_384;
const PIECE_BYTES = 65_536;
const META = /\.sigmf-meta$/i;
const DATA = /\.sigmf-data$/i;

export interface Log {
  description: Description;
  /** A pipe cannot. */
  canReread: boolean;
  /** Some lines at a time, and the share of the file that has been read. */
  lines(): AsyncGenerator<{ lines: string[]; fraction: number }, void>;
}

export type Opened = Recording | Log | WordCapture;

/** One recording or log among the files that were given: a file, or a SigMF pair. */
export interface Input {
  name: string;
  open(overrides: Overrides): Promise<Opened>;
}

/** A pipe may give less than was asked for, rather than keep a slow log waiting. */
export type InputSource = ByteSource & {
  peek?(length: number): Promise<Uint8Array>;
  pieces?(): AsyncIterable<Uint8Array>;
};

function headOf(source: InputSource): Promise<Uint8Array> {
  return source.peek?.(HEAD_BYTES) ?? source.read(0, HEAD_BYTES);
}

function textPiecesOf(source: InputSource): AsyncIterable<Uint8Array> {
  return source.pieces?.() ?? piecesOf(source, PIECE_BYTES);
}

function logOf(source: InputSource): Log {
  const kind = { value: 'log', origin: 'content' } as const;
  const none = { channelCount: 0, distinctChannels: [], tunings: [], annotations: [], warnings: [] };
  return {
    description: { name: source.name, format: 'Text', kind, ...none },
    canReread: Number.isFinite(source.size),
    async *lines() {
      let bytesRead = 0;
      for await (const lines of linesOf(textPiecesOf(source))) {
        yield { lines, fraction: Math.min(1, (bytesRead += PIECE_BYTES) / source.size) };
      }
    },
  };
}

async function containerOf(
  source: ByteSource,
  head: Uint8Array,
  overrides: Overrides,
  host: Host,
): Promise<Container | 'text'> {
  if (isWav(head)) return openWav(source, head);
  if (overrides.rawType) return openRaw(source, { value: overrides.rawType, origin: 'user' });
  if (hasSdriqHeader(head) || /\.sdriq$/i.test(source.name)) return openSdriq(source, head);
  const codec = codecOf(head);
  if (codec) return openCompressedAudio(source, head, codec, host);
  refuseForeign(source.name, head);
  // An MP3 cut from a stream starts anywhere in a frame.
  if (/\.mp[23]$/i.test(source.name)) return openCompressedAudio(source, head, 'MP3', host);
  const rawType = known(rawTypeOfName(source.name), 'extension');
  // ".data" is rtl_433's, but anyone's too.
  if ((!rawType || /\.data$/i.test(source.name)) && looksLikeText(head)) {
    const pieces = (): AsyncIterable<Uint8Array> => textPiecesOf(source);
    const { openTable } = await import('./line/table');
    return (await openTable({ head, pieces }, overrides, host)) ?? 'text';
  }
  if (rawType) return openRaw(source, rawType);
  // The middle of a file is less likely to be silence than its start.
  const middle = Number.isFinite(source.size) ? 16 * Math.floor(Math.max(0, source.size / 2 - 2 * HEAD_BYTES) / 16) : 0;
  const bytes = await source.read(middle, 4 * HEAD_BYTES);
  const { guessLineType } = await import('./line/guess-type');
  const guessed = (await guessLineType(bytes, overrides)) ?? guessRawType(bytes);
  const container = openRaw(source, { value: guessed, origin: 'guess' });
  if (/\.(wav|flac|ogg)$/i.test(source.name))
    container.facts.warnings?.unshift('The file lacks the header that its name promises.');
  return container;
}

function plainInput(source: InputSource, head: Uint8Array, host: Host): Input {
  return {
    name: source.name,
    async open(overrides) {
      if (head.length === 0) throw new InputError('The file is empty.');
      const mayBeWords = !isWav(head) && !/\.c[usf]\d+$/i.test(source.name);
      const words = mayBeWords && (await (await import('./words/open-words')).openWords(source, head, overrides));
      if (words) return words;
      const container = await containerOf(source, head, overrides, host);
      return container === 'text' ? logOf(source) : recordingOf(source.name, container, overrides);
    },
  };
}

type Finder = (beside: ByteSource, name: string) => Promise<ByteSource | undefined>;

function sigmfInput(meta: ByteSource, find: Finder): Input {
  return {
    name: meta.name,
    async open(overrides) {
      const { openSigmf, readSigmfMetadata } = await import('./formats/sigmf');
      const metadata = await readSigmfMetadata(meta);
      const dataset = metadata.global['core:dataset']?.replace(/^.*[\\/]/, '');
      const dataName = dataset ? meta.name.replace(/[^/]*$/, () => dataset) : meta.name.replace(META, '.sigmf-data');
      const data = await find(meta, dataName);
      if (!data)
        throw new InputError(`This is only the metadata of a SigMF pair. Its samples, ${dataName}, must come with it.`);
      return recordingOf(meta.name, openSigmf(metadata, data), overrides);
    },
  };
}

/** The recordings and logs in some files, with archives unpacked and SigMF pairs joined. */
export async function inputsOf(sources: readonly InputSource[], host: Host, depth = 0): Promise<Input[]> {
  const given = (name: string): ByteSource | undefined =>
    sources.find((one) => one.name.toLowerCase() === name.toLowerCase());
  const find: Finder = async (beside, name) => given(name) ?? (depth === 0 ? host.sibling?.(beside, name) : undefined);
  const inputs: Input[] = [];
  for (const source of sources) {
    const metaName = source.name.replace(DATA, '.sigmf-meta');
    if (DATA.test(source.name) && given(metaName)) continue;
    const meta = META.test(metaName) ? await find(source, metaName) : undefined;
    if (meta) {
      inputs.push(sigmfInput(meta, find));
      continue;
    }
    const head = await headOf(source);
    const archive = archiveKindOf(head);
    if (!archive) {
      inputs.push(plainInput(source, head, host));
      continue;
    }
    const [{ unpack, zipEntries }, { isSigrok, openSigrok }] = await Promise.all([
      import('./formats/archives'),
      import('./line/sigrok'),
    ]);
    const entries = archive === 'zip' ? await zipEntries(source) : [];
    if (isSigrok(entries)) {
      const { name } = source;
      let container: Promise<Container> | undefined;
      const open: Input['open'] = async (overrides) =>
        recordingOf(name, await (container ??= openSigrok(entries, host)), overrides);
      inputs.push({ name, open });
      continue;
    }
    if (depth === LIMITS.archiveDepth)
      throw new InputError(`Archives are nested more than ${LIMITS.archiveDepth} deep.`);
    const inside = await inputsOf(await unpack(source, archive, host), host, depth + 1);
    if (inside.length === 0) throw new InputError('The archive is empty.');
    const pairs = inside.filter(({ name }) => META.test(name));
    inputs.push(...(pairs.length > 0 ? pairs : inside));
  }
  return inputs;
}
