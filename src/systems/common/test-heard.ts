/** What tests and benchmarks count as received. */
import type { Heard } from '../../engine/harness';

export function goodOf(heard: readonly Heard[]): Heard[] {
  return heard.filter(({ frame }) => frame.check !== 'failed');
}

export function goodRaws(heard: readonly Heard[]): string[] {
  return goodOf(heard).map(({ raw }) => raw);
}
