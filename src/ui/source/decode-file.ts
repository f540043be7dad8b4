import { proxy, transfer } from 'comlink';
import { create } from 'zustand';
import type { DecodeProgress, FileRef } from '../../engine/file-service';
import { sourceNoteOf } from '../../session/session';
import { isSampled, type Description, type Overrides } from '../../sources/description';
import type { InputError } from '../../sources/input-error';
import { useApp, whileBusy, type Request, type SessionState } from '../state/app';
import { beginSession, mayLeave, onLeave } from '../state/session';
import { decoderWorker, scopeWorker, sessionWorker } from '../state/workers';

export interface DecodeJob {
  ref: FileRef;
  request: Request;
  demo?: string;
}

/** A file that cannot be decoded until the user says what it does not. */
export interface Question extends DecodeJob {
  needs: 'sample-rate' | 'system';
  name: string;
  message: string;
  description?: Description;
}

export const useQuestion = create<{ question?: Question }>(() => ({}));

let fileCount = 0;
let latestJob: DecodeJob | undefined;

export function newFileKey(): string {
  return String(++fileCount);
}

async function examine(job: DecodeJob): Promise<{ names: string[]; description: Description } | undefined> {
  const { ref, request } = job;
  const names = await scopeWorker.call((scope) => scope.names(ref));
  const ask = (question: Pick<Question, 'needs' | 'message' | 'description'>): undefined => {
    useQuestion.setState({ question: { ...job, ...question, name: names[ref.index] } });
  };
  try {
    const description = await scopeWorker.call((scope) => scope.describe(ref, request));
    if (!isSampled(description.kind.value) || description.sampleRateHz) return { names, description };
    return ask({ needs: 'sample-rate', message: 'Neither the file nor its name tells its sample rate.', description });
  } catch (error) {
    const { needs, message } = error as InputError;
    if (needs === 'system' || needs === 'sample-rate') return ask({ needs, message });
    throw error;
  }
}

/** What is on show stays until the file has proved readable. */
export async function decodeFile(job: DecodeJob, kept?: Partial<SessionState>): Promise<void> {
  const { ref, request, demo } = job;
  latestJob = job;
  // The decoder starts up while the file is examined.
  void decoderWorker.call(() => Promise.resolve()).catch(() => undefined);
  const found = await whileBusy('Reading the file', examine(job));
  if (!found || latestJob !== job || !mayLeave()) return;
  const note = { ...sourceNoteOf(found.description), generated: demo !== undefined, incomplete: true };
  const origin = { files: demo ? undefined : ref.files, demo, index: ref.index, overrides: ref.overrides, ...request };
  const port = await beginSession(
    { ...kept, source: { kind: 'file', ref, demo, ...found }, note, request, progress: 0 },
    origin,
    kept !== undefined,
  );

  if (latestJob !== job) return;
  const { sessionId } = useApp.getState();
  const update = (changes: Partial<SessionState>): void => {
    if (useApp.getState().sessionId === sessionId) useApp.setState(changes);
  };
  const onProgress = ({ fraction, channels }: DecodeProgress): void => {
    if (useApp.getState().progress !== undefined) update({ progress: fraction, channels });
  };
  try {
    const outcome = await decoderWorker.call((decoder) =>
      decoder.decodeTo(transfer(port, [port]), ref, request, proxy(onProgress)),
    );
    const description = { ...outcome.description, sampleCount: outcome.sampleCount ?? outcome.description.sampleCount };
    // If another reading was the one that decoded, the plots must read the file so too.
    const trueRef = outcome.corrections ? { ...ref, overrides: { ...ref.overrides, ...outcome.corrections } } : ref;
    if (trueRef !== ref)
      await sessionWorker.call((store) => store.setOrigin(sessionId, { ...origin, overrides: trueRef.overrides }));
    update({
      outcome,
      channels: outcome.channels,
      note: { ...note, ...sourceNoteOf(description), incomplete: outcome.wasCancelled },
      source: { kind: 'file', ref: trueRef, demo, names: found.names, description },
    });
  } finally {
    update({ progress: undefined });
  }
}

/** Decodes the file on show again, with something changed. */
export async function redecode(changes: { overrides?: Overrides; request?: Partial<Request> } = {}): Promise<void> {
  const { source, request, filter, settings, view, dialHz } = useApp.getState();
  if (source?.kind !== 'file') return;
  const ref = { ...source.ref, overrides: { ...source.ref.overrides, ...changes.overrides } };
  const kept = changes.overrides ? { filter, settings } : { filter, settings, view, dialHz };
  await decodeFile({ ref, request: { ...request, ...changes.request }, demo: source.demo }, kept);
}

export function cancelDecode(): Promise<void> {
  return decoderWorker.call((decoder) => decoder.cancel());
}

onLeave(async () => useApp.getState().progress !== undefined && cancelDecode());
