import type { FieldValue, FieldValues } from '../../frame/field';
import { CHECKS } from '../../frame/frame';
import { SYSTEMS } from '../../systems/registry';
import { keysIn, literalOf, type Expression, type FilterFault } from './parse';
import { FRAME_KEYS } from './subject';

const VALUES_PER_KEY = 40;
const MOST_KEYS = 5000;
const MOST_COMPLETIONS = 12;

export interface Completions {
  /** The stretch of the filter that a choice replaces. */
  start: number;
  end: number;
  choices: string[];
}

/** The field keys that have been seen, and some of their values, for completion and to catch misspellings. */
export class Vocabulary {
  private readonly seen = new Map<string, Set<string>>();

  learn(value: FieldValue, path = ''): void {
    if (Array.isArray(value)) for (const item of value as FieldValue[]) this.learn(item, path);
    else if (value !== null && typeof value === 'object') {
      if (path) this.valuesOf(path);
      const values = value as FieldValues;
      for (const key in values) this.learn(values[key], path ? `${path}.${key}` : key);
    } else {
      const values = this.valuesOf(path);
      if (values && values.size < VALUES_PER_KEY && typeof value === 'string' && value.length < 60)
        values.add(value.trim());
    }
  }

  /** The first key of a filter that no frame has. */
  unknownKeyIn(expression: Expression): FilterFault | undefined {
    const unknown = keysIn(expression).find(
      ({ text }) => !FRAME_KEYS.has(text) && !this.seen.has(text.replace(/^fields\./, '')),
    );
    return (
      unknown && { message: `No frame here has a field "${unknown.text}".`, start: unknown.start, end: unknown.end }
    );
  }

  complete(text: string, cursor: number): Completions {
    const [, key, partial = ''] =
      /(?:([\w.]+)\s*(?:[=!<>]=|[=<>~])\s*)?("[^"]*|[\w.:+-]*)$/.exec(text.slice(0, cursor)) ?? [];
    const typed = partial.replace('"', '').toLowerCase();
    const fixed: Record<string, readonly string[] | undefined> = { check: CHECKS, system: SYSTEMS.map(({ id }) => id) };
    const words = key
      ? ((FRAME_KEYS.has(key) ? fixed[key] : undefined) ?? [
          ...(this.seen.get(`${key}Text`) ?? []),
          ...(this.seen.get(key) ?? []),
        ])
      : typed
        ? [...FRAME_KEYS.keys(), ...this.seen.keys()]
        : [];
    const choices = [...new Set(words)].filter(
      (word) => word.toLowerCase().startsWith(typed) && word.toLowerCase() !== typed,
    );
    return {
      start: cursor - partial.length,
      end: cursor,
      choices: choices
        .sort()
        .slice(0, MOST_COMPLETIONS)
        .map(key ? literalOf : String),
    };
  }

  private valuesOf(path: string): Set<string> | undefined {
    if (!this.seen.has(path) && this.seen.size < MOST_KEYS) this.seen.set(path, new Set());
    return this.seen.get(path);
  }
}
