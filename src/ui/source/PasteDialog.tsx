import { useState, type ReactNode } from 'react';
import { Dialog } from '../controls/Dialog';
import { showDialog } from '../state/app';
import { openText } from './open-files';

export function PasteDialog(): ReactNode {
  const [text, setText] = useState('');
  const submit = (): void => {
    showDialog(undefined);
    openText(text);
  };
  return (
    <Dialog
      title="Paste a log"
      description="NMEA sentences, RDS groups in hex, RDS bits, or the hex frames of any system."
    >
      <form className="stack" action={submit}>
        <textarea
          aria-label="Log"
          rows={9}
          className="code"
          autoFocus
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <div className="button-row end">
          <button type="submit" className="primary" disabled={text.trim() === ''}>
            Decode
          </button>
        </div>
      </form>
    </Dialog>
  );
}
