/** The signals, and a frame's bits: the kind of signal, then each of its tones as measured. */
import { BitWriter, readUnsigned, type BitRange, type Bits } from '../../coding/bits';
import { meanOf, sumOf } from '../../dsp/statistics';

/** Their order is stored in frames. */
export const SIGNALS = {
  call: 'Selective call',
  'all-ships': 'All-ships call',
  'radiotelephone-alarm': 'Radiotelephone alarm',
  'navigational-warning': 'Navigational warning signal',
  'radiotelegraph-alarm': 'Radiotelegraph alarm',
  sweep: 'Beacon sweep',
} as const;
export type Signal = keyof typeof SIGNALS;
const SIGNAL_IDS = Object.keys(SIGNALS) as Signal[];

/** ITU-R M.257 Annex 1 Table 1: the figures 1 to 9 and 0, then "the same again". */
export const CALL_TONES_HZ = [1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860, 1981, 2110];
const FIGURES = '1234567890';
export const REPEAT_TONE = FIGURES.length;
/** §1.1.6, §1.1.7, §1.1.10, §2.4 and §3. */
export const CALL_S = { tone: 0.1, gap: 0.003, beforeRepeat: 0.9, beforeExtra: 0.35, allShipsTone: 0.017 };
export const CALL_FIGURES = 5;
export const EXTRA_FIGURES = 4;

/** The alarms themselves are laid down in the Radio Regulations, not in M.1175. */
export const ALARM = { highHz: 2200, lowHz: 1300, toneS: 0.25, dashS: 4, dashGapS: 1 };

export interface Tone {
  startS: number;
  endS: number;
  fromHz: number;
  toHz: number;
}

export const SIGNAL_BITS = 8;
/** The start from that of the frame and the length, in milliseconds; the first and last pitch, in hertz. */
const WIDTHS = [16, 16, 12, 12];
const TONE_BITS = sumOf(WIDTHS);

export function bitsOfTones(signal: Signal, tones: readonly Tone[]): Bits {
  const writer = new BitWriter().write(SIGNAL_IDS.indexOf(signal), SIGNAL_BITS);
  for (const { startS, endS, fromHz, toHz } of tones) {
    [1000 * (startS - tones[0].startS), 1000 * (endS - startS), fromHz, toHz].forEach((value, at) => {
      writer.write(Math.max(0, Math.min(2 ** WIDTHS[at] - 1, Math.round(value))), WIDTHS[at]);
    });
  }
  return writer.finish();
}

export function readTones(bits: Bits): { signal: Signal | undefined; tones: (Tone & BitRange)[] } {
  const tones = Array.from({ length: Math.max(0, Math.floor((bits.length - SIGNAL_BITS) / TONE_BITS)) }, (_, index) => {
    const start = SIGNAL_BITS + index * TONE_BITS;
    let at = start;
    const [startMs, lengthMs, fromHz, toHz] = WIDTHS.map((width) => readUnsigned(bits, (at += width) - width, width));
    return { start, width: TONE_BITS, startS: startMs / 1000, endS: (startMs + lengthMs) / 1000, fromHz, toHz };
  });
  return { signal: tones.length > 0 ? SIGNAL_IDS.at(readUnsigned(bits, 0, SIGNAL_BITS)) : undefined, tones };
}

/** The place in Table 1 of the nearest tone. */
export function callToneOf(hertz: number): number {
  let at = 0;
  while (at < REPEAT_TONE && 2 * hertz > CALL_TONES_HZ[at] + CALL_TONES_HZ[at + 1]) at++;
  return at;
}

export function callToneErrorHz({ fromHz }: Tone): number {
  return fromHz - CALL_TONES_HZ[callToneOf(fromHz)];
}

export function figuresOf(tones: readonly Tone[]): string {
  return tones.reduce((figures, { fromHz }) => figures + (FIGURES[callToneOf(fromHz)] ?? figures.at(-1) ?? '?'), '');
}

export function tonesOfFigures(figures: string): number[] {
  let before = -1;
  return [...figures].map((figure) => {
    before = FIGURES.indexOf(figure) === before ? REPEAT_TONE : FIGURES.indexOf(figure);
    return CALL_TONES_HZ[before];
  });
}

/** The numbers of a call, parted where its tones pause. */
export function groupsOf<T extends Tone>(tones: readonly T[]): T[][] {
  const groups: T[][] = [];
  tones.forEach((tone, at) => {
    if (at === 0 || tone.startS - tones[at - 1].endS > CALL_S.tone) groups.push([]);
    groups[groups.length - 1].push(tone);
  });
  return groups;
}

export function meanLengthS(tones: readonly Tone[]): number {
  return meanOf(tones.map(({ startS, endS }) => endS - startS));
}

/** From one start to the next. */
export function meanPeriodS(tones: readonly Tone[]): number {
  return tones.length > 1
    ? (tones[tones.length - 1].startS - tones[0].startS) / (tones.length - 1)
    : meanLengthS(tones);
}

/** A call's numbers, as "12133 0016", or the name of any other signal. */
export function rawOf(bits: Bits): string {
  const { signal, tones } = readTones(bits);
  return signal === 'call' ? [...new Set(groupsOf(tones).map(figuresOf))].join(' ') : (signal ?? 'unknown');
}
