import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { showDialog } from '../state/app';
import { IconButton } from './IconButton';

interface DialogProps {
  title: string;
  description: string;
  children: ReactNode;
  onClose?: () => void;
  className?: string;
  /** For one that is read before anything is done: the focus starts on the dialog, not on its first control. */
  isReadFirst?: boolean;
}

function focusItself(event: Event): void {
  event.preventDefault();
  (event.target as HTMLElement).focus();
}

export function Dialog({
  title,
  description,
  children,
  className = '',
  isReadFirst,
  onClose = () => showDialog(undefined),
}: DialogProps): ReactNode {
  // Radix gives the focus back to its own trigger only, and these dialogs have none.
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay" />
        <Radix.Content
          className={`dialog stack ${className}`}
          onOpenAutoFocus={isReadFirst ? focusItself : undefined}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <Radix.Title>{title}</Radix.Title>
          <Radix.Description className="muted">{description}</Radix.Description>
          {children}
          <Radix.Close asChild>
            <IconButton label="Close" Icon={X} className="quiet icon close" />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
