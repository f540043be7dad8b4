import { formatHertz, formatOffset } from '../../frame/units';
import type { PowerSpectrum } from '../power-spectrum';
import { Analyser, type Recording } from './analyser';
import { channelLine, limitLine, measuredLine, type Polyline } from './drawing';
import { limitsOf } from './limits';
import type { Limits, Mask, Setting } from './mask';
import { type Doubt, LEAST_AVERAGES, type Reading, readingsOf } from './readings';
import { describeReference, referenceOf } from './reference';

export type { Polyline } from './drawing';

export interface MaskContext extends Setting, Recording {
  isClipped: boolean;
}

export interface Judgement {
  verdict: 'pass' | 'fail' | 'inconclusive';
  /** The worst, and negative over the limit. Null if nothing could be judged. */
  marginDb: number | null;
  /** From the channel. */
  worstOffsetHz: number | null;
  /** The first is the one that decides. */
  reasons: string[];
  reference: string;
  limit: Polyline[];
  measured: Polyline[];
}

const CLIPPED = 'The recording is clipped, which makes unwanted emissions of its own. Record with less gain.';
/** Readings this close to the worst are one emission, seen from each window that holds it. */
const PLATEAU_DB = 0.05;
/** Keeps rounding from putting a mask that ends with the span outside it. */
const SPAN_SLACK_HZ = 1e-3;

function unjudged(reasons: string[], reference = ''): Judgement {
  return { verdict: 'inconclusive', marginDb: null, worstOffsetHz: null, reasons, reference, limit: [], measured: [] };
}

/** The least margin, placed in the middle of the run of windows that share it: for a spur, at the spur. */
function worstOf(
  runs: Reading[][],
  counts: (reading: Reading) => boolean,
): { marginDb: number; offsetHz: number } | undefined {
  let worst: { run: Reading[]; index: number; marginDb: number } | undefined;
  for (const run of runs)
    for (const [index, reading] of run.entries())
      if (counts(reading) && (!worst || reading.marginDb < worst.marginDb))
        worst = { run, index, marginDb: reading.marginDb };
  if (!worst) return undefined;
  const { run, index, marginDb } = worst;
  const isLevel = (at: number): boolean => at in run && Math.abs(run[at].marginDb - marginDb) <= PLATEAU_DB;
  let [first, last] = [index, index];
  while (isLevel(first - 1)) first--;
  while (isLevel(last + 1)) last++;
  return { marginDb, offsetHz: (run[first].offsetHz + run[last].offsetHz) / 2 };
}

function doubtsOf(runs: Reading[][], { resolutionHz, averageCount }: PowerSpectrum): string[] {
  const words: Record<Exclude<Doubt, 'span'>, (where: string) => string> = {
    noise: (where) => `The noise floor hides the limit, most at ${where}. A stronger signal would show it.`,
    resolution: (where) => `A resolution of ${formatHertz(resolutionHz, 0.1)} is too coarse to decide at ${where}.`,
    averages: (where) =>
      `The excess at ${where} may be chance: ${averageCount} of ${LEAST_AVERAGES} spectra were averaged.`,
    detector: (where) =>
      `At ${where} the peak is over the limit and the mean under it; the standard's detector lies between.`,
  };
  return Object.entries(words).flatMap(([doubt, say]) => {
    const worst = worstOf(runs, ({ outcome }) => outcome === doubt);
    return worst ? [say(formatOffset(worst.offsetHz))] : [];
  });
}

const rangeOf = (lowHz: number, highHz: number): string => `${formatOffset(lowHz)} to ${formatOffset(highHz)}`;

function judgeLimits(limits: Limits, spectrum: PowerSpectrum, context: MaskContext): Judgement {
  const { offsetHz, isClipped } = context;
  const remarks = limits.remarks ?? [];
  const analyser = new Analyser(spectrum, context);
  const covers = (lowHz: number, highHz: number): boolean =>
    analyser.lowHz <= lowHz + SPAN_SLACK_HZ && analyser.highHz >= highHz - SPAN_SLACK_HZ;
  const recorded = `The recording shows ${rangeOf(analyser.lowHz, analyser.highHz)}`;
  if (!covers(-limits.channelHz / 2, limits.channelHz / 2)) {
    const reason = `${recorded}, and the channel alone is ${formatHertz(limits.channelHz)} wide.`;
    return unjudged([reason, ...remarks], describeReference(limits));
  }
  const reference = referenceOf(analyser, limits);
  if (!reference) {
    const missing = limits.reference === 'sideband-density' ? 'sidebands' : 'emission';
    const reason = `The channel holds no ${missing} clear of the noise.`;
    return unjudged([reason, ...(isClipped ? [CLIPPED] : []), ...remarks], describeReference(limits));
  }

  const judged = limits.stretches.filter((stretch) => !stretch.isGuide);
  const runs = judged.map((stretch) => readingsOf(analyser, limits, stretch, reference));
  const drawn = {
    reference: describeReference(limits, reference),
    limit: limits.stretches.map((stretch) => limitLine(limits, stretch, reference, offsetHz)),
    measured: [
      channelLine(analyser, limits, offsetHz),
      ...judged.map(({ fromHz, toHz }, index) =>
        measuredLine(runs[index], Math.max(fromHz, analyser.lowHz), Math.min(toHz, analyser.highHz), offsetHz),
      ),
    ].filter((line) => line.length > 0),
  };
  if (isClipped) return { ...unjudged([CLIPPED, ...remarks]), ...drawn };

  const [lowHz, highHz] = [Math.min(...judged.map((one) => one.fromHz)), Math.max(...judged.map((one) => one.toHz))];
  const doubts = doubtsOf(runs, spectrum);
  if (!covers(lowHz, highHz)) doubts.unshift(`${recorded}, and the mask runs from ${rangeOf(lowHz, highHz)}.`);
  const excess = worstOf(runs, ({ outcome }) => outcome === 'over');
  const worst = excess ?? worstOf(runs, ({ outcome }) => outcome === 'under');
  const found = { marginDb: worst?.marginDb ?? null, worstOffsetHz: worst?.offsetHz ?? null, ...drawn };
  if (excess) {
    const reason = `${(-excess.marginDb).toFixed(1)} dB over the limit at ${formatOffset(excess.offsetHz)}.`;
    // The flanks of every excess are too close to call, which is no news.
    const unseen = doubts.filter((doubt) => doubt.startsWith(recorded));
    return { verdict: 'fail', reasons: [reason, ...unseen, ...remarks], ...found };
  }
  if (doubts.length > 0) return { verdict: 'inconclusive', reasons: [...doubts, ...remarks], ...found };
  return { verdict: 'pass', reasons: [`Under the limit from ${rangeOf(lowHz, highHz)}.`, ...remarks], ...found };
}

/** Holds a spectrum against a mask. Figures that the mask cannot take give an inconclusive verdict that names them. */
export function judge(mask: Mask, spectrum: PowerSpectrum, context: MaskContext): Judgement {
  if (spectrum.averageCount < 1 || spectrum.powers.length === 0)
    return unjudged(['There is no spectrum to judge yet.']);
  let limits: Limits;
  try {
    limits = limitsOf(mask, context);
  } catch (error) {
    if (error instanceof RangeError) return unjudged([error.message]);
    throw error;
  }
  return judgeLimits(limits, spectrum, context);
}
