import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 hands a function to its optimizing compiler so early, and inlines so much, that compiling takes a quarter of
 * a decode's CPU time, mostly for code that is done before it has paid. Other versions of V8 have other flags.
 */
export function optimizeOnlyHotCode(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=250');
}
