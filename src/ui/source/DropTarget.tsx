import { useEffect, useState, type ReactNode } from 'react';
import { openFiles, openText } from './open-files';

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** The whole window takes dropped files, and pasted files or text. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDragOver = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setOver(true);
    };
    const onDrop = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setOver(false);
      openFiles([...(event.dataTransfer?.files ?? [])]);
    };
    const onPaste = ({ target, clipboardData }: ClipboardEvent): void => {
      if (!clipboardData || (target instanceof Element && target.closest('input, textarea, [role=dialog]'))) return;
      if (clipboardData.files.length > 0) openFiles([...clipboardData.files]);
      else if (clipboardData.getData('text').trim()) openText(clipboardData.getData('text'));
    };
    addEventListener('dragover', onDragOver, { signal });
    addEventListener('dragleave', (event) => setOver(event.relatedTarget !== null && hasFiles(event)), { signal });
    addEventListener('drop', onDrop, { signal });
    addEventListener('paste', onPaste, { signal });
    return () => listening.abort();
  }, []);
  return isOver && <div className="drop-target">Drop to open. Nothing leaves this machine.</div>;
}
