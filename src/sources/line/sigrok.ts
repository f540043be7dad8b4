/** sigrok's session files (.sr), as PulseView and sigrok-cli save them: a zip of an INI file and the samples. */
import { parseHertz } from '../../frame/units';
import type { ByteSource } from '../byte-source';
import { checkChannelCount, pcmContainer, type Container, type Host, type Probe } from '../container';
import { known } from '../description';
import type { ZipEntry } from '../formats/archives';
import { decodeText } from '../formats/text';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { logicProbe, probeContainer } from './probes';
import { joinEntries } from './zip-chunks';

const ANALOG_BYTES = 4;

export function isSigrok(entries: readonly ZipEntry[]): boolean {
  return ['version', 'metadata'].every((wanted) => entries.some(({ name }) => name === wanted));
}

/** The keys of the first device. */
async function readMetadata(entries: readonly ZipEntry[], host: Host): Promise<Map<string, string>> {
  const source = joinEntries(
    entries.filter(({ name }) => name === 'metadata'),
    host,
  );
  if (source.size > LIMITS.headerBytes)
    throw new InputError(`Its metadata claims ${source.size} bytes; the limit is ${LIMITS.headerBytes}.`);
  const device = /^\[device \d+\][^]*?(?=^\[|$(?![^]))/m.exec(decodeText(await source.read(0, source.size)));
  if (!device) throw new InputError('The metadata of this sigrok file names no device.');
  const pairs = device[0].split(/\r?\n/).map((line) => line.split(/=(.*)/));
  return new Map(pairs.filter((pair) => pair.length > 1).map(([key, value]) => [key.trim(), value.trim()]));
}

/** The members `stem-1`, `stem-2` and so on, or in old files `stem` alone. */
function dataOf(entries: readonly ZipEntry[], stem: string, host: Host): ByteSource | undefined {
  const numberOf = ({ name }: ZipEntry): number => Number(name.slice(stem.length + 1));
  const chunks = entries
    .filter((entry) => entry.name.startsWith(`${stem}-`) && numberOf(entry) > 0)
    .sort((first, second) => numberOf(first) - numberOf(second));
  const gap = chunks.findIndex((entry, index) => numberOf(entry) !== index + 1);
  if (gap >= 0) throw new InputError(`This sigrok file lacks its part "${stem}-${gap + 1}".`);
  const members = chunks.length > 0 ? chunks : entries.filter(({ name }) => name === stem);
  return members.length > 0 ? joinEntries(members, host) : undefined;
}

/** The values of `probe1`, `probe2` and so on, with their numbers. Channels that were switched off have none. */
function numbered(metadata: ReadonlyMap<string, string>, word: string): [number: number, name: string][] {
  return [...metadata].flatMap(([key, name]) => {
    const number = key.startsWith(word) ? Number(key.slice(word.length)) : 0;
    return Number.isInteger(number) && number > 0 ? [[number, name] as [number, string]] : [];
  });
}

export async function openSigrok(entries: readonly ZipEntry[], host: Host): Promise<Container> {
  const metadata = await readMetadata(entries, host);
  const probes: Probe[] = [];
  const lengths: number[] = [];

  const logic = dataOf(entries, metadata.get('capturefile') ?? 'logic-1', host);
  if (logic) {
    const unitBytes = Number(metadata.get('unitsize') ?? Math.ceil(Number(metadata.get('total probes') ?? 8) / 8));
    if (!Number.isInteger(unitBytes) || unitBytes < 1) throw new InputError('Its metadata gives no usable "unitsize".');
    checkChannelCount(8 * unitBytes);
    const named = numbered(metadata, 'probe').filter(([number]) => number <= 8 * unitBytes);
    const all = Array.from({ length: 8 * unitBytes }, (_, bit) => [bit + 1, String(bit)] as const);
    for (const [number, name] of named.length > 0 ? named : all)
      probes.push(logicProbe(name, logic, unitBytes, number - 1));
    lengths.push(Math.floor(logic.size / unitBytes));
  }
  const analogs = numbered(metadata, 'analog');
  if (analogs.length > 0) checkChannelCount(analogs.length);
  for (const [number, name] of analogs) {
    const data = dataOf(entries, `analog-1-${number}`, host);
    if (!data) continue;
    const samples = pcmContainer(data, { type: 'f32' }, { format: '', channelCount: 1 });
    probes.push({ name, unit: 'V', read: (...wanted) => samples.read(...wanted) });
    lengths.push(Math.floor(data.size / ANALOG_BYTES));
  }
  if (probes.length === 0) throw new InputError('This sigrok file holds no data: it was saved before a capture.');

  return probeContainer(probes, {
    format: 'sigrok session',
    kind: { value: 'logic', origin: 'header' },
    sampleCount: Math.max(...lengths),
    sampleRateHz: known(parseHertz(metadata.get('samplerate') ?? '') || undefined, 'metadata'),
  });
}
