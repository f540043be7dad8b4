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
      tabIndex={-1}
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

interface EmptyProps {
  title: string;
  lines?: readonly string[];
  /** For lines that are many or long. */
  isList?: boolean;
}

/** Says why a pane is empty, and what to try. */
export function Empty({ title, lines = [], isList }: EmptyProps): ReactNode {
  return (
    <div className={isList ? 'empty listed' : 'empty'} tabIndex={isList ? 0 : undefined}>
      <p className="empty-title">{title}</p>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}
