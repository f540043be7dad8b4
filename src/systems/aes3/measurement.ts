/** A measurement's tags as fields, with verdicts where the capture can give them. */
import {
  field,
  group,
  NO_BITS,
  type Dissection,
  type Field,
  type FieldExtras,
  type FieldValue,
} from '../../frame/field';
import type { Frame } from '../../frame/frame';
import { counted, formatHertz } from '../../frame/units';
import { COUNTS, FAULTS, numberTag, type Counts } from './frames';
import { nominalRateHz } from './rates';
import { BALANCED_EYE_V, COAXIAL_EYE_V } from './waveform';

const JITTER_LIMIT_UI = 0.025;
/** With fewer samples in a unit interval, the shape of an eye is not known. */
const LEAST_EYE_SAMPLES_PER_UI = 4;

const RATE = 'BS.647-3 Part 5, Appendix A';
const JITTER = 'BS.647-3 Part 5 §3.1.2';
const BALANCED = 'BS.647-3 Part 5, Appendix B §3.3';
const COAXIAL = 'BS.647-3 Part 5, Appendix C §3.4';
const TRANSPORT = 'BS.647-3 Part 4';

export const COUNT_NAMES: Readonly<Record<keyof Counts, readonly [key: string, label: string, meaning: string]>> = {
  subframes: ['subframes', 'Subframes', 'How many were read.'],
  invalid: ['invalidSubframes', 'Marked invalid', 'Subframes with the validity bit set.'],
  userOnes: ['userOnes', 'User bits set', 'Subframes with the user bit set.'],
  coding: ['codingErrors', 'Coding errors', 'Subframes with no preamble, or with a slot that lacks its first edge.'],
  parity: ['parityErrors', 'Parity errors', 'Well-coded subframes with odd parity.'],
  order: ['orderErrors', 'Preambles out of order', 'Subframes of the same channel as the one before.'],
  blockLength: ['blockLengthErrors', 'Block-length errors', 'Blocks that are not 192 frames long.'],
  lostLock: ['lockLosses', 'Losses of lock', 'Times that the signal stopped or could not be followed.'],
};

type Naming = readonly [key: string, label: string, meaning: string, clause: string, unit?: string];

function measured([key, label, meaning, clause, unit]: Naming, value: FieldValue, extras?: FieldExtras): Field {
  return field({ key, label, meaning, clause, unit }, value, NO_BITS, extras);
}

function section(label: string, meaning: string, clause: string, fields: Field[]): Field[] {
  return fields.length > 0 ? [group('section', { key: '', label, meaning, clause }, fields)] : [];
}

// prettier-ignore
export function rateFields(frame: Frame): Field[] {
  const rateHz = numberTag(frame, 'frameRate');
  if (rateHz === undefined) return [];
  const nominalHz = nominalRateHz(rateHz);
  const offsetPpm = nominalHz === undefined ? null : Math.round(1e6 * (rateHz / nominalHz - 1));
  return [
    measured(['frameRate', 'Frame rate', "Measured against the capture's own clock.", RATE, 'Hz'], rateHz),
    measured(['rateError', 'Uncertain by', "From the stretch's length and jitter, without the error of the capture's clock.", RATE, 'Hz'], numberTag(frame, 'rateError') ?? null),
    measured(['nominalRate', 'Nominal rate', 'The standard rate within 3 % of it.', RATE, 'Hz'], nominalHz ?? null),
    measured(['rateOffset', 'Offset', 'Of the measured rate from the nominal one.', RATE, 'ppm'], offsetPpm),
  ];
}

// prettier-ignore
export function jitterFields(frame: Frame): Field[] {
  const peakUi = numberTag(frame, 'jitterPeak');
  const resolutionUi = numberTag(frame, 'resolution');
  if (peakUi === undefined || resolutionUi === undefined) return [];
  // Sampling moves an edge by up to half a sample, and a fitted clock by as much again.
  const isSure = Math.abs(peakUi - JITTER_LIMIT_UI) > resolutionUi;
  return [
    measured(['jitterPeak', 'Peak jitter', 'Of all edges, behind a high-pass at 700 Hz. It includes the sampling’s own.', JITTER, 'UI'], peakUi),
    measured(['jitterRms', 'RMS jitter', 'Of the same edges.', JITTER, 'UI'], numberTag(frame, 'jitterRms') ?? null),
    measured(['resolution', 'Resolution', 'One sample. A logic analyzer adds half of this to the peak.', JITTER, 'UI'], resolutionUi),
    measured(['meetsJitterLimit', 'Under 0.025 UI', 'The limit for an output’s own jitter. A cable adds to it.', JITTER], isSure ? peakUi < JITTER_LIMIT_UI : null, isSure ? undefined : { text: 'cannot be told at this resolution' }),
  ];
}

// prettier-ignore
export function eyeFields(frame: Frame): Field[] {
  const [widthUi, height, swing, resolutionUi = 1] = ['eyeWidth', 'eyeHeight', 'swing', 'resolution'].map((key) => numberTag(frame, key));
  if (widthUi === undefined) return [];
  const isVolts = frame.tags?.unit === 'V' && height !== undefined;
  const whyNot = !isVolts ? 'the capture is not in volts' : resolutionUi > 1 / LEAST_EYE_SAMPLES_PER_UI ? 'too few samples to tell' : undefined;
  const verdict = (naming: Naming, leastV: number, warning?: string): Field => {
    if (whyNot !== undefined || height === undefined) return measured(naming, null, { text: whyNot });
    return measured(naming, height >= leastV, { warning: height >= leastV ? undefined : warning });
  };
  const levels = height === undefined || !swing ? [] : [
    measured(['eyeOpening', 'Eye opening', 'The eye’s height over the middle half of a unit interval, as a share of the swing.', BALANCED, '%'], Math.round((100 * height) / swing)),
  ];
  const volts = !isVolts ? [] : [
    measured(['swing', 'Swing', 'From the mean low level to the mean high one.', BALANCED, 'V'], swing ?? null),
    measured(['eyeHeight', 'Eye height', 'Over the middle half of a unit interval.', BALANCED, 'V'], height),
  ];
  return [
    measured(['eyeWidth', 'Eye width', 'The part of a unit interval in which no edge fell.', BALANCED, 'UI'], widthUi),
    ...levels,
    ...volts,
    verdict(['meetsBalancedEye', 'Minimum eye, balanced', 'The eye clears 200 mV by 0.5 UI.', BALANCED], BALANCED_EYE_V, 'A receiver need not read this signal.'),
    verdict(['meetsCoaxialEye', 'Minimum eye, coaxial', 'The eye clears 320 mV by 0.5 UI.', COAXIAL], COAXIAL_EYE_V),
  ];
}

export function dissectMeasurement(frame: Frame, lead: readonly Field[]): Dissection {
  const countOf = (tag: string): number => numberTag(frame, tag) ?? 0;
  const errorCount = [...FAULTS, 'lostLock'].reduce((sum, tag) => sum + countOf(tag), 0);
  const rateHz = numberTag(frame, 'frameRate');
  const parts = [
    rateHz === undefined ? '' : `${formatHertz(rateHz, 0.1)}, jitter ${countOf('jitterPeak').toFixed(3)} UI peak`,
    counted(countOf('subframes'), 'subframe'),
    errorCount > 0 ? counted(errorCount, 'error') : 'no errors',
  ];
  const counts = COUNTS.map((tag) => measured([...COUNT_NAMES[tag], TRANSPORT], countOf(tag)));
  return {
    sender: 'Line',
    summary: parts.filter((part) => part !== '').join(', '),
    tone: errorCount > 0 ? 'warning' : undefined,
    fields: [
      ...lead,
      ...section('Rate', 'How fast frames come.', RATE, rateFields(frame)),
      ...section('Jitter', 'How far edges are from a steady clock.', JITTER, jitterFields(frame)),
      ...section('Eye', 'How much room a receiver has.', BALANCED, eyeFields(frame)),
      ...section('Counts', 'Of all subframes in the stretch, listed or not.', TRANSPORT, counts),
    ],
  };
}
