import { selectFrame, useApp } from '../state/app';
import { attempt } from '../state/notices';
import { sessionWorker } from '../state/workers';

/** Applies a filter, and if the chosen frame does not pass it, chooses the first that does. */
export function goToMatches(filter: string): void {
  useApp.setState({ filter });
  const { sessionId, selection } = useApp.getState();
  const found = sessionWorker.call(async (store) => {
    await store.setFilter(filter);
    const stays = selection !== undefined && (await store.neighbourOf(selection.frame, 0)) === selection.frame;
    return stays ? undefined : store.firstGoodId();
  });
  attempt(found.then((id) => id !== undefined && useApp.getState().sessionId === sessionId && selectFrame(id)));
}
