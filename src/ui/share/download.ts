/** Everything that leaves the page as a file or by the clipboard. */
import type { Box } from '../../engine/excerpt';
import { counted } from '../../frame/units';
import { EXPORT_FORMATS, type ExportFormat } from '../../session/exports/formats';
import { SESSION_EXTENSION } from '../../session/format/signature';
import type { FrameScope } from '../../session/session-service';
import { useApp, whileBusy } from '../state/app';
import { attempt, notify } from '../state/notices';
import { askScope } from '../state/queries';
import { sessionWorker } from '../state/workers';

/** Long enough for the browser to have begun reading the file. */
const URL_LIFE_MS = 60_000;

export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

function stem(): string {
  return (
    useApp
      .getState()
      .name.replace(/\.[a-z][\w-]*$/i, '')
      .replace(/[\\/:*?"<>|,]+/g, '') || 'baudscope'
  );
}

/** Under the session's name. */
export function downloadPart(content: Blob, ending: string): void {
  download(content, stem() + ending);
}

export function copy(text: string): void {
  const copying = async (): Promise<void> => navigator.clipboard.writeText(text);
  copying().then(
    () => notify('info', 'Copied.'),
    () => notify('error', 'The browser refused the clipboard: select the text and copy it yourself.'),
  );
}

export function saveSessionFile(scope: FrameScope): void {
  const packing = sessionWorker.call((store) => store.sessionFile(scope));
  attempt(whileBusy('Packing the session', packing).then((file) => downloadPart(file, SESSION_EXTENSION)));
}

export function saveExport(format: ExportFormat): void {
  const { label, extension } = EXPORT_FORMATS[format];
  const save = async (): Promise<void> => {
    const { blob, frameCount, skippedCount } = await sessionWorker.call((store) => store.export(format, 'shown'));
    if (skippedCount === frameCount) throw new Error(`None of these frames can be written as ${label}.`);
    downloadPart(blob, extension);
    if (skippedCount > 0) notify('info', `Left out ${counted(skippedCount, 'frame')} that ${label} cannot hold.`);
  };
  attempt(whileBusy('Exporting', save()));
}

export function saveExcerpt(box: Box): void {
  const { source } = useApp.getState();
  const startUtcMs = source?.kind === 'file' ? source.description.startUtcMs?.value : undefined;
  const save = async (): Promise<void> => {
    const marks = await sessionWorker.call((store) => store.labelledMarks(box.fromS, box.toS));
    downloadPart(await askScope((scope, ref) => scope.excerpt(ref, box, marks, stem(), startUtcMs)), '-excerpt.sigmf');
  };
  attempt(whileBusy('Cutting the excerpt', save()));
}
