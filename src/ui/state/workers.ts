import { wrap, type Remote } from 'comlink';
import type { FilesWorker } from '../../../workers/files';
import type { LiveWorker } from '../../../workers/live';
import type { SessionWorker } from '../../../workers/session';
import { notify } from './notices';

/** Ends the calls that were under way in a worker that crashed or was stopped. A crash has been reported already. */
class WorkerGone extends Error {
  override readonly name = 'WorkerGone';
}

interface Running<T> {
  worker: Worker;
  ready: Promise<unknown>;
  remote: Remote<T>;
  abandon: Set<(error: Error) => void>;
}

/** A worker that starts when it is first called, and again after a crash. */
export class WorkerClient<T> {
  onCrash: (() => void) | undefined;
  private running: Running<T> | undefined;

  constructor(
    private readonly role: string,
    private readonly create: () => Worker,
  ) {}

  call<R>(work: (remote: Remote<T>) => Promise<R>): Promise<R> {
    const { ready, remote, abandon } = (this.running ??= this.start());
    return new Promise((resolve, reject) => {
      abandon.add(reject);
      void ready
        .then(() => work(remote))
        .then(resolve, reject)
        .finally(() => abandon.delete(reject));
    });
  }

  stop(): void {
    this.running?.worker.terminate();
    for (const reject of this.running?.abandon ?? []) reject(new WorkerGone(`The ${this.role} stopped.`));
    this.running = undefined;
  }

  private start(): Running<T> {
    const worker = this.create();
    let hasStarted = false;
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.stop();
      const cause = event.message ? ` (${event.message})` : '';
      notify(
        'error',
        hasStarted
          ? `The ${this.role} crashed${cause} and was restarted.`
          : `The ${this.role} could not start${cause}. Reload the page.`,
      );
      if (hasStarted) this.onCrash?.();
    });
    const ready = new Promise((resolve) => worker.addEventListener('message', resolve, { once: true })).then(
      () => (hasStarted = true),
    );
    return { worker, ready, remote: wrap<T>(worker), abandon: new Set() };
  }
}

const newFilesWorker = (): Worker =>
  new Worker(new URL('../../../workers/files.ts', import.meta.url), { type: 'module' });

export const decoderWorker = new WorkerClient<FilesWorker>('decoder', newFilesWorker);
export const scopeWorker = new WorkerClient<FilesWorker>('plot worker', newFilesWorker);
export const sessionWorker = new WorkerClient<SessionWorker>(
  'frame store',
  () => new Worker(new URL('../../../workers/session.ts', import.meta.url), { type: 'module' }),
);

/** Each live session has its own, so that the last one's ring buffer lasts until the next has really started. */
export function newLiveWorker(): WorkerClient<LiveWorker> {
  return new WorkerClient(
    'receiver',
    () => new Worker(new URL('../../../workers/live.ts', import.meta.url), { type: 'module' }),
  );
}
