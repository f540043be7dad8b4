import type { ReactNode } from 'react';

/** A named region of the screen, with its tools beside its title. */
export function Pane({
  title,
  className,
  tools,
  children,
}: {
  title: string;
  className: string;
  tools?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className={`pane ${className}`} aria-label={title}>
      <div className="pane-head">
        <h2>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

/** Says why a pane is empty, and what to try. */
export function Empty({ title, lines = [] }: { title: string; lines?: readonly string[] }): ReactNode {
  return (
    <div className="empty">
      <p className="empty-title">{title}</p>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}
