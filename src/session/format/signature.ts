/** How a session is recognised, apart from the codec so that the page need not load that. */
export const SESSION_MAGIC = 'BSCP';

/** Chat programs cut longer links. */
export const LINK_BUDGET = 8000;
/** Chromium opens no longer address. */
export const LONGEST_LINK = 2_000_000;
export const LINK_MARK = '#s=';
export const SESSION_EXTENSION = '.baudscope';

export function isSessionFile(name: string, head: Uint8Array): boolean {
  return (
    String.fromCharCode(...head.subarray(0, SESSION_MAGIC.length)) === SESSION_MAGIC || name.endsWith(SESSION_EXTENSION)
  );
}
