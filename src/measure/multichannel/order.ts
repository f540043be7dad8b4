/** Which signal each channel holds. */
import { UNUSED } from '../../frame/speakers';

/** By channel. Channels past its end are not part of the programme. */
export type Order = readonly string[];

export const SIGNALS = ['L', 'R', 'C', 'LFE', 'Ls', 'Rs', 'M', 'S', 'Lb', 'Rb', 'A', 'B', 'T', 'Q1', 'Q2'];

export const USUAL_ORDERS = new Map<string, Order>([
  ['stereo', ['L', 'R']],
  ['smpte', ['L', 'R', 'C', 'LFE', 'Ls', 'Rs']],
  ['film', ['L', 'C', 'R', 'Ls', 'Rs', 'LFE']],
  ['dts', ['L', 'R', 'Ls', 'Rs', 'C', 'LFE']],
  ['matrix', ['A', 'B', 'T', 'Q1', 'Q2']],
]);

const GUESSES: Record<number, Order | undefined> = {
  1: ['M'],
  5: ['L', 'R', 'C', 'Ls', 'Rs'],
  6: USUAL_ORDERS.get('smpte'),
};

/** Other counts have no usual order, so only their first pair is taken. */
export function guessOrder(channelCount: number): Order {
  return GUESSES[channelCount] ?? ['L', 'R'];
}

function signalsOf(word: string): Order {
  const signal = [...SIGNALS, UNUSED].find((one) => one.toLowerCase() === word.toLowerCase());
  const signals = signal ? [signal] : USUAL_ORDERS.get(word.toLowerCase());
  if (signals) return signals;
  const orders = [...USUAL_ORDERS.keys()].join(', ');
  throw new RangeError(`"${word}" is none of ${SIGNALS.join(', ')} and ${UNUSED}, nor of the orders ${orders}.`);
}

/** Reads "L,R,-,LFE", "film" or "smpte=9". Each name takes the next channel, or the one after its "=", from 1. */
export function parseOrder(text: string, mostChannels: number): Order {
  const order: (string | undefined)[] = [];
  let next = 0;
  for (const item of text.replace(/\s*=\s*/g, '=').match(/[^\s,;]+/g) ?? []) {
    const [, word, number] = /^(.*?)(?:=(\d+))?$/.exec(item) ?? [];
    if (number) next = Number(number) - 1;
    for (const signal of signalsOf(word)) {
      if (next < 0 || next >= mostChannels) throw new RangeError(`Channels are numbered from 1 to ${mostChannels}.`);
      if (order[next]) throw new RangeError(`Channel ${next + 1} is named twice.`);
      if (signal !== UNUSED && order.includes(signal)) throw new RangeError(`${signal} is given to two channels.`);
      order[next++] = signal;
    }
  }
  if (!order.some((signal) => signal !== UNUSED)) throw new RangeError('The order names no signal.');
  return Array.from(order, (signal) => signal ?? UNUSED);
}

/** Gives a channel a signal. The channel that had it takes this one's in exchange. */
export function reassigned(order: Order, channel: number, signal: string): Order {
  return Array.from({ length: Math.max(order.length, channel + 1) }, (_, index) => {
    if (index === channel) return signal;
    return order.at(signal !== UNUSED && order[index] === signal ? channel : index) ?? UNUSED;
  });
}
