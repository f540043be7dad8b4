import { once } from 'node:events';
import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { CONTENT_POLICY } from './content-policy';

const MEDIA_TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
};

/** Serves a folder on loopback. An address is only ever looked up among the folder's files, never made into a path. */
export async function serveFolder(
  folder: string,
  port: number,
  basePath = '/',
): Promise<{ url: string; server: Server }> {
  if (!existsSync(join(folder, 'index.html'))) throw new Error('The app is not built: run "npm run build".');
  const find = (address: string): string | undefined => {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const name =
      address === basePath ? 'index.html' : names.find((one) => basePath + one.replaceAll(sep, '/') === address);
    return name !== undefined && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile()
      ? join(folder, name)
      : undefined;
  };
  const server = createServer(({ method, url = '' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
    const path = existsSync(folder) ? find(url.split('?')[0]) : undefined;
    if (!path) return void response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
    const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(200, {
      'content-type': type,
      'cache-control': 'no-cache',
      'x-content-type-options': 'nosniff',
      'content-security-policy': CONTENT_POLICY,
    });
    createReadStream(path)
      .on('error', () => response.destroy())
      .pipe(response);
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw isTaken ? new Error(`Port ${port} is in use: choose another with --port.`) : error;
  }
  return { url: `http://localhost:${(server.address() as AddressInfo).port}${basePath}`, server };
}
