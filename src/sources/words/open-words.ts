import type { ByteSource } from '../byte-source';
import type { Overrides } from '../description';
import { captureFormatOf } from './capture-records';
import { openNetworkCapture } from './network-capture';
import { openRawWords } from './raw-words';
import { openBareV210, openV210Records } from './v210';
import type { WordCapture } from './word-file';

export type { WordCapture };

/** Undefined for any other kind of file. */
export async function openWords(
  source: ByteSource,
  head: Uint8Array,
  overrides: Overrides,
): Promise<WordCapture | undefined> {
  if (overrides.rawType) return undefined;
  const format = captureFormatOf(head);
  if (format) return openNetworkCapture(source, format);
  if (overrides.kind) return undefined;
  return openV210Records(source, head) ?? (await openRawWords(source, head, overrides)) ?? openBareV210(source, head);
}
