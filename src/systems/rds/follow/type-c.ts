/** Groups of type C, on the upper streams of RDS2. They have no PI code: block A starts with a header byte. */
import { LOST, type Words } from '../group';
import type { Addition } from './carried';
import { FilePipe } from './file-transfer';

export type TypeCKind = 'tunnel' | 'file' | 'channel' | 'assignment' | 'unknown';

export const PIPE_COUNT = 16;

export function typeCKindOf(a: number): TypeCKind {
  const header = a >> 8;
  if (header === 0) return 'tunnel';
  if (header >> 4 === 2) return 'file';
  if (header >> 6 === 1) return 'channel';
  // Only the first method of assignment is known to us.
  return header === 0x80 && (a & 0xc0) === 0 ? 'assignment' : 'unknown';
}

export class TypeCFollower {
  private readonly aids = new Map<number, number>();
  private readonly pipes: FilePipe[] = [];

  put(words: Words): Addition {
    const [a, b, c, d] = words;
    const kind = typeCKindOf(a);
    if (kind === 'unknown') return {};
    const channel = kind === 'assignment' ? a & 0x3f : (a >> 8) & (kind === 'file' ? 0x0f : 0x3f);
    if (kind === 'assignment' && b !== LOST) this.aids.set(channel, b);
    const aid = this.aids.get(channel);
    if (kind === 'channel' || channel >= PIPE_COUNT || words.includes(LOST)) return { aid };
    const pipe = (this.pipes[channel] ??= new FilePipe());
    return { aid, ...(kind === 'file' ? pipe.put(a, b, c, d, aid) : pipe.describe(c, d, aid)) };
  }
}
