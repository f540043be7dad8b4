import { create } from 'zustand';

export interface NoticeAction {
  label: string;
  run: () => void;
}

export interface Notice {
  id: number;
  level: 'info' | 'error';
  text: string;
  action?: NoticeAction;
}

/** Errors, and anything that offers an action, stay until they are closed. */
const INFO_MS = 6000;
const MOST_NOTICES = 4;
let lastId = 0;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

export function dismissErrors(): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.level !== 'error') }));
}

export function notify(level: Notice['level'], text: string, action?: NoticeAction): void {
  const id = ++lastId;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { id, level, text, action }].slice(-MOST_NOTICES),
  }));
  if (level === 'info' && !action) setTimeout(() => dismiss(id), INFO_MS);
}

/** Starts a job that nobody waits for, and reports it if it fails. */
export function attempt(job: Promise<unknown>, subject?: string): void {
  job.catch((error: unknown) => {
    const { name, message } = error as Error;
    if (name !== 'WorkerGone') notify('error', subject ? `${subject}: ${message}` : message);
  });
}
