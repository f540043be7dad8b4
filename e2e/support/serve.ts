import { serveFolder } from '../../src/cli/static-server';
import { BASE_PATH, PORT } from './browser';

export default async function serve() {
  const { server } = await serveFolder('dist/app', PORT, BASE_PATH);
  return () => void server.close();
}
