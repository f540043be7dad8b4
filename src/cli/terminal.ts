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
