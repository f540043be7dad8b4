import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { numberArgument } from './input-options';
import { print } from './terminal';

export const DEFAULT_PORT = 4950;

async function openBrowser(url: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const [program, ...words] = { darwin: ['open'], win32: ['cmd', '/c', 'start', ''] }[process.platform as string] ?? [
    'xdg-open',
  ];
  // Without a desktop there is nothing to open, and the address has been printed.
  spawn(program, [...words, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('serve the app on this machine (the default)')
    .option('--port <n>', '0 takes any free one', numberArgument(0, 65_535), DEFAULT_PORT)
    .option('--open', 'open it in the browser')
    .allowExcessArguments()
    .action(async ({ port, open }: { port: number; open?: boolean }, command: Command) => {
      if (command.args.length > 0)
        command.error(`error: unknown command '${command.args[0]}'; to read a file, use "baudscope decode FILE"`);

      const packageUrl = new URL(import.meta.url.replace(/(dist|src)\/cli\/(assets\/)?[^/]*$/, ''));
      const { url } = await (
        await import('./static-server')
      ).serveFolder(fileURLToPath(new URL('dist/app', packageUrl)), port);
      await print(`Baudscope is at ${url} (Ctrl+C stops it)\n`);
      if (open) await openBrowser(url);
    });
}
