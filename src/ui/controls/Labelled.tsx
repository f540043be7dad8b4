import type { ReactNode } from 'react';
import type { Origin } from '../../sources/description';

const ORIGINS: Record<Origin, string> = {
  header: 'from header',
  metadata: 'from metadata',
  'file name': 'from name',
  extension: 'from extension',
  content: 'from content',
  guess: 'a guess',
  user: 'set by you',
};

/** A control under its label, with where its value came from. */
export function Labelled({
  label,
  origin,
  children,
}: {
  label: string;
  origin?: Origin;
  children: ReactNode;
}): ReactNode {
  return (
    <label className="labelled">
      <span>
        {label}
        {origin && <i className={origin === 'guess' ? 'warning' : undefined}> {ORIGINS[origin]}</i>}
      </span>
      {children}
    </label>
  );
}
