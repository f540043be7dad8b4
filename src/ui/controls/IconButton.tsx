import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

export function IconButton({
  label,
  Icon,
  ...rest
}: { label: string; Icon: LucideIcon } & ComponentProps<'button'>): ReactNode {
  return (
    <button type="button" className="quiet icon" aria-label={label} title={label} {...rest}>
      <Icon />
    </button>
  );
}
