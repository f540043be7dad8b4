/** Recordings go to the browser's own file system, where they outlive a crashed tab, until they are saved or deleted. */

export async function recordingsFolder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle('recordings', { create: true });
}

export async function listRecordings(): Promise<File[]> {
  const files: File[] = [];
  for await (const handle of (await recordingsFolder()).values()) {
    if (handle.kind === 'file') files.push(await handle.getFile());
  }
  return files.sort((a, b) => b.lastModified - a.lastModified);
}

export async function deleteRecording(name: string): Promise<void> {
  await (await recordingsFolder()).removeEntry(name);
}
