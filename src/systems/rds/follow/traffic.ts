/** What TMC spreads over groups (ISO 14819-1): long messages, the provider's name, and whether it is encrypted. */
import { LOST } from '../group';
import type { Addition, TrafficParts } from './carried';
import { TextAssembler } from './text-assembler';

export type TrafficGroupKind = 'tuning' | 'single' | 'multiple' | 'encryption';

export function trafficKindOf(b: number): TrafficGroupKind {
  if (b & 0x10) return 'tuning';
  if (b & 0x08) return 'single';
  return (b & 0x07) === 0 ? 'encryption' : 'multiple';
}

/** This tuning variant and the next each hold four characters. */
export const PROVIDER_VARIANT = 4;

export class TrafficFollower {
  private encrypted = false;
  private readonly provider = new TextAssembler({ wordCount: 4, elastic: false, rotating: false, encoding: 'rds' });
  private open: { continuity: number; parts: TrafficParts; toCome: number | undefined } | undefined;

  /** Block C of group 3A. Location table 0 stands for an encrypted service. */
  announce(c: number): void {
    if (c !== LOST && c >> 14 === 0) this.encrypted = ((c >> 6) & 0x3f) === 0;
  }

  put(b: number, c: number, d: number, missed: number): Addition {
    const kind = trafficKindOf(b);
    if (kind === 'tuning') {
      const half = (b & 0x0f) - PROVIDER_VARIANT;
      if (half !== 0 && half !== 1) return {};
      const early = this.provider.put(2 * half, c, missed);
      return { text: this.provider.put(2 * half + 1, d, missed) ?? early };
    }
    const traffic = kind === 'multiple' && c !== LOST && d !== LOST ? this.join(b & 0x07, c, d) : undefined;
    return { traffic, encrypted: this.encrypted };
  }

  /** Each group comes two or three times. The message is given with every copy of its last. */
  private join(continuity: number, c: number, d: number): TrafficParts | undefined {
    if (c & 0x8000) {
      this.open = { continuity, parts: { c, d, free: [] }, toCome: undefined };
      return undefined;
    }
    const { open } = this;
    if (open?.continuity !== continuity) return (this.open = undefined);
    const toCome = (c >> 12) & 3;
    const isSecond = (c & 0x4000) !== 0;
    const free = ((c & 0x0fff) << 16) | d;
    if (open.toCome === undefined ? isSecond : !isSecond && toCome === open.toCome - 1) {
      open.parts.free.push(free);
      open.toCome = toCome;
    } else if (toCome !== open.toCome || free !== open.parts.free.at(-1)) {
      return (this.open = undefined);
    }
    return toCome === 0 ? open.parts : undefined;
  }
}
