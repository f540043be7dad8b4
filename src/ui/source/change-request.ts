/** What to decode, and where: a file is decoded again, and a live source changes as it runs. */
import type { ChannelStatus, ChannelWish } from '../../engine/decoder';
import { useApp, type Request } from '../state/app';
import { attempt } from '../state/notices';
import { redecode } from './decode-file';

export function changeRequest(changes: Partial<Request>): void {
  const { source, request: before } = useApp.getState();
  if (source?.kind !== 'live') return attempt(redecode({ request: changes }));
  const request = { ...before, ...changes };
  useApp.setState({ request });
  attempt(source.worker.call((live) => live.setRequest(request)));
}

const isAt = (a: ChannelWish, b: ChannelWish): boolean =>
  a.system === b.system && a.mode === b.mode && Math.abs(a.hz - b.hz) < 1;

/** Both at once is a move. */
export function changeChannels({ remove, add }: { remove?: ChannelStatus; add?: ChannelWish }): void {
  const { added, removed } = useApp.getState().request.wishes;
  const against = remove ? [{ system: remove.system, mode: remove.mode, hz: remove.hz }] : [];
  changeRequest({
    wishes: {
      added: [...added.filter((wish) => !(remove && isAt(wish, remove))), ...(add ? [add] : [])],
      removed: [...removed, ...against].filter((wish) => !(add && isAt(wish, add))),
    },
  });
}
