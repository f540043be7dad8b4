import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/IconButton';
import { dismiss, useNotices } from '../state/notices';

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map(({ id, level, text, action }) => (
        <div key={id} className={`popup notice ${level}`} role={level === 'error' ? 'alert' : 'status'}>
          <p className="spacer">{text}</p>
          {action && (
            <button
              type="button"
              onClick={() => {
                dismiss(id);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <IconButton label="Dismiss" Icon={X} onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
