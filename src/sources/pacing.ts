/** Lets a long job in a worker make way for messages, such as a query or a request to cancel. */
export class Pacer {
  private lastBreakMs = performance.now();

  constructor(private readonly workMs = 25) {}

  async breathe(): Promise<void> {
    if (performance.now() - this.lastBreakMs < this.workMs) return;
    await nextTask();
    this.lastBreakMs = performance.now();
  }
}

/** A message comes round at once, where a timer would be held back, most of all in a hidden tab. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Runs jobs one after another. */
export class JobQueue {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(job: () => Promise<T> | T): Promise<T> {
    const result = this.last.then(job);
    this.last = result.catch(() => undefined);
    return result;
  }
}
