import { useMemo, type ReactNode } from 'react';
import type { Verdict } from '../../measure/report/checks';
import { htmlOf, jsonOf, sectionsOf } from '../../measure/report/report';
import type { Section } from '../../measure/report/section';
import { downloadPart } from '../share/download';
import { useApp } from '../state/app';
import { FigurePlot } from './FigurePlot';
import { useMeasuring } from './measuring';
import { SettingsForm } from './SettingsForm';
import { useMeasurements } from './use-measurements';

const badgeOf = (verdict: Verdict | undefined): ReactNode =>
  verdict && <b className={`verdict ${verdict}`}>{verdict}</b>;

function SectionView({ section: { title, verdict, rows, notes, figures } }: { section: Section }): ReactNode {
  return (
    <section aria-label={title} className={figures.length > 0 ? 'measure-section plotted' : 'measure-section'}>
      <div>
        <h3>
          {title} {badgeOf(verdict)}
        </h3>
        <dl>
          {rows.map(([label, text, rowVerdict]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                {text} {badgeOf(rowVerdict)}
              </dd>
            </div>
          ))}
        </dl>
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </div>
      <div className="figures">
        {figures.map((figure) => (
          <FigurePlot key={figure.title + figure.xLabel} figure={figure} />
        ))}
      </div>
    </section>
  );
}

export function SignalMeasurements(): ReactNode {
  const { query, progress, restart } = useMeasurements();
  const { data: found, error } = query;
  const name = useApp((state) => state.name);
  const isLive = useApp((state) => state.source?.kind === 'live');
  const grading = useMeasuring((state) => state.grading);
  const sections = useMemo(() => (found && !error ? sectionsOf(found, grading) : []), [found, error, grading]);
  const isStale = query.isPlaceholderData || query.isPending;
  const save = (text: string, ending: string): void => downloadPart(new Blob([text]), `-measurements.${ending}`);
  return (
    <div className="measure-body">
      <SettingsForm found={found} />
      <div className="measure-results" aria-busy={isStale}>
        <div className="marker-row">
          {progress && <progress aria-label={progress.task} value={progress.fraction} />}
          <span className="spacer muted" role="status">
            {isStale && `${progress?.task ?? 'Measuring'}…`}
          </span>
          {isLive && (
            <button type="button" onClick={restart}>
              Clear peak hold
            </button>
          )}
          <button type="button" disabled={isStale || !!error} onClick={() => save(htmlOf(name, sections), 'html')}>
            Save report
          </button>
          <button
            type="button"
            disabled={isStale || !!error}
            onClick={() => found && save(jsonOf(name, found, grading), 'json')}
          >
            Save JSON
          </button>
        </div>
        {error && (
          <p role="alert" className="alert">
            {error.message}
          </p>
        )}
        {sections.map((section) => (
          <SectionView key={section.title} section={section} />
        ))}
      </div>
    </div>
  );
}
