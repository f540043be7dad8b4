import { once } from 'node:events';
import { printable } from '../session/exports/printable';

/** Resolves when the reader has room for more. */
export async function print(content: string | Uint8Array): Promise<void> {
  if (content.length > 0 && !process.stdout.write(content)) await once(process.stdout, 'drain');
}

export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** `baudscope … | head` is no fault. */
export function endQuietlyOnClosedPipe(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE' && stream === process.stdout)
        say(`baudscope: cannot write the output: ${error.message}`);
      process.exit(error.code === 'EPIPE' ? 0 : 1);
    });
  }
}

let shownProgress = '';

/** On one line that is written over, and only where a person is looking. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY && text !== shownProgress) process.stderr.write(`\r\x1b[K${(shownProgress = text)}`);
}
