/** After a reload, the old page's worker takes a moment to die and let go. */
const WAIT_MS = 1500;

/** Only the tab that holds a session's lock writes to it. Gives the way to release it, or undefined if it is taken. */
export function lockSession(id: string): Promise<(() => void) | undefined> {
  // An insecure origin has no locks; there, a reopened session is always a copy.
  if (!('locks' in navigator)) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const hold = (): Promise<void> => new Promise((release) => resolve(release));
    navigator.locks
      .request(`baudscope-session-${id}`, { signal: AbortSignal.timeout(WAIT_MS) }, hold)
      .catch(() => resolve(undefined));
  });
}
