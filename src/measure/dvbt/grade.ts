/** The reception grades of ITU-R BT.1735-3, Annex 1. The page's main thread loads this: it imports no DSP. */
import { CODE_RATES } from './parameters';
import type { DvbtResult } from './result';

export type GradeKey =
  'network' | 'scale' | 'fieldStrength' | 'plannedFieldStrength' | 'codeRate' | 'cber' | 'vber' | 'vberIs' | 'cberMin';

/** A number may come as its text, straight from a form. An empty text is a value not given. */
export type GradeInputs = Partial<Record<GradeKey, number | string>>;

export interface GradeInput {
  key: GradeKey;
  label: string;
  unit?: string;
  /** Empty where there is no sound default. */
  initial: string;
  /** Without choices, the input is a number. */
  choices?: readonly string[];
}

export interface Grading {
  grade: 'Q1' | 'Q2' | 'Q3' | 'Q4' | 'Q5' | undefined;
  reason: string;
  clause: string;
}

export const GRADE_INPUTS: readonly GradeInput[] = [
  { key: 'network', label: 'Network', initial: 'MFN', choices: ['MFN', 'SFN'] },
  { key: 'scale', label: 'Scale', initial: 'full', choices: ['full', 'simplified'] },
  { key: 'fieldStrength', label: 'Field strength', unit: 'dBµV/m', initial: '' },
  { key: 'plannedFieldStrength', label: 'Planned minimum, Exx', unit: 'dBµV/m', initial: '' },
  { key: 'codeRate', label: 'Code rate', initial: '2/3', choices: CODE_RATES },
  { key: 'cber', label: 'BER before Viterbi', initial: '' },
  { key: 'vber', label: 'BER after Viterbi', initial: '' },
  { key: 'vberIs', label: 'BER after Viterbi is', initial: 'exact', choices: ['exact', 'at most', 'at least'] },
  { key: 'cberMin', label: 'cBERmin, if not that of Table 4', initial: '' },
];

/** § 4: the subjective failure point, and the limit of quasi error-free reception. */
const SFP = 6.4e-3;
export const QEF = 2e-4;
/** § 3.2: under this vBER an SFN is graded as an MFN. */
const SFN_FLAWLESS = 5e-11;
/** Table 4. */
const CBER_MIN: Partial<Record<string, number>> = { '2/3': 4e-2, '3/4': 2e-2 };
const q4Curve = (cber: number): number => 1e-5 * Math.exp(-6e3 * cber);
const q5Curve = (cber: number): number => 5e-7 * Math.exp(-4e4 * cber);

const BOUND_WORDS = { upper: 'at most', lower: 'at least', none: 'exact' };

export function gradeInputsOf(result: DvbtResult): GradeInputs {
  if ('fault' in result) return {};
  return {
    codeRate: result.tps.codeRate,
    cber: result.berBeforeViterbi.ratio,
    vber: result.berAfterViterbi.ratio,
    vberIs: BOUND_WORDS[result.berAfterViterbi.bound ?? 'none'],
  };
}

type Texts = Record<GradeKey, string>;
type Verdict = [grade: Grading['grade'], reason: string];

const numberOf = (text: string): number | undefined => (text === '' ? undefined : Number(text));
const brief = (ratio: number): string => ratio.toExponential(1);

function complaintAbout({ label, unit, choices }: GradeInput, text: string): string | undefined {
  if (choices) return choices.includes(text) ? undefined : `${label} must be one of: ${choices.join(', ')}.`;
  const value = numberOf(text) ?? 0;
  if (!Number.isFinite(value)) return `${label} must be a number.`;
  return unit || (value >= 0 && value <= 1) ? undefined : `${label} must lie between 0 and 1.`;
}

function byCberRatio(cber: number, { cberMin, codeRate }: Texts): Verdict {
  const least = numberOf(cberMin) ?? CBER_MIN[codeRate];
  if (!least) return ['Q3', `Table 4 has no cBERmin for rate ${codeRate}: enter one to tell Q3 from Q4 and Q5.`];
  // Rounded, so that a ratio of exactly 10 or 100 falls on the side that the table gives it.
  const ratio = Number((least / cber).toPrecision(12));
  if (ratio > 100) return ['Q5', 'The cBER ratio is above 100.'];
  const stated = `The cBER ratio is ${ratio.toPrecision(3)}`;
  return ratio > 10 ? ['Q4', `${stated}, between 10 and 100.`] : ['Q3', `${stated}, not above 10.`];
}

function byCurves(cber: number, vber: number): Verdict {
  if (vber <= q5Curve(cber)) return ['Q5', `vBER is within the Q5 curve (${brief(q5Curve(cber))}).`];
  if (vber <= q4Curve(cber))
    return ['Q4', `vBER is within the Q4 curve (${brief(q4Curve(cber))}), but not the Q5 curve.`];
  return ['Q3', `vBER is above the Q4 curve (${brief(q4Curve(cber))}).`];
}

function verdictOf(texts: Texts, table: number): Verdict {
  const [vber, cber] = [numberOf(texts.vber), numberOf(texts.cber)];
  const [field, planned] = [numberOf(texts.fieldStrength), numberOf(texts.plannedFieldStrength)];
  if (vber === undefined) return [undefined, 'Enter the BER after Viterbi.'];
  if (vber > QEF && texts.vberIs === 'at most') {
    return [undefined, `vBER is known only to be under ${brief(vber)}, which does not show QEF: measure for longer.`];
  }
  if (vber > SFP) return ['Q1', `vBER is above the subjective failure point (${brief(SFP)}).`];
  if (vber > QEF) return ['Q2', `vBER is above the quasi error-free limit (${brief(QEF)}).`];
  if (field === undefined || planned === undefined) {
    return [undefined, 'vBER meets QEF. Enter the field strength and its planned minimum for a grade.'];
  }
  if (field < planned) return ['Q2', 'vBER meets QEF, but the field strength is under its planned minimum.'];
  const met = 'vBER meets QEF and the field strength its planned minimum.';
  if (table === 2) return ['Q3', met];
  if (cber === undefined) return [undefined, `${met} Enter the BER before Viterbi for a grade.`];
  const [grade, reason] = table === 1 ? byCberRatio(cber, texts) : byCurves(cber, vber);
  const mayRise = table === 3 && grade !== 'Q5' && texts.vberIs === 'at most';
  return [
    grade,
    `${met} ${reason}${mayRise ? ' vBER is only a bound, so a longer measurement may grade higher.' : ''}`,
  ];
}

/** An input that is left out has its initial value. */
export function gradeOf(inputs: GradeInputs): Grading {
  const texts = Object.fromEntries(
    GRADE_INPUTS.map(({ key, initial }) => [key, String(inputs[key] ?? '').trim() || initial]),
  ) as Texts;
  const isByCurves = texts.network === 'SFN' && !((numberOf(texts.vber) ?? 1) < SFN_FLAWLESS);
  const table = texts.scale === 'simplified' ? 2 : isByCurves ? 3 : 1;
  const clause = `ITU-R BT.1735-3, Annex 1, Table ${table}`;
  const complaint = GRADE_INPUTS.map((input) => complaintAbout(input, texts[input.key])).find(Boolean);
  if (complaint) return { grade: undefined, reason: complaint, clause };
  const [grade, reason] = verdictOf(texts, table);
  const mayFall = texts.vberIs === 'at least' && grade !== undefined && grade !== 'Q1';
  return { grade, reason: mayFall ? `${reason} Packets were lost, so the true grade may be lower.` : reason, clause };
}
