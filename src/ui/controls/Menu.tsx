import * as Radix from '@radix-ui/react-dropdown-menu';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';

export interface MenuAction {
  label: string;
  hint?: string;
  run: () => void;
  disabled?: boolean;
}

/** It unfolds in place: a phone has no room for a menu beside a menu. */
interface MenuFold {
  label: string;
  actions: readonly MenuAction[];
}

/** A string is a heading. */
export type MenuEntry = string | MenuAction | MenuFold;

function Action({ label, hint, run, disabled }: MenuAction): ReactNode {
  return (
    <Radix.Item className="menu-item" disabled={disabled} onSelect={run}>
      {label}
      {hint && <span className="menu-hint">{hint}</span>}
    </Radix.Item>
  );
}

function Fold({ label, actions }: MenuFold): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Radix.Item
        className="menu-item menu-fold"
        aria-expanded={isOpen}
        onKeyDown={({ key }) => (key === 'ArrowRight' || key === 'ArrowLeft') && setOpen(key === 'ArrowRight')}
        onSelect={(event) => {
          event.preventDefault();
          setOpen(!isOpen);
        }}
      >
        {isOpen ? <ChevronDown /> : <ChevronRight />} {label}
      </Radix.Item>
      {isOpen && (
        <Radix.Group className="menu-folded" aria-label={label}>
          {actions.map((action) => (
            <Action key={action.label} {...action} />
          ))}
        </Radix.Group>
      )}
    </>
  );
}

export function Menu({ trigger, entries }: { trigger: ReactElement; entries: readonly MenuEntry[] }): ReactNode {
  // Inside the landmark, for those who find their way by landmarks.
  const [main, setMain] = useState<HTMLElement | null>(null);
  return (
    <Radix.Root modal={false} onOpenChange={() => setMain(document.querySelector('main'))}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal container={main}>
        <Radix.Content className="popup menu" align="start" sideOffset={4} collisionPadding={8} loop>
          {entries.map((entry) =>
            typeof entry === 'string' ? (
              <Radix.Label key={entry} className="menu-heading">
                {entry}
              </Radix.Label>
            ) : 'actions' in entry ? (
              <Fold key={entry.label} {...entry} />
            ) : (
              <Action key={entry.label} {...entry} />
            ),
          )}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
