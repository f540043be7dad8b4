import { Expand, Shrink } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from './IconButton';

interface PaneProps {
  title: string;
  className: string;
  tools?: ReactNode;
  children: ReactNode;
}

/** A named region of the screen, with its tools beside its title. It can be made to fill the window. */
export function Pane({ title, className, tools, children }: PaneProps): ReactNode {
  const [isLarge, setLarge] = useState(false);
  return (
    <section
      className={`pane ${className}${isLarge ? ' large' : ''}`}
      aria-label={title}
      onKeyDown={({ key }) => key === 'Escape' && setLarge(false)}
    >
      <div className="pane-head">
        <h2>{title}</h2>
        {tools}
        <IconButton
          label={isLarge ? 'Back to all panes' : 'Enlarge this pane'}
          Icon={isLarge ? Shrink : Expand}
          className="quiet icon enlarge wide-only"
          onClick={() => setLarge(!isLarge)}
        />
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
