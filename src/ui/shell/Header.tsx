import { Check, CircleHelp, History, LoaderCircle, Moon, Share2, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/IconButton';
import { usePalette } from '../plot/palette';
import { goHome } from '../sessions/open-session';
import { ExportMenu } from '../share/ExportMenu';
import { SoundButton } from '../sound/SoundButton';
import { SourceButtons } from '../source/SourceButtons';
import { showDialog, statusOf, useApp } from '../state/app';
import { attempt } from '../state/notices';
import { prefer } from '../state/preferences';

function Activity(): ReactNode {
  const busy = useApp((state) => state.busy);
  // A live session is saved all the time, and would only flicker.
  const isSaved = useApp(
    (state) => state.source?.kind !== 'live' && statusOf(state)?.isSaved && statusOf(state)?.totalCount !== 0,
  );
  return (
    <span className="spacer activity muted">
      <span role="status">
        {busy && (
          <>
            <LoaderCircle className="spinning" /> {busy}…
          </>
        )}
      </span>
      {!busy && isSaved && (
        <span className="wide-only" title="This session is saved in this browser">
          <Check /> Saved
        </span>
      )}
    </span>
  );
}

export function Header(): ReactNode {
  const hasSession = useApp((state) => state.source !== undefined);
  const { isDark } = usePalette();
  return (
    <header className="header">
      <h1>
        <button
          type="button"
          className="quiet brand"
          aria-label="Baudscope"
          title="Back to the first screen"
          onClick={() => attempt(goHome())}
        >
          <img src="icon.svg" alt="" /> <span className={hasSession ? 'wide-only' : undefined}>Baudscope</span>
        </button>
      </h1>
      {hasSession && <SourceButtons />}
      <Activity />
      <SoundButton />
      <IconButton label="Sessions" Icon={History} onClick={() => showDialog('sessions')} />
      <IconButton
        label={isDark ? 'Light theme' : 'Dark theme'}
        Icon={isDark ? Sun : Moon}
        onClick={() => prefer({ theme: isDark ? 'light' : 'dark' })}
      />
      <IconButton label="Help" Icon={CircleHelp} onClick={() => showDialog('about')} />
      {hasSession && <ExportMenu />}
      {hasSession && (
        <button type="button" className="primary" aria-label="Share" onClick={() => showDialog('share')}>
          <Share2 /> <span className="wide-only">Share</span>
        </button>
      )}
    </header>
  );
}
