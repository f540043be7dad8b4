import * as Radix from '@radix-ui/react-dropdown-menu';
import type { ReactElement, ReactNode } from 'react';

/** A string is a heading. */
export type MenuEntry = string | { label: string; hint?: string; run: () => void; disabled?: boolean };

export function Menu({ trigger, entries }: { trigger: ReactElement; entries: readonly MenuEntry[] }): ReactNode {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="popup menu" align="start" sideOffset={4} collisionPadding={8}>
          {entries.map((entry) =>
            typeof entry === 'string' ? (
              <Radix.Label key={entry} className="menu-heading">
                {entry}
              </Radix.Label>
            ) : (
              <Radix.Item key={entry.label} className="menu-item" disabled={entry.disabled} onSelect={entry.run}>
                {entry.label}
                {entry.hint && <span className="menu-hint">{entry.hint}</span>}
              </Radix.Item>
            ),
          )}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
