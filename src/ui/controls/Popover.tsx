import * as Radix from '@radix-ui/react-popover';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './IconButton';

/** Settings that are seldom changed, behind a button. */
export function Popover({
  label,
  Icon,
  children,
}: {
  label: string;
  Icon: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <Radix.Root>
      <Radix.Trigger asChild>
        <IconButton label={label} Icon={Icon} />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="popup popover stack" aria-label={label} sideOffset={4} collisionPadding={8}>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
