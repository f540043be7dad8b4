/** ITU-R BS.775's conversions. Any programme is first placed in 3/2, and Table 1 or Table 2 takes it from there. */
import { UNUSED } from '../../frame/speakers';
import { FORMATS, HALF_POWER, type FormatName } from './formats';
import type { Order } from './order';

export interface ConversionChoice {
  to: FormatName;
  /** For surround signals that go to the front (Annex 8). */
  surroundGain: number;
  /** As a channel of its own. The standard mixes it into no other. */
  keepsLfe: boolean;
}

export interface ConversionOutput {
  signal: string;
  /** By channel of the order. */
  gains: number[];
  /** It shares its signal with another loudspeaker (Annex 5 §2.2). */
  isDecorrelated: boolean;
}

export interface Conversion {
  outputs: ConversionOutput[];
  notes: string[];
}

type Five = readonly [l: number, r: number, c: number, ls: number, rs: number];
const H = HALF_POWER;

/** Where each signal goes in 3/2. */
const PLACES: Record<string, Five | undefined> = {
  L: [1, 0, 0, 0, 0],
  R: [0, 1, 0, 0, 0],
  C: [0, 0, 1, 0, 0],
  Ls: [0, 0, 0, 1, 0],
  Rs: [0, 0, 0, 0, 1],
  // Annex 5 §1.1 and §2.2.
  M: [0, 0, 1, 0, 0],
  S: [0, 0, 0, H, H],
  // The columns of Table 1's decoding equations.
  A: [1, 0, 0, 0, 0],
  B: [0, 1, 0, 0, 0],
  T: [-1, -1, 2 * H, 0, 0],
  Q1: [-0.5, -0.5, 0, H, H],
  Q2: [-0.5, 0.5, 0, H, -H],
  // The standard has no such signals.
  Lb: [0, 0, 0, H, 0],
  Rb: [0, 0, 0, 0, H],
};

/** Table 1's encoding equations, and the rows of Table 2 that no format changes. */
const FIXED_ROWS: Record<string, Five> = {
  A: [1, 0, H, H, 0],
  B: [0, 1, H, 0, H],
  T: [0, 0, H, 0, 0],
  Q1: [0, 0, 0, H, H],
  Q2: [0, 0, 0, H, -H],
  C: [0, 0, 1, 0, 0],
  S: [0, 0, 0, H, H],
};

/** Table 2: the centre and the surround go to the left and right where the format has no place for them. */
function rowOf(signal: string, { to, surroundGain }: ConversionChoice): Five {
  const centre = to.startsWith('3') ? 0 : H;
  const surround = to.endsWith('0') ? surroundGain : 0;
  // Note 5: two loudspeakers on a side give together the power of one.
  const share = to === '3/4' ? H : 1;
  if (signal === 'M') return [H, H, 1, H * surround, H * surround];
  if (signal === 'L') return [1, 0, centre, surround, 0];
  if (signal === 'R') return [0, 1, centre, 0, surround];
  if (signal === 'Ls' || signal === 'Lb') return [0, 0, 0, share, 0];
  if (signal === 'Rs' || signal === 'Rb') return [0, 0, 0, 0, share];
  return FIXED_ROWS[signal];
}

/** To the standard's four decimals, so that a signal which only passes through has a gain of exactly 1. */
function gainOf(row: Five, place: Five | undefined): number {
  const sum = place ? row.reduce((total, gain, index) => total + gain * place[index], 0) : 0;
  return Math.round(sum * 1e4) / 1e4 || 0;
}

const isSurround = (signal: string): boolean => /^[LR][sb]$/.test(signal);

export function conversionOf(order: Order, choice: ConversionChoice): Conversion {
  const { to, keepsLfe } = choice;
  const has = (...signals: string[]): boolean => signals.some((signal) => order.includes(signal));
  const hasFourSurround = has('Lb', 'Rb');
  const passesSurround = to === '3/4' && hasFourSurround;
  const hasPair = has('Ls', 'Rs', 'Q1', 'Q2');
  const spreads = !hasFourSurround && (to === '3/4' ? hasPair || has('S') : has('S') && !hasPair);

  const outputs = FORMATS[to].signals.map((signal): ConversionOutput => {
    const row = rowOf(signal, choice);
    const gains = order.map((from) =>
      passesSurround && isSurround(from) ? Number(from === signal) : gainOf(row, PLACES[from]),
    );
    return { signal, gains, isDecorrelated: spreads && isSurround(signal) };
  });
  if (keepsLfe) {
    const frontCount = to === 'matrix' ? outputs.length : Number(to[0]);
    const gains = order.map((from) => Number(from === 'LFE'));
    outputs.splice(frontCount, 0, { signal: 'LFE', gains, isDecorrelated: false });
  }

  const leftOut = order.filter((from, channel) => from !== UNUSED && outputs.every(({ gains }) => !gains[channel]));
  const silent = outputs.filter(({ gains }) => !gains.some(Boolean)).map(({ signal }) => signal);
  const notes = [
    leftOut.length > 0 && `Left out: ${leftOut.join(', ')}.`,
    silent.length > 0 && `Silent, as the programme has nothing for them: ${silent.join(', ')}.`,
    outputs.some(({ isDecorrelated }) => isDecorrelated) &&
      'Loudspeakers that share a surround signal are decorrelated by all-pass filters (Annex 5).',
    hasFourSurround && !passesSurround && 'BS.775 has no rule for Lb and Rb: they join Ls and Rs at -3 dB.',
  ];
  return { outputs, notes: notes.filter((note) => note !== false) };
}

/** The gain under which full scale on every channel at once would not clip, decorrelation apart. */
export function safeGainOf({ outputs }: Conversion): number {
  return 1 / Math.max(1, ...outputs.map(({ gains }) => gains.reduce((sum, gain) => sum + Math.abs(gain), 0)));
}
