/**
 * Where a burst's known symbols and data stand, and how bits become symbols (Annex 2 § 1.2.9, Annex 5 § 2.10).
 * Symbols here are upright: on the air, the odd ones of π/4-QPSK are turned back by 45 degrees.
 */
import { unpackNumber } from '../../../coding/bits';
import { shiftRegisterSequence } from '../../../coding/shift-register';
import { hasGoldCode, HEADER_SYMBOLS, LINK_ID_SYMBOLS, perLink, type Link, type Modulation } from './links';

const { SQRT1_2 } = Math;
/** Half the distance between the points of 16QAM. */
export const QAM_STEP = 1 / Math.sqrt(10);
/** The generator rows of Table 2, for the ID's top bit first, and the word that they are added to. */
const LINK_ID_ROWS = [0x82e9e996, 0x41d5d555, 0x23b33333, 0x130f8f0f, 0x087f00ff, 0x04007fff];
const LINK_ID_MASK = 0xc2e28e4f;
/** SS0 and SS1 of Table 59 both follow from their first 24 chips by these lags. */
const GOLD_STARTS = [0x04614f, 0x410b57];
const GOLD_LAGS = [1, 8, 10, 12, 17, 18, 19, 22];
const GOLD_CHIPS = 2047;

export const BITS_PER_SYMBOL: Readonly<Record<Modulation, number>> = {
  BPSK: 1,
  'π/4-QPSK': 2,
  CPM: 2,
  '8PSK': 3,
  '16QAM': 4,
  unknown: 0,
};

export function linkIdWord(id: number): number {
  return LINK_ID_ROWS.reduce((word, row, n) => (id & (32 >> n) ? word ^ row : word), LINK_ID_MASK) >>> 0;
}

const signsOf = (chips: ArrayLike<number>): Int8Array => Int8Array.from(chips, (chip) => (chip ? -1 : 1));
const GOLD_CODES = GOLD_STARTS.map((start) =>
  signsOf(shiftRegisterSequence(unpackNumber(start, 24), GOLD_LAGS, GOLD_CHIPS)),
);
const SHORT_CODE = signsOf([0, 0, 1, 0]);
const NO_CODE = signsOf([0]);

/** The signs that chips are multiplied by, over and over from the burst's start (Annex 5 § 2.5.2). */
export function spreadingOf(link: Link, goldCode: number): Int8Array {
  if (hasGoldCode(link)) return GOLD_CODES[goldCode];
  return link.chipsPerSymbol === 2 ? SHORT_CODE : NO_CODE;
}

export interface BurstLayout {
  /** Complex; zero where data stands. */
  known: Float32Array;
  /** 1 for a symbol that is turned on the air. */
  turned: Uint8Array;
  dataAt: Int32Array;
}

export const layoutOf = perLink((link): BurstLayout => {
  const { symbolCount, syncword, syncwordCount, syncwordDistance, pilotDistance, modulation } = link;
  const known = new Float32Array(2 * symbolCount);
  const turned = new Uint8Array(symbolCount);
  const put = (at: number, first: number, second = first): void => {
    if (modulation === 'BPSK') known[2 * at] = 2 * first - 1;
    else known.set([(2 * first - 1) * SQRT1_2, (2 * second - 1) * SQRT1_2], 2 * at);
  };
  for (let word = 0; word < syncwordCount; word++) {
    const start = word * syncwordDistance;
    const end = word + 1 < syncwordCount ? start + syncwordDistance : symbolCount;
    for (let n = 0; n < syncword.length; n++) put(start + n, Number(syncword[n]));
    if (modulation !== 'BPSK') for (let at = start; at < start + syncword.length; at++) turned[at] = at % 2;
    const lastPilot = pilotDistance > 0 ? end - ((pilotDistance + 1) >> 1) : -1;
    for (
      let at = start + syncword.length + ((pilotDistance - 1) >> 1);
      lastPilot >= 0 && at <= lastPilot;
      at += pilotDistance
    )
      put(at, 1);
  }
  if (link.service !== 'downlink') {
    const bits = unpackNumber(linkIdWord(link.id), 2 * LINK_ID_SYMBOLS);
    for (let n = 0, at = syncword.length; at < HEADER_SYMBOLS; n += 2, at++) {
      put(at, bits[n], bits[n + 1]);
      turned[at] = at % 2;
    }
  }
  if (modulation === 'π/4-QPSK') for (let at = 1; at < symbolCount; at += 2) turned[at] = 1;
  const dataAt = Int32Array.from(turned, (_, at) => at).filter((at) => known[2 * at] === 0);
  return { known, turned, dataAt };
});

/** A burst's upright symbols. Zeros stuff what the bits leave over. */
export function mapBurst(link: Link, bits: Uint8Array): Float32Array {
  const { known, dataAt } = layoutOf(link);
  const symbols = known.slice();
  const width = BITS_PER_SYMBOL[link.modulation];
  const sign = (n: number): number => (n < bits.length && bits[n] ? 1 : -1);
  for (let index = 0, n = 0; index < dataAt.length; index++, n += width) {
    const at = 2 * dataAt[index];
    if (width === 1) {
      symbols[at] = sign(n);
    } else if (width === 2) {
      symbols[at] = sign(n) * SQRT1_2;
      symbols[at + 1] = sign(n + 1) * SQRT1_2;
    } else {
      symbols[at] = sign(n) * (2 - sign(n + 1)) * QAM_STEP;
      symbols[at + 1] = sign(n + 2) * (2 - sign(n + 3)) * QAM_STEP;
    }
  }
  return symbols;
}

/** Turns symbols in place, between upright and as on the air. `first` is the place in the burst of the first. */
export function turn(symbols: Float32Array, link: Link, to: 'air' | 'upright', first = 0): Float32Array {
  const { turned } = layoutOf(link);
  const sin = to === 'air' ? -SQRT1_2 : SQRT1_2;
  for (let at = 0; at < symbols.length; at += 2) {
    if (!turned[first + at / 2]) continue;
    const re = symbols[at];
    symbols[at] = re * SQRT1_2 - symbols[at + 1] * sin;
    symbols[at + 1] = re * sin + symbols[at + 1] * SQRT1_2;
  }
  return symbols;
}

/** The chips on the air of upright symbols from the start of a burst. */
export function chipsOf(link: Link, upright: Float32Array, goldCode = 0): Float32Array {
  const symbols = turn(upright.slice(), link, 'air');
  const code = spreadingOf(link, goldCode);
  const chips = new Float32Array(symbols.length * link.chipsPerSymbol);
  for (let chip = 0; 2 * chip < chips.length; chip++) {
    const at = 2 * Math.floor(chip / link.chipsPerSymbol);
    chips[2 * chip] = symbols[at] * code[chip % code.length];
    chips[2 * chip + 1] = symbols[at + 1] * code[chip % code.length];
  }
  return chips;
}
