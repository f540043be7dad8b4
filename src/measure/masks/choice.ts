import type { MaskChoice } from '../measurements';
import { MASKS } from './catalogue';
import type { Mask } from './mask';
import { parseMask } from './user-mask';

/** Throws, with the cause, for an unknown id or a file that is no mask. */
export function maskOf(choice: MaskChoice): Mask {
  if ('text' in choice) return parseMask(choice.name, choice.text);
  const mask = MASKS.find(({ id }) => id === choice.id);
  if (!mask) throw new RangeError(`There is no mask "${choice.id}".`);
  return mask;
}
