/** The view state. What the workers know is asked for in queries.ts. */
import { create } from 'zustand';
import type { LiveWorker } from '../../../workers/live';
import type { Outcome } from '../../engine/decode-recording';
import type { ChannelStatus, ChannelWishes } from '../../engine/decoder';
import type { Box } from '../../engine/excerpt';
import type { FileRef } from '../../engine/file-service';
import type { InspectRequest } from '../../engine/inspect';
import type { Settings } from '../../engine/systems';
import type { Plots, Selection, SourceNote } from '../../session/session';
import type { StoreStatus } from '../../session/session-service';
import type { Description } from '../../sources/description';
import type { WorkerClient } from './workers';

export interface FileSource {
  kind: 'file';
  ref: FileRef;
  /** Of all the inputs that came together. */
  names: string[];
  description: Description;
  demo?: string;
}

export interface LiveSource {
  kind: 'live';
  device: 'stick' | 'sound';
  worker: WorkerClient<LiveWorker>;
}

/** `stored`: a link, a session file, or a saved session whose recording was not kept. */
export type Source = FileSource | LiveSource | { kind: 'stored' };

export interface Request {
  systems: readonly string[];
  wishes: ChannelWishes;
}

export const AUTOMATIC: Request = { systems: [], wishes: { added: [], removed: [] } };

export type DialogName = 'share' | 'sessions' | 'paste' | 'about' | 'scan' | 'measure';

/** Starts afresh with each session. */
export interface SessionState {
  sessionId: string;
  source: Source | undefined;
  note: SourceNote | undefined;
  name: string;
  request: Request;
  settings: Settings;
  plots: Plots;
  /** The frame that `plots.trace` belongs to. */
  tracedId: number | undefined;
  /** While a file is being decoded. */
  progress: number | undefined;
  channels: ChannelStatus[];
  outcome: Outcome | undefined;
  filter: string;
  selection: Selection | undefined;
  /** The part of the waterfall on show; undefined is all of it. */
  view: Box | undefined;
  box: Box | undefined;
  inspecting: Omit<InspectRequest, 'box'> | undefined;
  /** The tuning mark: a frequency, or an offset if the centre is unknown. */
  dialHz: number | undefined;
}

export const NO_SESSION: SessionState = {
  sessionId: '',
  source: undefined,
  note: undefined,
  name: '',
  request: AUTOMATIC,
  settings: {},
  plots: {},
  tracedId: undefined,
  progress: undefined,
  channels: [],
  outcome: undefined,
  filter: '',
  selection: undefined,
  view: undefined,
  box: undefined,
  inspecting: undefined,
  dialHz: undefined,
};

export interface AppState extends SessionState {
  status: StoreStatus | undefined;
  /** What is being waited for. */
  busy: string | undefined;
  dialog: DialogName | undefined;
}

export const useApp = create<AppState>(() => ({
  ...NO_SESSION,
  status: undefined,
  busy: undefined,
  dialog: undefined,
}));

/** The store's status, once it speaks of the session on show. */
export function statusOf({ status, sessionId }: AppState): StoreStatus | undefined {
  return status?.sessionId === sessionId ? status : undefined;
}

export function selectFrame(frame: number, field?: number[]): void {
  useApp.setState({ selection: { frame, field }, inspecting: undefined });
}

export function showDialog(dialog: DialogName | undefined): void {
  useApp.setState({ dialog });
}

export async function whileBusy<T>(busy: string, job: Promise<T>): Promise<T> {
  useApp.setState({ busy });
  try {
    return await job;
  } finally {
    if (useApp.getState().busy === busy) useApp.setState({ busy: undefined });
  }
}
