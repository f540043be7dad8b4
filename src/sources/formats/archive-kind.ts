import { asciiOf } from '../byte-source';

export function archiveKindOf(head: Uint8Array): 'tar' | 'gzip' | 'zip' | undefined {
  if (asciiOf(head, 257, 5) === 'ustar') return 'tar';
  if (asciiOf(head, 0, 3) === '\x1f\x8b\x08' && head[3] < 32) return 'gzip';
  return asciiOf(head, 0, 4) === 'PK\x03\x04' ? 'zip' : undefined;
}
