/**
 * The code of an audio data packet (ITU-R BT.1365-1 §5.2.3): BCH (31,25), shortened by one, in each of the planes b0 to
 * b7. A byte holds one bit of all eight, so they are worked on together.
 */
import { hasParity, withParity } from '../../coding/ten-bit-words';
import { FLAG, flawOf, plainVerdict, type Verdict } from '../common/ancillary/packet';
import { DATA_WORDS, dataGroupOf, ECC_AT, ECC_WORDS } from './audio-packet';

/** x^6 + x^5 + x^3 + x^2 + x + 1 */
const GENERATOR = 0b1101111;
const CODED_WORDS = ECC_AT + ECC_WORDS;

const WORD_OF_SYNDROME = new Int8Array(2 ** ECC_WORDS).fill(-1);
for (let at = CODED_WORDS - 1, power = 1; at >= 0; at--) {
  WORD_OF_SYNDROME[power] = at;
  power = (power << 1) ^ (power >> (ECC_WORDS - 1) ? GENERATOR : 0);
}

const remainder = new Uint8Array(ECC_WORDS);

/** What the low bytes of the six ECC words must be. The result is lent until the next call. */
export function eccOf(words: Uint16Array): Uint8Array {
  let x5 = 0, x4 = 0, x3 = 0, x2 = 0, x1 = 0, x0 = 0; // prettier-ignore
  for (let at = -FLAG.length; at < ECC_AT; at++) {
    const feedback = x5 ^ (at < 0 ? FLAG[FLAG.length + at] : words[at]);
    x5 = x4 ^ feedback;
    x4 = x3;
    x3 = x2 ^ feedback;
    x2 = x1 ^ feedback;
    x1 = x0 ^ feedback;
    x0 = feedback;
  }
  remainder[0] = x5;
  remainder[1] = x4;
  remainder[2] = x3;
  remainder[3] = x2;
  remainder[4] = x1;
  remainder[5] = x0;
  return remainder;
}

export function passesEcc(words: Uint16Array): boolean {
  const ecc = eccOf(words);
  for (let index = 0; index < ECC_WORDS; index++) if (ecc[index] !== (words[ECC_AT + index] & 0xff)) return false;
  return true;
}

function hasAllParity(words: Uint16Array): boolean {
  for (let at = 0; at < CODED_WORDS; at++) if (!hasParity(words[at])) return false;
  return true;
}

/** What is wrong with an audio data packet. */
export function audioFlawOf(words: Uint16Array): ReturnType<typeof flawOf> | 'ecc' {
  return flawOf(words) ?? (!hasAllParity(words) ? 'parity' : passesEcc(words) ? undefined : 'ecc');
}

/** One wrong bit in each plane, and any in b8 and b9, which follow from the rest. */
function corrected(received: Uint16Array): Uint16Array | undefined {
  const words = received.slice();
  const syndromes = eccOf(words).map((byte, index) => byte ^ words[ECC_AT + index]);
  for (let plane = 0; plane < 8; plane++) {
    const syndrome = syndromes.reduce((bits, byte) => (bits << 1) | ((byte >> plane) & 1), 0);
    if (syndrome === 0) continue;
    if (WORD_OF_SYNDROME[syndrome] < 0) return undefined;
    words[WORD_OF_SYNDROME[syndrome]] ^= 1 << plane;
  }
  for (let at = 0; at < CODED_WORDS; at++) words[at] = withParity(words[at]);
  return words;
}

/** Any packet. A correction counts only if the checksum, which the code does not cover, then agrees. */
export function judge(received: Uint16Array): Verdict {
  if (received.length !== DATA_WORDS) return plainVerdict(received);
  const flaw = dataGroupOf(received) ? audioFlawOf(received) : flawOf(received);
  if (!flaw) return { words: received, check: 'ok' };
  const words = corrected(received);
  return words && dataGroupOf(words) && !flawOf(words)
    ? { words, check: 'corrected', received }
    : { words: received, check: 'failed' };
}
