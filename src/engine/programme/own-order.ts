import { guessOrder, type Order } from '../../measure/multichannel/order';
import type { Description, Known } from '../../sources/description';

/** The order until the user gives one. A studio interface names no loudspeakers, so its first pair is taken. */
export function ownOrderOf({ kind, channelNames, channelCount }: Description): Known<Order> {
  if (kind.value === 'logic' || kind.value === 'words') return { value: guessOrder(2), origin: 'guess' };
  if (channelNames) return { value: channelNames, origin: 'header' };
  return { value: guessOrder(channelCount), origin: 'guess' };
}
