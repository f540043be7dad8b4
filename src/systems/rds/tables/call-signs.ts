/** Call signs from PI codes, in North America (NRSC-4, call letter conversion). */

/** Each is the low byte of a PI code 99xx, and its call sign. */
const THREE_LETTERS = new Map(
  `50KEX 51KFH 52KFI 53KGA 54KGO 55KGU 56KGW 57KGY 58KID 59KIT 5AKJR 5BKLO 5CKLZ 5DKMA 5EKMJ 5FKNX 60KOA 64KQV
  65KSL 66KUJ 67KVI 68KWG 6BKYW 6DWBZ 6EWDZ 6FWEW 71WGL 72WGN 73WGR 75WHA 76WHB 77WHK 78WHO 7AWIP 7BWJR 7CWKY
  7DWLS 7EWLW 81WOC 83WOL 84WOR 88WWJ 89WWL 90KDB 91KGB 92KOY 93KPQ 94KSD 95KUT 96KXL 97KXO 99WBT 9AWGH 9BWGY
  9CWHP 9DWIL 9EWMC 9FWMT A0WOI A1WOW A2WRR A3WSB A4WSM A5KBW A6KCY A7KDF AAKHQ ABKOB B3WIS B4WJW B5WJZ B9WRC`
    .split(/\s+/)
    .map((entry) => [0x9900 + parseInt(entry.slice(0, 2), 16), entry.slice(2)]),
);

/** By the low byte of PI codes Bxyy. */
const NETWORKS: readonly (string | undefined)[] = [
  undefined,
  'NPR-1',
  'CBC Radio One',
  'CBC Radio Two',
  ...Array<string>(2).fill('CBC French'),
  ...Array<string>(4).fill('CBC'),
  ...[2, 3, 4, 5, 6].map((number) => `NPR-${number}`),
];

const FIRST_K = 0x1000;
const FIRST_W = 0x54a8;
const LAST_W = 0x994f;
const FIRST_CANADIAN = 0xc101;
const CANADIAN_PREFIXES = ['CF', 'CH', 'CI', 'CJ', 'CK'];
/** A third letter, then a fourth or none. */
const CALLS_PER_PREFIX = 26 * 27;

function letter(index: number): string {
  return String.fromCharCode(0x41 + (Math.floor(index) % 26));
}

/** Codes with a zero where European receivers would misread it are sent with an A or AF in front. */
function unescaped(pi: number): number {
  if (pi >= 0xafa1 && pi <= 0xafa9) return (pi & 0xf) << 12;
  if (pi >> 8 === 0xaf) return (pi & 0xff) << 8;
  return pi >> 12 === 0xa ? ((pi & 0xf00) << 4) | (pi & 0xff) : pi;
}

function canadian(pi: number): string | undefined {
  // Codes that end in 00 are skipped.
  const index = pi - FIRST_CANADIAN - ((pi - FIRST_CANADIAN) >> 8);
  const prefix = CANADIAN_PREFIXES[Math.floor(index / CALLS_PER_PREFIX)] as string | undefined;
  if (prefix === undefined || (pi & 0xff) === 0) return undefined;
  return prefix + letter((index % CALLS_PER_PREFIX) / 27) + (index % 27 === 0 ? '' : letter((index % 27) - 1));
}

export function callSignOf(sentPi: number): string | undefined {
  if (sentPi >> 12 === 0xb) return NETWORKS[sentPi & 0xff];
  if (sentPi >= FIRST_CANADIAN) return canadian(sentPi);
  const pi = unescaped(sentPi);
  if (pi < FIRST_K || pi > LAST_W) return THREE_LETTERS.get(pi);
  const index = pi - (pi < FIRST_W ? FIRST_K : FIRST_W);
  return (pi < FIRST_W ? 'K' : 'W') + letter(index / 26 ** 2) + letter(index / 26) + letter(index);
}

/** Stations that carry TMC often put a 1 in place of their first digit. */
export function isCallSignDoubtful(pi: number): boolean {
  return pi >> 12 === 1;
}
