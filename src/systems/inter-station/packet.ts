/** The words of an inter-station control packet (ITU-R BT.1685 §2.2), counted from the DID. */
import { ReedSolomon } from '../../coding/reed-solomon';
import { hasParity, withParity } from '../../coding/ten-bit-words';
import { INTER_STATION } from '../common/ancillary/identifiers';
import { buildPacket, flawOf, OVERHEAD_WORDS, USER_AT, type Verdict } from '../common/ancillary/packet';

export const PACKET_WORDS = OVERHEAD_WORDS + INTER_STATION.userWords;
export const HEADER_AT = USER_AT;
export const HAS_CODE_BIT = 7;
export const CONTINUITY_COUNTS = 16;
export const DATA_WORDS = 248;
export const PARITY_WORDS = 6;
const DATA_AT = HEADER_AT + 1;

/** Figure 3, whose words count from 1. */
const word = (number: number): number => DATA_AT + number - 1;
export const AT = {
  station: word(1),
  time: word(9),
  video: word(18),
  nextVideo: word(22),
  videoCountdown: word(26),
  audio: word(27),
  nextAudio: word(28),
  audioCountdown: word(29),
  triggers: word(30),
  counters: word(34),
  countdowns: word(38),
  status: word(42),
  reserved: word(44),
  private: word(108),
  parity: word(DATA_WORDS + 1),
} as const;
/** Of a time, a counter or a countdown. */
export const NOT_SENT = 0xff;
/** Q1 to Q4 have a counter and a countdown. */
export const COUNTED_TRIGGERS = 4;

/** §2.2.3. */
export const CODE: ReedSolomon = new ReedSolomon({
  fieldPolynomial: 0x11d,
  firstRoot: 0,
  length: DATA_WORDS + PARITY_WORDS,
  parityCount: PARITY_WORDS,
});

export function hasCode(words: Uint16Array): boolean {
  return ((words[HEADER_AT] >> HAS_CODE_BIT) & 1) === 1;
}

export function continuityOf(words: Uint16Array): number {
  return words[HEADER_AT] % CONTINUITY_COUNTS;
}

/** The low bytes of the words from `start` up to `end`. */
export function bytesOf(words: Uint16Array, start: number, end: number): Uint8Array {
  return new Uint8Array(words.subarray(start, end));
}

const codeWordOf = (words: Uint16Array): Uint8Array => bytesOf(words, DATA_AT, DATA_AT + CODE.length);

export function passesCode(words: Uint16Array): boolean {
  return !hasCode(words) || CODE.decode(codeWordOf(words)) === 0;
}

export function controlFlawOf(words: Uint16Array): ReturnType<typeof flawOf> {
  return flawOf(words) ?? (words.subarray(0, -1).every(hasParity) ? undefined : 'parity');
}

/**
 * Words with wrong parity are tried as erasures too, which mends up to five of them. A sixth would leave the code
 * nothing to check with. A correction counts only if the checksum then agrees.
 */
export function judge(received: Uint16Array): Verdict {
  if (!controlFlawOf(received)) return { words: received, check: 'ok' };
  const isCoded = received.length === PACKET_WORDS && hasCode(received);
  const doubtful = [...codeWordOf(received).keys()].filter((index) => !hasParity(received[DATA_AT + index]));
  const attempts = !isCoded ? [] : doubtful.length < PARITY_WORDS ? [doubtful, []] : [[]];
  for (const erasures of attempts) {
    const codeWord = codeWordOf(received);
    if (CODE.decode(codeWord, erasures) === undefined) continue;
    const words = received.slice();
    words.set(Array.from(codeWord, withParity), DATA_AT);
    if (!controlFlawOf(words)) return { words, check: 'corrected', received };
  }
  return { words: received, check: 'failed' };
}

/** `contents` gives the bytes that begin at each place of AT. Words left out are zero. */
export function controlPacket(
  { identifier, continuity, isCoded }: { identifier: number; continuity: number; isCoded: boolean },
  contents: Partial<Record<keyof typeof AT, ArrayLike<number>>>,
): Uint16Array {
  const data = new Uint8Array(DATA_WORDS);
  for (const [name, bytes] of Object.entries(contents)) data.set(bytes, AT[name as keyof typeof AT] - DATA_AT);
  const header = (Number(isCoded) << HAS_CODE_BIT) | (continuity % CONTINUITY_COUNTS);
  const body = isCoded ? CODE.encode(data) : [...data, ...new Uint8Array(PARITY_WORDS)];
  return buildPacket(identifier >> 8, identifier & 0xff, [header, ...body].map(withParity));
}
