import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { showDialog } from '../state/app';
import { IconButton } from './IconButton';

interface DialogProps {
  title: string;
  description: string;
  children: ReactNode;
  onClose?: () => void;
  className?: string;
}

export function Dialog({
  title,
  description,
  children,
  className = '',
  onClose = () => showDialog(undefined),
}: DialogProps): ReactNode {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay" />
        <Radix.Content className={`dialog stack ${className}`}>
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
