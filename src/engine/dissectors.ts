import { hexOfBits } from '../coding/bits';
import { valuesOf, type Dissection } from '../frame/field';
import type { Frame } from '../frame/frame';
import { rawDissection } from '../frame/raw-dissection';
import type { Dissector, Entry } from '../systems/system-code';
import { findSystem, loadSystem, optionsOf, type LoadedSystem, type Settings } from './systems';

/**
 * The dissectors of every system in one stream of frames. A frame of an unknown system, or one that its dissector
 * cannot cope with, is shown raw and stops nothing.
 */
export class Dissectors {
  private readonly bySystem = new Map<string, LoadedSystem & { dissector: Dissector }>();

  constructor(readonly settings: Settings) {}

  /** Loads what these frames need. */
  async prepare(frames: readonly Frame[]): Promise<void> {
    for (const id of new Set(frames.map((frame) => frame.system))) {
      if (this.bySystem.has(id) || findSystem(id)?.id !== id) continue;
      const loaded = await loadSystem(id);
      const dissector = loaded.code.createDissector(optionsOf(loaded.system, this.settings));
      if (!this.bySystem.has(id)) this.bySystem.set(id, { ...loaded, dissector });
    }
  }

  /** Of the known systems that have had frames. */
  get systemIds(): string[] {
    return [...this.bySystem.keys()];
  }

  systemOf(frame: Frame): LoadedSystem | undefined {
    return this.bySystem.get(frame.system);
  }

  /** Whether the frame's fields may depend on earlier frames. */
  follows(frame: Frame): boolean {
    return this.bySystem.get(frame.system)?.dissector.follow !== undefined;
  }

  /** Once for each frame, in order. */
  follow(frame: Frame): unknown {
    try {
      return this.bySystem.get(frame.system)?.dissector.follow?.(frame);
    } catch {
      return undefined;
    }
  }

  dissect(frame: Frame, carried: unknown): Dissection {
    const dissector = this.bySystem.get(frame.system)?.dissector;
    if (!dissector) return rawDissection(frame, 'This version does not know the system');
    try {
      return dissector.dissect(frame, carried);
    } catch (error) {
      return rawDissection(frame, `The dissector failed: ${(error as Error).message}`);
    }
  }

  entry(id: number, frame: Frame, carried: unknown): Entry {
    const dissection = this.dissect(frame, carried);
    return { id, frame, carried, dissection, values: valuesOf(dissection.fields) };
  }

  raw(frame: Frame): string {
    try {
      return this.bySystem.get(frame.system)?.code.raw(frame) ?? hexOfBits(frame.bits);
    } catch {
      return hexOfBits(frame.bits);
    }
  }
}
