import { isSessionFile, LINK_MARK, SESSION_MAGIC } from '../../session/format/signature';
import type { InputError } from '../../sources/input-error';
import { openLink, openSessionFile } from '../sessions/open-session';
import { AUTOMATIC, useApp, whileBusy } from '../state/app';
import { attempt, dismissErrors } from '../state/notices';
import { scopeWorker } from '../state/workers';
import { decodeWithBrowser } from './browser-audio';
import { decodeFile, newFileKey } from './decode-file';

/** Opens one of the inputs among some files. If only the browser's own decoder can read it, that is used. */
async function openInput(files: readonly File[], key: string, index: number, name: string): Promise<void> {
  try {
    await decodeFile({ ref: { key, files, index, overrides: {} }, request: AUTOMATIC });
  } catch (error) {
    const file = files.find((one) => one.name === name);
    if ((error as InputError).needs !== 'browser-decoder' || !file) throw error;
    const wav = await whileBusy(`Converting ${name}`, decodeWithBrowser(file));
    await openInput(
      files.map((one) => (one === file ? wav : one)),
      newFileKey(),
      index,
      name,
    );
  }
}

async function openAll(files: readonly File[]): Promise<void> {
  const head = await files[0]
    .slice(0, SESSION_MAGIC.length)
    .arrayBuffer()
    .catch(() => {
      throw new Error('It cannot be read. If it is a folder, drop the files that are in it.');
    });
  if (isSessionFile(files[0].name, new Uint8Array(head))) return openSessionFile(files[0]);
  const key = newFileKey();
  const names = await whileBusy(
    'Reading the file',
    scopeWorker.call((scope) => scope.names({ key, files, index: 0, overrides: {} })),
  );
  // One bad file among several does not keep the others shut.
  for (const [index, name] of names.entries()) {
    const opening = openInput(files, key, index, name);
    attempt(opening, name);
    if (
      await opening.then(
        () => true,
        () => false,
      )
    )
      return;
  }
}

export function openFiles(files: readonly File[]): void {
  if (files.length === 0) return;
  dismissErrors();
  attempt(openAll(files), files.length === 1 ? files[0].name : undefined);
}

export function switchInput(index: number): void {
  const { source } = useApp.getState();
  if (source?.kind === 'file')
    attempt(openInput(source.ref.files, source.ref.key, index, source.names[index]), source.names[index]);
}

/** A log, or a link. */
export function openText(text: string): void {
  if (text.includes(LINK_MARK) && /^\s*https?:/.test(text)) attempt(openLink(text.trim()));
  else openFiles([new File([text, '\n'], 'Pasted text')]);
}

/** A modulator's samples on a wire are volts; other inputs ignore the unit. */
export function openDemo(systemId: string): void {
  dismissErrors();
  const making = whileBusy(
    'Generating the demo',
    scopeWorker.call((scope) => scope.demo(systemId)),
  );
  attempt(
    making.then((file) =>
      decodeFile({
        ref: { key: newFileKey(), files: [file], index: 0, overrides: { unit: 'V' } },
        request: AUTOMATIC,
        demo: systemId,
      }),
    ),
  );
}
