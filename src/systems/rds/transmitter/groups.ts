/** What an invented station sends, group by group. */
import { DAY_MS, MINUTE_MS, UNIX_EPOCH_MJD } from '../fields/clock';
import { typeNamed } from '../follow/carried';
import { FILE_CRC, SEGMENT_BYTES } from '../follow/file-transfer';
import { GROUP_S, type Words } from '../group';
import { AID, TAG_TYPES } from '../tables/applications';
import { codesOfText, END_OF_TEXT } from '../tables/charset';
import { AF_COUNT, AF_FILLER } from '../tables/frequencies';

export interface StationPlan {
  pi: number;
  ecc: number;
  pty: number;
  name: string;
  frequenciesMhz: readonly number[];
  songs: readonly (readonly [artist: string, title: string])[];
  otherNetwork: { pi: number; name: string };
  traffic: readonly (readonly [event: number, location: number])[];
  logo?: Uint8Array;
}

/** The station's clock reaches a full minute a few seconds in. */
const START_UTC_MS = Date.UTC(2025, 5, 21, 11, 59, 56);
const LOCAL_HALF_HOURS = 2;
const SONG_GROUPS = 340;
const RT_PLUS_TYPE = typeNamed('11A');
/** Music, and by segment the flags for a dynamic PTY and for stereo. */
const SWITCHES = [0x0c, 0x09, 0x0a, 0x0f];
/** Location table 1, national and regional; then the least gap, and service 1. */
const TMC_SYSTEM = [0x0046, 0x4040];

type Body = readonly [type: string, lowBits: number, c: number, d: number];

function wordsOfBytes(bytes: readonly number[], multiple: number, filler: number): number[] {
  const count = multiple * Math.ceil(bytes.length / 2 / multiple);
  return Array.from(
    { length: count },
    (_, index) => ((bytes[2 * index] ?? filler) << 8) | (bytes[2 * index + 1] ?? filler),
  );
}

function wordsOfName(name: string): number[] {
  return wordsOfBytes(codesOfText(name), 4, 0x20);
}

function* repeat<Item>(items: readonly Item[]): Generator<Item, never> {
  for (;;) yield* items;
}

function* tuningGroups({ name, frequenciesMhz }: StationPlan): Generator<Body, never> {
  const codes = frequenciesMhz.map((mhz) => Math.round(10 * (mhz - 87.5)));
  const pairs = repeat(wordsOfBytes([AF_COUNT + codes.length, ...codes], 1, AF_FILLER));
  for (;;)
    for (const [segment, word] of wordsOfName(name).entries())
      yield ['0A', SWITCHES[segment], pairs.next().value, word];
}

/** The RadioText of a song, then its tags. */
function textGroups({ songs }: StationPlan, songNumber: number): Body[] {
  const [artist, title] = songs[songNumber % songs.length];
  const text = `${artist} - ${title}`;
  const words = wordsOfBytes([...codesOfText(text), END_OF_TEXT], 2, 0x20);
  const toggle = (songNumber & 1) << 4;
  const segments = Array.from({ length: words.length / 2 }, (_, at): Body => [
    '2A',
    toggle | at,
    words[2 * at],
    words[2 * at + 1],
  ]);
  const artistTag = (TAG_TYPES.indexOf('item.artist') << 13) | ((artist.length - 1) << 1);
  const titleTag = (TAG_TYPES.indexOf('item.title') << 11) | ((text.length - title.length) << 5) | (title.length - 1);
  return [...segments, ['11A', toggle | 0x08, artistTag, titleTag]];
}

function slowGroups({ ecc, otherNetwork, traffic }: StationPlan): Body[] {
  const messages = traffic.map(([event, location], index): Body => ['8A', 0x08, ((index + 1) << 11) | event, location]);
  return [
    ['3A', RT_PLUS_TYPE, 0, AID.rtPlus],
    ['1A', 0, ecc, 0],
    ...wordsOfName(otherNetwork.name).map((word, variant): Body => ['14A', variant, word, otherNetwork.pi]),
    ...(traffic.length > 0 ? TMC_SYSTEM : []).map((word): Body => ['3A', typeNamed('8A'), word, AID.tmc]),
    ...messages.flatMap((message) => [message, message]),
  ];
}

function clockGroup(minute: number): Body {
  const date = new Date(minute * MINUTE_MS);
  const day = UNIX_EPOCH_MJD + Math.floor(date.getTime() / DAY_MS);
  const hour = date.getUTCHours();
  return [
    '4A',
    day >> 15,
    ((day & 0x7fff) << 1) | (hour >> 4),
    ((hour & 0x0f) << 12) | (date.getUTCMinutes() << 6) | LOCAL_HALF_HOURS,
  ];
}

export function* basicStream(plan: StationPlan): Generator<Words, never> {
  const tuning = tuningGroups(plan);
  const slow = repeat(slowGroups(plan));
  let text = repeat(textGroups(plan, 0));
  const minuteAt = (index: number): number => Math.floor((START_UTC_MS + 1000 * GROUP_S * index) / MINUTE_MS);
  const trafficFlag = plan.traffic.length > 0 ? 0x0400 : 0;
  for (let index = 0; ; index++) {
    if (index % SONG_GROUPS === 0) text = repeat(textGroups(plan, index / SONG_GROUPS));
    const source = [tuning, text, slow, tuning, text][index % 5];
    const [type, lowBits, c, d] =
      minuteAt(index + 1) > minuteAt(index) ? clockGroup(minuteAt(index + 1)) : source.next().value;
    yield [plan.pi, (typeNamed(type) << 11) | trafficFlag | (plan.pty << 5) | lowBits, c, d];
  }
}

/** A logo on file pipe 0 of RDS2, with one CRC for the whole file. */
export function logoStream(logo: Uint8Array): Generator<Words, never> {
  const segments = Array.from({ length: Math.ceil(logo.length / SEGMENT_BYTES) }, (_, address): Words => {
    const bytes = [address & 0xff, ...logo.subarray(address * SEGMENT_BYTES, (address + 1) * SEGMENT_BYTES)];
    const [b, c, d] = wordsOfBytes(bytes, 3, 0);
    return [0x2000 | (address >> 8), b, c, d];
  });
  const description: Words = [0x8000, AID.logo, 0x0800 | (logo.length >> 16), logo.length & 0xffff];
  return repeat<Words>([description, [0x8000, AID.logo, 0x1000, FILE_CRC.ofBytes(logo)], ...segments]);
}
