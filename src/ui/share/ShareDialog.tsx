import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../frame/units';
import { LINK_BUDGET, LONGEST_LINK } from '../../session/format/signature';
import type { FrameScope } from '../../session/session-service';
import { Dialog } from '../controls/Dialog';
import { Labelled } from '../controls/Labelled';
import { statusOf, useApp } from '../state/app';
import { prefer, usePreferences } from '../state/preferences';
import { sessionWorker } from '../state/workers';
import { copy, saveSessionFile } from './download';

const LOCAL_HOST = /^(localhost|.*\.localhost|127\.[\d.]+|\[::1\])$/;

function webAddress(text: string): string | undefined {
  const address = /^\w+:\/\//.test(text) ? text : `https://${text}`;
  return text && URL.canParse(address) && /^https?:/.test(address) ? new URL(address).href : undefined;
}

function Scopes({ scope, setScope }: { scope: FrameScope; setScope: (scope: FrameScope) => void }): ReactNode {
  const { shownCount = 0, totalCount = 0 } = useApp(statusOf) ?? {};
  const hasSelection = useApp((state) => state.selection !== undefined);
  const isFiltered = useApp((state) => state.filter.trim() !== '');
  const scopes = [
    ['selected', 'This frame', hasSelection],
    ['shown', `The filtered frames (${shownCount.toLocaleString('en')})`, isFiltered],
    ['all', `All (${totalCount.toLocaleString('en')})`, true],
  ] as const;
  return (
    <div className="form-row" role="radiogroup" aria-label="What to share">
      {scopes.map(([value, label, isPossible]) => (
        <label key={value} className="checkbox">
          <input
            type="radio"
            name="scope"
            checked={scope === value}
            disabled={!isPossible}
            onChange={() => setScope(value)}
          />
          {label}
        </label>
      ))}
    </div>
  );
}

export function ShareDialog(): ReactNode {
  const [scope, setScope] = useState<FrameScope>('all');
  const publicAddress = usePreferences((state) => state.publicAddress);
  // A file's link is made again as frames and plots arrive; a live one holds what was there when it was asked for.
  const version = useApp((state) =>
    state.source?.kind === 'live'
      ? ''
      : `${statusOf(state)?.revision} ${state.tracedId} ${state.plots.overview?.rowS} ${state.note?.incomplete}`,
  );
  const isDecoding = useApp((state) => state.progress !== undefined);
  const baseUrl = webAddress(publicAddress.trim()) ?? location.origin + location.pathname;
  const { data, error } = useQuery({
    queryKey: ['link', scope, baseUrl, isDecoding || version],
    queryFn: () => sessionWorker.call((store) => store.link(scope, baseUrl)),
    placeholderData: keepPreviousData,
  });
  const link = data?.link && data.link.length <= LONGEST_LINK ? data.link : undefined;
  const isLong = data && (!link || link.length > LINK_BUDGET);
  const isLocal = LOCAL_HOST.test(new URL(baseUrl).hostname);

  return (
    <Dialog
      isReadFirst
      title="Share this session"
      description="The link itself holds the frames, notes and plots. Nothing is uploaded, and the recording is not in it."
    >
      <Scopes scope={scope} setScope={setScope} />
      <div className="button-row">
        <input
          className="spacer code"
          aria-label="Link"
          readOnly
          value={link ?? ''}
          placeholder={data ? '' : 'Packing…'}
          onFocus={({ target }) => target.select()}
        />
        <button type="button" className="primary" disabled={!link} onClick={() => link && copy(link)}>
          <Copy /> Copy
        </button>
      </div>
      {error && <p className="alert">{error.message}</p>}
      {data && link && (
        <p className="muted">
          {counted(link.length, 'character')}, {counted(data.frameCount, 'frame')}
          {data.hiddenCount > 0 && `, and ${counted(data.hiddenCount, 'earlier one')} that their text is built from`}.
          {data.omitsFiles && ' The tables that you loaded are left out; a session file has them.'}
          {isDecoding && ' The decode is still running, and the link will grow when it ends.'}
        </p>
      )}
      {isLong && (
        <p className="warning">
          {link
            ? `Chat programs may cut a link of over ${counted(LINK_BUDGET, 'character')}.`
            : 'These frames are too many for a link.'}{' '}
          Choose fewer, or send the session file.
        </p>
      )}
      {isLocal && (
        <p className="warning">
          This link opens only where the app is served, on this machine. To send it to others, give the address of a
          public copy.
        </p>
      )}
      {(isLocal || publicAddress !== '') && (
        <Labelled label="Public address of the app">
          <input
            value={publicAddress}
            placeholder="https://example.org/baudscope/"
            aria-invalid={publicAddress !== '' && !webAddress(publicAddress.trim())}
            onChange={({ target }) => prefer({ publicAddress: target.value })}
          />
        </Labelled>
      )}
      <div className="button-row end">
        <button type="button" onClick={() => saveSessionFile(scope)}>
          Save a session file
        </button>
      </div>
    </Dialog>
  );
}
