/** Finds the channel that carries AES3, among idle ones and other buses. */
import { findSubframe, LEAST_SAMPLES_PER_UI } from '../../coding/aes3-subframe';
import { EdgeFinder } from '../../dsp/edge-finder';
import { ReusedBuffer } from '../../dsp/stage';
import type { Probe } from '../container';
import { InputError } from '../input-error';

/** A slower capture cannot show a line, and neither sound nor a multiplex is recorded as fast. */
export const LEAST_LINE_RATE_HZ = 8_000_000;

const WINDOW_SAMPLES = 2 ** 20;
/** Windows overlap by this share, so that no subframe is missed between two. */
const OVERLAP = 1 / 8;
/** A pipe can go back only so far, and should not be waited for. */
const PIPE_SAMPLES = 2 ** 18;
/** Over all probes. A capture with more is searched in windows spread over its length. */
const MOST_SEARCHED_SAMPLES = 2 ** 30;
const MOST_WINDOWS = 128;
/** A probe that shows no subframe in this many edges carries something else, in this window. */
const MOST_EDGES = 8192;
const STEP_SAMPLES = 2 ** 14;
/** A glance takes a few windows, each of some subframes at any frame rate. */
const GLANCE = { windowCount: 4, windowS: 0.0005 };

interface Look {
  isLine: boolean;
  edgeCount: number;
}

function lookAt(samples: Float32Array, sampleRateHz: number): Look {
  const kept = new Float64Array(MOST_EDGES);
  let edgeCount = 0;
  const finder = new EdgeFinder(sampleRateHz, (edges) => {
    const taken = edges.subarray(0, MOST_EDGES - edgeCount);
    kept.set(taken, edgeCount);
    edgeCount += taken.length;
  });
  for (let at = 0; at < samples.length && edgeCount < MOST_EDGES; at += STEP_SAMPLES)
    finder.push(samples.subarray(at, at + STEP_SAMPLES));
  finder.flush();
  const fit = findSubframe(kept.subarray(0, edgeCount), 0, edgeCount, [LEAST_SAMPLES_PER_UI, Infinity]);
  return { isLine: fit !== undefined, edgeCount };
}

/** The first, the last, and then ever finer between them: a line is often idle at first. */
function searchOrder(count: number): number[] {
  const order = new Set([0, count - 1]);
  for (let step = 2 ** Math.ceil(Math.log2(count)); step >= 1; step /= 2)
    for (let index = 0; index < count; index += step) order.add(index);
  return [...order];
}

interface Search {
  /** Those of the first window that has any. */
  lines: number[];
  edgeCounts: number[];
  isWhole: boolean;
}

async function search(
  probes: readonly Probe[],
  sampleCount: number | undefined,
  sampleRateHz: number,
  [windowSamples, mostWindows]: readonly [number, number],
): Promise<Search> {
  const length =
    sampleCount === undefined ? Math.min(PIPE_SAMPLES, windowSamples) : Math.min(sampleCount, windowSamples);
  const lastStart = (sampleCount ?? length) - length;
  const needed = 1 + Math.ceil(lastStart / ((1 - OVERLAP) * windowSamples));
  const count = Math.min(needed, mostWindows);
  const found: Search = { lines: [], edgeCounts: probes.map(() => 0), isWhole: count === needed && !!sampleCount };
  const buffer = new ReusedBuffer();
  for (const window of searchOrder(count)) {
    const start = Math.round((lastStart * window) / Math.max(1, count - 1));
    for (const [index, probe] of probes.entries()) {
      const { isLine, edgeCount } = lookAt(await probe.read(start, length, buffer), sampleRateHz);
      found.edgeCounts[index] += edgeCount;
      if (isLine) found.lines.push(index);
    }
    if (found.lines.length > 0) break;
  }
  return found;
}

/** By a glance, for files that are more likely something else. */
export async function holdsLine(
  probes: readonly Probe[],
  sampleCount: number | undefined,
  sampleRateHz = 0,
): Promise<boolean> {
  const windowSamples = Math.min(WINDOW_SAMPLES, Math.ceil(GLANCE.windowS * sampleRateHz) || WINDOW_SAMPLES);
  return (await search(probes, sampleCount, sampleRateHz, [windowSamples, GLANCE.windowCount])).lines.length > 0;
}

function namesOf(probes: readonly Probe[]): string {
  return probes.map(({ name }) => `"${name}"`).join(', ');
}

function wishedProbe(probes: readonly Probe[], wish: string): number {
  const exact = probes.findIndex(({ name }) => name === wish);
  const named = exact >= 0 ? exact : probes.findIndex(({ name }) => name.toLowerCase() === wish.trim().toLowerCase());
  if (named >= 0) return named;
  if (/^\d+$/.test(wish) && Number(wish) < probes.length) return Number(wish);
  throw new InputError(`There is no probe "${wish}". The capture has ${namesOf(probes)}.`);
}

export interface ProbeRequest {
  wish: string | undefined;
  sampleCount: number | undefined;
  sampleRateHz: number | undefined;
  /** Is added to, where the choice is in doubt. */
  warnings: string[];
}

export async function chooseProbe(probes: readonly Probe[], request: ProbeRequest): Promise<number> {
  const { wish, sampleCount, sampleRateHz = 0, warnings } = request;
  if (wish !== undefined) return wishedProbe(probes, wish);
  if (probes.length === 1) return 0;
  const mostWindows = Math.min(MOST_WINDOWS, Math.floor(MOST_SEARCHED_SAMPLES / WINDOW_SAMPLES / probes.length));
  const { lines, edgeCounts, isWhole } = await search(probes, sampleCount, sampleRateHz, [WINDOW_SAMPLES, mostWindows]);
  if (lines.length > 0) {
    // Volts tell more than bits do.
    const chosen = lines.find((index) => probes[index].unit) ?? lines[0];
    const others = lines.filter((index) => index !== chosen).map((index) => probes[index]);
    if (others.length > 0) warnings.push(`Probe "${probes[chosen].name}" is read. AES3 is also on ${namesOf(others)}.`);
    return chosen;
  }
  const busiest = edgeCounts.indexOf(Math.max(...edgeCounts));
  const active = probes.filter((_, index) => edgeCounts[index] > 0);
  const where = isWhole ? '' : ' in the parts that were searched';
  warnings.push(
    active.length === 0
      ? `All ${probes.length} probes are idle${where}.`
      : `No probe shows AES3${where}. Of those that change (${namesOf(active)}), "${probes[busiest].name}" is read.`,
  );
  return busiest;
}
