import { expose, transferHandlers } from 'comlink';
import { InputError } from '../src/sources/input-error';

/** Comlink sends only an error's name and message; ours also say what would mend them. */
function keepErrorDetails(): void {
  const plain = transferHandlers.get('throw');
  if (!plain) return;
  transferHandlers.set('throw', {
    ...plain,
    serialize(thrown: { value: unknown }) {
      const [wire, transfers] = plain.serialize(thrown) as [{ value: object }, Transferable[]];
      return [
        thrown.value instanceof InputError ? { ...wire, value: { ...wire.value, needs: thrown.value.needs } } : wire,
        transfers,
      ];
    },
  });
}

/** A worker that awaits its WASM would miss calls made meanwhile, so it says when it is listening. */
export function serve(service: object): void {
  keepErrorDetails();
  expose(service);
  postMessage('ready');
  addEventListener('unhandledrejection', (event) => reportError(event.reason));
}
