/** Measurements as sections, as one printable page, as text and as JSON. */
import { gradeInputsOf, gradeOf, type GradeInputs } from '../dvbt/grade';
import { escapeHtml, svgOf } from '../figure-svg';
import type { Measurements, ModulationMeasurement } from '../measurements';
import { checksOf, type Verdict } from './checks';
import { modulationSection } from './modulation-sections';
import { fixed, type Row, type Section } from './section';
import { levelUnitOf, maskSection, spectrumSection } from './spectrum-sections';

const STYLE = `body{font:14px/1.45 system-ui,sans-serif;color:#222;max-width:780px;margin:24px auto;padding:0 12px}
h1{font-size:20px;overflow-wrap:anywhere}h2{font-size:16px;border-bottom:1px solid #bbb}section{break-inside:avoid}
th{text-align:left;font-weight:400;color:#555;padding-right:24px;vertical-align:top}svg{max-width:100%}
.pass{color:#146c43}.fail{color:#b3212c}.inconclusive{color:#7d5a00}`;

export function sectionsOf(found: Measurements, grading: GradeInputs): Section[] {
  const checks = checksOf(found).map(({ label, value, unit, limit, clause, verdict }): Row => [
    label,
    `${fixed(value, 2, unit)}; ${limit} (${clause})`,
    verdict,
  ]);
  return [
    spectrumSection(found),
    ...(found.mask ? [maskSection(found, found.mask)] : []),
    ...(found.modulation ? [modulationSection(found.modulation, grading)] : []),
    ...(checks.length > 0 ? [{ title: 'Limits', rows: checks, notes: [], figures: [] }] : []),
  ];
}

/** It needs nothing but itself: no script, no font, no picture from elsewhere. */
export function htmlOf(name: string, sections: readonly Section[]): string {
  const badge = (verdict?: Verdict): string => (verdict ? ` <b class="${verdict}">${verdict}</b>` : '');
  const row = ([label, text, verdict]: Row): string =>
    `<tr><th>${escapeHtml(label)}</th><td>${escapeHtml(text)}${badge(verdict)}</td></tr>`;
  const parts = sections.map(
    ({ title, verdict, rows, notes, figures }) =>
      `<section><h2>${escapeHtml(title)}${badge(verdict)}</h2><table>${rows.map(row).join('\n')}</table>\n` +
      `${notes.map((note) => `<p>${escapeHtml(note)}</p>`).join('\n')}${figures.map(svgOf).join('')}</section>`,
  );
  const title = `Measurements of ${escapeHtml(name)}`;
  return `<!doctype html>\n<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title><style>${STYLE}</style>\n<h1>${title}</h1>\n${parts.join('\n')}\n<p>Made with Baudscope.</p></html>\n`;
}

export function linesOf(sections: readonly Section[]): string[] {
  const width = Math.max(...sections.flatMap(({ rows }) => rows.map(([label]) => label.length)));
  const said = (verdict?: Verdict): string => (verdict ? `: ${verdict.toUpperCase()}` : '');
  return sections.flatMap(({ title, verdict, rows, notes }) => [
    title + said(verdict),
    ...rows.map(([label, text, rowVerdict]) => `  ${label.padEnd(width)}  ${text}${said(rowVerdict)}`),
    ...notes.map((note) => `  ${note}`),
  ]);
}

function modulationJson(found: ModulationMeasurement, grading: GradeInputs): object {
  if (found.kind === 'none') return { kind: null, fault: found.why };
  if (found.kind !== 'dvb-t') return { kind: found.kind === 'vector' ? found.name : found.kind, ...found.figures };
  const { kind, result } = found;
  return 'fault' in result
    ? { kind, ...result }
    : { kind, ...result, constellation: undefined, grading: gradeOf({ ...grading, ...gradeInputsOf(result) }) };
}

/** Frequencies are in Hz, times in seconds and ratios in dB. What was not measured is null. */
export function jsonOf(name: string, found: Measurements, grading: GradeInputs): string {
  const { settings, channel, mask, modulation } = found;
  return JSON.stringify({
    name,
    frequency: found.frequencyHz ?? null,
    offset: channel.offsetHz,
    bandwidth: channel.bandwidthHz,
    from: found.fromS,
    to: found.toS,
    resolutionBandwidth: found.resolutionHz,
    window: settings.window,
    averages: found.averageCount,
    bursts: found.bursts ? { count: found.bursts.count, onTime: found.bursts.onS } : null,
    clipped: found.isClipped,
    channelPower: found.powerDbfs + (settings.fullScaleDbm ?? 0),
    levelUnit: levelUnitOf(found),
    occupiedBandwidth: found.occupiedBandwidthHz,
    xDb: settings.xDb,
    xDbBandwidth: found.xDbBandwidthHz,
    frequencyError: found.frequencyErrorHz,
    snr: found.snrDb,
    neighbours: found.neighbours.map(({ place, ratioDb, isNoise }) => ({
      offset: place * found.spacingHz,
      ratio: ratioDb,
      isNoise,
    })),
    mask: mask
      ? {
          id: mask.id,
          title: mask.title,
          clause: mask.clause,
          verdict: mask.verdict,
          margin: mask.marginDb,
          worstOffset: mask.worstOffsetHz,
          reference: mask.reference,
          reasons: mask.reasons,
        }
      : null,
    modulation: modulation ? modulationJson(modulation, grading) : null,
    limits: checksOf(found),
    notes: found.notes,
  });
}
