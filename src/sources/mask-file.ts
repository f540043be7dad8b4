import type { MaskChoice } from '../measure/measurements';
import type { ByteSource } from './byte-source';
import { decodeText } from './formats/text';
import { InputError } from './input-error';

const LARGEST_BYTES = 2e6;

export async function maskFileChoice(source: ByteSource): Promise<MaskChoice> {
  const { name } = source;
  const bytes = await source.read(0, LARGEST_BYTES + 1);
  if (bytes.length > LARGEST_BYTES) throw new InputError(`${name} is over 2 MB, which is too large for a mask.`);
  return { name, text: decodeText(bytes) };
}
